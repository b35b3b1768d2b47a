"""Measures how often `check` names the right cause of a planted bug, on generated releases.

usage: causes.py BIN FIRST-SEED COUNT
"""

import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

REACHES = ("all", "every-third", "first-third")
# Each shape, and the least and the most parcels.
SHAPES = (("sample", 36, 300), ("sample", 36, 60), ("dense", 9, 60))


def causes_of(tools: Path, folder: str, bug: str, reach: str, seed: int) -> list[str]:
    shape, least, most = SHAPES[seed % len(SHAPES)]
    parcels = random.Random(seed).randint(least, most)
    subprocess.run([str(tools / "kiwicorpus"), "release", folder, "--bug", bug, "--reach", reach,
                    "--seed", str(seed), "--shape", shape, "--parcels", str(parcels)], check=True)
    report = subprocess.run([str(tools / "kiwicheck"), "check", folder, "--format", "json"],
                            capture_output=True).stdout
    return [cause["kind"] for cause in json.loads(report)["causes"]]


def outcome_of(kinds: list[str], wanted: str) -> str:
    # That findings keep to one area is true of a bug in the first third, but names no bug.
    named = set(kinds) - ({"confined"} if wanted != "none" else set())
    if named - {wanted}:
        return "wrong"
    return "right" if named or wanted == "none" else "missed"


def main(tools: Path, seeds: range) -> None:
    listed = subprocess.run([str(tools / "kiwicorpus"), "bugs"], capture_output=True, text=True)
    totals: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for bug, wanted in (line.split() for line in listed.stdout.splitlines()):
            for reach in REACHES if wanted != "none" else REACHES[:1]:
                for seed in seeds:
                    kinds = causes_of(tools, folder, bug, reach, seed)
                    outcome = outcome_of(kinds, wanted)
                    totals.setdefault(reach if wanted != "none" else bug, Counter())[outcome] += 1
                    if outcome != "right":
                        print(f"{outcome}: {bug}, {reach}, seed {seed}: {kinds}")
    for name, count in totals.items():
        print(f"{name}: {count['right']} right, {count['missed']} missed, {count['wrong']} wrong")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), range(int(sys.argv[2]), int(sys.argv[2]) + int(sys.argv[3])))
