"""How often `probe` finds the readings that kiwicorpus has planted.

usage: probe.py BIN FIRST_SEED COUNT
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

READINGS = ["order", "pattern-extended", "fixed-header", "table-offsets", "image-offsets",
            "segment-001", "outside-of-record", "one-way-reversed", "class-codes"]
# Faults that can be planted under every reading. Three are a tenth of the frames.
FAULTS = ["GUI003", "GUI007", "TWD002", "TWD009", "TWD013", "IMG005", "IMG011", "VEC011", "PAL009",
          "REF001", "EXT001", "EXT002"]
PARCELS = "30"


def main(binaries: Path, first: int, count: int, folder: Path) -> None:
    def output(*words: str) -> str:
        return subprocess.run([binaries / words[0], *words[1:]], cwd=folder, capture_output=True,
                              text=True).stdout

    def probed(*options: str) -> tuple[str, Any]:
        if output("kiwicorpus", "release", "r", "--parcels", PARCELS, *options):
            sys.exit(f"kiwicorpus refused {options}")
        (folder / "p.toml").write_text(policy := output("kiwicheck", "probe", "r"))
        report = output("kiwicheck", "check", "r", "--policy", "p.toml", "--format", "json")
        return policy, json.loads(report)

    found = quiet = 0
    for seed in range(first, first + count):
        choose = random.Random(seed)
        names = sorted(choose.sample(READINGS, choose.randint(1, 4)), key=READINGS.index)
        letters = list("gshp" + "o" * choose.randint(0, 2))
        choose.shuffle(letters)
        readings = [f"--reading order={''.join(letters)}"
                    if name == "order" else f"--reading {name}"
                    for name in names]
        faults = [f"--fault {code}" for code in choose.sample(FAULTS, 3 * (seed % 2))]
        base = f"--seed {seed} {' '.join(faults)}".split()
        policy, plain = probed(*base)
        quiet += "[" not in policy.replace("= [", "")
        _, report = probed(*base, *" ".join(readings).split())
        right = (report["totals"].keys() <= plain["totals"].keys()
                 and report["decoded"]["images"] == plain["decoded"]["images"]
                 and report["decoded"]["basic_data"] >= plain["decoded"]["basic_data"] * 0.8)
        found += right
        if not right:
            print("missed:", *base, *readings, report["totals"])
    print(f"readings found in {found} of {count}; nothing set without readings in {quiet}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]).resolve(), int(sys.argv[2]), int(sys.argv[3]), Path(scratch))
