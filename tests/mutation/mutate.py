"""Changes the decoder or the gate by one token at a time, and lists what no test notices.

Each worker has its own copy of the sources under build/mutate. A mutant that does not compile is
not counted. One that makes a test fail, crash or hang is dead.
"""

import argparse
import os
import resource
import shutil
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mutants import Mutant, mutants_of, shuffled

ROOT = Path(__file__).resolve().parents[2]
# The part of the tree, and the tests that answer for it.
TESTS = {"validator/decode/": "decoder_tests", "rules/gate/": "gate_tests"}
FUZZERS = ["release", "differential", "parcel", "pattern", "guidance", "roundtrip", "metamorphic"]
# The tests that take longest run last, as most mutants are dead by then.
SLOW = "NothingHides.*:Writer.*:Prefixes.*:Hostile*:Reference*:Corpus*"
# Recorded output notices a change, but does not say what is right. So it kills no mutant here.
RECORDED = "*Recorded*"
# A mutant hangs if its tests take this many times as long as those of the unchanged code.
PATIENCE = 4


def project_files() -> list[str]:
    listed = subprocess.run(["git", "ls-files", "-co", "--exclude-standard"], cwd=ROOT, check=True,
                            capture_output=True, text=True).stdout.splitlines()
    return sorted(file for file in set(listed) if (ROOT / file).is_file())


def limit_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


class Worker:
    def __init__(self, number: int, fuzz_seconds: int) -> None:
        self.fuzz_seconds = fuzz_seconds
        self.usual_seconds: dict[tuple[str, str], float] = {}
        self.preset = "mutate-fuzz" if fuzz_seconds else "mutate"
        self.root = ROOT / "build/mutate" / str(number)
        self.bin = self.root / "build" / self.preset / "bin"
        self.saved = self.root / "build" / f"{self.preset}-saved"

    def run(self, *command: str | Path, seconds: float | None = None) -> bool:
        try:
            return subprocess.run(command, cwd=self.root, capture_output=True, timeout=seconds,
                                  preexec_fn=limit_memory if seconds else None).returncode == 0
        except subprocess.TimeoutExpired:
            return False

    def prepare(self, files: list[str]) -> None:
        wanted = set(project_files())
        for path in self.root.glob("[!b]*/**/*"):
            if path.is_file() and str(path.relative_to(self.root)) not in wanted:
                path.unlink()
        for file in wanted:
            copy, content = self.root / file, (ROOT / file).read_bytes()
            if not copy.exists() or copy.read_bytes() != content:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
        parts = {part for part in TESTS for file in files if file.startswith(part)}
        if not self.run("cmake", "--preset", self.preset) or not all(
                self.build(part) and self.passes(part) for part in parts):
            sys.exit("mutate: the tests must build and pass before anything is changed")
        shutil.rmtree(self.saved, ignore_errors=True)
        shutil.copytree(self.bin.parent, self.saved)

    def restore_build(self) -> None:
        """Copying is far quicker than compiling all that includes a header once more."""
        for saved in self.saved.rglob("*"):
            built = self.bin.parent / saved.relative_to(self.saved)
            if saved.is_file() and not (built.exists() and
                                        built.stat().st_mtime_ns == saved.stat().st_mtime_ns):
                shutil.copy2(saved, built)

    def build(self, file: str) -> bool:
        targets = [f"{name}_fuzzer" for name in FUZZERS] if self.fuzz_seconds else [tests_of(file)]
        return self.run("ninja", "-j1", "-C", self.bin.parent, *targets)

    def passes(self, file: str) -> bool:
        if not self.fuzz_seconds:
            return all(self.test(tests_of(file), chosen)
                       for chosen in (f"-{SLOW}:{RECORDED}", f"{SLOW}-{RECORDED}"))
        share = max(1, self.fuzz_seconds // len(FUZZERS))
        # The corpus alone kills most of those that die, and in a moment.
        return all(self.fuzz(name, limit) for limit in ("-runs=0", f"-max_total_time={share}")
                   for name in FUZZERS)

    def test(self, program: str, chosen: str) -> bool:
        """The first call, on the unchanged code, learns how long these tests take."""
        start = time.monotonic()
        passed = self.run(self.bin / program, "--gtest_fail_fast", f"--gtest_filter={chosen}",
                          seconds=5 + PATIENCE * self.usual_seconds.get((program, chosen), 100))
        self.usual_seconds.setdefault((program, chosen), time.monotonic() - start)
        return passed

    def fuzz(self, name: str, limit: str) -> bool:
        """From the checked-in corpus, with the oracles alone as judges."""
        self.run("rm", "-rf", "build/grown")
        (self.root / "build/grown").mkdir()
        corpus = sorted(self.root.glob(f"corpus/*/{name}"))
        return self.run(self.bin / f"{name}_fuzzer", "-seed=1", limit, "-timeout=10",
                        "-artifact_prefix=build/grown/", "build/grown", *corpus)

    def judge(self, mutant: Mutant) -> str:
        path = self.root / mutant.file
        source, stamp = path.read_text(), path.stat().st_mtime_ns
        path.write_text(mutant.applied(source))
        try:
            if not self.build(mutant.file):
                return "invalid"
            return "alive" if self.passes(mutant.file) else "dead"
        finally:
            path.write_text(source)
            os.utime(path, ns=(stamp, stamp))
            self.restore_build()


def tests_of(file: str) -> str:
    return next(name for part, name in TESTS.items() if file.startswith(part))


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev mutate", description=__doc__)
    parser.add_argument("files", nargs="*", help="files or folders; default: decoder and gate")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=40, help="mutants that compile; default: 40")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--fuzz", type=int, default=0, metavar="SECONDS",
                        help="judge by this much fuzzing of the decoder, and not by the tests")
    options = parser.parse_args()
    parts = tuple(TESTS)[:1] if options.fuzz else tuple(TESTS)
    files = [file for file in project_files() if file.endswith((".h", ".cc"))
             and file.startswith(parts) and file.startswith(tuple(options.files) or "")]
    if not files:
        parser.error(f"name files under {' or '.join(parts)}")
    sources = {file: (ROOT / file).read_text() for file in files}
    pending = shuffled([mutant for file in files for mutant in mutants_of(ROOT, file)], sources,
                       options.seed)
    print(f"{len(pending)} mutants in {len(files)} files", flush=True)
    verdicts: list[str] = []
    lock = threading.Lock()

    def work(number: int) -> None:
        worker = Worker(number, options.fuzz)
        worker.prepare(files)
        while True:
            with lock:
                if not pending or len(verdicts) - verdicts.count("invalid") >= options.count:
                    return
                mutant, index = pending.pop(0), len(verdicts)
                verdicts.append("running")
            verdicts[index] = worker.judge(mutant)
            if verdicts[index] == "alive":
                print("alive:", mutant.describe(sources[mutant.file]), flush=True)

    with ThreadPoolExecutor(options.jobs) as pool:
        list(pool.map(work, range(options.jobs)))
    dead, alive = verdicts.count("dead"), verdicts.count("alive")
    print(f"seed {options.seed}: {dead} of {dead + alive} died ({dead / max(dead + alive, 1):.1%});"
          f" {verdicts.count('invalid')} more did not compile")
    return 1 if alive else 0


if __name__ == "__main__":
    sys.exit(main())
