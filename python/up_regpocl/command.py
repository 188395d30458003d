"""Running `regpocl solve` and reading what it writes. Nothing here needs unified-planning."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Generator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import IO

POLL_SECONDS = 0.02
DEFAULT_SEPARATION = Fraction(1, 1000)


class Exit(IntEnum):
    """The exit codes that say something about the task."""

    SOLVED = 0
    UNSOLVABLE = 11
    GAVE_UP = 12
    OUT_OF_MEMORY = 22
    OUT_OF_TIME = 23
    BAD_PDDL = 31
    UNSUPPORTED = 34


@dataclass(frozen=True)
class Step:
    action: str
    args: Sequence[str]
    after: Sequence[int]
    start: Fraction
    duration: Fraction


@dataclass(frozen=True)
class Happening:
    """The start or the end of the step with this index."""

    step: int
    is_end: bool


@dataclass(frozen=True)
class Found:
    """A plan in PDDL's names. In an ordering, a number is the time of a timed literal."""

    steps: Sequence[Step]
    orderings: Sequence[tuple[Happening | Fraction, Happening | Fraction]]
    separation: Fraction
    cost: Fraction


@dataclass(frozen=True)
class Outcome:
    """How a run ended, with the known values of `--stats` and all of standard error."""

    code: int
    stats: dict[str, str]
    log: str


def find_program(name: str | None) -> str:
    """Return the path of the program of this name, or else of $REGPOCL, or else of regpocl."""
    name = name or os.environ.get("REGPOCL") or "regpocl"
    path = shutil.which(name)
    if path is None:
        raise FileNotFoundError(f"cannot run {name}: put regpocl on PATH, or its path in $REGPOCL")
    return path


def separation_in(flags: Sequence[str]) -> Fraction:
    """Return the separation that these flags ask for. The program will report a wrong one."""
    words = [word for flag in flags for word in flag.split("=", 1)]
    separation = DEFAULT_SEPARATION
    for flag, value in pairwise(words):
        if flag == "--separation":
            with suppress(ValueError, ZeroDivisionError):
                separation = Fraction(value)
    return separation


def solve(
    program: str, domain: str, problem: str, flags: Sequence[str], echo: IO[str] | None = None
) -> Generator[Found | Outcome, None, None]:
    """Yield each plan as it is found, and last the outcome. Closing this ends the program."""
    with tempfile.TemporaryDirectory(prefix="regpocl-") as name:
        folder = Path(name)
        inputs = {folder / "domain.pddl": domain, folder / "problem.pddl": problem}
        for path, text in inputs.items():
            path.write_text(text, encoding="utf-8")
        plan, stats, log = folder / "plan.json", folder / "stats.json", folder / "log"
        command = [program, "solve", *map(str, inputs), *flags]
        command += ["--format=json", f"--plan-file={plan}", f"--stats={stats}"]
        # A pipe would fill, and stall the program, while the caller is busy with a plan.
        with log.open("wb") as sink, log.open(encoding="utf-8", errors="replace") as messages:
            process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=sink
            )
            try:
                said = yield from _follow(process, plan, messages, echo)
            finally:
                process.kill()
                process.wait()
        outcome = Outcome(process.returncode, _read_stats(stats), said)
    yield outcome


def _follow(
    process: "subprocess.Popen[bytes]", plan: Path, messages: IO[str], echo: IO[str] | None
) -> Generator[Found, None, str]:
    """Yield the plans until the process ends, and return its messages."""
    said, count = "", 0
    while process.returncode is None:
        with suppress(subprocess.TimeoutExpired):
            process.wait(POLL_SECONDS)
        news = messages.read()
        said += news
        if echo is not None and news:
            echo.write(news)
        # A plan file is renamed into place, so one that exists is whole.
        while (numbered := Path(f"{plan}.{count + 1}")).exists():
            count += 1
            yield read_plan(numbered.read_text(encoding="utf-8"))
    if count == 0 and plan.exists():
        yield read_plan(plan.read_text(encoding="utf-8"))
    return said


def _read_stats(path: Path) -> dict[str, str]:
    stats = json.loads(path.read_text(encoding="utf-8"), parse_float=str) if path.exists() else {}
    return {key: str(value) for key, value in stats.items() if value is not None}


def read_plan(text: str) -> Found:
    """Read a JSON plan, keeping its numbers exact."""
    plan = json.loads(text, parse_float=Fraction)
    literals = {each["id"]: Fraction(each["time"]) for each in plan.get("timed_literals", [])}

    def point(which: int | str, at: str | None) -> Happening | Fraction:
        return literals[which] if isinstance(which, str) else Happening(which, at == "end")

    return Found(
        steps=[
            Step(
                step["action"],
                step["args"],
                step["after"],
                Fraction(step["earliest"]),
                Fraction(step.get("duration", 0)),
            )
            for step in plan["steps"]
        ],
        orderings=[
            (point(o["before"], o.get("before_at")), point(o["after"], o.get("after_at")))
            for o in plan["orderings"]
        ],
        separation=Fraction(plan.get("separation", 0)),
        cost=Fraction(plan["cost"]),
    )
