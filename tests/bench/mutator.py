"""Fuzzes docs/fuzz-example with each of its memory and loop bugs, with and without the mutator.

Both fuzzers start from the same small release, and get the same dictionary and processor time.
"""

import argparse
import os
import resource
import shutil
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GROUPS = {"a check is missing": range(1, 46), "a fixed array": range(51, 65),
          "16 bits, or no end": (71, 72, 73, 76, 77)}


def finds(fuzzer: Path, seeds: Path, bug: int, seed: int, seconds: int) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        with subprocess.Popen(
                [fuzzer, f"-seed={seed}", "-max_len=100000", "-timeout=1", "-verbosity=0",
                 "-entropic_scale_per_exec_time=1", f"-dict={ROOT}/fuzz/dictionaries/kiwi.dict",
                 folder, seeds], cwd=folder, stderr=subprocess.DEVNULL,
                env={**os.environ, "BUG": str(bug),
                     "ASAN_OPTIONS": "symbolize=0:malloc_context_size=0"}) as process:
            resource.prlimit(process.pid, resource.RLIMIT_CPU, (seconds, seconds))
        return any(Path(folder).glob("crash-*")) or any(Path(folder).glob("timeout-*"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder with bin/ and lib/")
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--seconds", type=int, default=3)
    arguments = parser.parse_args()
    libraries = arguments.build.resolve() / "lib"
    linked = [f"-L{libraries}", f"-Wl,-rpath,{libraries}", "-lkiwimutator"]
    fuzzers: dict[str, list[str]] = {"plain": [], "mutator": linked}
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        folder = Path(name)
        subprocess.run([arguments.build / "bin/kiwicorpus", "suite", folder / "suite"], check=True)
        (folder / "seeds").mkdir()
        shutil.copy(folder / "suite/sweep/unchanged.kwi", folder / "seeds")
        subprocess.run(["clang++-19", "-O1", "-fsanitize=address,fuzzer-no-link", "-c", "-o",
                        folder / "decoder.o", ROOT / "docs/fuzz-example/decoder.cc"], check=True)
        for kind, flags in fuzzers.items():
            subprocess.run(["clang++-19", "-fsanitize=address,fuzzer", "-o", folder / kind,
                            folder / "decoder.o", *flags], check=True)
            for what, bugs in GROUPS.items():
                runs = [pool.submit(finds, folder / kind, folder / "seeds", bug, arguments.seed,
                                    arguments.seconds) for bug in bugs]
                missed = [bug for bug, run in zip(bugs, runs) if not run.result()]
                print(f"{kind}, {what}: found {len(bugs) - len(missed)} of {len(bugs)}; "
                      f"missed {missed}", flush=True)


if __name__ == "__main__":
    main()
