"""What changed between two inputs."""

import json

from support import CLEAN, FAULTY, ROOT, CommandTest


class Diff(CommandTest):
    def diff(self, old, new, status):
        return json.loads(self.text("diff", old, new, "--format", "json", status=status))

    def test_moved_bytes_and_new_numbers_are_no_change(self):
        old = self.corpus("release", "old")
        self.diff(old, self.corpus("release", "new", "--numbering", "5", "--split"), 0)
        self.tool("zip", "-r", "new.zip", "new")
        words = self.text("diff", old, "new.zip", status=0).split()
        self.assertIn("only by its record count", " ".join(words))

    def test_a_changed_field_is_named_with_both_values(self):
        for rule, kind, words in (("TWD005", "junctions", r"distance unknown, was \d+ m"),
                                  ("GUI003", "junctions", r"flag word \d+, was 0"),
                                  ("EXT003", "junctions", "exit .*, was to "),
                                  ("PAL009", "images", "other colors"),
                                  ("VEC011", "images", "other image data")):
            report = self.diff(self.corpus("release", "old", "--legal", rule),
                               self.corpus("release", "new", "--fault", rule), 1)
            self.assertEqual(report["parcels"], {"added": 0, "removed": 0, "changed": 1}, rule)
            self.assertGreaterEqual(report[kind]["changed"], 1, rule)
            self.assertRegex(report["changes"][1]["message"], words)

    def test_another_region_is_all_removed_and_added(self):
        report = self.diff(CLEAN, self.corpus("release", "new", "--west", "10"), 1)
        self.assertEqual(report["parcels"], {"added": 32, "removed": 32, "changed": 0})
        self.assertEqual(len(report["changes"]),
                         sum(sum(report[k].values()) for k in ("parcels", "junctions", "images")))

    def test_html_holds_no_path_and_threads_change_nothing(self):
        self.assertNotIn(str(ROOT), self.text("diff", CLEAN, FAULTY, "--format", "html", status=1))
        old, new = (self.corpus("release", s, "--shape", s, "--parcels", "50")
                    for s in ("dense", "flawed"))
        self.assertEqual(len({self.text("diff", old, new, "--jobs", n) for n in "13"}), 1)

    def test_what_cannot_be_compared_is_status_2(self):
        self.refused("missing", "diff", CLEAN, "missing")
        self.refused("nothing to compare", "diff", CLEAN, self.write("a/ALLDATA.KWI", bytes(5000)))
