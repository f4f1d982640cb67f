"""Runs whole processes in turn, and prints their times as rows of a table."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    seconds: float
    megabytes: float
    out: bytes = b""
    err: str = ""


@dataclass
class Timing:
    """The median time of some runs, and the most memory that one took."""

    seconds: float
    megabytes: float

    @staticmethod
    def of(runs):
        return Timing(
            statistics.median(it.seconds for it in runs), max(it.megabytes for it in runs)
        )


def require(holds, message):
    if not holds:
        sys.exit(f"bench: {message}")


def measure(command, folder):
    """Runs a command on the files in a folder. Gives its seconds, megabytes and exit status."""
    with open(folder / "in", "rb") as given, open(folder / "out", "wb") as out:
        with open(folder / "err", "wb") as err:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdin=given, stdout=out, stderr=err)
            _, ended, usage = os.wait4(process.pid, 0)
    return time.perf_counter() - start, usage.ru_maxrss / 1024, os.waitstatus_to_exitcode(ended)


# A process inherits its parent's peak of memory, so all are started by one that stays small.
STARTER = ProcessPoolExecutor(1)


def run(command, stdin=b"", status=0):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in").write_bytes(stdin)
        seconds, megabytes, ended = STARTER.submit(
            measure, list(map(str, command)), folder
        ).result()
        err = (folder / "err").read_text(errors="replace")
        result = Run(seconds, megabytes, (folder / "out").read_bytes(), err)
    as_expected = status in (None, ended)
    require(as_expected, f"{command} failed: {result.err[-500:]}")
    return result


def in_turn(rounds, *jobs):
    """A timing for each job. They take turns, so that a slow minute slows them all."""
    runs = [[] for _ in jobs]
    for _ in range(rounds):
        for job, so_far in zip(jobs, runs):
            if job:
                done = job()
                so_far.append(Run(done.seconds, done.megabytes))
    return [Timing.of(it) if it else None for it in runs]


def header(*titles):
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells):
    shown = ("" if it is None else f"{it:.2f}" if isinstance(it, float) else it for it in cells)
    print("| " + " | ".join(map(str, shown)) + " |", flush=True)


def mean(ratios):
    known = [it for it in ratios if it is not None]
    return f"**{statistics.geometric_mean(known):.2f}**" if known else None
