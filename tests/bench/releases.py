"""Times kiwicheck on generated releases in the page cache, beside md5sum and cat."""

import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

SHAPES = {
    "dense": ["--shape", "dense"],
    "flawed": ["--shape", "flawed"],
    "real-disc": ["--shape", "real-disc"],
    "dense-x10": ["--shape", "dense", "--parcels", "120000"],
    **{name: ["--shape", name] for name in
       ("gigapixels", "same-slots", "overlapping-slots", "same-blocks", "overlapping-blocks")},
}


@dataclass
class Run:
    seconds: float
    peak_mib: float
    status: int
    message: str


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


def run_once(command: list[str]) -> Run:
    # GNU time measures the peak, since a child of Python starts with Python's own.
    start = time.perf_counter()
    done = subprocess.run(["time", "--quiet", "--format=%M", *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, preexec_fn=cap_memory)
    seconds = time.perf_counter() - start
    *message, peak = done.stderr.splitlines()
    return Run(seconds, int(peak) / 1024, done.returncode, " ".join(message))


def measure(programs: Path, file: Path, rounds: int) -> dict[str, Run]:
    """The median time and the highest peak of each command. They take turns, to share noise."""
    check = [str(programs / "kiwicheck"), "check", str(file), "--jobs"]
    commands = {"cat": ["cat", str(file)], "md5sum": ["md5sum", str(file)],
                "one": [*check, "1"], "two": [*check, "2"]}
    run_once(commands["cat"])
    turns = [{name: run_once(command) for name, command in commands.items()} for _ in range(rounds)]
    return {name: Run(statistics.median(turn[name].seconds for turn in turns),
                      max(turn[name].peak_mib for turn in turns), last.status, last.message)
            for name, last in turns[-1].items()}


def goals(results: dict[str, dict[str, Run]]) -> list[tuple[str, float, float]]:
    """Each goal that the shapes measured bear on: its name, the figure, and the most allowed."""
    ratios = [("dense", "one", "dense", "md5sum", 1), ("dense", "two", "dense", "md5sum", 0.5),
              ("real-disc", "one", "real-disc", "md5sum", 0.5),
              ("dense-x10", "one", "dense", "one", 11), ("dense-x10", "two", "dense", "two", 11),
              ("flawed", "one", "dense", "one", 2), ("flawed", "two", "dense", "two", 2)]
    words = {"one": "--jobs 1", "two": "--jobs 2", "md5sum": "md5sum"}
    found = [(f"{a} {words[x]} / {b} {words[y]}", results[a][x].seconds / results[b][y].seconds,
              float(most)) for a, x, b, y, most in ratios if a in results and b in results]
    return found + [(f"{name} peak MiB", max(runs["one"].peak_mib, runs["two"].peak_mib), 128.0)
                    for name, runs in results.items() if name in ("dense", "dense-x10", "flawed")]


def ended_well(name: str, run: Run) -> bool:
    if name in ("dense", "dense-x10", "real-disc"):
        return run.status == 0
    return run.status in (0, 1) or (run.status == 2 and "overlap" in run.message.split(": ", 2)[2])


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("programs", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--shape", action="append", choices=SHAPES, help="default: all")
    parser.add_argument("--rounds", type=int, default=7)
    arguments = parser.parse_args()
    programs: Path = arguments.programs

    print("| input | MB | cat | md5sum | --jobs 1 | --jobs 2 | peak MiB | status |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    results: dict[str, dict[str, Run]] = {}
    notes = []
    for name in arguments.shape or SHAPES:
        with tempfile.TemporaryDirectory(dir=programs.parent) as folder:
            subprocess.run([programs / "kiwicorpus", "release", folder, *SHAPES[name]], check=True,
                           stdout=subprocess.DEVNULL)
            file = Path(folder, "ALLDATA.KWI")
            subprocess.run(["sync", file], check=True)
            runs = results[name] = measure(programs, file, max(arguments.rounds, 1))
            times = " | ".join(f"{run.seconds:.2f}" for run in runs.values())
            print(f"| {name} | {file.stat().st_size / 1e6:,.0f} | {times} "
                  f"| {runs['two'].peak_mib:.0f} | {runs['two'].status} |", flush=True)
            if name == "dense":
                report = subprocess.check_output([programs / "kiwicheck", "check", file,
                                                  "--format", "json"])
                notes.append(f"dense holds {json.loads(report)['decoded']}")
            if runs["two"].message:
                notes.append(f"{name}: {runs['two'].message}")

    print("", *notes, "", sep="\n")
    missed = [name for name, runs in results.items()
              if not (ended_well(name, runs["one"]) and ended_well(name, runs["two"]))]
    for goal, figure, most in goals(results):
        print(f"{goal}: {figure:.2f} (at most {most:g})")
        missed += [goal] if figure > most else []
    print(f"MISSED: {', '.join(missed)}\n" if missed else "All goals met.\n", flush=True)
    subprocess.run([programs / "decoder_benchmarks"], check=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
