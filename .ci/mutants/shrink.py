#!/usr/bin/env python3
"""Shrinks each error term of the interval code in turn, and fails if the unit tests let one vanish.

cargo-mutants changes operators, and most of these terms have none. A copy of the source is built once,
in which each term asks the environment how far to shrink. An argument keeps to the places that contain it.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "target/shrink"
CRATES = ["ball", "series", "real"]
TERM = re.compile(r"(?:\.widened|::around_zero|radius\.plus)\(")
# A term is divided by 2 to each of these powers, for as long as the tests notice. The first removes it.
SHIFTS = [1 << 40, 8, 4, 2, 1]


def closing(text: str, start: int) -> int:
    depth = 1
    for place in range(start, len(text)):
        depth += {"(": 1, ")": -1}.get(text[place], 0)
        if depth == 0:
            return place
    raise ValueError("a bracket is never closed")


def rewrite(path: Path) -> Iterator[str]:
    """Makes the terms of a file shrinkable, and gives their places."""
    text = path.read_text()
    edits = []
    for term in TERM.finditer(text.partition("#[cfg(test)]\nmod tests {")[0]):
        if text.startswith("Magnitude::INFINITE", term.end()):
            continue
        before = text[: term.end()].split("\n")
        place = f"{path.relative_to(COPY)}:{len(before)}:{len(before[-1])}"
        shift = f'std::env::var("{place}").map_or(0, |shift| -shift.parse::<i64>().unwrap())'
        edits += [(term.end(), "("), (closing(text, term.end()), f").shifted({shift})")]
        yield place
    for at, addition in sorted(edits, reverse=True):
        text = text[:at] + addition + text[at:]
    path.write_text(text)


def build(crate: str) -> str:
    command = ["cargo", "test", "-p", f"spigotlab-{crate}", "--lib", "--no-run", "--message-format=json"]
    lines = subprocess.run(command, cwd=COPY, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    return next(str(path) for line in lines if (path := json.loads(line).get("executable")))


def passes(program: str, crate: str, changes: dict[str, str]) -> bool:
    command = ["timeout", "120", str(ROOT / ".ci/mutants/run-tests"), program]
    run = subprocess.run(command, cwd=COPY / "crates" / crate, env=os.environ | changes, capture_output=True)
    return run.returncode == 0


def main() -> int:
    for folder in ["crates", "benches"]:
        shutil.rmtree(COPY / folder, ignore_errors=True)
        shutil.copytree(ROOT / folder, COPY / folder, copy_function=shutil.copy)
    for name in ["Cargo.toml", "Cargo.lock"]:
        shutil.copy(ROOT / name, COPY)
    missed, wanted = 0, "".join(sys.argv[1:2])
    for crate in CRATES:
        sources = sorted((COPY / "crates" / crate / "src").rglob("*.rs"))
        places = [
            place for path in sources if "test" not in str(path.relative_to(COPY)) for place in rewrite(path)
        ]
        places = [place for place in places if wanted in place]
        if not places:
            continue
        program = build(crate)
        if not passes(program, crate, {}):
            sys.exit(f"the tests of {crate} fail as they are")
        for place in places:
            file, caught = place.split(":")[0].removeprefix(f"crates/{crate}/"), None
            for shift in SHIFTS:
                if passes(program, crate, {"MUTATED": file, place: str(shift)}):
                    break
                caught = shift
            missed += caught is None
            verdict = "MISSED" if caught is None else "removed" if caught == SHIFTS[0] else f"1/{1 << caught}"
            print(f"{verdict:8}{place}", flush=True)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
