"""The conformance suite, for other people's decoders."""

import json

from support import KIWICHECK, CommandTest

KIWICORPUS = KIWICHECK.with_name("kiwicorpus")


def files(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class Suite(CommandTest):
    def setUp(self):
        super().setUp()
        self.tool(KIWICORPUS, "suite", "s")
        manifest = json.loads((self.folder / "s/manifest.json").read_text())
        self.cases, self.more_cases = manifest["cases"], manifest["more_cases"]

    def test_the_manifest_is_true(self):
        for kind in ("guidance", "pattern", "parcel", "release"):
            cases = {f"s/{case['file']}": case for case in self.cases if case["kind"] == kind}
            inputs = self.report(*cases, "--kind", kind)["inputs"]
            self.assertEqual([(one["name"], one["verdict"], one["totals"]) for one in inputs],
                             [(name, c["verdict"], c["totals"]) for name, c in cases.items()])
            counted = {name: case["decoded"] for name, case in cases.items() if case["decoded"]}
            sums = {key: sum(counts[key] for counts in counted.values())
                    for key in next(iter(counted.values()))}
            self.assertEqual(self.report(*counted, "--kind", kind)["decoded"], sums)

    def test_kiwicheck_does_what_each_case_demands(self):
        cases = self.cases + self.more_cases
        for kind in ("guidance", "pattern", "parcel", "release"):
            files = {f"s/{case['file']}": case["must"] for case in cases if case["kind"] == kind}
            inputs = self.report(*files, "--kind", kind, "--max-findings", "1")["inputs"]
            self.assertEqual([one["name"] for one in inputs], list(files))
            wrong = [one["name"] for one in inputs if (files[one["name"]], one["verdict"])
                     in (("decode", "fail"), ("reject", "pass"))]
            self.assertEqual(wrong, [])
            # Only notes, about values that the specification allows.
            self.assertLessEqual({code for one in inputs if files[one["name"]] == "decode"
                                  for code in one["totals"]},
                                 {"GUI012", "GUI013", "TWD005", "TWD012", "RTE003"})

    def test_its_ladders_reach_the_formats_limits(self):
        names = {case["file"] for case in self.more_cases}
        for top in ("guidance_point.nodes/255", "toward_name.points/7", "shape.offsets/2047",
                    "roads-in-a-ring/15", "borders/127", "basic_data.size/65534"):
            self.assertIn(f"limits/{top}.kwi", names)

    def test_it_has_every_rule_but_those_that_need_a_baseline_or_a_layout(self):
        rules = {word for word in self.text("rules").split() if word[3:].isdigit()
                 and word[:3].isalpha() and not word.startswith(("CHG", "LAY"))}
        self.assertEqual({code for case in self.cases for code in case["totals"]}, rules)

    def test_it_is_small_and_the_same_each_time(self):
        self.tool(KIWICORPUS, "suite", "again")
        self.assertTrue(files(self.folder / "s") == files(self.folder / "again"))
        self.assertLess(sum(map(len, files(self.folder / "s").values())), 50_000_000)
