"""`check`, `rules` and `explain`."""

import json
import os
import re

from support import CLEAN, FAULTS, FAULTY, FORMATS, CommandTest, places


class Check(CommandTest):
    def test_the_sample_passes_and_says_what_was_not_checked(self):
        text = self.text("check", CLEAN, status=0)
        self.assertRegex(text, "(?i)pass")
        self.assertIn("string frames", text)
        self.assertIn("outside kiwicheck's scope", text)

    def test_its_twin_fails_with_the_bytes_underlined(self):
        self.assertEqual(sorted(self.report(FAULTY, status=1)["totals"]), FAULTS)
        self.assertRegex(self.text("check", FAULTY), r"error\[VEC011\](.*\n)+? +\| +\^+\n")

    def test_file_folder_and_standard_input_agree(self):
        expected = places(self.report(FAULTY))
        file = FAULTY / "ALLDATA.KWI"
        self.assertEqual(places(self.report(file)), expected)
        self.assertEqual(places(self.report("-", input=file.read_bytes())), expected)
        renamed = self.write("地図 データ/新しい 版.bin", file.read_bytes())
        self.assertEqual(places(self.report(renamed)), expected)

    def test_one_faulty_path_among_several_fails_the_run(self):
        report = self.report(CLEAN, FAULTY, CLEAN, status=1)
        self.assertEqual({f["file"] for f in report["findings"]}, {f"{FAULTY}/ALLDATA.KWI"})

    def test_a_frame_is_known_by_its_ending_or_by_kind(self):
        frame = self.corpus("pattern", "a.pattern", "--fault", "VEC011")
        self.assertEqual(self.report(frame)["totals"], {"VEC011": 1})
        unnamed = self.write("a.bin", frame.read_bytes())
        self.refused("--kind", "check", unnamed)
        self.assertEqual(self.report(unnamed, "--kind", "pattern")["totals"], {"VEC011": 1})

    def test_what_cannot_be_checked_gets_one_message(self):
        self.refused("nothing-here", "check", "nothing-here")
        self.refused("ALLDATA.KWI", "check", self.folder)
        self.refused("empty", "check", self.write("ALLDATA.KWI", b""))
        self.refused("empty", "check", "-", input=b"")
        self.refused("nothing-here", "check", CLEAN, "nothing-here")
        self.refused("not a regular file", "check", "/dev/zero")

    def test_wrong_usage_gets_one_message(self):
        self.refused("no command")
        self.refused('did you mean "check"', "chek")
        self.refused("--jobs", "check", CLEAN, "--jobs", "-1")
        self.refused("--format", "check", CLEAN, "--format", "yaml")

    def test_fail_on_sets_the_lowest_severity_that_fails(self):
        frame = self.corpus("guidance", "a.guidance", "--fault", "TWD005")
        self.report(frame, "--fail-on", "warning", status=0)
        self.report(frame, "--fail-on", "note", status=1)

    def test_a_cap_changes_neither_totals_nor_verdict(self):
        release = self.corpus("release", "r", "--shape", "flawed", "--parcels", "2")
        whole = self.report(release, "--max-findings", "0", status=1)
        capped = self.report(release, "--max-findings", "1", status=1)
        self.assertEqual(capped["totals"], whole["totals"])
        self.assertEqual(len(whole["findings"]), sum(whole["totals"].values()))
        self.assertEqual(len(capped["findings"]) + capped["left_out"], len(whole["findings"]))
        self.assertLess(self.text("check", release).count("error[GUI003]"), 10)

    def test_jobs_change_no_byte(self):
        release = self.corpus("release", "r", "--shape", "flawed", "--parcels", "40")
        for name in FORMATS:
            one, many = (self.text("check", release, "--format", name, "--jobs", jobs)
                         for jobs in ("1", "5"))
            self.assertEqual(one, many, name)

    def test_color_is_for_terminals_that_want_it(self):
        self.assertIn(b"\x1b[", self.on_terminal("check", FAULTY))
        self.assertIsNone(re.search(b"\x1b\\[[0-9;]*m",
                                    self.on_terminal("check", FAULTY, NO_COLOR="1")))
        self.assertNotIn("\x1b", self.text("check", FAULTY))

    def test_a_name_cannot_drive_the_terminal(self):
        name = os.fsdecode(b"\x1b[2J\xff.guidance")
        self.assertIn("\\x1B[2J\\xFF", self.text("check", self.write(name, b"\1")))
        self.refused(r"\\x1B\[2J\\xFF", "check", name + "x")


class Catalogue(CommandTest):
    def test_rules_lists_them_all(self):
        listed = self.text("rules", "--format", "json")
        json.loads(listed)
        codes = set(re.findall(r"\b[A-Z]{3}\d{3}\b", listed))
        self.assertEqual(len(codes), 149)
        self.assertEqual(set(re.findall(r"\b[A-Z]{3}\d{3}\b", self.text("rules"))), codes)

    def test_explain_takes_a_code_or_a_name(self):
        self.assertEqual(self.text("explain", "vec011"), self.text("explain", "area-not-closed"))
        self.assertIn("8.7.4.2.2", self.text("explain", "VEC011"))
        self.refused("did you mean", "explain", "area-not-close")

    def test_help_and_version(self):
        self.assertIn("--max-findings", self.text("check", "--help"))
        self.assertEqual(self.text("--version"),
                         f"kiwicheck {self.report(CLEAN)['tool']['version']}\n")
