"""Fuzzes docs/fuzz-example/decoder.cc with each of its bugs, with and without the mutator.

Both fuzzers get the same seeds, dictionary and time.
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CHECKS = 27


def fuzz(fuzzer: Path, bug: int, seed: int, seconds: int) -> tuple[float, int] | None:
    """The time and the number of inputs until the crash."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        done = subprocess.run(
            [fuzzer, f"-seed={seed}", f"-max_total_time={seconds}", "-print_final_stats=1",
             "-print_funcs=0", f"-dict={ROOT}/fuzz/dictionaries/kiwi.dict", folder,
             ROOT / "corpus/seeds/parcel"], cwd=folder, capture_output=True, text=True,
            errors="replace", env={**os.environ, "BUG": str(bug), "ASAN_OPTIONS": "symbolize=0"})
    inputs = re.search(r"number_of_executed_units: (\d+)", done.stderr)
    if "ERROR: AddressSanitizer" not in done.stderr or inputs is None:
        return None
    return time.perf_counter() - start, int(inputs[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libraries", type=Path, help="the folder of libkiwimutator.so")
    parser.add_argument("--seed", type=int, action="append", required=True)
    parser.add_argument("--seconds", type=int, default=2)
    arguments = parser.parse_args()
    libraries = arguments.libraries.resolve()
    linked = [f"-L{libraries}", f"-Wl,-rpath,{libraries}", "-lkiwimutator"]
    fuzzers: dict[str, list[str]] = {"plain": [], "mutator": linked}
    for name, flags in fuzzers.items():
        with tempfile.TemporaryDirectory() as folder:
            fuzzer = Path(folder, name)
            subprocess.run(["clang++-19", "-O1", "-fsanitize=address,fuzzer", "-o", fuzzer,
                            ROOT / "docs/fuzz-example/decoder.cc", *flags], check=True)
            for what, sign in (("check missing", 1), ("off by one word", -1)):
                runs = [fuzz(fuzzer, sign * check, seed, arguments.seconds)
                        for check in range(1, CHECKS + 1) for seed in arguments.seed]
                found = [run for run in runs if run]
                print(f"{name}, {what}: found {len(found)} of {len(runs)}; median "
                      f"{statistics.median(run[0] for run in found):.2f} s, "
                      f"{statistics.median(run[1] for run in found):.0f} inputs", flush=True)


if __name__ == "__main__":
    main()
