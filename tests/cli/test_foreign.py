"""Formats that other libraries know, and bytes before or after an archive."""

import random
import shutil
import struct
import zipfile

from support import CLEAN, FAULTY, CommandTest

PRELUDE = """
blank() { truncate -s "$1" x; }
wipe() { dd if=/dev/zero of=x count=1 conv=notrunc status=none; }
fat() { mkfs.vfat "$@" x >/dev/null; }
iso() { genisoimage -quiet "$@"; }
"""

# Each line writes x, which lies beside a sound release. Its name says nothing.
REFUSED = [
    *(("cpio", f"find bad | cpio -o -H {form} >x") for form in ("bin", "odc", "newc", "crc")),
    *(("lzma", f"tar c bad noise | xz --format=lzma {how} >x")
      for how in ("-0", "-9", "--lzma1=lc=0,lp=2,pb=0")),
    *(("lzma", f"tar c bad | lzma >x && printf '{size}' | dd of=x seek=1 bs=1 conv=notrunc")
      for size in (r"\0\0\0\x10", r"\0\0\x30\0", r"\xff\xff\xff\xff")),
    ("lzip", r"printf 'LZIP\1\x1d' | cat - noise >x"),
    ("LHA", r"printf '\x18\0-lh0-\4\0\0\0\4\0\0\0\0\0\0\0\x20\0\2\x93\xfa\0\0' | cat - noise >x"),
    ("ntfs", "blank 16M && mkntfs -FQq -c 65536 x"),
    ("lz4", "tar c bad noise | lz4 -l >x"),
    ("lz4", "tar c bad | lz4 >x"),
    ("compress", "tar c bad noise | compress -b12 -f >x"),
    ("ar archive", "ar rc x bad/ALLDATA.KWI"),
    ("ext4", "blank 8M && mkfs.ext4 -q -e remount-ro -d bad x"),
    ("ext2", "blank 8M && mkfs.ext2 -q -e panic -d bad x"),
    ("f2fs", "blank 64M && mkfs.f2fs -q x"),
    ("LUKS", "blank 20M && printf secret | cryptsetup -q luksFormat --type luks1"
             " --pbkdf-force-iterations 1000 x -"),
    ("first sector is lost", "blank 8M && fat -F 12 && wipe"),
    ("first sector is lost", "blank 40M && fat -F 32 && wipe"),
    ("first sector is lost", "blank 8M && mkfs.exfat x && wipe"),
    ("first sector is lost", "blank 20M && echo 2048,,c | sfdisk -q x && fat --offset 2048"
                             " && wipe"),
    ("Nero", "blank 300K && iso bad >>x"),
    ("ISZ", "printf 'IsZ!' | cat - noise >x"),
    ("RAR", r"printf 'Rar!\x1a\x07\0\xcf\x90\x73\0\0\x0d\0' | cat program - noise >x"),
    ("lz4", "zip -qr a.zip good && tar c bad | lz4 | cat a.zip - >x"),
    ("Nero|lost", "tar cf x good && iso bad >>x"),
    ("other bytes follow", "zip -qr a.zip bad && tar cj good | cat - a.zip >x"),
    ("other bytes follow", "zip -qr a.zip bad && tar c good | zstd | cat - a.zip >x"),
    ("method that is not read", "7z a -m0=Deflate64 a.7z bad && mv a.7z x"),
    ("more than 64 archives", "zip -q a.zip program && for i in {0..65}; do cat a.zip; done >x"),
]

# In these the faulty release is found.
FOUND = [
    "zip -qr 1.zip bad && zip -qr 2.zip good && cat 1.zip 2.zip 2.zip 2.zip 2.zip >x",
    "zip -qr a.zip bad && cat program a.zip >x",
    *(f"python3 -c \"import zipfile as z; i = z.ZipInfo('ALLDATA.KWI'); i.external_attr = {mode}"
      " << 16; z.ZipFile('x', 'w').writestr(i, open('bad/ALLDATA.KWI', 'rb').read())\""
      for mode in ("0o20644", "0o60644", "0o40755")),
    "zip -qr a.zip bad && cat noise a.zip >x",
    "zip -qr -fz a.zip bad && cat program a.zip noise >x",
    "zip -qr a.zip bad && cat program a.zip >b.zip && zip -qA b.zip && mv b.zip x",
    "zip -qr a.zip good && cat a.zip bad/ALLDATA.KWI >x",
    "7z a a.7z bad && cat program a.7z >x",
    "7z a a.7z bad && cat program a.7z >y && tar czf x y",
    "7z a a.7z good && tar c bad | cat a.7z - >x",
    "printf '#!/bin/sh\\nexit\\n' >x && tar cz bad >>x",
    "tar cf x bad && cat noise >>x",
    "tar c bad | cat - noise | gzip >x",
    "zip -qr a.zip bad && tar c good | cat - a.zip | xz >x",
    "tar cf x -T /dev/null && tar c bad >>x",
    "tar c bad | zstd --long=31 >x",
]


