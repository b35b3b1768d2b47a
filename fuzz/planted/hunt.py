"""Plants each bug in a scratch copy of the source, and fuzzes from the seeds until it shows."""

import argparse
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

from bugs import BUGS, Bug

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = ROOT / "build/fuzz-bugs"
SECONDS = 60


def copy_source() -> None:
    for name in (".cmake", "corpus", "fuzz", "reports", "rules", "validator"):
        shutil.rmtree(SCRATCH / name, ignore_errors=True)
        shutil.copytree(ROOT / name, SCRATCH / name, copy_function=shutil.copy)
    for name in ("CMakeLists.txt", "CMakePresets.json"):
        shutil.copy(ROOT / name, SCRATCH)
    subprocess.run(["cmake", "--preset", "fuzz", "-DKIWICHECK_DECODER_ONLY=ON",
                    "-DKIWICHECK_WERROR=OFF"], cwd=SCRATCH, check=True, stdout=subprocess.DEVNULL)


def planted(bug: Bug) -> str:
    pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", bug.old)))
    source = (ROOT / "validator/decode" / bug.file).read_text()
    changed, places = re.subn(pattern, lambda _: bug.new, source)
    if places != 1:
        sys.exit(f"{bug.name}: its text stands {places} times in {bug.file}; update bugs.py")
    return changed


def fuzz(target: str, *options: str) -> str | None:
    """Builds and runs a target. Returns how it failed, if it did."""
    built = subprocess.run(["cmake", "--build", "--preset", "fuzz", "--target", f"{target}_fuzzer"],
                           cwd=SCRATCH, capture_output=True, text=True)
    if built.returncode != 0:
        sys.exit(built.stdout)
    rows = (line.split() for line in (ROOT / "fuzz/targets.txt").read_text().splitlines())
    _, dictionary, length, _ = next(row for row in rows if row[0] == target)
    corpus = SCRATCH / "grown"
    shutil.rmtree(corpus, ignore_errors=True)
    corpus.mkdir()
    start = time.monotonic()
    done = subprocess.run(
        [f"build/fuzz/bin/{target}_fuzzer", "-seed=1", "-timeout=5", "-print_funcs=0",
         f"-max_len={length}", f"-dict=fuzz/dictionaries/{dictionary}.dict",
         "-exact_artifact_path=crash", *options, corpus, f"corpus/seeds/{target}"],
        cwd=SCRATCH, capture_output=True, text=True, errors="replace")
    seconds = time.monotonic() - start
    sign = re.search(r"oracle failed: .{1,60}|runtime error|Sanitizer: \S+|libFuzzer: \w.*",
                     done.stderr)
    if done.returncode == 0 or sign is None or seconds > SECONDS:
        return None
    return f"{seconds:4.1f} s, {sign.group()}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev fuzz-bugs", description=__doc__)
    parser.add_argument("names", nargs="*", help="default: all of fuzz/planted/bugs.py")
    names = parser.parse_args().names
    if unknown := set(names) - {bug.name for bug in BUGS}:
        parser.error(f"no such bug: {', '.join(sorted(unknown))}")
    sources = {bug: planted(bug) for bug in BUGS if not names or bug.name in names}
    copy_source()
    for target in sorted({bug.target for bug in sources}):
        if failure := fuzz(target, "-runs=2000"):
            sys.exit(f"{target} fails with no bug planted: {failure}")

    found = 0
    for bug, source in sources.items():
        file = SCRATCH / "validator/decode" / bug.file
        file.write_text(source)
        failure = fuzz(bug.target, f"-max_total_time={SECONDS}")
        shutil.copy(ROOT / "validator/decode" / bug.file, file)
        found += failure is not None
        print(f"{bug.name:32} {bug.target:10} {failure or 'SURVIVED'}", flush=True)
    print(f"found {found} of {len(sources)}")
    return 0 if found >= 0.9 * len(sources) else 1


if __name__ == "__main__":
    sys.exit(main())
