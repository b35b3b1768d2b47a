"""What is sent to other people: small releases, exports, drawn changes and `show` as JSON."""

import csv
import io
import json
import re
import signal
import subprocess
import time
from xml.etree import ElementTree

import jsonschema
from PIL import Image
from support import CLEAN, FAULTY, KIWICHECK, ROOT, CommandTest


def sites(report):
    return [(f["rule"], f["path"], f["position"]) for f in report["findings"]]


class SmallRelease(CommandTest):
    def extract(self, release, finding, *options):
        return self.text("extract", release, "--at", str(finding["offset"]), "--as", "release",
                         "--out", "small", *options, status=0)

    def test_a_release_in_two_files_gives_one_without_backgrounds_or_other_guidance(self):
        self.corpus("release", "r", "--shape", "real-disc", "--parcels", "40", "--split",
                    "--bug", "exits-swapped")
        whole = self.report("r", "--max-findings", "0")
        finding = whole["findings"][-1]
        self.assertIn("gives these findings of the original", self.extract("r", finding))
        part = self.report("small", "--max-findings", "0")
        parcel = finding["path"].split("guidance")[0]
        self.assertEqual(sites(part), [s for s in sites(whole) if s[1].startswith(parcel)])
        self.assertEqual(part["decoded"]["guidance_frames"], 1)
        self.assertNotIn(b"\xA5" * 100, (self.folder / "small/ALLDATA.KWI").read_bytes())

    def test_other_faults_of_the_original_stay_behind(self):
        self.corpus("release", "r", *[word for code in ("REL003", "REL005", "REL015", "REL017",
                                                        "EXT003") for word in ("--fault", code)])
        self.extract("r", self.report("r", "--list", "EXT")["findings"][0])
        self.assertEqual(self.report("small")["totals"], {"EXT003": 1})

    def test_it_says_if_the_finding_does_not_show(self):
        data = bytearray((CLEAN / "ALLDATA.KWI").read_bytes())
        parts = json.loads(self.text("show", CLEAN, "--path", "level:0", "--format", "json"))
        size = next(p["offset"] + 6 for p in parts["parts"] if p["what"] == "block set record")
        data[size:size + 4] = bytes(4)  # The set's table is then known only by the blocks it names.
        self.write("r/ALLDATA.KWI", data)
        self.assertIn("do not show in it: REL011",
                      self.extract("r", self.report("r")["findings"][0]))

    def test_it_replaces_only_an_earlier_small_release(self):
        finding = self.report(FAULTY)["findings"][0]
        self.extract(FAULTY, finding)
        self.extract(FAULTY, finding)
        self.corpus("release", "other")
        at = ("--at", str(finding["offset"]), "--as", "release")
        self.refused("did not write", "extract", FAULTY, *at, "--out", "other")
        self.refused("writes a folder", "extract", FAULTY, *at, "--out", "-")
        self.refused("is an input", "extract", "small", "--at", "5000", "--as", "release", "--out",
                     "small")
        self.refused("has no finding", "extract", FAULTY, "--at", "3", "--as", "release",
                     "--out", "x")


