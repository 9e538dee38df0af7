"""Writes digits.tsv, the tests' reference digits, with FLINT's ball arithmetic."""

import hashlib
from collections.abc import Callable
from pathlib import Path

import flint
from flint import arb, fmpq, fmpz

NUMBERS: dict[str, Callable[[], arb]] = {
    "pi": arb.pi,
    "e": arb.const_e,
    "sqrt2": lambda: arb(2).sqrt(),
    "phi": lambda: (1 + arb(5).sqrt()) / 2,
    "ln2": arb.const_log2,
    "zeta3": lambda: arb(3).zeta(),
    "catalan": arb.const_catalan,
    "sqrt(22/7)": lambda: arb(fmpq(22, 7)).sqrt(),
    "sin1": lambda: arb(1).sin(),
    "atan-fifth": lambda: arb(fmpq(1, 5)).atan(),
    "tanh1": lambda: arb(1).tanh(),
    "exp(100)": lambda: arb(100).exp(),
    "exp(-100)": lambda: arb(-100).exp(),
    "ln(100)": lambda: arb(100).log(),
}
LONGEST_TEXT = 3000
ROWS = [
    *[(name, 10, 3000 if name == "pi" else 1000) for name in NUMBERS],
    *[(name, base, 300) for name in ("pi", "e", "sqrt2") for base in (2, 7, 16, 36)],
    *[(name, 10, 100_000) for name in list(NUMBERS)[:7]],
    *[(name, 10, 1_000_000) for name in ("pi", "e", "sqrt2")],
    ("pi", 16, 1_000_000),
]


def expansion(name: str, base: int, count: int) -> str:
    """The number cut after `count` digits. The ball has to lie between two integers."""
    flint.ctx.prec = count * base.bit_length() + 500
    scaled = (NUMBERS[name]() * fmpz(base) ** count).floor().unique_fmpz()
    if scaled is None:
        raise ArithmeticError(f"{name} is too close to a boundary")
    digits = scaled.str(base).lower().rjust(count + 1, "0")
    return f"{digits[:-count]}.{digits[-count:]}"


def fraction_terms(count: int) -> str:
    """The first terms of pi's continued fraction, one to a line, by Euclid on both ends."""
    bits = flint.ctx.prec = 4 * count
    low = (arb.pi() * fmpz(2) ** (bits - 20)).floor().unique_fmpz()
    if low is None:
        raise ArithmeticError("pi is too close to a boundary")
    ends, lines = [(end, fmpz(2) ** (bits - 20)) for end in (low, low + 1)], []
    for _ in range(count):
        (term,) = {int(above // below) for above, below in ends}
        ends = [(below, above - term * below) for above, below in ends]
        lines.append(f"{term}\n")
    return "".join(lines)


def digest(text: str) -> str:
    return "sha256:" + hashlib.sha256(text.encode()).hexdigest()


def main() -> None:
    lines = [f"# Made by make.py with python-flint {flint.__version__}.", "# number\tbase\tcount\tdigits"]
    for name, base, count in ROWS:
        text = expansion(name, base, count)
        lines.append(f"{name}\t{base}\t{count}\t{text if count <= LONGEST_TEXT else digest(text)}")
    lines.append(f"cfrac pi\t10\t100000\t{digest(fraction_terms(100_000))}")
    Path(__file__).with_name("digits.tsv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
