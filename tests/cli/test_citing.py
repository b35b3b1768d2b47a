"""A finding can be cited, and the commands that a report prints work as they are printed."""

import csv
import html
import io
import re

from support import BIN, FAULTY, CommandTest


class Ids(CommandTest):
    def test_an_id_is_the_same_in_json_csv_and_html(self):
        ids = [finding["id"] for finding in self.report(FAULTY)["findings"]]
        self.assertEqual(len(set(ids)), 7)
        rows = csv.reader(io.StringIO(self.text("check", FAULTY, "--format", "csv")))
        self.assertLessEqual(set(ids), {row[-1] for row in rows})
        page = self.text("check", FAULTY, "--format", "html")
        self.assertEqual(set(re.findall('class="finding" id="([^"]*)"', page)), set(ids))

    def test_it_outlives_renumbering_but_tells_regions_apart(self):
        def id_in(name, *options):
            release = self.corpus("release", name, "--fault", "EXT003", *options)
            return self.report(release)["findings"][0]["id"]

        self.assertEqual(id_in("a"), id_in("b", "--numbering", "2"))
        self.assertNotEqual(id_in("a"), id_in("c", "--west", "10"))


class PrintedCommands(CommandTest):
    def run_printed(self, *arguments):
        page = self.text("check", *arguments, "--format", "html", status=1)
        commands = re.findall("<code>(kiwicheck (?:show|extract) [^<]*)</code>", page)
        self.assertEqual(len(commands), 2)
        for command in commands:
            self.shell(f"PATH={BIN}:$PATH; {html.unescape(command)} >out")
        small = self.report("small", "--policy", "small/policy.toml")
        self.assertEqual(small["totals"], {"EXT003": 1})

    def test_under_a_policy_with_readings_and_a_skipped_member(self):
        self.corpus("release", "my map's/eu", "--fault", "EXT003", "--reading", "table-offsets")
        self.write("my map's/notes.iso", "no image")
        self.write("a b.toml", "[inputs]\nskip = ['notes.iso']\n[format]\ntable_offsets = 'record'")
        self.run_printed("my map's", "--policy", "a b.toml")

    def test_after_checking_the_current_folder(self):
        self.corpus("release", "eu", "--fault", "EXT003")
        self.corpus("release", "us", "--west", "10")
        self.run_printed(".")


class Gallery(CommandTest):
    def test_the_index_leads_from_a_junctions_position_to_its_signs(self):
        self.corpus("release", "r", "--fault", "TWD004")
        position = self.report("r")["findings"][0]["position"]
        self.run_command("export", "r", "--out", "g", status=0)
        cells = re.findall(r'<a href="([^"#]*)#(\w+)"><title>(\S+) to (\S+), (\S+) to ([\d.]+)',
                           (self.folder / "g/index.html").read_text())
        [(page, anchor)] = [(page, anchor) for page, anchor, south, north, west, east in cells
                            if float(south) <= position["lat"] < float(north)
                            and float(west) <= position["lon"] < float(east)]
        parcel = (self.folder / "g" / page).read_text().split(f'id="{anchor}"')[1]
        self.assertRegex(parcel.split('id="p')[0], f"(?s){position['lat']:.6f}.*300 m.*4 R246")
