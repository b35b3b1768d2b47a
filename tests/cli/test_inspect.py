"""`show` and `extract`."""

from support import CLEAN, FAULTY, CommandTest


class Show(CommandTest):
    def test_every_finding_can_be_shown_by_offset_and_by_path(self):
        for finding in self.report(FAULTY)["findings"]:
            for where in (["--at", hex(finding["offset"])], ["--path", finding["path"]]):
                self.assertIn(finding["path"], self.text("show", FAULTY, *where, status=0))

    def test_fields_have_their_meanings_and_opaque_ranges_are_marked(self):
        text = self.text("show", self.corpus("parcel", "a.parcel"))
        for pattern in (r"distance .*\d m\b", "direction .*forward", "signboard", "opaque"):
            self.assertRegex(text, pattern)

    def test_roads_have_their_places_and_rings_and_images_their_ids(self):
        finding = next(f for f in self.report(FAULTY)["findings"] if f["rule"] == "EXT003")
        parcel = finding["path"].split("/guidance")[0]
        roads = self.text("show", FAULTY, "--path", parcel + "/map/roads/class:0/link:0")
        self.assertRegex(roads, r"place +\(2400, 2000\) in its parcel; 35\.\d+, 139\.\d+\n"
                                r" +ring +0\.0\.2 > 0\.1\.0 > back to the start")
        self.assertRegex(self.text("show", FAULTY, "--path", parcel + "/guidance/node:0.0.1"),
                         r"place +\(1200, 2000\).*\n +ring +0\.0\.1 alone")
        self.assertRegex(self.text("show", FAULTY, "--path", parcel + "/pattern/image:1"),
                         r"ID +257 ")

    def test_a_place_that_is_not_there_gets_one_message(self):
        self.refused("byte", "show", CLEAN, "--at", "99999999")
        self.refused("level:9", "show", CLEAN, "--path", "level:9")


class Extract(CommandTest):
    def test_the_frame_gives_the_same_findings(self):
        for finding in self.report(FAULTY)["findings"]:
            self.run_command("extract", FAULTY, "--at", str(finding["offset"]), "--out", "a.parcel")
            alone = [(f["rule"], f["message"]) for f in self.report("a.parcel")["findings"]]
            same = [(finding["rule"], finding["message"])]
            self.assertEqual(alone, [] if finding["rule"][:3] in ("REF", "EXT") else same)

    def test_an_offset_outside_every_frame_writes_nothing(self):
        self.refused("frame", "extract", CLEAN, "--at", "0", "--out", "a.parcel")
        self.assertFalse((self.folder / "a.parcel").exists())
