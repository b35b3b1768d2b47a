"""Every release of a delivery is checked, or the run names what it cannot read.

Each line of shell makes `x` from `good`, `bad` (one fault, in two files) and images of them.
"""

import os
import random
import struct

from support import CommandTest

PRELUDE = """
iso() { genisoimage -quiet "$@"; }
card() { truncate -s 24M x && printf "$1" | sfdisk -q x; }
put() { dd if="$1" of=x seek="$2" conv=notrunc status=none; }
fat() { mkfs.vfat -F "$1" -s 1 -C "$2" "$3" && mcopy -s -i "$2" "$4" '::A long folder name'; }
session() { iso -R -C 0,$(($(stat -c%s $1) / 2048)) -M $1 -o next.iso $2 && cat $1 next.iso >x; }
"""

# How many releases there are, and the line.
FOUND = [
    (2, "mkdir x && cp -r good x/eu && cp bad.iso x/us.bin"),
    (2, "mkdir x && cp -r good x/eu && ln -s ../bad x/us && ln -s ../bad x/v && ln -s . x/w"),
    (1, "mkdir x && cp bad/PARCEL.KWI x && cp bad/ALLDATA.KWI x/renamed"),
    (1, "cp -r bad x && xz x/ALLDATA.KWI && gzip x/PARCEL.KWI"),
    (1, "cp -r bad x && echo text >m.txt && zip x/manual.zip m.txt && gzip -c m.txt >x/m.gz"),
    (1, "zip a.zip bad.iso && tar cJf x a.zip"),
    (1, "bzip2 -k bad.iso && zip - bad.iso.bz2 >x"),
    (1, "tar cf - bad | pzstd -c >x"),
    (1, "7z a a.7z bad && iso -o x a.7z"),
    (1, "7z a -tzip -mm=Deflate64 a.zip bad.iso && mv a.zip x"),
    (1, "zip -fz -r a.zip bad && 7z a -mm=Deflate64 a.zip good/PARCEL.KWI && mv a.zip x"),
    (1, "tar --format=v7 -cf x bad"),
    (1, "find bad | tar czf x -T -"),
    (1, "cp -r good m && tar cf x m && cp bad/* m && tar rf x m"),
    (2, "tar cf 1.tar good && tar cf 2.tar bad && cat 1.tar 2.tar >x"),
    (1, "fat 12 x 1500 bad"),
    (1, "fat 16 x 8000 bad"),
    (1, "fat 32 x 40000 bad.iso"),
    (1, "mkfs.vfat -C x 1500 && mcopy -i x good.iso ::a && mcopy -i x good.iso ::b && mdel -i x ::a"
        " && mcopy -s -i x bad ::MAP && mdel -i x ::b"),
    (2, r"fat 16 f 8000 bad && card '2048,4096,96\n6144,,5\n8192,2048\n12288,16000,6\n'"
        " && put good.iso 2048 && put f 12288"),
    (2, r"fat 16 f 8000 bad && card 'label: gpt\n2048,4096\n8192,16000\n'"
        " && put good.iso 2048 && put f 8192"),
    (1, r"card 'label: gpt\n2048,4096\n' && put bad.iso 2048"
        " && head -c 512 /dev/zero >z && put z 1"),
    (1, "touch -d '+1 min' bad/* && iso -R -o 1.iso good && session 1.iso bad"),
    (1, "xorriso -outdev y -map good /m && xorriso -dev y -update_r bad /m && mv y x"),
    (2, "cat good.iso bad.iso >x"),
    (2, "iso -J -hide-joliet west -o x two"),
    (2, "iso -J -R -hide west -o x two"),
    (1, "iso -J -hide-joliet PARCEL.KWI -o x bad"),
    (2, "iso -J -R -udf -iso-level 4 -o x two"),
    (1, "iso -udf -o x bad && dd if=/dev/zero of=x bs=2048 seek=16 count=2 conv=notrunc"
        r" && printf '\0BEA01\1' >z && put z 64"),
    (1, "n=$(printf 'a%.0s' {1..250}) && mkdir -p d/$n && cp bad/* d/$n && iso -R -o x d"),
    (1, "mkdir -p d/1/2/3/4/5/6/7/8/9 && cp bad/* d/1/2/3/4/5/6/7/8/9 && iso -R -o x d"),
    (1, "mkzftree -F bad z && iso -R -J -z -o x z"),
    (2, "fat 12 f 1500 bad && xorriso -as mkisofs -partition_offset 16 -append_partition 2 0x01 f"
        " -o x good"),
]

