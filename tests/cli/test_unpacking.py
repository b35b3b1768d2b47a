"""Large members, which are inflated and verified on several threads."""

import gzip
import hashlib
import io
import random
import struct
import tarfile
import zipfile
import zlib

from support import BIN, CLEAN, CommandTest

RELEASE = (CLEAN / "ALLDATA.KWI").read_bytes()
# Bytes after a release's last block are not judged. These make it longer than many pieces.
LONG = RELEASE + random.Random(1).randbytes(1 << 20) + bytes(1 << 20) + b"abc" * (1 << 19)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return out.getvalue()


def tarred(members):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for name, data in members.items():
            info = tarfile.TarInfo(name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return out.getvalue()


def flipped(data, at):
    changed = bytearray(data)
    changed[at] ^= 0x20
    return changed


class Unpacking(CommandTest):
    def test_every_member_has_its_own_checksum_for_any_number_of_threads(self):
        members = {"a/ALLDATA.KWI": LONG, "b/ALLDATA.KWI": RELEASE, "c/ALLDATA.KWI": LONG + b"c"}
        one = {"ALLDATA.KWI": LONG}
        for name, data, held in (
                ("a.zip", zipped(members), members), ("one.zip", zipped(one), one),
                ("stored.zip", zipped(members, zipfile.ZIP_STORED), members),
                ("bzip2.zip", zipped(one, zipfile.ZIP_BZIP2), one),
                ("a.tar", tarred(members), members),
                ("a.tar.gz", gzip.compress(tarred(members), 1), members),
                ("ALLDATA.KWI.gz", gzip.compress(LONG, 1), one)):
            texts = {self.text("check", self.write(name, data), "--sha256", "--jobs", jobs,
                               status=0) for jobs in "125"}
            self.assertEqual(len(texts), 1, name)
            for member in held.values():
                self.assertIn(hashlib.sha256(member).hexdigest(), *texts, name)

    def test_a_stored_member_needs_no_temporary_file(self):
        for name, data in (("a.zip", zipped({"ALLDATA.KWI": LONG}, zipfile.ZIP_STORED)),
                           ("a.tar", tarred({"notes": b"x", "ALLDATA.KWI": LONG}))):
            self.shell(f"TMPDIR=nowhere {BIN}/kiwicheck check {self.write(name, data)}")

    def test_the_first_damaged_member_is_named_for_any_number_of_threads(self):
        for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            data = zipped({f"{name}/ALLDATA.KWI": LONG for name in "abc"}, method)
            for name in (b"b", b"c"):
                data = flipped(data, data.index(name + b"/ALLDATA.KWI") + 900_000)
            for jobs in "13":
                self.refused("b/ALLDATA.KWI: the archive is damaged", "check",
                             self.write("a.zip", data), "--jobs", jobs)

    def test_a_zip_whose_headers_lie_is_refused(self):
        data = zipped({"ALLDATA.KWI": LONG})
        directory = data.rindex(b"PK\x01\x02")
        # The checksum, the compressed size and the size, in both headers.
        for at in (14, 18, 22):
            for step in (-1, 1):
                changed = bytearray(data)
                for place in (at, directory + at + 2):
                    struct.pack_into("<I", changed, place,
                                     struct.unpack_from("<I", data, place)[0] + step)
                self.refused("damaged", "check", self.write("a.zip", changed))
        self.refused("damaged", "check", self.write("a.zip", flipped(data, 14)))

    def test_each_check_of_gzip_holds(self):
        data = gzip.compress(LONG, 1)
        header = b"\x1f\x8b\x08\x02" + data[4:10]
        summed = header + struct.pack("<H", zlib.crc32(header) & 0xFFFF) + data[10:]
        self.run_command("check", self.write("ALLDATA.KWI.gz", summed), status=0)
        for why, damaged in (("unknown header flags", flipped(data, 3)),
                             ("header crc mismatch", flipped(summed, 10)),
                             ("incorrect data check", flipped(data, -8)),
                             ("incorrect length check", flipped(data, -1)),
                             ("it ends early", data[:-1]), ("it ends early", data[:-9]),
                             ("other bytes follow", data + b"xyz")):
            for jobs in "12":
                self.refused(why, "check", self.write("ALLDATA.KWI.gz", damaged), "--jobs", jobs)

    def test_gzip_members_may_end_anywhere_near_the_end_of_a_piece(self):
        for level in (0, 1):
            first = gzip.compress(RELEASE, level)
            for gap in range(-20, 12, 3):
                name = b"n" * ((1 << 17) - len(first) + gap)
                named = first[:3] + b"\x08" + first[4:10] + name + b"\0" + first[10:]
                data = named + gzip.compress(b"") + bytes(3) + gzip.compress(b"end")
                self.assertIn(hashlib.sha256(RELEASE + b"end").hexdigest(), self.text(
                    "check", self.write("ALLDATA.KWI.gz", data), "--sha256", status=0))
