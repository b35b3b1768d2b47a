"""Measures how often `check` names the right causes of planted bugs, on generated releases.

usage: causes.py BIN FIRST-SEED COUNT
"""

import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

REACHES = ("all", "every-third", "first-third")
# Each shape, and the least and the most parcels.
SHAPES = (("sample", 36, 300), ("sample", 36, 60), ("dense", 9, 60))
# Two bugs of different groups leave each other's findings to be seen. A bug that is in no group
# makes the records unreadable, or ends every exit before a second bug can show.
GROUPS = (("flag-bit",), ("distance-bits",), ("strings-in-bytes",), ("images-in-bytes",),
          ("all-swapped", "exits-swapped", "nodes-swapped", "approaches-swapped"),
          ("nodes-from-one", "links-from-one", "identifications-from-one"))
PAIRS_OF_A_SEED = 12


def release_options(bugs: list[str], reach: str, seed: int) -> list[str]:
    shape, least, most = SHAPES[seed % len(SHAPES)]
    parcels = random.Random(seed).randint(least, most)
    return [*(word for bug in bugs for word in ("--bug", bug)), "--reach", reach,
            "--seed", str(seed), "--shape", shape, "--parcels", str(parcels)]


def causes_by_bug(tools: Path) -> dict[str, str]:
    listed = subprocess.run([str(tools / "kiwicorpus"), "bugs"], capture_output=True, text=True)
    return dict(line.split() for line in listed.stdout.splitlines())


def trials(bugs: list[str], seed: int) -> Iterator[tuple[str, list[str], str]]:
    """Each trial's row in the result, its bugs, and their reach."""
    for bug in bugs:
        if bug == "scattered":
            yield bug, [bug], "all"
        else:
            yield from ((reach, [bug], reach) for reach in REACHES)
    chance = random.Random(seed)
    for _ in range(PAIRS_OF_A_SEED):
        yield "two bugs", [chance.choice(group) for group in chance.sample(GROUPS, 2)], "all"


def outcome_of(kinds: list[str], wanted: set[str]) -> str:
    # That findings keep to one area is true of a bug in the first third, but names no bug.
    named = set(kinds) - ({"confined"} if wanted else set())
    return "wrong" if named - wanted else "missed" if wanted - named else "right"


def main(tools: Path, seeds: range) -> None:
    causes = causes_by_bug(tools)
    totals: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for seed in seeds:
            for row, bugs, reach in trials(list(causes), seed):
                subprocess.run([str(tools / "kiwicorpus"), "release", folder,
                                *release_options(bugs, reach, seed)], check=True)
                report = subprocess.run([str(tools / "kiwicheck"), "check", folder, "--format",
                                         "json"], capture_output=True).stdout
                kinds = [cause["kind"] for cause in json.loads(report)["causes"]]
                outcome = outcome_of(kinds, {causes[bug] for bug in bugs} - {"none"})
                totals.setdefault(row, Counter())[outcome] += 1
                if outcome != "right":
                    print(f"{outcome}: {' and '.join(bugs)}, {reach}, seed {seed}: {kinds}")
    for name, count in totals.items():
        print(f"{name}: {count['right']} right, {count['missed']} missed, {count['wrong']} wrong")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), range(int(sys.argv[2]), int(sys.argv[2]) + int(sys.argv[3])))