class Export(CommandTest):
    def export(self, release, *options):
        self.text("export", release, "--out", "out", *options, status=0)
        out = self.folder / "out"
        rows = csv.DictReader(io.StringIO((out / "pictures.csv").read_text("utf-8-sig")))
        return json.loads((out / "signposts.geojson").read_text())["features"], list(rows)

    def files(self):
        return {path: path.read_bytes() for path in (self.folder / "out").rglob("*.*")}

    def test_ogrinfo_reads_the_signposts_and_pillow_the_pictures(self):
        self.corpus("release", "r", "--parcels", "120")
        features, rows = self.export("r")
        decoded = self.report("r")["decoded"]
        self.assertEqual((len(features), len(rows)),
                         (decoded["guidance_points"], decoded["images"]))
        info = self.tool("ogrinfo", "-so", "-al", "out/signposts.geojson").stdout.decode()
        self.assertIn(f"Feature Count: {len(features)}", info)
        self.assertIn("text_guess: String", info)
        self.assertLessEqual({"CLUT", "vector", "GIF", "JPEG"}, {row["type"] for row in rows})
        for row in rows:
            file, size = self.folder / "out" / row["file"], (int(row["width"]), int(row["height"]))
            if row["type"] == "vector":
                # The three pattern records stand side by side, 16 dots apart.
                self.assertEqual(int(ElementTree.parse(file).getroot().get("width")),
                                 3 * size[0] + 2 * 16)
            elif row["type"] not in ("EPSF", "RIB"):
                with Image.open(file) as picture:
                    picture.load()
                    self.assertEqual(picture.size, size, row)

    def test_a_signpost_has_its_roads_its_fields_and_its_findings(self):
        self.corpus("release", "r", "--fault", "TWD004", "--parcels", "2")
        feature = self.export("r")[0][1]
        self.assertEqual(feature["properties"], {
            "release": "ALLDATA.KWI", "text_guess": "4 R246",
            "path": "level:0/parcel:0,0/guidance/node:0.0.1/toward:0/point:1",
            "approach": "forward", "distance_m": 300, "name_type": "route information",
            "reach": "unknown", "attribute": "place name", "wording": "in the string",
            "link_string": 0, "direction": "forward", "nodes": "0.0.2 forward", "followed": True,
            "position_of": "exit", "findings": "TWD004"})
        # A slot is an eighth of a degree. The second link has four bends.
        self.assertEqual([(round((lon - 139) * 8 * 4096), round((lat - 35) * 8 * 4096))
                          for lon, lat in feature["geometry"]["coordinates"]],
                         [(0, 2000), (1200, 2000), (1300, 2045), (1410, 2075), (1530, 2085),
                          (1650, 2075), (2400, 2000), (3600, 2100)])

    def test_without_roads_a_signpost_is_a_point_or_has_no_geometry(self):
        self.corpus("release", "r", "--fault", "REF003")
        self.assertEqual(self.export("r")[0][0]["geometry"]["type"], "Point")
        self.assertIsNone(self.export(self.corpus("parcel", "a.parcel"))[0][0]["geometry"])

    def test_a_clut_image_has_the_colors_of_its_runs_by_day_and_by_night(self):
        self.corpus("pattern", "a.pattern", "--legal", "IMG011")
        row = next(row for row in self.export("a.pattern")[1] if row["type"] == "CLUT")
        parts = json.loads(self.text("show", "a.pattern", "--format", "json"))["parts"]
        numbers = [(p["path"], [f["number"] for f in p["fields"] if "number" in f]) for p in parts]
        codes = [n[0] for path, n in numbers if path.startswith(row["path"] + "/run")
                 for _ in range(n[1] + 1)]
        for table, name in enumerate((row["file"], row["file"].replace(".png", "-night.png"))):
            colors = [tuple(n[1:]) for path, n in numbers if f"color-table:{table}/" in path]
            with Image.open(self.folder / "out" / name) as picture:
                self.assertEqual(list(picture.convert("RGB").getdata()), [colors[c] for c in codes])

    def test_equal_pictures_are_shown_once_and_the_pages_load_only_their_folder(self):
        for name in ("a", "<b>"):
            self.corpus("release", f"d/{name}", "--parcels", "4")
        _, rows = self.export("d")
        pages = "".join(text.decode() for path, text in self.files().items()
                        if path.suffix == ".html")
        for row in rows:
            self.assertEqual(pages.count(f'src="../{row["file"]}"'),
                             0 if row["type"] in ("TIFF", "EPSF") else 1)
        self.assertIn("used 2 times", pages)
        self.assertNotIn("<b>/", pages)
        for link in re.findall('(?:href|src)="([^"#]+)', pages):
            self.assertTrue(any((self.folder / base / link).is_file()
                                for base in ("out", "out/pages")))
        self.assertEqual({row["release"] for row in self.export("d", "--release", "a")[1]},
                         {"a/ALLDATA.KWI"})

    def test_the_files_are_the_same_for_any_number_of_threads(self):
        self.corpus("release", "r", "--shape", "dense", "--parcels", "30")
        self.export("r", "--jobs", "1")
        first = self.files()
        self.assertIn(self.folder / "out/pages/2.html", first)
        self.export("r", "--jobs", "5")
        self.assertEqual(first, self.files())

    def test_an_area(self):
        features, _ = self.export(CLEAN, "--area", "35,139,35.12,139.12")
        self.assertEqual({f["properties"]["path"].split("/")[1] for f in features}, {"parcel:0,0"})
        self.assertIn("Only the area", (self.folder / "out/index.html").read_text())
        self.refused("lone frame", "export", self.corpus("parcel", "a.parcel"), "--out", "x",
                     "--area", "1,2,3,4")
        self.assertFalse((self.folder / "x").exists())

    def test_nothing_but_an_earlier_export_is_replaced(self):
        self.export(CLEAN)
        for name in ("notes.txt", "pictures/mine.png"):
            mine = self.write(f"out/{name}", "mine")
            self.refused("replaces nothing else", "export", CLEAN, "--out", "out")
            mine.unlink()
        self.write("site/index.html", "mine")
        self.refused("replaces nothing else", "export", CLEAN, "--out", "site")
        self.refused("replaces nothing else", "export", CLEAN, "--out", "site/index.html")

    def test_a_run_that_is_stopped_leaves_the_earlier_export(self):
        self.export(CLEAN)
        earlier = self.files()
        self.corpus("release", "r", "--shape", "dense", "--parcels", "600")
        with subprocess.Popen([KIWICHECK, "export", "r", "--out", "out"], cwd=self.folder) as run:
            while run.poll() is None and not (self.folder / "out/.kiwicheck-partial").exists():
                time.sleep(0.002)
            run.send_signal(signal.SIGTERM)
        self.assertEqual(run.returncode, -signal.SIGTERM)
        self.assertEqual(self.files(), earlier)

    def test_images_that_claim_billions_of_dots_stay_small(self):
        self.export(self.corpus("release", "r", "--shape", "gigapixels", "--parcels", "20"))
        self.assertLess(sum(map(len, self.files().values())), 3_000_000)


