"""Releases as they arrive. The images and archives are made by the usual tools."""

import io
import os
import resource
import shutil
import struct
import tarfile

from support import CLEAN, CommandTest, places

ISO_TOOLS = [["genisoimage"], ["genisoimage", "-J"], ["genisoimage", "-udf"],
             ["xorriso", "-as", "mkisofs", "-R", "-iso-level", "3"]]
ARCHIVERS = [["zip", "-r", "a.zip"], ["tar", "czf", "a.tar.gz"], ["7z", "a", "a.7z"]]


def card(volume):
    table = struct.pack("<4xB3xII", 0x96, 63, len(volume) // 512).ljust(64, b"\0")
    return (bytes(446) + table + b"\x55\xaa").ljust(63 * 512, b"\0") + volume


class Containers(CommandTest):
    def release(self, *options):
        shutil.rmtree(self.folder / "disc", ignore_errors=True)
        (self.folder / "disc").mkdir()
        return self.corpus("release", "disc/map", "--fault", "VEC011", "--fault", "REF001",
                           *options)

    def packed(self):
        for tool in ISO_TOOLS:
            self.tool(*tool, "-o", "disc.iso", "disc")
            yield "disc.iso"
            yield self.write("card.img", card((self.folder / "disc.iso").read_bytes()))
        for *tool, name in ARCHIVERS:
            (self.folder / name).unlink(missing_ok=True)
            self.tool(*tool, name, "disc")
            yield name

    def test_each_gives_the_findings_of_the_plain_files(self):
        for options in ([], ["--split"]):
            expected = places(self.report(self.release(*options)))
            self.assertEqual(len(expected), 2)
            for name in self.packed():
                self.assertEqual(places(self.report(name)), expected, name)

    def test_an_archive_can_come_through_a_pipe(self):
        expected = places(self.report(self.release("--split")))
        archive = self.tool("tar", "cz", "disc").stdout
        self.assertEqual(places(self.report("-", input=archive)), expected)

    def test_every_release_in_a_folder_is_checked_in_any_letter_case(self):
        release = self.release("--split")
        (release / "ALLDATA.KWI").rename(release / "alldata.kwi")
        (release / "PARCEL.KWI").rename(release / "Parcel.Kwi")
        shutil.copytree(CLEAN, self.folder / "disc/日本/east")
        self.tool("zip", "-r", "a.zip", "disc")
        for name in ("disc", "a.zip"):
            report = self.report(name, status=1)
            self.assertEqual(len(report["inputs"]), 2)
            self.assertTrue(report["findings"][0]["file"].endswith("map/Parcel.Kwi"))

    def test_a_file_past_4_gb_in_an_image(self):
        expected = places(self.report(self.release()))
        self.tool("genisoimage", "-o", "disc.iso", "disc")
        image = bytearray((self.folder / "disc.iso").read_bytes())
        sector = 2_500_000
        struct.pack_into("<I", image, image.index(b"ALLDATA.KWI;1") - 31, sector)
        with open(self.write("large.iso", image), "r+b") as sparse:
            sparse.seek(sector * 2048)
            sparse.write((self.folder / "disc/map/ALLDATA.KWI").read_bytes())
        self.assertEqual(places(self.report("large.iso")), expected)

    def test_a_container_that_is_cut_off_gives_no_verdict(self):
        self.release("--parcels", "200")
        for name in self.packed():
            whole = (self.folder / name).read_bytes()
            self.refused("cut off|damaged", "check", self.write("cut", whole[:len(whole) // 2]))

    def test_a_damaged_member_gives_no_verdict(self):
        for *tool, name in (["zip", "-0", "a.zip"], ["7z", "a", "-mx0", "a.7z"]):
            self.tool(*tool, name, CLEAN / "ALLDATA.KWI")
            whole = (self.folder / name).read_bytes()
            self.refused("damaged", "check", self.write(name, whole.replace(b"2026.1", b"2026.7")))

    def test_a_wrong_gzip_checksum_gives_no_verdict(self):
        archive = bytearray(self.tool("tar", "cz", "-C", CLEAN, "ALLDATA.KWI").stdout)
        archive[-8] ^= 1
        self.refused("damaged", "check", self.write("a.tar.gz", archive))

    def test_what_is_not_read_is_named(self):
        self.release()
        self.tool("zip", "-r", "-P", "secret", "a.zip", "disc")
        self.tool("7z", "a", "-psecret", "a.7z", "disc")
        self.tool("7z", "a", "-psecret", "-mhe", "b.7z", "disc")
        for name in ("a.zip", "a.7z", "b.7z"):
            self.refused("encrypted", "check", name)
        raw = (b"\0" + b"\xff" * 10 + bytes(2341)) * 20
        self.refused("2,352", "check", self.write("raw.bin", raw))
        self.refused("firmware", "check", self.write("update/LOADING.KWI", bytes(5000)))
        self.refused("firmware", "check", "update")

    def test_no_path_in_an_archive_is_written(self):
        content = (CLEAN / "ALLDATA.KWI").read_bytes()
        with tarfile.open(self.folder / "a.tar.gz", "w:gz") as archive:
            member = tarfile.TarInfo("../ALLDATA.KWI")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
        spool = self.folder / "spool"
        spool.mkdir()
        self.report("a.tar.gz", env={"TMPDIR": spool}, status=0)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.tar.gz", "spool"])
        self.assertEqual(os.listdir(spool), [])

    def test_no_room_to_unpack_gets_one_message(self):
        def small_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        self.tool("zip", "a.zip", CLEAN / "ALLDATA.KWI")
        self.refused("TMPDIR", "check", "a.zip", preexec_fn=small_files)
