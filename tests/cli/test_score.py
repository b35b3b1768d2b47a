"""`kiwicorpus score`, with the example decoder and with programs that misbehave."""

import json
import os
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from support import BIN, CommandTest

DECODER = [str(BIN / "print_values"), "{kind}", "{}"]
# Where the suite finds each bug of docs/fuzz-example.
BUGS = {
    "short": [1, 2, 3, 4, 6, 8, 9, 11, 12, 13, 15, 16, 21, 22, 23, 24, 26, 27, 39, 40],
    "rules": [5, 10, 17, 18, 20, 31, 35, 37, 43, 44],
    "sound": [42, 81, 83, 85, 86, 87, 88, 90, 91],
    "sweep/pattern_record.size": [7], "sweep/image.route_offset": [14],
    "sweep/subframe.size": [19], "sweep/entries-past-frame.kwi": [25],
    "sweep/class.offset": [28, 36], "sweep/link.header_size": [29, 32],
    "sweep/level.connection_size": [30], "sweep/map_slot.address": [33, 34],
    "sweep/color_table.size": [38], "sweep/volume.logical_sector": [41],
    "sweep/run-past-image.kwi": [45], "sweep/endless": [76, 77],
    "limits/roads-in-a-ring": [51], "limits/link.nodes": [52], "limits/node.bends": [53],
    "limits/guidance_point.nodes": [54, 84], "limits/toward-names": [55],
    "limits/toward_name.points": [56], "limits/records": [57],
    "limits/pattern_record.shapes": [58], "limits/shape.offsets": [59],
    "limits/route.points": [60], "limits/color_table.colors": [61, 89],
    "limits/images.count": [62], "limits/management.levels": [63],
    "limits/block.list_offset": [64], "limits/table.offset": [71], "limits/dots-square": [72],
    "limits/subframe.offset": [73], "limits/signs-with-every-value": [82],
}
EXAMPLE = "sound/example-1.guidance"


