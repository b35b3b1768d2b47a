"""Makes a fuzz seed of each kind of container, with the standard tools.

usage: container_seeds.py FOLDER

Runs of zeros are packed as fuzz/container_target.cc expects. The tools stamp their output with the
time, so the seeds differ from run to run.
"""

import re
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

FAT = "mkfs.vfat -F {} -s 1 -C {} {} && mcopy -s -i {} map '::A long name'"
CARD = (FAT.format(12, "f", 128, "f") + " && truncate -s 1M x && printf '{}' | sfdisk -q x"
        " && dd if=f of=x seek={} conv=notrunc")
ISO = "genisoimage -quiet -no-pad"
LINES = {
    "7z": "7z a a.7z map && mv a.7z x",
    "deflate64": "7z a -tzip -mm=Deflate64 a.zip map && mv a.zip x",
    "zip64": "zip -fz -r a.zip map && 7z a -mm=Deflate64 a.zip map/PARCEL.KWI && mv a.zip x",
    "tar-v7-xz": "tar --format=v7 --owner=0 --group=0 -cJf x map",
    "tar-pzstd": "tar --owner=0 --group=0 -cf - map | pzstd -c >x",
    "iso-bz2-in-zip": f"{ISO} map | bzip2 >a.iso.bz2 && zip - a.iso.bz2 >x",
    "rock-ridge": f"mv map $(printf 'a%.0s' {{1..250}}) && {ISO} -R -J -o x a*",
    "zisofs": f"mkzftree -F map z && {ISO} -R -z -o x z",
    "sessions": (f"{ISO} -R -o 1 map && touch -d tomorrow map/* && "
                 f"{ISO} -R -C 0,$(($(stat -c%s 1) / 2048)) -M 1 -o 2 map && cat 1 2 >x"),
    "udf": f"{ISO} -udf -o x map",
    "udf-only": "truncate -s 1M x && mkudffs -b 512 x",
    "fat12": FAT.format(12, "x", 128, "x"),
    "fat32": FAT.format(32, "x", 34000, "x") + " && truncate -s 600K x",
    "exfat": "truncate -s 3M x && mkfs.exfat -c 4K -b 4K x && truncate -s 64K x",
    "logical": CARD.format(r"8,,5\n16,256,1\n", 16),
    "gpt": CARD.format(r"label: gpt\nfirst-lba: 34\n40,256\n", 40),
}


def with_a_file(image: bytearray) -> bytearray:
    """Adds ALLDATA.KWI to an empty exFAT volume, in place of the bulky up-case table."""
    _, _, heap, _, root = struct.unpack_from("<5I", image, 80)
    start = heap * 512 + (root - 2) * 4096
    image[512:heap * 512] = bytes(heap * 512 - 512)
    table = struct.unpack_from("<I", image, 80)[0] * 512
    struct.pack_into("<I", image, table + root * 4, 0xFFFFFFFF)
    image[heap * 512:] = bytes(len(image) - heap * 512)
    struct.pack_into("<BB30xBBxB4xQ4xIQBx30s", image, start, 0x85, 2, 0xC0, 3, 11, 99, 2, 99, 0xC1,
                     "ALLDATA.KWI".encode("utf-16-le"))
    return image


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, line in LINES.items():
        with tempfile.TemporaryDirectory() as work:
            Path(work, "map").mkdir()
            for file in ("ALLDATA.KWI", "PARCEL.KWI"):
                Path(work, "map", file).write_text("a member's bytes, " * 12 + file)
            subprocess.run(["bash", "-c", line], cwd=work, check=True, capture_output=True)
            data = bytearray(Path(work, "x").read_bytes())
        packed = re.sub(rb"(?:\0{64}){1,255}", lambda run: b"\xFFZ" + bytes([len(run[0]) // 64]),
                        bytes(with_a_file(data) if name == "exfat" else data))
        Path(folder, name).write_bytes(packed)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
