"""Times kiwicheck on generated releases, beside unzip, gzip, md5sum and cat.

It fails if a ratio is worse than the recorded one by more than the noise, and prints how far each
ratio is from its goal.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from corners import CORNERS, Command, move_entries

HERE = Path(__file__).parent
HOSTILE = ("gigapixels", "same-slots", "overlapping-slots", "same-blocks", "overlapping-blocks")
# Small inputs that only a limit keeps cheap, and their parcels. Each also runs at ten times that.
COSTLY = {"huge-jpegs": 16, "missing-tables": 16, "to-and-fro": 2, "large-palettes": 16,
          "unreadable-roads": 2000}
SHAPES = {
    "dense": ["--shape", "dense"],
    "zipped": ["--shape", "dense"],
    "flawed": ["--shape", "flawed"],
    "real-disc": ["--shape", "real-disc"],
    "dense-x10": ["--shape", "dense", "--parcels", "120000"],
    **{name: ["--shape", name] for name in HOSTILE},
    **{name + ending: ["--shape", name, "--parcels", str(parcels * times)]
       for name, parcels in COSTLY.items() for ending, times in (("", 1), ("-x10", 10))},
}
CORNER_SHAPES = [name + ending for name in CORNERS for ending in ("", "-x10")]
# A measurement, another that it is divided by, the recorded quotient, and the goal if it has one.
RATIOS: list[tuple[str, str, float, float | None]] = [
    ("zipped: job on a zip", "zipped: unzip -t", 0.53, 0.4),
    ("zipped: job on a .gz", "zipped: gzip -t", 0.6, 0.4),
    ("zipped: job on a .tar.gz", "zipped: gzip -t", 0.6, 0.4),
    ("zipped: job on a zip", "zipped: igzip -t", 2.1, None),
    ("zipped: job on two regions", "zipped: job on a zip", 1.8, None),
    ("dense: one thread", "dense: md5sum", 1.36, None),
    ("dense: two threads", "dense: md5sum", 0.83, None),
    ("flawed: one thread", "dense: one thread", 1.0, 1.5),
    ("dense: baseline", "dense: one thread", 1.0, 1.5),
    ("real-disc: one thread", "real-disc: md5sum", 0.31, None),
    ("real-disc: two threads", "real-disc: one thread", 0.6, 1 / 1.7),
    ("dense-x10: one thread", "dense: one thread", 10.0, 11.0),
    ("dense: ISO", "dense: one thread", 1.0, 1.1),
    ("dense: FAT", "dense: one thread", 1.0, 1.1),
    ("dense: cold", "dense: cold cat, or warm", 1.9, 1.4),
    ("dense: diff", "dense: one thread", 2.6, 3.0),
    ("dense: requirements", "dense: one thread", 1.9, 2.0),
    ("dense: layouts", "dense: one thread", 1.8, 2.0),
    ("dense: stats", "dense: two threads", 3.7, 3.0),
    ("real-disc: junctions", "real-disc: one thread", 8.0, None),
    ("flawed: moved baseline", "flawed: baseline", 2.5, 3.0),
    ("flawed: waivers", "flawed: baseline", 0.9, 1.0),
    ("many-parts-x10: second match", "many-parts: second match", 10.0, None),
    ("many-parts-x10: diff", "many-parts: diff", 10.0, None),
    ("wide-distances-x10: wide baseline", "wide-distances-x10: baseline", 2.0, None),
    ("wide-distances-x10: wide diff", "wide-distances-x10: diff", 3.4, None),
    ("wide-distances-x10: wide waivers", "wide-distances-x10: baseline", 1.0, None),
]
# On a shared machine, the best of several runs still varies by about this much.
NOISE = 1.3
PEAKS = [("dense-x10: two threads", 128), ("flawed: write baseline", 256),
         ("flawed: baseline", 256), ("flawed: moved baseline", 256),
         ("flawed: all findings", 256), ("dense: diff", 128), ("dense: requirements", 128),
         ("dense: stats", 128), ("real-disc: junctions", 128),
         ("shared-slots-x10: extract same-slots", 128),
         ("shared-slots-x10: extract overlapping-slots", 600), ("zipped: job on a zip", 128),
         ("dense: export", 256), ("missing-tables-x10: write baseline", 384)]


@dataclass
class Run:
    seconds: float
    peak_mib: float
    status: int
    message: str


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


def run_once(command: Command, cold: Path | None) -> Run:
    if cold:
        with open(cold, "rb") as file:
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    # GNU time measures the peak, since a child of Python starts with Python's own.
    start = time.perf_counter()
    done = subprocess.run(["time", "--quiet", "--format=%M", *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, preexec_fn=cap_memory)
    seconds = time.perf_counter() - start
    *message, peak = done.stderr.splitlines()
    return Run(seconds, int(peak) / 1024, done.returncode, " ".join(message))


def write_waivers(policy: Path) -> None:
    """5,000 by position and 5,000 by path."""
    with open(policy, "w") as out:
        for i in range(5000):
            column, row = divmod(i, 70)
            for key in (f"near = [{35 + row / 70}, {139 + column / 72}]",
                        f"path = 'level:0/parcel:{column},{row}/guidance/node:1\\..*'"):
                out.write(f"[[waiver]]\nrule = 'GUI003'\nreason = 'generated'\n{key}\n")


def zipped(programs: Path, file: Path) -> dict[str, Command]:
    """The manual's CI command on each kind of delivery, and what only unpacks them."""
    folder = file.parent
    for line in ("zip -q map.zip ALLDATA.KWI", "zip -q0 stored.zip ALLDATA.KWI",
                 "gzip -k ALLDATA.KWI", "tar czf map.tar.gz ALLDATA.KWI",
                 "cp map.zip two.zip", "mkdir us", "ln ALLDATA.KWI us",
                 "zip -q two.zip us/ALLDATA.KWI"):
        subprocess.run(line.split(), cwd=folder, check=True)
    (folder / "policy.toml").write_text("fail_on = 'warning'\n")

    def job(name: str) -> Command:
        check: Command = [programs / "kiwicheck", "check", folder / name, "--policy",
                          folder / "policy.toml"]
        known = folder / f"{name}.known"
        subprocess.run([*check, "--write-baseline", known], check=True, stdout=subprocess.DEVNULL)
        return [*check, "--baseline", known, *(f"--report={form}={folder}/report.{form}"
                                               for form in ("github-sarif", "html", "markdown"))]

    return {"unzip -t": ["unzip", "-tq", folder / "map.zip"],
            "gzip -t": ["gzip", "-t", folder / "ALLDATA.KWI.gz"],
            "igzip -t": ["igzip", "-t", folder / "ALLDATA.KWI.gz"],
            "job on the plain file": job(file.name), "job on a zip": job("map.zip"),
            "job on a stored zip": job("stored.zip"), "job on two regions": job("two.zip"),
            "job on a .gz": job("ALLDATA.KWI.gz"), "job on a .tar.gz": job("map.tar.gz")}


