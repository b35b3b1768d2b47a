"""Embedded pictures, made by the usual libraries and tools."""

import io
import random
import struct

from PIL import Image

from support import CommandTest

TYPES = {"GIF": 2, "BMP": 3, "TIFF": 4, "JPEG": 7}
SIZE = (64, 48)


def saved(kind, mode="RGB", **options):
    noise = Image.frombytes("RGB", SIZE, random.Random(1).randbytes(SIZE[0] * SIZE[1] * 3))
    out = io.BytesIO()
    noise.convert(mode).save(out, kind, **options)
    return out.getvalue()


def bmp(height, compression, pixels):
    start = 14 + 40 + 1024
    return (struct.pack("<2sIII", b"BM", start + len(pixels), 0, start)
            + struct.pack("<IiiHHII16x", 40, SIZE[0], height, 1, 8, compression, len(pixels))
            + bytes(1024) + pixels)


def pattern(kind, data, size=SIZE):
    image = struct.pack(">HIHH4x", TYPES[kind] << 4, 0xFFFFFFFF, *size) + data
    image += bytes(len(image) % 2)
    absent = struct.pack(">IH", 0xFFFFFFFF, 0)
    return (struct.pack(">5H", 14, 1, 1, 1, 700) + absent * 2
            + struct.pack(">IH", 14, 4 + len(image) // 2)
            + struct.pack(">HIH", 1, 4, len(image) // 2) + image)


class Pictures(CommandTest):
    def check(self, kind, data, size=SIZE):
        """Also that no library prints anything."""
        return self.report(self.write("a.pattern", pattern(kind, data, size)))

    def tiff(self, *options):
        self.tool("tiffcp", *options, self.write("in.tif", saved("TIFF")), "out.tif")
        return (self.folder / "out.tif").read_bytes()

    def jpeg(self, *options):
        return self.tool("jpegtran", *options, input=saved("JPEG")).stdout

    def ordinary(self):
        frames = [Image.new("L", SIZE, 9)]
        return [("GIF", saved("GIF", interlace=False)), ("GIF", saved("GIF", interlace=True)),
                ("GIF", saved("GIF", save_all=True, append_images=frames, comment="a")),
                ("JPEG", saved("JPEG")), ("JPEG", saved("JPEG", "L", progressive=True)),
                ("JPEG", saved("JPEG", progressive=True)), ("JPEG", saved("JPEG", "CMYK")),
                ("JPEG", self.jpeg("-restart", "1")), ("JPEG", self.jpeg("-arithmetic")),
                ("BMP", saved("BMP")), ("BMP", saved("BMP", "1")), ("BMP", saved("BMP", "RGBA")),
                ("BMP", bmp(-48, 0, bytes(64 * 48))),
                ("BMP", bmp(48, 1, b"\x40\1\0\0" * 48 + b"\0\1")), ("TIFF", saved("TIFF"))]

    def test_ordinary_pictures_are_clean_even_with_bytes_after_them(self):
        tiffs = [self.tiff("-t", "-w", "16", "-l", "16"), self.tiff("-B", "-r", "4", "-c", "lzw")]
        for i, (kind, data) in enumerate(self.ordinary() + [("TIFF", data) for data in tiffs]):
            for tail in (b"", b"more bytes"):
                self.assertEqual(self.check(kind, data + tail)["totals"], {}, (i, kind))

    def test_each_is_corrupt_without_its_last_pixels(self):
        for i, (kind, data) in enumerate(self.ordinary()):
            for kept in (len(data) * 9 // 10, len(data) - 12):
                self.assertEqual(self.check(kind, data[:kept])["totals"], {"IMG016": 1}, (i, kept))

    def test_a_missing_end_mark_loses_no_pixel_but_a_missing_scan_does(self):
        progressive = saved("JPEG", progressive=True)
        for kind, data in (("GIF", saved("GIF")), ("JPEG", saved("JPEG")), ("JPEG", progressive)):
            self.assertEqual(self.check(kind, data[:-2])["totals"], {}, kind)
        cut = progressive[:progressive.rindex(b"\xff\xc4")]
        self.assertEqual(self.check("JPEG", cut)["totals"], {"IMG016": 1})

    def test_stray_bytes_that_decoders_skip_are_allowed(self):
        jpeg, gif = saved("JPEG"), saved("GIF")
        frame, image = jpeg.index(b"\xff\xc0"), gif.index(b",\0\0\0\0")
        for kind, data in (("JPEG", jpeg[:frame] + b"\0\1" + jpeg[frame:]),
                           ("GIF", gif[:image] + b"\0" + gif[image:])):
            Image.open(io.BytesIO(data)).load()
            self.assertEqual(self.check(kind, data)["totals"], {}, kind)

    def test_a_stray_byte_does_not_hide_a_second_frame_that_is_cut_off(self):
        gif = saved("GIF")
        second = gif[gif.index(b",\0\0\0\0"):]
        self.assertEqual(self.check("GIF", gif[:-1] + b"\0" + second)["totals"], {})
        self.assertEqual(self.check("GIF", gif[:-1] + b"\0" + second[:200])["totals"],
                         {"IMG016": 1})

    def test_rare_codings_are_counted_as_not_checked(self):
        gif = bytearray(saved("GIF"))
        gif[gif.index(b",\0\0\0\0") + 10] = 9
        for kind, data in (("TIFF", self.tiff("-8")), ("GIF", bytes(gif)),
                           ("JPEG", saved("JPEG").replace(b"\xff\xc0", b"\xff\xf7", 1))):
            report = self.check(kind, data)
            self.assertEqual(report["totals"], {}, kind)
            self.assertIn("rare coding", str(report["coverage"]["not_checked"]), kind)

    def test_a_tile_past_the_end(self):
        data = bytearray(self.tiff("-L", "-t", "-w", "64", "-l", "48"))
        struct.pack_into("<I", data, data.index(b"\x44\1\4\0\1\0\0\0") + 8, len(data) - 100)
        message = self.check("TIFF", bytes(data))["findings"][0]["message"]
        self.assertRegex(message, r"tile 0 runs .*\(image 0, ID 700\)")

    def test_a_picture_over_64_megapixels_is_counted_and_not_decoded(self):
        for height, totals, skipped in ((8000, {"IMG016": 1}, 0), (8001, {}, 1)):
            side = struct.pack("<HH", 8000, height)
            data = saved("GIF").replace(struct.pack("<HH", *SIZE), side)
            report = self.check("GIF", data, (8000, height))
            self.assertEqual(report["totals"], totals)
            self.assertEqual(sum(item["count"] for item in report["coverage"]["not_checked"]
                                 if "megapixels" in item["what"]), skipped)
