"""The gate from one quarter to the next, and over several regions."""

import json
import re
import shutil

from support import ROOT, CommandTest

FIXTURES = ROOT / "tests/data"


class Quarters(CommandTest):
    def city(self, name, *changes, harm="none"):
        options = [word for change in changes for word in ("--change", change)]
        return self.corpus("city", name, "--harm", harm, *options)

    def accept(self, *arguments):
        self.report(*arguments, "--write-baseline", "known.txt")
        return (self.folder / "known.txt").read_text()

    def regions(self, us=("GUI003",), eu=("TWD002",)):
        for name, west, faults in (("us", "10", us), ("eu", "20", eu)):
            options = [word for code in faults for word in ("--fault", code)]
            self.corpus("release", f"d/{name}", "--west", west, *options)
        return "d"

    def policy(self, *lines):
        return "--policy", self.write("p.toml", "\n".join(lines))

    def waiver(self, rule, *lines):
        return self.policy("[[waiver]]", f"rule = '{rule}'", "reason = 'r'", *lines)


class SecondMatch(Quarters):
    def test_a_finding_may_move_as_far_as_the_policy_says(self):
        self.accept(self.city("a"))
        moved = self.city("b", "roads-moved"), "--baseline", "known.txt"
        counts = self.report(*moved, status=0)["baseline"]
        self.assertEqual((counts["new"], counts["fixed"], counts["gone"]), (0, 0, 0))
        self.assertTrue(0 < counts["moved"] <= counts["unchanged"])
        self.assertEqual(sum(rule["unchanged"] for rule in counts["by_rule"].values()),
                         counts["unchanged"])
        strict = self.report(*moved, *self.policy("match_within = 1"), status=1)["baseline"]
        self.assertEqual((strict["new"], strict["fixed"]), (strict["gone"], 0))

    def test_each_stored_format_gets_it_as_far_as_it_holds_places(self):
        self.report(self.city("a", "divided", "images-inserted", "area-grown"),
                    "--baseline", FIXTURES / "baseline-3.txt", status=0)
        self.report(self.corpus("city", "v", "--varied", "--change", "names-swapped"),
                    "--baseline", FIXTURES / "baseline-4.txt", status=0)
        text = self.accept(self.city("a")).replace("baseline 4", "baseline 2")
        self.write("two.txt",
                   re.sub(r" (bytes|form|from|name|point):\S*| points=.*|\nend\n", "", text))
        counts = self.report(self.city("b", "roads-moved", "area-grown"), "--baseline", "two.txt",
                             status=0)["baseline"]
        self.assertEqual((counts["format"], counts["new"]), (2, 0))

    def test_a_part_that_has_lost_its_guidance_is_named(self):
        self.corpus("release", "b", "--shape", "dense", "--parcels", "16")
        self.accept("b")
        self.corpus("release", "c", "--shape", "dense", "--parcels", "15")
        lost = self.report("c", "--baseline", "known.txt", "--max-findings", "0")["findings"]
        self.assertEqual([f["path"] for f in lost if f["rule"] == "CHG001"],
                         ["level:0/parcel:12,0/part:1,1"])

    def test_an_absent_result_closes_the_alert_of_its_finding(self):
        def results(*arguments):
            text = self.text("check", *arguments, "--format", "sarif")
            return json.loads(text)["runs"][0]["results"]

        faulty = self.corpus("release", "a", "--fault", "GUI003", "--fault", "VEC011")
        self.accept(faulty)
        mended = self.corpus("release", "b", "--legal", "GUI003", "--legal", "VEC011")
        absent = results(mended, "--baseline", "known.txt")
        self.assertEqual({r["baselineState"] for r in absent}, {"absent"})
        self.assertEqual(*[sorted(r["partialFingerprints"]["ruleKey/v1"] for r in side)
                           for side in (absent, results(faulty))])

    def test_diff_sees_no_change_in_moved_roads_or_in_other_parcels(self):
        old = self.city("a")
        for changes in (["roads-moved"], ["divided", "joined"], ["roads-moved", "divided"]):
            self.text("diff", old, self.city("b", *changes), status=0)
        report = json.loads(self.text("diff", old, self.city("b", "area-grown", "roads-moved"),
                                      "--format", "json", status=1))
        self.assertEqual(report["parcels"], {"added": 8, "removed": 0, "changed": 0})

    def test_diff_compares_texts(self):
        old = self.city("a")
        data = (self.folder / "a/ALLDATA.KWI").read_bytes()
        (self.folder / "ALLDATA.KWI").write_bytes(data.replace(b"NARITA", b"NAGOYA", 1))
        self.assertIn("other bytes in its text", self.text("diff", old, "ALLDATA.KWI", status=1))


