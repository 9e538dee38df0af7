"""Runs the spigotlab program for the notebooks."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("SPIGOTLAB", str(ROOT / "target/release/spigotlab"))

plt.rcParams.update({"figure.dpi": 72, "figure.figsize": (9, 3.6), "figure.constrained_layout.use": True})


def run(*arguments: object, status: int = 0, folder: Path = ROOT) -> str:
    """What the program prints, which includes its message if `status` is not 0."""
    ran = subprocess.run([PROGRAM, *map(str, arguments)], cwd=folder, capture_output=True, text=True)
    if ran.returncode != status:
        raise RuntimeError(f"status {ran.returncode}: {ran.stderr}")
    return ran.stdout + (ran.stderr if status else "")


def load(*arguments: object) -> Any:  # noqa: ANN401
    """The program's JSON."""
    return json.loads(run(*arguments, "--format", "json"))