def commands_for(shape: str, programs: Path, file: Path) -> dict[str, Command]:
    """Also makes the files that they need."""
    def make(*command: str | Path) -> None:
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    one: Command = [programs / "kiwicheck", "check", "--jobs", "1"]
    commands: dict[str, Command] = {
        "cat": ["cat", file], "md5sum": ["md5sum", file], "one thread": [*one, file],
        "two threads": [programs / "kiwicheck", "check", "--jobs", "2", file]}
    known, iso, card, twin = (file.with_name(name) for name in ("known", "iso", "card", "twin"))
    if shape.removesuffix("-x10") in COSTLY:
        return {"check": commands["two threads"], "HTML": [*one, file, "--format", "html"],
                "GeoJSON": [*one, file, "--format", "geojson", "--max-findings",
                            "100" if shape.startswith("missing-tables") else "0"],
                "write baseline": [*one, file, "--write-baseline", known],
                "diff": [programs / "kiwicheck", "diff", file, file]}
    if shape == "zipped":
        return zipped(programs, file)
    if shape == "dense":
        make(*one, file, "--write-baseline", known)
        make("genisoimage", "-quiet", "-o", iso, file)
        make("mkfs.vfat", "-F", "32", "-C", card, "500000")
        make("mcopy", "-i", card, file, "::")
        make(programs / "kiwicorpus", "release", twin, *SHAPES[shape], "--numbering", "1")
        commands |= {"baseline": [*one, file, "--baseline", known], "ISO": [*one, iso],
                     "FAT": [*one, card],
                     "diff": [programs / "kiwicheck", "diff", "--jobs", "1", file, twin],
                     "export": [programs / "kiwicheck", "export", file, "--out",
                                file.with_name("export")],
                     "requirements": [*one, file, "--policy", HERE / "requirements.toml"],
                     "layouts": [*one, file, "--policy", HERE / "layouts.toml"],
                     "stats": [programs / "kiwicheck", "stats", file],
                     "probe": [programs / "kiwicheck", "probe", file],
                     "cold cat": ["cat", file], "cold": commands["two threads"]}
    elif shape == "real-disc":
        commands["junctions"] = [*one, file, "--policy", HERE / "junctions.toml"]
    elif shape == "flawed":
        moved, policy = file.with_name("moved"), file.with_name("policy")
        subprocess.run([*one, file, "--write-baseline", known], stdout=subprocess.DEVNULL)
        move_entries(known, moved)
        write_waivers(policy)
        commands |= {"write baseline": [*one, file, "--write-baseline", known],
                     "baseline": [*one, file, "--baseline", known],
                     "moved baseline": [*one, file, "--baseline", moved],
                     "waivers": [*one, file, "--policy", policy],
                     "all findings": [*one, file, "--max-findings", "0", "--format", "json"]}
    return {"two threads": commands["two threads"]} if shape in HOSTILE else commands


