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

    def test_a_place_that_is_not_there_gets_one_message(self):
        self.refused("byte", "show", CLEAN, "--at", "99999999")
        self.refused("level:9", "show", CLEAN, "--path", "level:9")


class Extract(CommandTest):
    def test_the_frame_gives_the_same_findings(self):
        for finding in self.report(FAULTY)["findings"]:
            self.run_command("extract", FAULTY, "--at", str(finding["offset"]), "--out", "a.parcel")
            alone = [(f["rule"], f["message"]) for f in self.report("a.parcel")["findings"]]
            same = [(finding["rule"], finding["message"])]
            self.assertEqual(alone, [] if finding["rule"] == "REF001" else same)

    def test_an_offset_outside_every_frame_writes_nothing(self):
        self.refused("frame", "extract", CLEAN, "--at", "0", "--out", "a.parcel")
        self.assertFalse((self.folder / "a.parcel").exists())