# What the message says, and the line.
REFUSED = [
    ("us.iso/PARCEL.KWI: .*cut off", "mkdir x && cp -r good x && head -c 70000 bad.iso >x/us.iso"),
    ("us.iso: .*empty", "mkdir x && cp -r good x && touch x/us.iso"),
    ("us: .*link", "mkdir x && cp -r good x && ln -s nowhere x/us"),
    ("a.rar: .*RAR", r"mkdir x && cp -r good x && printf 'Rar!\x1a\x07\0' >x/a.rar"),
    ("a.zip/bad.iso: .*encrypted", "mkdir x && cp -r good x && zip -P p x/a.zip bad.iso"),
    ("3 deep", "zip a.zip bad.iso && zip b.zip a.zip && zip - b.zip >x"),
    ("split", "mkdir x && cp -r good x && zip -0r -s 64k x/a.zip two"),
    ("split", "mkdir x && cp -r good x && 7z a -mx0 -v64k x/a.7z two"),
    ("split", "7z a -mx0 -v64k a.7z two && mv a.7z.001 x"),
    ("partition2: .*not read",
     r"card '2048,4096,96\n8192,4096\n' && put good.iso 2048 && put bad/PARCEL.KWI 8192"),
    ("partition2: .*cut off",
     r"card '2048,4096,96\n8192,4096\n' && put good.iso 2048 && truncate -s 3M x"),
    ("Z: .*cut off", "truncate -s 1M good/Z && iso -o x good && truncate -s -700K x"),
    ("cut off", "fat 16 x 8000 two && truncate -s 180K x"),
    ("cut off", "touch -d '+1 min' bad/* && iso -R -o 1.iso good && session 1.iso bad"
                " && truncate -s $(($(stat -c%s 1.iso) + 36864)) x"),
    ("cut off", "tar -b 2048 -cJf x good && truncate -s -4 x"),
    ("cut off", "tar -b 2048 -cjf x good && truncate -s -4 x"),
    ("cut off", "xz -c good.iso >x && truncate -s -4 x"),
    ("end blocks", "tar -b 1 -cf x good && truncate -s -1024 x"),
    ("end blocks", "tar -b 1 -cf y good && head -c -1024 y | gzip >x"),
    ("cut off", "zip a.zip good.iso && zip -0 b.zip a.zip bad.iso"
                " && head -c $(($(stat -c%s a.zip) + 2000)) b.zip >x"),
    ("limit", "truncate -s 300M ALLDATA.KWI && zstd ALLDATA.KWI && mkdir -p d/{1,2,3} &&"
              " for i in 1 2 3; do cp ALLDATA.KWI.zst d/$i; done && tar cf - d | zstd -19 >x"),
]


