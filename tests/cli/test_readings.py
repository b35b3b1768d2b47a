"""`probe`, and the hint that names it."""

import itertools
import re

from support import CLEAN, FAULTY, FORMATS, CommandTest

LINES = {"pattern-second": 'basic_frames = ["guidance", "pattern", "strings", "shapes"]',
         "fixed-header": 'record_header = "fixed"',
         "table-offsets": 'table_offsets = "record"',
         "image-offsets": 'image_offsets = "pattern"',
         "segment-001": 'two_byte_segment = "001"',
         "outside-of-record": 'outside_of = "record"'}


def settings(policy):
    return [line for line in policy.splitlines() if re.match(r"\w", line)]


class Probe(CommandTest):
    def written_as(self, *readings):
        options = [word for name in readings for word in ("--reading", name)]
        return self.corpus("release", "r", "--shape", "dense", "--parcels", "4", *options)

    def test_it_finds_each_reading_and_their_combinations(self):
        decoded = self.report(self.written_as())["decoded"]
        for readings in [*itertools.combinations(LINES, 1), *itertools.combinations(LINES, 4)]:
            release = self.written_as(*readings)
            policy = self.text("probe", release, status=0)
            self.assertEqual(settings(policy), [LINES[name] for name in readings])
            report = self.report(release, "--policy", self.write("p.toml", policy), status=0)
            self.assertEqual(report["totals"], {})
            self.assertEqual(report["decoded"]["toward_names"], decoded["toward_names"])

    def test_it_sets_nothing_for_a_sound_release_or_for_real_faults(self):
        flawed = self.corpus("release", "flawed", "--shape", "flawed", "--parcels", "2")
        for release in (CLEAN, FAULTY, flawed, self.written_as("class-codes")):
            self.assertEqual(settings(self.text("probe", release, status=0)), [])
            self.assertNotIn("kiwicheck probe", self.text("check", release))

    def test_it_gives_its_evidence(self):
        policy = self.text("probe", self.written_as("table-offsets"))
        self.assertIn("tried 4 of the 4 frames", policy)
        self.assertRegex(policy, r'#   table_offsets = "frame": [1-9][0-9,]* errors in 4 frames')
        self.assertIn("below: 0 errors", policy)

    def test_check_names_it_in_every_format_and_still_fails(self):
        release = self.written_as("image-offsets")
        for name in FORMATS:
            self.assertIn("kiwicheck probe",
                          self.text("check", release, "--format", name, status=1), name)

    def test_a_wrong_policy_is_suspected_too(self):
        policy = self.write("p.toml", '[format]\ntable_offsets = "record"')
        other = self.report(CLEAN, "--policy", policy)["inputs"][0]["other_reading"]
        self.assertEqual(other["format"], ['table_offsets = "frame"'])

    def test_a_release_without_frames_is_refused(self):
        self.refused("no frame", "probe", self.corpus("release", "r", "--fault", "REL018"))
