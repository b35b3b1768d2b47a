"""Baselines and reports that several jobs, filters or containers share."""

import fcntl
import json
import os
import shutil
import subprocess
import time
import unittest

from support import KIWICHECK, CommandTest


class SharedFilesTest(CommandTest):
    def quarter(self, name, regions, *options):
        for region in regions:
            west = {"us": "10", "eu": "20", "jp": "30"}[region]
            self.corpus("release", f"{name}/{region}", "--parcels", "4", "--west", west, *options)

    def known(self):
        """The number of findings in each section."""
        sections = (self.folder / "k.txt").read_text().split("\nfile ")[1:]
        return {section.split("/ALLDATA")[0]: section.count("\nGUI003 ") for section in sections}

    def test_a_filter_hides_no_lost_region_in_a_renamed_folder(self):
        self.quarter("old/q1", ["us", "eu"])
        self.quarter("new/q2", ["us"])
        self.report("old", "--write-baseline", "k.txt")
        for pattern, missed in ("q2/us", None), (".*/us", None), ("q2", 1), ("q2/us|q1/eu", 1):
            report = self.report("new", "--baseline", "k.txt", "--release", pattern)
            self.assertEqual(report["totals"].get("CHG002"), missed, pattern)

    def test_a_filter_makes_no_other_baseline_fit(self):
        self.quarter("old", ["jp"])
        self.quarter("new", ["us", "eu"])
        self.report("old", "--write-baseline", "k.txt")
        self.refused("matches no release", "check", "new", "--baseline", "k.txt", "--release", "us")

    def side_by_side(self, *options):
        """Both jobs have read the baseline before either changes it."""
        with open(self.folder / "k.txt") as file:
            fcntl.flock(file, fcntl.LOCK_SH)
            jobs = [subprocess.Popen([KIWICHECK, "check", "new", "-q", "--release", region,
                                      *options],
                                     cwd=self.folder) for region in ("us", "eu")]
            while not all(self.waits(job) for job in jobs):
                time.sleep(0.01)
        return [job.wait() for job in jobs]

    def waits(self, job):
        with open(f"/proc/{job.pid}/wchan") as waiting_in, open("/proc/locks") as locks:
            return (job.poll() is not None or "lock" in waiting_in.read()
                    or f"WRITE {job.pid} " in locks.read())

    def test_two_jobs_keep_each_others_changes(self):
        self.quarter("old", ["us", "eu", "jp"], "--fault", "GUI003")
        self.quarter("new", ["us", "eu", "jp"], "--legal", "GUI003")
        for options in ("--baseline", "k.txt", "--prune-baseline"), ("--write-baseline", "k.txt"):
            self.report("old", "--write-baseline", "k.txt")
            self.assertEqual(self.side_by_side(*options), [0, 0])
            self.assertEqual(self.known(), {"us": 0, "eu": 0, "jp": 1})

    def test_a_release_that_fails_is_not_pruned(self):
        self.quarter("old", ["us", "eu"], "--fault", "GUI003")
        self.quarter("new", ["us"], "--legal", "GUI003")
        self.quarter("new", ["eu"], "--fault", "TWD002")
        self.report("old", "--write-baseline", "k.txt")
        text = self.text("check", "new", "--baseline", "k.txt", "--prune-baseline", status=1)
        self.assertIn("a release that fails is not pruned: new/eu/ALLDATA.KWI",
                      " ".join(text.split()))
        self.assertEqual(self.known(), {"us": 0, "eu": 1})

    def test_regions_of_one_zip_keep_their_own_alerts(self):
        def alerts(name):
            self.shell(f"rm -f m.zip && zip -qr m.zip {name}")
            sarif = json.loads(self.text("check", "m.zip", "--format", "github-sarif"))
            return [result["partialFingerprints"] for result in sarif["runs"][0]["results"]
                    if result["ruleId"] == "GUI003"]

        self.quarter("q1", ["eu", "us"], "--fault", "GUI003")
        shutil.copytree(self.folder / "q1", self.folder / "q2")
        self.quarter("q2", ["eu"], "--legal", "GUI003")
        self.assertEqual(alerts("q2"), alerts("q1")[1:])

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_a_replaced_file_keeps_its_owner_and_mode(self):
        self.quarter("d", ["us"])
        path = self.write("r.json", "{}")
        os.chown(path, 1234, 4321)
        path.chmod(0o640)
        self.text("check", "d", "--report", "json=r.json")
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.stat().st_mode & 0o777),
                         (1234, 4321, 0o640))

    def test_a_file_that_cannot_be_replaced_is_written_in_place(self):
        self.quarter("d", ["us"], "--fault", "GUI003")
        path = self.write("fixed/r.json", '{"verdict": "pass"}' + " " * 100_000)
        path.chmod(0o666)
        path.parent.chmod(0o555)
        self.addCleanup(path.parent.chmod, 0o755)
        self.folder.chmod(0o755)
        shutil.copy(KIWICHECK, self.folder)
        user = {"user": 65534} if os.geteuid() == 0 else {}
        done = subprocess.run(["./kiwicheck", "check", "d", "-q", "--report", "json=fixed/r.json"],
                              cwd=self.folder, **user)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(json.loads(path.read_text())["verdict"], "fail")
        self.assertFalse(path.read_text().endswith("  "))