class Foreign(CommandTest):
    def make(self, line):
        self.shell("rm -rf ./*")
        for source, name in ((CLEAN, "good"), (CLEAN, "d/eu"), (FAULTY, "bad")):
            shutil.copytree(source, self.folder / name)
        self.write("noise", random.Random(1).randbytes(200_000))
        self.write("program", b"MZ" + b"7z\xbc\xaf\x27\x1c Rar!\x1a\x07\0 PK\5\6" * 99)
        self.shell(PRELUDE + line + " && if [ -f x ]; then mv x d/x; fi")

    def test_what_could_hold_a_release_is_refused_by_its_kind(self):
        for words, line in REFUSED:
            with self.subTest(line):
                self.make(line)
                self.refused(f"x.*: .*({words})", "check", "d")

    def test_a_release_is_found_whatever_lies_around_its_archive(self):
        for line in FOUND:
            with self.subTest(line):
                self.make(line)
                inputs = self.report("d", status=1)["inputs"]
                self.assertEqual([one["verdict"] for one in inputs].count("fail"), 1)

    def test_harmless_members_are_counted_and_the_large_ones_named(self):
        self.make("cp noise program d && truncate -s 3M d/zeros && tar cf d/a.tar -T /dev/null"
                  " && tar czf d/b.tgz -T /dev/null && printf '#mtree\\n./a type=file\\n' >d/list")
        # These have what lzma, binary cpio and ext show first, and nothing else of them.
        noise = random.Random(2).randbytes(9000)
        self.write("d/lzma", struct.pack("<BIQ", 0, 1 << 16, 4096) + bytes(9000))
        self.write("d/cpio", b"\xc7\x71" + noise)
        self.write("d/ext", noise[:1080] + b"\x53\xef" + noise)
        self.assertEqual(self.report("d", status=0)["not_opened"],
                         {"count": 7, "large": [{"name": "d/zeros", "size": 3 << 20}]})
        self.assertIn("7 members with no sign", self.text("check", "d"))

    def test_a_file_that_a_release_names_counts_as_opened(self):
        self.corpus("release", "split", "--split")
        self.assertEqual(self.report("split")["not_opened"]["count"], 0)

    def test_a_large_tar_of_zeros_is_a_copy_that_has_failed(self):
        self.make("truncate -s 1M d/a.tar")
        self.refused("a.tar: .*named as", "check", "d")

    def test_the_search_for_archives_has_a_limit(self):
        self.make("cp program d/x.exe && truncate -s 4097M d/x.exe")
        self.refused("x.exe: .*searched for archives", "check", "d")

    def test_a_zip_may_have_the_longest_comment(self):
        with zipfile.ZipFile(self.folder / "a.zip", "w") as archive:
            archive.write(CLEAN / "ALLDATA.KWI", "ALLDATA.KWI")
            archive.comment = b"c" * 0xFFFF
        self.report("a.zip", status=0)

    def test_file_systems_of_the_standard_tools_are_read(self):
        for line in ("blank 8M && mkfs.exfat x", "blank 20M && mkudffs -b 8192 x",
                     "blank 40M && mkudffs -b 32768 x"):
            with self.subTest(line):
                self.make(line)
                self.assertIn("image", self.report("d", status=0)["found"][0]["what"])

    def test_a_later_session_may_have_only_udf(self):
        self.make("iso -o 1.iso good && iso -udf -o 2.iso bad")
        later = bytearray((self.folder / "2.iso").read_bytes())
        # Its three UDF descriptors take the place of the two of ISO 9660.
        later[16 * 2048:21 * 2048] = later[18 * 2048:21 * 2048] + bytes(2 * 2048)
        self.write("d/x", (self.folder / "1.iso").read_bytes() + later)
        self.assertEqual(len(self.report("d", status=1)["inputs"]), 3)