class Score(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.suite = Path(cls.enterClassContext(tempfile.TemporaryDirectory())) / "a suite"
        subprocess.run([BIN / "kiwicorpus", "suite", cls.suite], check=True)

    def run_score(self, *words, **env):
        return subprocess.run([BIN / "kiwicorpus", "score", *words], cwd=self.folder, text=True,
                              capture_output=True, env={**os.environ, **env}, timeout=300)

    def score(self, only, *command, status, timeout="30", **env):
        done = self.run_score(self.suite, *(["--only", only] if only else []), "--timeout", timeout,
                              "--report", "json=s.json", "--report", "junit=s.xml", "--", *command,
                              **env)
        self.assertEqual((done.returncode, done.stderr), (status, ""), done.stdout[-2000:])
        return done.stdout, json.loads((self.folder / "s.json").read_text())

    def filtered(self, pipe, status, only=EXAMPLE):
        return self.score(only, "sh", "-c", f'"$@" | {pipe}', "sh", *DECODER, status=status)

    def test_the_example_gets_a_full_score(self):
        text, report = self.score("", *DECODER, status=0)
        self.assertEqual((report["verdict"], report["not_compared"], report["unknown"]),
                         ("pass", [], []))
        self.assertEqual(sum(one["right"] for one in report["sections"]), report["cases"])
        self.assertRegex(text, r"(\d+) of \1  8\.4\.1\.4 toward names")

    def test_it_loses_it_with_each_bug(self):
        source = (Path(__file__).parents[2] / "docs/fuzz-example/part.h").read_text()
        ranges = [line.split() for line in source.splitlines()[3:8]]
        self.assertEqual(sorted(bug for bugs in BUGS.values() for bug in bugs),
                         [bug for one in ranges for bug in range(int(one[1]), int(one[3]) + 1)])
        for only, bugs in BUGS.items():
            for bug in bugs:
                with self.subTest(bug):
                    self.score(only, *DECODER, status=1, timeout="2" if bug == 76 else "30",
                               BUG=str(bug))

    def test_a_failure_names_the_file_and_the_first_wrong_value(self):
        text, _ = self.score(EXAMPLE, *DECODER, status=1, BUG="81")
        message = ('line 3 of the values is "toward_name approach=1 distance_m=300", but the '
                   "decoder printed distance_m=1500")
        self.assertIn(f"wrong-value: {EXAMPLE}\n  {message}\n", text)
        failure = ElementTree.parse(self.folder / "s.xml").find(".//failure")
        self.assertEqual((failure.get("type"), failure.get("message")), ("wrong-value", message))

    def test_only_what_is_printed_is_compared_and_the_rest_is_named(self):
        text, report = self.filtered(
            "sed -n 's/^toward_name.* distance_m/toward_name  distance_m/p; $a toward-name' "
            "| sed 's/$/\\r/'", status=0)
        self.assertLessEqual({"toward_name.approach", "connected_node"}, {*report["not_compared"]})
        self.assertIn("Printed, but in no values file: toward-name.", text)
        self.assertIn("No value was compared", self.filtered("tail -n 0", status=0)[0])

    def test_a_line_too_few_or_too_many_is_wrong(self):
        self.assertIn("output has ended", self.filtered("sed '$d'", status=1)[0])
        self.assertIn("after the last value", self.filtered("sed '$p'", status=1)[0])

    def test_a_kind_that_is_printed_for_one_case_is_expected_for_all(self):
        _, report = self.filtered('case $3 in *example-1*) cat;; *) tail -n 0;; esac', 1, "sound")
        self.assertIn("sound/example-2.guidance", [one["file"] for one in report["failures"]])

    def test_each_ending_has_its_name(self):
        for only, script, failure in (("short", "exit 0", "accepted"),
                                      (EXAMPLE, "exit 1", "rejected"),
                                      (EXAMPLE, "exit 3", "crash"),
                                      (EXAMPLE, "kill -SEGV $$", "crash"),
                                      (EXAMPLE, "exec >&- 2>&-; sleep 60", "hang"),
                                      (EXAMPLE, "yes frame row=1", "hang")):
            _, report = self.score(only, "sh", "-c", script, status=1,
                                   timeout="0.5" if failure == "hang" else "30")
            self.assertEqual({one["failure"] for one in report["failures"]}, {failure}, script)

    def test_a_child_that_stays_is_not_waited_for(self):
        self.score(EXAMPLE, "sh", "-c", "sleep 600 &", status=0)

    def test_a_sanitizers_report_is_made_an_abort(self):
        self.score(EXAMPLE, "sh", "-c", 'case $ASAN_OPTIONS in *abort_on_error=1*) ;; *) exit 9; '
                   "esac", status=0)

    def test_what_the_decoder_says_stays_text(self):
        text, _ = self.score(EXAMPLE, "sh", "-c", r"printf '<a>\033[2J\377' >&2; exit 7", status=1)
        self.assertIn(r"status 7: <a>\x1B[2J\xFF", text)
        self.assertIn("<a>", ElementTree.parse(self.folder / "s.xml").find(".//failure")
                      .get("message"))

    def test_without_a_score_it_says_why_also_in_the_reports(self):
        self.write("old/manifest.json", '{"cases": []}')
        for why, words in (("cannot run no-such", [self.suite, "--", "no-such"]),
                           ("is missing", ["nowhere", "--", "true"]),
                           ("version 0.4", ["old", "--", "true"]),
                           ("no case lies in", [self.suite, "--only", "sou", "--", "true"]),
                           ("--timeout takes", [self.suite, "--timeout", "0", "--", "true"]),
                           ("--report takes", [self.suite, "--report", "html=a", "--", "true"]),
                           ("follows --", [self.suite, "true"]),
                           ("needs a suite and a command", [self.suite, "--"])):
            done = self.run_score("--report", "json=s.json", *words)
            self.assertEqual((done.returncode, done.stderr.count("\n")), (2, 1), why)
            self.assertIn(why, done.stderr)
            self.assertIn(why, json.loads((self.folder / "s.json").read_text())["error"])
