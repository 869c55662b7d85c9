"""Runs whole processes in turns, and takes the medians of their times and peak memory."""

import hashlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

Command = list[str | Path]


@dataclass(frozen=True)
class Measure:
    seconds: float
    peak_bytes: float
    output_hash: str


def run(command: Command) -> Measure:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=output if "ifcopenshell.validate" in command else None)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        # A checker exits with 1 when it finds errors in a model.
        may_find_errors = "check" in command or "ifcopenshell.validate" in command
        if os.waitstatus_to_exitcode(status) not in ((0, 1) if may_find_errors else (0,)):
            sys.exit(f"failed: {' '.join(map(str, command))}")
        output.seek(0)
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Measure(seconds, peak_bytes, hashlib.file_digest(output, "sha256").hexdigest())


def medians(commands: dict[str, Command], runs: int) -> dict[str, Measure]:
    """The first round fills the caches, and does not count."""
    rounds = [{name: run(command) for name, command in commands.items()} for _ in range(runs + 1)][1:]
    return {
        name: Measure(
            statistics.median(measures[name].seconds for measures in rounds),
            statistics.median(measures[name].peak_bytes for measures in rounds),
            rounds[0][name].output_hash,
        )
        for name in commands
    }
