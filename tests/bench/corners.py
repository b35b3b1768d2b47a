"""Inputs and commands that cost much more than their size suggests, unless a limit stops them.

Each function writes its files into a folder, and returns its commands by name. `size` is 1 or 10.
"""

import json
import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

Command = list[str | Path]
Corner = Callable[[Path, Path, int], dict[str, Command]]


def write_release(programs: Path, folder: Path, shape: str, parcels: int, *more: str) -> Path:
    subprocess.run([programs / "kiwicorpus", "release", folder, "--shape", shape, "--parcels",
                    str(parcels), *more], check=True)
    return folder


def write_baseline(programs: Path, release: Path, known: Path) -> Path:
    subprocess.run([programs / "kiwicheck", "check", release, "--write-baseline", known],
                   stdout=subprocess.DEVNULL)
    return known


def move_entries(known: Path, moved: Path) -> None:
    """Puts the node of every entry one unit further east."""
    with open(known) as lines, open(moved, "w") as out:
        out.writelines(re.sub(r"place:(\d+)", lambda x: f"place:{int(x[1]) + 1}", line)
                       for line in lines)


def shared_slots(programs: Path, folder: Path, size: int) -> dict[str, Command]:
    commands: dict[str, Command] = {}
    for shape in ("same-slots", "overlapping-slots"):
        release = write_release(programs, folder / shape, shape, 25 * size)
        report = subprocess.run([programs / "kiwicheck", "check", release, "--format", "json"],
                                capture_output=True).stdout
        # Among overlapping frames, the byte of an REL016 lies in thousands of them.
        findings = json.loads(report)["findings"]
        offset = next((one for one in findings if one["rule"] == "REL016"), findings[0])["offset"]
        commands[f"extract {shape}"] = [programs / "kiwicheck", "extract", release, "--at",
                                        str(offset), "--as", "release", "--out", folder / "small"]
    return commands


def many_parts(programs: Path, folder: Path, size: int) -> dict[str, Command]:
    old, new = (write_release(programs, folder / seed, "many-parts", 1638 * size, "--bug",
                              "flag-bit", "--seed", seed) for seed in "12")
    known = write_baseline(programs, old, folder / "known")
    return {"second match": [programs / "kiwicheck", "check", new, "--baseline", known],
            "diff": [programs / "kiwicheck", "diff", old, new]}


def wide_distances(programs: Path, folder: Path, size: int) -> dict[str, Command]:
    """The new release has other roads, and half of the parcels."""
    old = write_release(programs, folder / "old", "flawed", 120 * size)
    new = write_release(programs, folder / "new", "flawed", 60 * size, "--seed", "2")
    known = write_baseline(programs, old, folder / "known")
    wide, waivers = folder / "wide.toml", folder / "waivers.toml"
    wide.write_text("match_within = 100000\n")
    waivers.write_text("".join(
        f"[[waiver]]\nrule = 'GUI003'\nreason = 'generated'\nwithin = 50000\n"
        f"near = [{35 + i % 100 / 100}, {139 + i // 100 / 100}]\n" for i in range(10000)))
    check: Command = [programs / "kiwicheck", "check", new, "--baseline", known]
    diff: Command = [programs / "kiwicheck", "diff", old, new]
    return {"baseline": check, "wide baseline": [*check, "--policy", wide],
            "diff": diff, "wide diff": [*diff, "--policy", wide],
            "wide waivers": [programs / "kiwicheck", "check", old, "--policy", waivers]}


def long_listing(programs: Path, folder: Path, size: int) -> dict[str, Command]:
    release = write_release(programs, folder / "r", "dense", 3 * size)
    return {"show": [programs / "kiwicheck", "show", release, "--path", "level:0", "--format",
                     "json"],
            "export": [programs / "kiwicheck", "export", release, "--out", folder / "export"]}


def many_releases(programs: Path, folder: Path, size: int) -> dict[str, Command]:
    release = write_release(programs, folder / "r", "tiny", 2)
    for quarter in ("q1", "q2"):
        for number in range(257 * size):
            shutil.copytree(release, folder / quarter / quarter / str(number))
    return {"diff": [programs / "kiwicheck", "diff", folder / "q1", folder / "q2"]}


CORNERS: dict[str, Corner] = {
    "shared-slots": shared_slots, "many-parts": many_parts, "wide-distances": wide_distances,
    "long-listing": long_listing, "many-releases": many_releases}