class Deliveries(CommandTest):
    def make(self, line):
        self.shell("rm -rf ./*")
        self.corpus("release", "good", "--split")
        self.corpus("release", "bad", "--split", "--fault", "GUI003")
        self.shell(PRELUDE + "mkdir two && cp -r good two/east && cp -r bad two/west"
                   " && iso -o good.iso good && iso -o bad.iso bad && " + line)

    def assert_finds(self, releases, name="x"):
        report = self.report(name, status=1)
        self.assertEqual((report["totals"], len(report["inputs"])), ({"GUI003": 1}, releases))
        return report

    def test_every_release_is_found_once(self):
        for releases, line in FOUND:
            with self.subTest(line):
                self.make(line)
                self.assert_finds(releases)

    def test_what_could_hold_a_release_and_cannot_be_read_is_named(self):
        for words, line in REFUSED:
            with self.subTest(line):
                self.make(line)
                self.refused(words, "check", "x")

    def test_the_report_lists_what_was_found_and_what_the_policy_skips(self):
        self.make("mkdir -p x/old && zip x/a.zip bad.iso && touch x/old/b.iso x/c.iso")
        self.write("p.toml", "[inputs]\nskip = ['old', '.*c\\.iso']")
        report = self.report("x", "--policy", "p.toml", status=1)
        self.assertEqual(sorted((f["name"], f["releases"], f["skipped"]) for f in report["found"]),
                         [("x/a.zip", 1, False), ("x/a.zip/bad.iso", 1, False),
                          ("x/c.iso", 0, True), ("x/old", 0, True)])
        finding = report["findings"][0]
        self.assertIn("GUI003", self.text("show", "x", "--policy=p.toml", "--file", finding["file"],
                                          "--at", str(finding["offset"])))

    def test_deflate64_reaches_back_64_kib(self):
        self.make("true")
        noise = random.Random(1).randbytes(60_000)
        with open(self.folder / "bad/PARCEL.KWI", "ab") as file:
            file.write(noise * 3 + bytes(200_000))
        self.shell("7z a -tzip -mm=Deflate64 x.zip bad")
        self.assertLess((self.folder / "x.zip").stat().st_size, 110_000)
        self.assert_finds(1, "x.zip")
        packed = bytearray((self.folder / "x.zip").read_bytes())
        packed[50_000] ^= 1
        self.refused("damaged", "check", self.write("x.zip", packed))

    def test_only_udf_has_the_size_of_a_file_past_4_gib(self):
        # genisoimage would write all 4 GiB, so the ISO 9660 size is cut as it cuts it.
        self.make("iso -udf -o x bad")
        image = bytearray((self.folder / "x").read_bytes())
        struct.pack_into("<I", image, image.index(b"PARCEL.KWI;1") - 23, 4096)
        self.write("x", image)
        self.assert_finds(1)

    def test_empty_volumes_of_mkudffs_and_mkfs_exfat_are_read(self):
        for command in ("mkudffs -b 512", "mkudffs -b 2048 -r 1.02", "mkudffs -b 4096 --ad=long",
                        "mkfs.exfat"):
            self.shell(f"rm -f x && truncate -s 8M x && {command} x")
            self.refused("no ALLDATA.KWI in this (UDF|FAT) image", "check", "x")

    def test_exfat_with_a_contiguous_and_a_chained_file(self):
        # No tool fills an exFAT image without mounting it, so the entries are added here.
        self.make("truncate -s 8M x && mkfs.exfat -c 4K x")
        image = bytearray((self.folder / "x").read_bytes())
        table, _, heap, _, root = struct.unpack_from("<5I", image, 80)
        entry = heap * 512 + (root - 2) * 4096
        while image[entry]:
            entry += 32
        for name, first, step in (("ALLDATA.KWI", 100, 1), ("PARCEL.KWI", 200, 2)):
            content = (self.folder / "bad" / name).read_bytes()
            for at in range(0, len(content), 4096):
                cluster, piece = first + at // 4096 * step, content[at:at + 4096]
                struct.pack_into(f"{len(piece)}s", image, heap * 512 + (cluster - 2) * 4096, piece)
                struct.pack_into("<I", image, table * 512 + cluster * 4, (cluster + 2) * (step - 1))
            struct.pack_into("<BB30xBBxB4xQ4xIQBx30s", image, entry, 0x85, 2,
                             0xC0, 3 if step == 1 else 1, len(name), len(content), first,
                             len(content), 0xC1, name.encode("utf-16-le"))
            entry += 96
        self.write("x", image)
        self.assert_finds(1)

    def test_arguments_are_taken_as_typed(self):
        self.make("true")
        for name in ("[a,b]", "[]", "++", "check", "-x"):
            os.rename(self.folder / "bad", self.folder / name)
            self.assertEqual(len(self.report("good", "--", name, status=1)["inputs"]), 2)
            os.rename(self.folder / name, self.folder / "bad")
