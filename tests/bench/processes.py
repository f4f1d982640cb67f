"""Runs whole processes in turn, and prints their times as rows of a table."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass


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


def run(command, stdin=b"", status=0):
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        given.write(stdin)
        given.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdin=given, stdout=out, stderr=err)
        _, ended, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        result = Run(
            seconds, usage.ru_maxrss / 1024, out.read(), err.read().decode(errors="replace")
        )
    as_expected = status in (None, os.waitstatus_to_exitcode(ended))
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
