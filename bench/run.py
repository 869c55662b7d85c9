#!/usr/bin/env python3
"""Times `mvdc check` beside its peers on one model, and prints the ratios.

Whole processes are run in turns, and their medians compared. The peers are installed under
target/bench. docs/performance.md gives the method and the current figures.
"""

import argparse
import hashlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "target/bench"
MIB = 1 << 20

Command = list[str | Path]


@dataclass(frozen=True)
class Measure:
    seconds: float
    peak_mib: float
    output_hash: str


def run(command: Command) -> Measure:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        # mvdc exits with 1 when it finds errors in a model.
        if os.waitstatus_to_exitcode(status) not in ((0, 1) if "check" in command else (0,)):
            sys.exit(f"failed: {' '.join(map(str, command))}")
        output.seek(0)
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Measure(seconds, peak_bytes / MIB, hashlib.file_digest(output, "sha256").hexdigest())


def medians(commands: dict[str, Command], runs: int) -> dict[str, Measure]:
    """The first round fills the page cache, and does not count."""
    rounds = [{name: run(command) for name, command in commands.items()} for _ in range(runs + 1)][1:]
    return {
        name: Measure(
            statistics.median(measures[name].seconds for measures in rounds),
            statistics.median(measures[name].peak_mib for measures in rounds),
            rounds[0][name].output_hash,
        )
        for name in commands
    }


def install() -> None:
    build: Command = ["cargo", "build", "--quiet", "--release"]
    steps: list[Command] = [
        [*build, "--bin", "mvdc"],
        [*build, "--manifest-path", "bench/peers/Cargo.toml", "--target-dir", HOME],
        [sys.executable, "-m", "venv", HOME / "venv"],
        [HOME / "venv/bin/pip", "install", "--quiet", "ifcopenshell==0.9.*"],
    ]
    for step in steps:
        subprocess.run(step, cwd=ROOT, check=True)


def checking_phase(model: Path) -> tuple[float, float]:
    """The seconds that the bundled checks take on an indexed model, compiled and interpreted."""
    command: Command = [
        "cargo",
        "run",
        "--quiet",
        "--release",
        "--package",
        "mvdc-rule-tests",
        "--example",
        "phases",
        model,
    ]
    compiled, interpreted = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout.split()
    return float(compiled), float(interpreted)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--larger", type=Path, help="a larger model, to see how time and memory grow")
    parser.add_argument("--mvd", type=Path, help="check with these rules instead of the bundled ones")
    parser.add_argument("--phase", action="store_true", help="also compare with the tests' interpreter")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    for path in filter(None, [options.model, options.larger]):
        if not path.is_file():
            parser.error(f"{path} is not a file")
    model: Path = options.model.resolve()
    install()

    rules: Command = ["--mvd", options.mvd] if options.mvd else []
    check: Command = [ROOT / "target/release/mvdc", "check", "--format", "json", *rules]
    open_model = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1])"
    commands: dict[str, Command] = {
        "mvdc": [*check, model],
        "mvdc, 1 thread": [*check, "--jobs", "1", model],
        "floor": [HOME / "release/peers", "floor", model],
        "ifc-lite-core index": [HOME / "release/peers", "ifc-lite", model],
        "IfcOpenShell open": [HOME / "venv/bin/python", "-c", open_model, model],
    }
    if options.larger:
        commands["mvdc, larger model"] = [*check, options.larger]
    measures = medians(commands, options.runs)

    own, size = measures["mvdc"], model.stat().st_size
    print(f"{model.name}: {size / 1e6:.1f} MB, {os.cpu_count()} cores, medians of {options.runs} runs\n")
    print(f"{'':22}{'seconds':>9}{'× mvdc':>9}{'peak MiB':>10}{'× mvdc':>9}")
    for name, other in measures.items():
        time_ratio, memory_ratio = other.seconds / own.seconds, other.peak_mib / own.peak_mib
        print(f"{name:22}{other.seconds:9.3f}{time_ratio:9.2f}{other.peak_mib:10.0f}{memory_ratio:9.2f}")
    print(f"\npeak memory of mvdc: {own.peak_mib * MIB / size:.2f} × the file")
    if options.larger:
        print(f"the larger model: {options.larger.stat().st_size / size:.2f} × the size")
    if options.phase:
        compiled, interpreted = checking_phase(model)
        print(
            f"checking phase: {compiled:.3f} s compiled, {interpreted:.3f} s interpreted, {interpreted / compiled:.1f} ×"
        )
    if own.output_hash != measures["mvdc, 1 thread"].output_hash:
        sys.exit("the report differs with the number of threads")


if __name__ == "__main__":
    main()
