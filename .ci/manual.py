"""Runs the `console` blocks of the README and docs/, and checks what they print.

A `toml` block that starts with `# NAME` is saved as that file first. In the expected output, a
line `...` stands for any lines. The argument is the folder that holds the program.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def check(page: Path, folder: Path, path: str) -> int:
    """Gives the number of commands that were run."""
    count = 0
    for kind, block in re.findall(r"^```(toml|console)\n(.*?)^```", page.read_text(), re.M | re.S):
        if kind == "toml" and block.startswith("# "):
            (folder / block.split()[1]).write_text(block)
        for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            shell = ["bash", "-c", f"exec 2>&1; {command}"]
            ran = subprocess.run(shell, cwd=folder, env={**os.environ, "PATH": path}, capture_output=True)
            lines = [
                "(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in expected.splitlines()
            ]
            if not re.fullmatch("".join(lines), ran.stdout.decode()):
                sys.exit(f"{page.name}: `{command}` printed\n{ran.stdout.decode()}and not\n{expected}")
            count += 1
    return count


def main() -> None:
    path = f"{Path(sys.argv[1]).resolve()}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("data", "docs"):
            (Path(scratch) / name).symlink_to(ROOT / name)
        pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
        count = sum(check(page, Path(scratch), path) for page in pages)
    if count == 0:
        sys.exit("no examples were found")
    print(f"{count} commands of the manual print what it says")


if __name__ == "__main__":
    main()
