"""Declared layouts, as a user meets them. The layout is the manual's made-up one."""

import json
import re
import sqlite3
import struct

from support import BIN, CLEAN, ROOT, CommandTest

LAYOUTS, = re.findall(r"```toml\n(.*?)```", (ROOT / "docs/layouts.md").read_text(), re.S)


def words(*values):
    return struct.pack(f">{len(values)}H", *values)


def string(text):
    stored = text.encode("cp932") if isinstance(text, str) else text
    stored += b"\0" * (len(stored) % 2)
    return words(len(stored) // 2) + stored


def parcel(hour=7, text="東京", unused="Old", records=8):
    """Each record has one toward name, and one spot guide with an hour and a view."""
    guidance = b""
    for node in range(records):
        start = len(guidance) // 2
        toward = words(0x4800, 0x0500, 0x0040, 0, 0)
        spot = words(0x6400, 0, hour, 300, 0, node)
        guidance += words(19, 0x0300, 0, node, start + 8, 1, start + 13, 1) + toward + spot
    strings = string(text) + string(unused)
    return (words(16, *[0] * 9, 0, 16, len(guidance) // 2, 0, 16 + len(guidance) // 2,
                  len(strings) // 2) + guidance + strings)


class Layouts(CommandTest):
    def setUp(self):
        super().setUp()
        self.policy = "--policy", self.write("p.toml", LAYOUTS)
        self.write("a.parcel", parcel())

    def test_declared_bytes_count_as_checked(self):
        report = self.report("a.parcel", *self.policy, status=0)
        self.assertEqual(report["coverage"]["opaque"], len(string("Old")))
        self.assertEqual(report["policy"]["layouts"], ["spot_guides", "views", "strings"])
        self.assertIn("the policy's own", self.text("check", "a.parcel", *self.policy))

    def test_a_finding_names_its_field_everywhere(self):
        self.write("b.parcel", parcel(hour=24, records=1))
        finding, = self.report("b.parcel", *self.policy, status=1)["findings"]
        self.assertEqual((finding["rule"], finding["path"], finding["message"]), (
            "LAY003", "guidance/node:0.0.0/table:spot-guides/spot_guides#0/field:hour",
            "spot_guides.hour is 24; allowed: at most 23"))
        shown = self.text("show", "b.parcel", *self.policy, "--at", str(finding["offset"]))
        self.assertRegex(shown, "hour +24 +not allowed")
        self.assertIn("has_hour", self.text("check", "b.parcel", *self.policy, "--format", "html"))
        self.report("b.parcel", *self.policy, "--write-baseline", "known")
        self.report("b.parcel", *self.policy, "--baseline", "known", status=0)

    def test_a_known_faulty_string_is_known_by_its_bytes(self):
        self.write("b.parcel", parcel(text=b"\x81 "))
        report = self.report("b.parcel", *self.policy, "--write-baseline", "known")
        self.assertEqual(report["totals"], {"LAY007": 1})
        self.report("b.parcel", *self.policy, "--baseline", "known", status=0)
        self.write("b.parcel", parcel(text=b"\x82 "))
        self.report("b.parcel", *self.policy, "--baseline", "known", status=1)

    def test_diff_compares_fields_and_whole_texts(self):
        def changes(status, **other):
            return " ".join(self.text("diff", "a.parcel", self.write("b.parcel", parcel(**other)),
                                      *self.policy, status=status).split())
        changes(0, unused="New")
        self.assertIn("spot_guides 0: hour 8, was 7", changes(1, hour=8))
        self.assertIn('text "東京都", was "東京"', changes(1, text="東京都"))

    def test_export_and_sql_have_the_fields(self):
        self.text("export", "a.parcel", *self.policy, "--out", "out", status=0)
        feature = json.loads((self.folder / "out/signposts.geojson").read_text())["features"][0]
        self.assertEqual(feature["properties"]["text"], "東京")
        tables = sqlite3.connect(self.folder / "out/guidance.gpkg")
        self.addCleanup(tables.close)
        self.assertEqual(tables.execute(
            "SELECT s.record, direction, label, hour, picture, node FROM views"
            " JOIN spot_guides s ON s.id = parent WHERE views.id = 3").fetchall(),
            [(3, "forward", "東京", 7, 300, "0.0.2")])
        self.write("p.toml", LAYOUTS + "[[require]]\ncode = 'BUY-1'\ntext = 'Late.'\nof = 'views'\n"
                   "must = '(SELECT hour FROM spot_guides WHERE id = views.parent) > 7'")
        self.assertEqual(self.report("a.parcel", *self.policy, status=1)["totals"], {"BUY-1": 8})

    def test_stats_counts_declared_fields(self):
        self.write("b.parcel", parcel(records=30))
        self.assertRegex(self.text("stats", "b.parcel", *self.policy),
                         r"direction \(field 1, 2 bits\) = 1: 30")

    def test_a_layout_that_does_not_fit_is_named_as_the_cause(self):
        for old, new, evidence in (
                ("max = 23", "max = 5", "first field that goes wrong is spot_guides.hour"),
                ('{ name = "node", type = "node", bits = 32 },', "", "left over, most often 4"),
                ("bits = 32 },", 'bits = 32 }, { name = "more", bits = 16 },',
                 "missing, most often 2")):
            self.write("p.toml", LAYOUTS.replace(old, new))
            cause = self.report("a.parcel", *self.policy)["causes"][0]
            self.assertEqual((cause["kind"], cause["count"]), ("layout-mismatch", 8))
            self.assertIn(evidence, cause["text"])

    def test_the_mutator_changes_declared_fields(self):
        def faulty(*options):
            self.corpus("mutate", "a.parcel", "--out", "m", "--count", "60", *options)
            return self.report(*sorted((self.folder / "m").iterdir()), *self.policy)["totals"].get(
                "LAY003", 0)
        self.assertGreater(faulty(*self.policy), faulty() + 3)
        self.assertIn(b"cannot read the policy", self.tool(
            "bash", "-c", f"! {BIN}/kiwicorpus mutate a.parcel --out m --policy none").stderr)

    def test_a_layout_of_the_generated_strings_fits_a_release(self):
        self.report(CLEAN, "--policy", ROOT / "tests/bench/layouts.toml", status=0)


class Guess(CommandTest):
    def guess(self, stored, encoding="auto"):
        self.write("p.toml", f"[format]\ntext_encoding = '{encoding}'")
        shown = self.text("show", self.write("a.parcel", parcel(text=stored, records=1)),
                          "--policy", "p.toml")
        return re.search(r'sign text +"(.*)"', shown)[1], "text_encoding" in shown

    def test_only_what_is_clear_is_guessed(self):
        self.assertEqual(self.guess("東京"), ("東京", False))
        self.assertEqual(self.guess("Côte".encode()), ("Côte", False))
        self.assertEqual(self.guess("Côte d’Azur".encode("cp1252")), (r"C\xF4te d\x92Azur", True))
        self.assertEqual(self.guess("Тверь".encode("cp1251")), (r"\xD2\xE2\xE5\xF0\xFC", True))

    def test_a_named_encoding_gets_every_byte(self):
        self.assertEqual(self.guess("Поляна".encode("cp1251"), "cp1251"), ("Поляна", False))
        self.assertEqual(self.guess("Ōsaka".encode("utf-16be"), "utf-16be"), ("Ōsaka", False))

    def test_opaque_bytes_are_shown(self):
        self.assertIn(string("Old").hex(), self.text("show", self.write("a.parcel", parcel())))