class Regions(Quarters):
    def test_one_region_is_checked_and_the_others_keep_their_sections(self):
        known = self.accept(self.regions())
        only = "d", "--release", "us", "--baseline", "known.txt"
        report = self.report(*only, "--prune-baseline", status=0)
        self.assertEqual([item["name"] for item in report["found"] if item["skipped"]],
                         ["d/eu/ALLDATA.KWI"])
        self.assertEqual(report["baseline"]["left_out"], ["eu/ALLDATA.KWI"])
        self.assertEqual(self.accept(*only), known)
        self.refused("matches no release", "check", "d", "--release", "asia")

    def test_a_skipped_release_is_not_missed_and_a_missing_one_is_not_pruned(self):
        known = self.accept(self.regions())
        self.report("d", "--baseline", "known.txt", *self.policy("[inputs]", "skip = ['eu']"),
                    status=0)
        shutil.rmtree(self.folder / "d/eu")
        self.report("d", "--baseline", "known.txt", "--prune-baseline", status=1)
        self.assertEqual((self.folder / "known.txt").read_text(), known)
        self.report("d", "--baseline", "known.txt", *self.waiver("CHG002", "release = 'eu'"),
                    status=0)

    def test_pruning_keeps_what_an_open_error_hides(self):
        known = self.accept(self.corpus("release", "a", "--fault", "TWD002"))
        for code in ("RGF002", "GUI009", "REL008"):
            self.report(self.corpus("release", "b", "--fault", code), "--baseline", "known.txt",
                        "--prune-baseline", status=1)
            self.assertEqual((self.folder / "known.txt").read_text(), known, code)

    def test_a_budget_may_be_for_each_release(self):
        both = self.regions(eu=("GUI003", "GUI003"))
        for per_release, verdicts in (("true", ["fail", "pass"]), ("false", ["fail", "fail"])):
            budget = self.policy("[budgets]", f"GUI003 = {{max = 1, per_release = {per_release}}}")
            inputs = self.report(both, *budget, status=1)["inputs"]
            self.assertEqual([one["verdict"] for one in inputs], verdicts)

    def test_a_star_sets_every_rule_and_yields_to_a_narrower_line(self):
        report = self.report(self.regions(), *self.policy("[rules]", "'TWD*' = 'error'",
                                                          "'*' = 'note'"), status=1)
        self.assertEqual({f["rule"]: f["severity"] for f in report["findings"]},
                         {"GUI003": "note", "TWD002": "error"})

    def test_a_stale_baseline_may_fail(self):
        self.accept(self.regions())
        mended = self.regions(us=()), "--baseline", "known.txt"
        rules = "max_loss = 1", "fail_on_stale_baseline = true"
        self.report(*mended, *self.policy(rules[0]), status=0)
        self.assertIn("--prune-baseline",
                      self.text("check", *mended, *self.policy(*rules), status=1))


class Waivers(Quarters):
    def test_one_that_names_a_node_is_told_its_position_which_then_serves(self):
        release = self.corpus("release", "a", "--fault", "GUI003")
        text = " ".join(self.text("check", release, *self.waiver(
            "GUI003", r"path = '.*/node:0\.1\.2'"), status=0).split())
        self.assertEqual(text.count("change with each compile"), 1)
        lat, lon = map(float, re.search(r"near = \[(\S+), (\S+)\]", text).groups())
        for metres, within, status in ((14, 15, 0), (16, 15, 1), (900, 1000, 0)):
            near = f"near = [{lat + metres / 111_195}, {lon}]"
            self.report(release, *self.waiver("GUI003", near, f"within = {within}"), status=status)

    def test_an_image_is_waived_by_its_id_and_never_by_its_parcels_centre(self):
        release = self.corpus("release", "a", "--fault", "VEC011")
        finding = self.report(release)["findings"][0]
        near = "near = [{lat}, {lon}]".format(**finding["position"])
        for line, status in ((f"image = {finding['image_id']}", 0), ("image = 1", 1), (near, 1)):
            self.report(release, *self.waiver("VEC011", line), status=status)

    def test_a_wrong_key_is_refused_with_its_line(self):
        for line in ("near = [139.0, 35.0]", "near = 5", "within = 5", "image = -1",
                     "release = '('"):
            self.refused("p.toml:4", "check", self.city("a"), *self.waiver("GUI003", line))
