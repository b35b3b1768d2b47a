"""`stats`: what it shows, and what it keeps to itself."""

import json

import jsonschema

from support import ROOT, CommandTest


class Stats(CommandTest):
    def stats(self, *options):
        text = self.text("stats", self.corpus("release", "r", *options), "--format", "json")
        jsonschema.validate(json.loads(text),
                            json.loads((ROOT / "docs/stats.schema.json").read_text()))
        return text

    def measures(self, *options):
        return {(one["subject"], one["measure"]): one for one in
                json.loads(self.stats(*options))["releases"][0]["distributions"]}

    def test_it_holds_no_place_and_no_name(self):
        self.assertEqual(self.stats("--west", "10"), self.stats("--west", "139"))
        self.assertNotRegex(self.text("stats", "r"), "ALLDATA|SHIBUYA|Generated|2026")

    def test_a_makers_bit_can_be_read_off(self):
        measures = self.measures("--reading", "own-bit")
        records = measures["the release", "decoded"]["counts"]["basic_data"]
        self.assertEqual(measures["basic data", "flag word (byte 2, bits 3-0)"]["counts"],
                         {"bit 1": records})

    def test_an_unknown_header_shows_as_a_gap(self):
        measures = self.measures("--reading", "fixed-header")
        gaps = measures["basic data", "bytes after the header, if flag bit 9 is set"]["counts"]
        self.assertNotIn("0", gaps)

    def test_it_says_what_each_sub_frame_looks_like(self):
        measures = self.measures("--reading", "order=gsph")
        self.assertIn("a pattern frame",
                      measures["level 0, basic sub-frame 2, read as shapes",
                               "looks like"]["counts"])

    def test_a_small_sample_gives_no_values(self):
        distance = self.measures("--parcels", "1")["toward name", "distance (byte 2, bits 13-7)"]
        self.assertEqual(distance["counts"], {})
        self.assertGreater(distance["withheld"], 0)
