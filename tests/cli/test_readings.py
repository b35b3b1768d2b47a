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

    def test_it_finds_any_order_and_number_of_sub_frames(self):
        images = self.report(self.written_as())["decoded"]["images"]
        for readings in (["order=posgh", "image-offsets"], ["order=sgp", "fixed-header"],
                         ["order=gs", "pattern-extended", "one-way-reversed", "segment-001"]):
            release = self.written_as(*readings)
            policy = self.write("p.toml", self.text("probe", release))
            report = self.report(release, "--policy", policy, status=0)
            self.assertEqual((report["totals"], report["decoded"]["images"]), ({}, images))

    def test_each_release_gets_its_own_readings(self):
        self.corpus("release", "d/east", "--west", "10")
        self.corpus("release", "d/we'st (1)", "--reading", "table-offsets")
        for options in [], ["--release", "we.*"]:
            policy = self.text("probe", "d", *options)
            self.assertEqual(settings(policy),
                             [r"match = 'we\x27st \(1\)'", 'table_offsets = "record"'])
        report = self.report("d", "--policy", self.write("p.toml", policy), status=0)
        self.assertEqual([one["readings"] for one in report["inputs"]],
                         [[], ['table_offsets = "record"']])

    def test_it_never_chooses_a_reading_that_only_judges_less(self):
        for options in (["--reading", "own-bit"], ["--bug", "all-swapped"],
                        ["--bug", "approaches-swapped"], ["--bug", "tables-in-bytes"]):
            policy = self.text("probe", self.corpus("release", "r", *options))
            self.assertEqual(settings(policy), [], options)

    def test_where_no_reading_fits_it_says_where_decoding_stops(self):
        policy = self.text("probe", self.corpus("release", "r", "--bug", "tables-in-bytes"))
        self.assertRegex(policy, "stop making sense: .* after the node information, at the offset")
        self.assertIn("`kiwicheck stats`", policy)

    def test_what_the_readings_leave_unchecked_is_said(self):
        policy = self.write("p.toml", "[format]\nown_bits = { GUI003 = 2 }\none_way = 'ignored'")
        release = self.written_as("own-bit", "one-way-reversed")
        report = self.report(release, "--policy", policy, status=0)
        self.assertEqual(report["totals"], {})
        self.assertIn("unchecked: one-way codes, the bits 0x2 of GUI003",
                      report["policy"]["hints"][0])

    def test_accepted_faults_hide_no_low_coverage(self):
        release = self.corpus("release", "r", "--bug", "tables-in-bytes")
        accepted = "[rules]\n'GUI*' = 'off'\n'TWD*' = 'off'\n'EXT*' = 'off'\n'REF*' = 'off'\n"
        for name in FORMATS:
            self.assertIn("Coverage is low", self.text(
                "check", release, "--policy", self.write("p.toml", accepted), "--format", name))
        policy = self.write("p.toml",
                            accepted + "[coverage]\nmax_unreadable = 0.01\nmax_opaque = 1")
        self.assertEqual(self.report(release, "--policy", policy, status=1)["totals"]["CHG006"], 1)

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
