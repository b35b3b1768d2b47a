"""What is not understood never passes, and no output destroys or misleads."""

import io
import shutil
import struct
import subprocess
import time
import zipfile

from PIL import Image

from support import CLEAN, FAULTY, KIWICHECK, CommandTest


class Members(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(CLEAN, self.folder / "d/eu")
        shutil.copytree(FAULTY, self.folder / "us")

    def test_a_member_with_data_is_never_dropped_whatever_its_attributes_say(self):
        for mode in (0o010644, 0o020644, 0o060644, 0o140644):
            with zipfile.ZipFile(self.folder / "d/us.zip", "w") as archive:
                member = zipfile.ZipInfo("ALLDATA.KWI")
                member.external_attr = mode << 16
                archive.writestr(member, (FAULTY / "ALLDATA.KWI").read_bytes())
            done = subprocess.run([KIWICHECK, "check", "d"], capture_output=True, cwd=self.folder)
            self.assertIn(done.returncode, (1, 2), oct(mode))
            self.assertIn(b"us.zip/ALLDATA.KWI", done.stdout + done.stderr)

    def test_a_7z_from_a_pipe_is_read_with_or_without_a_name(self):
        for name in ("us.tar", ""):
            self.shell(f"rm -f d/us.7z; tar c us | 7z a -si{name} d/us.7z")
            self.report("d", status=1)

    def test_a_member_named_as_an_image_or_an_archive_must_be_understood(self):
        for ending in ("img", "nrg", "cpio", "tar.lzma", "vdi"):
            self.write(f"d/us.{ending}", b"\1" * 50_000)
            self.refused("named as an image", "check", "d")
            (self.folder / f"d/us.{ending}").unlink()
        self.write("d/notes.z80", "text")
        self.report("d", status=0)

    def test_a_sparse_member_may_end_its_data_with_a_buffer(self):
        self.shell("head -c 1M /dev/urandom >>d/eu/ALLDATA.KWI; truncate -s 1M d/eu/ALLDATA.KWI; "
                   "truncate -s 2M d/eu/ALLDATA.KWI; tar Scf a.tar d")
        self.report("a.tar", status=0)

    def test_a_split_image_is_refused_as_what_it_is(self):
        self.shell("mkdir split; "
                   "genisoimage -quiet us | split -a3 --numeric-suffixes -b 100K - split/a.iso.")
        self.refused("split archive", "check", "split")

    def test_folders_that_rock_ridge_has_moved_keep_their_paths(self):
        deep = "2/3/4/5/6/7/map"
        shutil.copytree(CLEAN, self.folder / "deep/eu" / deep)
        shutil.copytree(FAULTY, self.folder / "deep/us" / deep)
        self.shell("genisoimage -quiet -R -o a.iso deep")
        self.assertEqual([(one["name"], one["verdict"]) for one in self.report("a.iso")["inputs"]],
                         [(f"a.iso/eu/{deep}/ALLDATA.KWI", "pass"),
                          (f"a.iso/us/{deep}/ALLDATA.KWI", "fail")])

    def test_a_card_may_have_sectors_of_4096_bytes(self):
        self.shell("truncate -s 20M d/card.img; echo 256,,c | sfdisk -q d/card.img; "
                   "mkfs.vfat -S 4096 --offset 256 d/card.img; mcopy -s -i d/card.img@@1M us ::")
        self.report("d", status=1)

    def test_a_session_after_a_long_gap_is_found(self):
        self.shell("genisoimage -quiet -R -o a.iso d; "
                   "genisoimage -quiet -R -C 0,40000 -M a.iso -o 2.iso us; "
                   "dd if=2.iso of=a.iso bs=2048 seek=40000 status=none")
        self.report("a.iso", status=1)


class Outputs(CommandTest):
    def test_extract_replaces_only_what_may_be_an_earlier_frame(self):
        extract = "extract", FAULTY, "--at", str(self.report(FAULTY)["findings"][0]["offset"])
        shutil.copy(CLEAN / "ALLDATA.KWI", self.folder / "release")
        self.shell("tar cf archive release")
        self.report(CLEAN, "--write-baseline", "known")
        for name in ("release", "archive", "known"):
            self.refused("does not replace", *extract, "--out", name)
        for _ in range(2):
            self.text(*extract, "--out", "frame", status=0)

    def test_a_killed_run_leaves_no_old_verdict(self):
        self.report(CLEAN, "--report", "json=r.json")
        report = self.folder / "r.json"
        with subprocess.Popen([KIWICHECK, "check", "-", "--report", "json=r.json"],
                              stdin=subprocess.PIPE, cwd=self.folder) as run:
            deadline = time.monotonic() + 30
            while "not-checked" not in report.read_text() and time.monotonic() < deadline:
                time.sleep(0.01)
            run.kill()
        self.assertIn("not-checked", report.read_text())

    def test_no_baseline_is_replaced_with_status_2(self):
        self.report(CLEAN, "--write-baseline", "known")
        before = (self.folder / "known").read_text()
        self.refused("cannot write", "check", FAULTY, "--write-baseline", "known",
                     "--report", "json=/dev/full")
        self.assertEqual((self.folder / "known").read_text(), before)


class Limits(CommandTest):
    def test_the_pixels_of_jpeg_pictures_are_bounded_by_the_inputs_size(self):
        out = io.BytesIO()
        Image.new("L", (8000, 8000)).save(out, "JPEG")
        image = struct.pack(">HIHH4x", 7 << 4, 0xFFFFFFFF, 8000, 8000) + out.getvalue()[:600]
        for count in (1, 2):
            entries = b"".join(struct.pack(">IH", 1 + 3 * count + i * 307, 307)
                               for i in range(count))
            self.write("a.pattern", struct.pack(">5H", 14, 1, 1, 1, 700)
                       + struct.pack(">IH", 0xFFFFFFFF, 0) * 2
                       + struct.pack(">IHH", 14, 1 + 310 * count, count) + entries + image * count)
            if count == 1:
                self.assertEqual(self.report("a.pattern")["totals"], {"IMG016": 1})
        self.refused("pixels together", "check", "a.pattern")

    def test_frames_with_a_flood_of_findings_are_all_counted_with_any_number_of_jobs(self):
        self.corpus("release", "flood", "--shape", "missing-tables", "--parcels", "4")
        written = set()
        for jobs in ("1", "3"):
            report = self.report("flood", "--jobs", jobs, "--write-baseline", "known")
            self.assertEqual(report["written_baseline"]["findings"], sum(report["totals"].values()))
            self.assertEqual(report["totals"], self.report("flood")["totals"])
            written.add((self.folder / "known").read_text())
        self.assertEqual((len(written), report["totals"]["PAL003"]), (1, 2 * 2 * 59_999))
