"""What a supplier's engineer reads: causes, fixes, fair examples and the summary."""

import base64
import json
import re

from support import FAULTY, LISTINGS, CommandTest

CLAIM = "Forward and backward seem to be swapped"


def parcels(report):
    return {f["path"].split("/")[1] for f in report["findings"]}


class Causes(CommandTest):
    def flood(self, name, bug, *options):
        return self.corpus("release", name, "--bug", bug, "--parcels", "64", *options)

    def test_every_format_gives_the_cause_before_any_finding(self):
        self.flood("r", "all-swapped")
        for form in LISTINGS:
            with self.subTest(form):
                text = self.text("check", "r", "--format", form)
                self.assertLess(text.index(CLAIM), text.index("onnected node 0 is"))

    def test_two_releases_have_their_own_causes_and_the_largest_is_first(self):
        self.flood("d/a", "flag-bit", "--reach", "every-third")
        self.flood("d/b", "nodes-from-one", "--west", "10")
        self.assertEqual([(c["kind"], c["release"]) for c in self.report("d")["causes"]],
                         [("numbered-from-one", "d/b/ALLDATA.KWI"),
                          ("same-value", "d/a/ALLDATA.KWI")])

    def test_a_known_flood_is_no_cause(self):
        self.flood("r", "flag-bit")
        self.run_command("check", "r", "--write-baseline", "known.txt")
        self.assertEqual(self.report("r", "--baseline", "known.txt", status=0)["causes"], [])

    def test_a_wrong_reading_is_the_only_cause(self):
        self.corpus("release", "r", "--reading", "pattern-second")
        self.assertEqual([c["kind"] for c in self.report("r")["causes"]], ["other-reading"])

    def test_findings_that_keep_to_divided_parcels_or_to_crossings(self):
        release = self.corpus("release", "r", "--shape", "dense", "--parcels", "60")
        sound = (release / "ALLDATA.KWI").read_bytes()
        parts = json.loads(self.text("show", "r", "--path", "level:0", "--format", "json"))["parts"]
        nodes = [p for p in parts if p["what"] == "connected node"]
        for chosen, where in (([p for p in nodes if "/part:" in p["path"]], "in divided parcels"),
                              ([p for p in nodes if sound[p["offset"]] & 0x10],
                               "where an exit crosses a border")):
            changed = bytearray(sound)
            for number, part in enumerate(chosen):
                changed[part["offset"] + 5] = 1 << number % 8
            self.write("r/ALLDATA.KWI", changed)
            self.assertEqual([(c["kind"], c["text"]) for c in self.report("r")["causes"]], [
                ("confined",
                 f"The findings of TWD014 seem to share a cause: they are all {where}.")])

    def test_findings_that_keep_to_one_image_type(self):
        release = self.corpus("release", "r", "--shape", "dense", "--parcels", "12")
        changed = bytearray((release / "ALLDATA.KWI").read_bytes())
        for part in json.loads(self.text("show", "r", "--path", "level:0", "--format",
                                         "json"))["parts"]:
            if part["what"] == "image" and changed[part["offset"] + 1] >> 4 == 1:
                changed[part["offset"]] = 4
        self.write("r/ALLDATA.KWI", changed)
        self.assertRegex(self.report("r")["causes"][0]["text"],
                         "bit 10 of the image type word .* all in vector images.$")

    def test_a_fix_is_the_same_in_every_format(self):
        self.corpus("release", "r", "--fault", "EXT006")
        fix = self.report("r")["findings"][0]["fix"]
        for form in ("text", "html", "markdown", "github-sarif", "geojson"):
            self.assertIn(fix["text"], self.text("check", "r", "--format", form))
        result = json.loads(self.text("check", "r", "--format", "sarif"))["runs"][0]["results"][0]
        change = result["fixes"][0]["artifactChanges"][0]["replacements"][0]
        self.assertEqual(change["deletedRegion"], {"byteOffset": fix["offset"], "byteLength": 2})
        self.assertEqual(base64.b64decode(change["insertedContent"]["binary"]).hex(), fix["bytes"])

    def test_a_wrong_direction_is_named_in_the_drawing(self):
        self.flood("r", "exits-swapped")
        page = self.text("check", "r", "--format", "html", "--list", "EXT003")
        self.assertRegex(page, r"Node \S+ lies backward on the road, but the exit says forward")

    def test_examples_are_spread_and_alike_for_any_number_of_threads(self):
        self.corpus("release", "r", "--shape", "flawed", "--parcels", "120")
        reports = [self.report("r", "--max-findings", "30", "--jobs", jobs) for jobs in "137"]
        self.assertEqual(reports[0], reports[1])
        self.assertEqual(reports[0], reports[2])
        self.assertGreaterEqual(len(parcels(reports[0])), 28)

    def test_releases_take_turns_and_each_is_drawn(self):
        for number, name in enumerate("abc"):
            self.flood(f"d/{name}", "exits-swapped", "--west", str(10 * number))
        report = self.report("d", "--list", "exit-chain-broken")
        self.assertEqual([sum(f["file"][0] == name for f in report["findings"]) for name in "abc"],
                         [34, 33, 33])
        page = self.text("check", "d", "--list", "EXT003", "--max-findings", "9",
                         "--format", "html")
        self.assertEqual(page.count('<figure class="junction">'), 9)

    def test_filters_change_only_the_list(self):
        self.flood("r", "all-swapped")
        whole = self.report("r", "--max-findings", "0")
        some = self.report("r", "--list", "ext002, REF", "--list-area", "35.5,139.5,36,140",
                           "--max-findings", "0", status=1)
        self.assertEqual((some["totals"], some["causes"]), (whole["totals"], whole["causes"]))
        self.assertEqual([f["offset"] for f in some["findings"]],
                         [f["offset"] for f in whole["findings"] if f["rule"] == "EXT002"
                          and f["position"]["lat"] >= 35.5 and f["position"]["lon"] >= 139.5])
        self.assertIn("Findings are listed only", some["list_hints"][0])
        self.refused('did you mean "EXT00', "check", "r", "--list", "EXT03")
        self.refused("unknown rule", "check", "r", "--list", "")
        self.refused("is not an area", "check", "r", "--list-area", "36,139,35,140")

    def test_an_area_may_cross_180_degrees(self):
        self.flood("r", "flag-bit", "--west", "179")
        self.assertTrue(self.report("r", "--list-area=35,179.5,36,-179")["findings"])
        self.assertFalse(self.report("r", "--list-area=35,-179,36,178")["findings"])

    def test_a_rule_that_is_off_gets_one_example_unless_more_are_asked_for(self):
        self.flood("r", "flag-bit")
        self.write("p.toml", "[rules]\nGUI003 = 'off'\n")
        self.assertEqual(len(self.report("r", "--policy", "p.toml")["findings"]), 1)
        for request in (["--list", "GUI003"], ["--max-findings", "0"]):
            findings = self.report("r", "--policy", "p.toml", *request)["findings"]
            self.assertGreater(len(findings), 99)

    def test_the_table_has_what_is_new_and_fixed_in_each_release(self):
        self.corpus("release", "d/eu", "--fault", "GUI003", "--fault", "VEC011")
        self.corpus("release", "d/us", "--fault", "GUI003", "--west", "10")
        self.run_command("check", "d", "--write-baseline", "known.txt")
        self.corpus("release", "d/eu", "--fault", "TWD002", "--fault", "VEC011")
        text = self.text("check", "d", "--baseline", "known.txt", "--format", "markdown", status=1)
        self.assertEqual(re.findall(r"^\|.*", text, re.M)[2:], [
            "| `d/eu/ALLDATA.KWI` **fail** | **TWD002** toward-header-reserved | error "
            "| our reading | 1 | 0 | 0 | 0 |",
            "|  | GUI003 flags-reserved | error | our reading | 0 | 0 | 1 | 0 |",
            "|  | VEC011 area-not-closed | error | specification, as we read it | 0 | 1 | 0 | 0 |",
            "| `d/us/ALLDATA.KWI` pass | GUI003 flags-reserved | error | our reading "
            "| 0 | 1 | 0 | 0 |"])
        self.assertIn("pass: 0 open errors, 0 open warnings, 0 open notes; 1 error accepted",
                      self.text("check", "d", "--baseline", "known.txt"))

    def test_markdown_stays_within_its_size(self):
        data = (FAULTY / "ALLDATA.KWI").read_bytes()
        for number in range(150):
            self.write(f"d/{number}{'`|@x' * 50}/ALLDATA.KWI", data)
        text = self.text("check", "d", "--format", "markdown")
        self.assertLess(len(text), 60_000)
        self.assertIn("more lines left out", text)
        self.assertNotIn("@x", re.sub("`[^`]*`", "", text))

    def test_the_commands_of_the_html_report_work(self):
        self.corpus("release", "my 'maps'/a", "--fault", "TWD004", "--split")
        self.corpus("release", "my 'maps'/b")
        page = self.text("check", "my 'maps'", "--format", "html")
        self.assertIn("<td>distance word (6-0)<td>64<td>reserved: must be 0", page)
        commands = re.findall("<code>(kiwicheck [^<]*)</code>", page)
        self.assertEqual(len(commands), 2)
        for command in commands:
            self.assertIn("TWD004", self.typed(command.replace("&#39;", "'")))

    def test_a_short_word_gets_no_far_suggestion(self):
        self.write("p.toml", "[[waiver]]\nfile = 'x'\n")
        self.refused('unknown key "file"; allowed', "check", FAULTY, "--policy", "p.toml")
        self.write("p.toml", "[[waiver]]\nrlue = 'x'\n")
        self.refused('did you mean "rule"', "check", FAULTY, "--policy", "p.toml")
