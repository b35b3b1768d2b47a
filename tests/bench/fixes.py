"""Compares each fix that `check` offers with the bytes before the fault was planted.

usage: fixes.py BIN FIRST-SEED COUNT
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from causes import causes_by_bug, release_options, trials

SCATTERED_OF_A_SEED = 10


def written(tools: Path, folder: str, options: list[str]) -> bytes:
    subprocess.run([str(tools / "kiwicorpus"), "release", folder, *options], check=True)
    return (Path(folder) / "ALLDATA.KWI").read_bytes()


def measure(tools: Path, folder: str, bugs: list[str], reach: str, seed: int) -> Counter[str]:
    sound = written(tools, folder, release_options([], reach, seed))
    faulty = written(tools, folder, release_options(bugs, reach, seed))
    report = subprocess.run([str(tools / "kiwicheck"), "check", folder, "--format", "json"],
                            capture_output=True).stdout
    count: Counter[str] = Counter()
    for finding in json.loads(report)["findings"]:
        count["findings"] += finding["severity"] != "note"
        if fix := finding.get("fix"):
            changed = [(at, byte) for at, byte in enumerate(bytes.fromhex(fix["bytes"]),
                                                            fix["offset"]) if byte != faulty[at]]
            count["fixes"] += 1
            if any(byte != sound[at] for at, byte in changed):
                count["wrong"] += 1
                print(f"wrong: {' and '.join(bugs)}, {reach}, seed {seed}: {finding['rule']} at "
                      f"{finding['offset']}: {fix['text']}")
    return count


def main(tools: Path, seeds: range) -> None:
    totals: dict[str, Counter[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for seed in seeds:
            runs = [(row, bugs, reach, seed) for row, bugs, reach
                    in trials(list(causes_by_bug(tools)), seed) if row != "scattered"]
            runs += [("scattered", ["scattered"], "all", seed * SCATTERED_OF_A_SEED + i)
                     for i in range(SCATTERED_OF_A_SEED)]
            for row, bugs, reach, own_seed in runs:
                totals.setdefault(row, Counter()).update(
                    measure(tools, folder, bugs, reach, own_seed))
    for row, count in totals.items():
        print(f"{row}: {count['findings']} listed errors and warnings, {count['fixes']} fixes, "
              f"{count['wrong']} that do not give the bytes before the fault")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), range(int(sys.argv[2]), int(sys.argv[2]) + int(sys.argv[3])))
