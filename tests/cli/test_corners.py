"""Inputs that would cost much more than their size, were there no limit."""

import json
import shutil
import subprocess

from support import BIN, CommandTest


class Corners(CommandTest):
    def test_a_small_release_of_shared_slots_is_smaller_than_its_original(self):
        for shape in ("same-slots", "overlapping-slots"):
            release = self.corpus("release", shape, "--shape", shape, "--parcels", "48")
            offsets = {one["rule"]: one["offset"] for one in self.report(release)["findings"]}
            for rule, offset in offsets.items():
                with self.subTest(shape=shape, rule=rule):
                    self.run_command("extract", release, "--at", str(offset), "--as", "release",
                                     "--out", "small", status=0)
                    totals = self.report("small")["totals"]
                    self.assertIn(rule, totals)
                    self.assertLess((self.folder / "small/ALLDATA.KWI").stat().st_size,
                                    (release / "ALLDATA.KWI").stat().st_size)

    def test_many_releases_of_one_area_pair_in_a_renamed_folder(self):
        release = self.corpus("release", "r", "--shape", "tiny")
        for quarter in ("q1", "q2"):
            for number in range(257):
                shutil.copytree(release, self.folder / quarter / quarter / str(number))
        self.run_command("diff", "q1", "q2", status=0)

    def test_a_long_listing_points_to_the_geopackage(self):
        self.corpus("release", "r", "--shape", "dense", "--parcels", "14")
        done = subprocess.run([BIN / "kiwicheck", "show", "r", "--path", "level:0", "--format",
                               "json"], cwd=self.folder, capture_output=True, check=True)
        self.assertEqual(done.stderr.count(b"GeoPackage"), 1)
        self.assertGreater(len(json.loads(done.stdout)["parts"]), 50_000)

    def test_kiwicorpus_says_when_a_file_may_not_grow(self):
        done = subprocess.run(["bash", "-c", f"ulimit -f 8; {BIN}/kiwicorpus release r"],
                              cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stderr.count("\n")), (2, 1))
        self.assertEqual(list((self.folder / "r").iterdir()), [])