class Changes(CommandTest):
    def test_a_changed_junction_and_a_changed_picture_are_drawn_twice(self):
        for name, side in (("old", "--legal"), ("new", "--fault")):
            self.corpus("release", name, side, "EXT008", side, "VEC011")
        page = self.text("diff", "old", "new", "--format", "html", status=1)
        self.assertEqual(re.findall("<b>(Before|After)</b><figure( class)?", page),
                         [("Before", " class"), ("After", " class"), ("Before", ""), ("After", "")])
        self.assertIn("The signs seem to read", page)


class Show(CommandTest):
    def test_json_follows_its_schema(self):
        schema = json.loads((ROOT / "docs/show.schema.json").read_text())
        for where in ([], ["--at", "0x137E"], ["--near", "35.3110,139.5366"]):
            listing = json.loads(self.text("show", FAULTY, *where, "--format", "json"))
            jsonschema.validate(listing, schema)
        self.assertEqual([f["rule"] for f in listing["findings"]], ["EXT003"])
        self.assertEqual(set(listing), set(schema["properties"]))

    def test_json_has_what_the_text_leaves_out(self):
        self.corpus("release", "r", "--shape", "dense", "--parcels", "8")
        text = self.text("show", "r", "--path", "level:0")
        left_out = re.search(r"([\d,]+) more parts left out; .* --format json", text)[1]
        listing = json.loads(self.text("show", "r", "--path", "level:0", "--format", "json"))
        self.assertEqual(len(listing["parts"]), 20_000 + int(left_out.replace(",", "")))

    def test_a_sign_gets_a_guess_at_its_text(self):
        self.corpus("release", "r", "--fault", "EXT001")
        path = self.report("r")["findings"][0]["path"]
        self.assertRegex(self.text("show", "r", "--path", path), 'sign text +"STATION" +a guess')
        self.assertIn("seems to read <q>STATION</q>", self.text("check", "r", "--format", "html"))