def measure(shape: str, programs: Path, rounds: int) -> dict[str, Run]:
    """The best time and the highest peak of each command. They take turns, to share noise."""
    with tempfile.TemporaryDirectory(dir=programs.parent) as folder:
        file = Path(folder, "ALLDATA.KWI")
        if shape in CORNER_SHAPES:
            corner = CORNERS[shape.removesuffix("-x10")]
            commands = corner(programs, Path(folder), 10 if shape.endswith("-x10") else 1)
        else:
            subprocess.run([programs / "kiwicorpus", "release", folder, *SHAPES[shape]],
                           check=True, stdout=subprocess.DEVNULL)
            commands = commands_for(shape, programs, file)
        os.sync()
        turns = [{name: run_once(command, file if name.startswith("cold") else None)
                  for name, command in commands.items()} for _ in range(rounds)]
        print(f"{shape}: {file.stat().st_size / 1e6:,.0f} MB" if file.exists() else f"{shape}:")
    return {f"{shape}: {name}": Run(min(turn[name].seconds for turn in turns),
                                    max(turn[name].peak_mib for turn in turns), last.status,
                                    last.message)
            for name, last in turns[-1].items()}


def ended_well(name: str, run: Run) -> bool:
    if name.startswith(("dense", "real-disc", "zipped", "shared-slots", "many-releases")):
        return run.status == 0
    refusal = "pixels together" if name.startswith("huge-jpegs") else "overlap"
    return run.status in (0, 1) or (run.status == 2 and refusal in run.message.split(": ", 2)[-1])


def steps_back(runs: dict[str, Run]) -> list[str]:
    """Prints each ratio and each peak, and returns those that fail."""
    seconds = {name: run.seconds for name, run in runs.items()}
    if "dense: cold" in runs:
        seconds["dense: cold cat, or warm"] = max(seconds["dense: cold cat"],
                                                  seconds["dense: two threads"] / 1.4)
    failed = [name for name, run in runs.items() if not ended_well(name, run)]
    for one, other, recorded, goal in RATIOS:
        if one in seconds and other in seconds:
            ratio = seconds[one] / seconds[other]
            aim = "" if goal is None else f"; goal {goal:.2f}, " + (
                "met" if ratio <= goal else f"{ratio / goal - 1:.0%} over")
            print(f"{one} / {other}: {ratio:.2f} (recorded {recorded:.2f}{aim})")
            failed += [f"{one} / {other}"] if ratio > recorded * NOISE else []
    for name, most in PEAKS:
        if name in runs:
            print(f"{name}: {runs[name].peak_mib:.0f} MiB (at most {most})")
            failed += [f"{name}, MiB"] if runs[name].peak_mib > most else []
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("programs", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--shape", action="append", choices=[*SHAPES, *CORNER_SHAPES],
                        help="default: all")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()

    runs: dict[str, Run] = {}
    for shape in arguments.shape or [*SHAPES, *CORNER_SHAPES]:
        for name, run in measure(shape, arguments.programs, max(arguments.rounds, 1)).items():
            runs[name] = run
            print(f"  {name:44} {run.seconds:6.2f} s {run.peak_mib:5.0f} MiB  status {run.status}",
                  flush=True)
    failed = steps_back(runs)
    print(f"FAILED: {'; '.join(failed)}\n" if failed else "No step back.\n", flush=True)
    subprocess.run([arguments.programs / "decoder_benchmarks"], check=True)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
