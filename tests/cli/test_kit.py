"""The conformance suite and the mutants, for other people's decoders."""

import json
import subprocess

from support import CLEAN, KIWICHECK, CommandTest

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


class Mutants(CommandTest):
    def mutants(self, file, out, *options):
        self.tool(KIWICORPUS, "mutate", file, "--out", out, *options)
        return [data for _, data in sorted(files(self.folder / out).items())]

    def test_they_differ_and_follow_the_seed(self):
        file = CLEAN / "ALLDATA.KWI"
        first = self.mutants(file, "a", "--seed", "5", "--count", "20")
        self.assertEqual(len({*first, file.read_bytes()}), 21)
        self.assertTrue(self.mutants(file, "b", "--seed", "5", "--count", "9") == first[:9])
        self.assertFalse(self.mutants(file, "c", "--seed", "6", "--count", "9") == first[:9])

    def test_the_kind_of_a_frame_is_found_from_its_bytes(self):
        for kind in ("guidance", "pattern", "parcel"):
            self.corpus(kind, "frame", "--legal", "VEC011" if kind == "pattern" else "GUI003")
            guessed = self.mutants("frame", f"a/{kind}")
            told = self.mutants("frame", f"b/{kind}", "--kind", kind)
            # A first change can make a frame look like another kind.
            self.assertGreater(len(set(guessed) & set(told)), 80, kind)

    def test_any_bytes_have_mutants(self):
        self.assertEqual(len(set(self.mutants(self.write("byte", "x"), "a"))), 100)

    def test_a_mistake_gets_one_error_and_no_file(self):
        self.write("empty", "")
        self.write("byte", "x")
        for line in ("missing --out a", "empty --out a", ". --out a", "byte", "byte --out",
                     "byte --out a --kind map", "byte --out a --count 0", "byte --out byte"):
            done = subprocess.run([KIWICORPUS, "mutate", *line.split()], cwd=self.folder,
                                  capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stderr.count("\n")), (2, 1), line)
        self.assertFalse((self.folder / "a").exists())
