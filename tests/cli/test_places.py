"""Where a finding is on the map, and how the command and its reports say so."""

import csv
import io
import json
import os
import re

from support import CLEAN, FAULTY, LISTINGS, ROOT, CommandTest

EXIT_RULES = ["EXT001", "EXT002", "EXT003", "EXT004", "EXT005", "EXT006"]


class Positions(CommandTest):
    def test_a_node_has_its_own_and_an_image_its_parcels_centre(self):
        found = {f["rule"]: f["position"] for f in self.report(FAULTY)["findings"]}
        self.assertEqual((found["EXT003"]["of"], found["VEC011"]["of"]), ("node", "parcel"))
        for name in LISTINGS:
            self.assertIn(f"{found['EXT003']['lon']:.7f}"[:8],
                          self.text("check", FAULTY, "--format", name), name)

    def test_show_lists_the_guidance_near_a_point_also_past_180_degrees(self):
        for west in ("139", "180", "290"):
            release = self.corpus("release", "r", "--west", west, "--fault", "GUI003")
            finding = self.report(release)["findings"][0]
            lat, lon = finding["position"]["lat"], finding["position"]["lon"]
            self.assertTrue(0 <= (lon - int(west)) % 360 <= 1 and -180 <= lon <= 180)
            text = self.text("show", release, "--near", f"{lat + 0.0001},{lon}")
            self.assertRegex(text, f"\\A== 11 m away.*\n{finding['path']}: basic data")
        self.refused("no guidance", "show", release, "--near", "-35.5,-20")
        self.refused("latitude", "show", release, "--near", "139,35")

    def test_each_exit_and_reference_fault_is_drawn(self):
        for rule in [*EXIT_RULES, "REF001", "REF002", "REF005"]:
            html = self.text("check", self.corpus("release", "r", "--fault", rule), "--format=html")
            figure = re.search('<figure class="junction">.*?</svg>', html)[0]
            self.assertRegex(figure, r'(?s)j-road.*>N</text>.*\d k?m</text>', rule)
            self.assertTrue(rule in ("REF001", "REF005") or "j-cross" in figure, rule)

    def test_the_map_has_a_graticule_and_what_was_lost(self):
        self.report(self.corpus("release", "old", "--parcels", "30"), "--write-baseline", "known")
        html = self.text("check", self.corpus("release", "new", "--parcels", "28"),
                         "--baseline", "known", "--format", "html")
        self.assertEqual(html.count('class="lost"'), 2)
        self.assertRegex(html, "139[.0-9]*°E.*35[.0-9]*°N")

    def test_gdal_reads_the_points_and_the_broken_exit(self):
        self.run_command("check", FAULTY, "--report", "geojson=a.geojson")
        text = self.tool("ogrinfo", "-al", "a.geojson").stdout.decode()
        self.assertEqual((text.count("POINT (139"), text.count("LINESTRING (139")), (7, 1))
        self.assertIn("rule (String) = EXT003", text)
        frame = self.corpus("pattern", "a.pattern", "--fault", "VEC011")
        features = json.loads(self.text("check", frame, "--format", "geojson"))["features"]
        self.assertEqual([feature["geometry"] for feature in features], [None])


class Text(CommandTest):
    def titled(self, title):
        content = bytearray((FAULTY / "ALLDATA.KWI").read_bytes())
        content[288:416] = title.ljust(128, b"\0")
        return self.write(os.fsdecode(title) + "/ALLDATA.KWI", content).parent

    def test_titles_and_names_are_shown_as_characters(self):
        for text, encoding in (("全国地図 表", "cp932"), ("全国", "utf-8")):
            shown = self.report(self.titled(text.encode(encoding)))["inputs"][0]
            self.assertEqual((shown["title"], shown["name"].split("/")[-2]), (text, text))

    def test_what_is_not_clearly_utf8_or_japanese_is_shown_as_bytes(self):
        for stored, shown in (("Données".encode("latin-1"), r"Donn\xE9es"),
                              ("Карта".encode("cp1251"), r"\xCA\xE0\xF0\xF2\xE0"),
                              ("d’Azur".encode("cp1252"), r"d\x92Azur")):
            self.assertEqual(self.report(self.titled(stored))["inputs"][0]["title"], shown)

    def test_a_policy_settles_a_doubt(self):
        release = self.titled(b"\xc5\xc4\xd6")
        for name, title in (("iso-8859-1", "ÅÄÖ"), ("Shift_JIS", "ﾅﾄﾖ"), ("cp1251", "ЕДЦ"),
                            ("utf-8", r"\xC5\xC4\xD6")):
            policy = self.write("p.toml", f"[format]\ntext_encoding = '{name}'")
            self.assertEqual(self.report(release, "--policy", policy)["inputs"][0]["title"], title)

    def test_no_cell_is_a_formula(self):
        for name in ("=a", "+a", "-a", "@a", " =a", "＝日本", "a;=b"):
            self.titled(name.encode())
            data = self.run_command("check", "--format=csv", "--", name).stdout
            self.assertTrue(data.startswith(b"\xef\xbb\xbf"))
            rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))
            self.assertEqual(len([row for row in rows if row["rule"]]), 7)
            self.assertRegex(rows[0]["release"], "^(a;)?'")
            self.assertEqual(rows[0]["release"].replace("'", ""), name + "/ALLDATA.KWI")

    def test_html_holds_no_path_of_this_machine(self):
        self.report(FAULTY, CLEAN, "--write-baseline", "known")
        self.tool("zip", "a.zip", "-j", FAULTY / "ALLDATA.KWI")
        options = ["--policy", self.write("p.toml", ""), "--report", "html=out"]
        for arguments, status in (([FAULTY, "--baseline", self.folder / "known"], 1),
                                  ([FAULTY, CLEAN / "ALLDATA.KWI", self.folder / "a.zip"], 1),
                                  ([self.folder / "missing"], 2)):
            self.run_command("check", *arguments, *options, status=status)
            self.assertNotRegex((self.folder / "out").read_text(), f"{ROOT}|{self.folder}")


class Manners(CommandTest):
    def test_quiet_statistics_and_color(self):
        self.assertEqual(self.text("check", FAULTY, "--quiet", status=1), "")
        lines = self.text("check", FAULTY, "--statistics", status=1).splitlines()
        self.assertEqual((len(lines), lines[0].split()[:3]), (8, ["1", "GUI007", "error"]))
        self.assertIn("\x1b[", self.text("check", FAULTY, "--color", "always"))
        self.assertNotIn(b"\x1b[1", self.on_terminal("check", FAULTY, "--color=never"))
        self.refused('did you mean "--baseline"', "check", FAULTY, "--basline=x")

    def test_an_offset_of_the_dump_can_be_pasted(self):
        row = re.search(r"\| ([0-9a-f]{8}) ", self.text("check", FAULTY))[1]
        self.assertEqual(self.text("show", FAULTY, "--at", row),
                         self.text("show", FAULTY, "--at", str(int(row, 16))))

    def test_extract_says_when_the_finding_needs_the_release(self):
        for finding in self.report(FAULTY)["findings"]:
            text = self.text("extract", FAULTY, "--at", str(finding["offset"]), "--out", "a.parcel")
            self.assertEqual("will not show" in text,
                             finding["rule"] not in self.report("a.parcel")["totals"])
