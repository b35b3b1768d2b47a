"""Policies and baselines."""

import re

from support import CLEAN, FAULTY, ROOT, CommandTest


def waiver(path=".*", expires="2999-01-01"):
    return (f'[[waiver]]\nrule = "VEC011"\npath = "{path}"\nreason = "agreed"\n'
            f"expires = {expires}\n")


class Policy(CommandTest):
    def gate(self, target, policy, status, *more):
        return self.report(target, "--policy", self.write("p.toml", policy), *more, status=status)

    def open_area(self):
        return self.corpus("release", "r", "--shape", "tiny", "--fault", "VEC011")

    def test_a_rule_that_is_lowered_or_off_is_still_counted(self):
        release = self.open_area()
        self.gate(release, '[rules]\n"VEC*" = "warning"', 0)
        self.gate(release, '[rules]\nVEC011 = "error"\n"VEC*" = "off"', 1)
        self.gate(release, 'fail_on = "warning"\n[rules]\nVEC011 = "warning"', 1)
        report = self.gate(release, '[rules]\narea-not-closed = "off"', 0, "--fail-on", "note")
        self.assertEqual(report["totals"], {"VEC011": 1})
        self.assertEqual(report["findings"][0]["state"], "off")

    def test_a_budget_fails_only_above_its_limit(self):
        frame = self.corpus("guidance", "a.guidance", "--fault", "TWD005")
        self.gate(frame, "[budgets]\nTWD005 = { max = 1 }", 0)
        names = self.gate(frame, "[budgets]\nTWD005 = { max = 0 }", 1)["decoded"]["toward_names"]
        self.gate(frame, f"[budgets]\nTWD005 = {{ max_share = {1 / names} }}", 0)
        self.gate(frame, f"[budgets]\nTWD005 = {{ max_share = {0.99 / names} }}", 1)

    def test_a_waiver_must_match_the_whole_path(self):
        release = self.open_area()
        report = self.gate(release, waiver("level:0/parcel:.*"), 0)
        self.assertEqual([(f["state"], f["reason"]) for f in report["findings"]],
                         [("waived", "agreed")])
        report = self.gate(release, waiver("level:0"), 1)
        self.assertEqual(report["policy"]["waivers"][0]["status"], "unused")
        self.assertIn("unused", self.text("check", release, "--policy", "p.toml"))

    def test_an_expired_waiver_is_reported_and_waives_nothing(self):
        release = self.open_area()
        report = self.gate(release, waiver(expires="2001-01-01"), 1)
        self.assertEqual(report["policy"]["waivers"][0]["status"], "expired")
        self.assertIn("expired", self.text("check", release, "--policy", "p.toml"))

    def test_a_finding_beyond_the_cap_still_fails(self):
        release = self.corpus("release", "r", "--shape", "flawed", "--parcels", "2")
        findings = self.report(release, "--max-findings", "0")["findings"]
        paths = [f["path"] for f in findings if f["rule"] == "GUI003"]
        policy = waiver("|".join(paths[:-1])).replace("VEC011", "GUI003")
        report = self.gate(release, policy, 1, "--max-findings", "1")
        self.assertIn(paths[-1], [f["path"] for f in report["findings"]])

    def test_the_readings_can_be_changed(self):
        self.gate(CLEAN, '[format]\ntable_offsets = "record"', 1)
        self.gate(CLEAN, '[format]\nbasic_frames = ["strings", "guidance"]', 1)

    def test_files_from_windows_read_like_clean_ones(self):
        release = self.open_area()
        self.report(release, "--write-baseline", "known")
        known = (self.folder / "known").read_text()
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
            self.gate(release, waiver().replace("\n", "\r\n").encode(encoding), 0)
            saved = self.write("saved", known.replace("\n", "\r\n").encode(encoding))
            self.report(release, "--baseline", saved, status=0)

    def test_a_run_without_guidance_never_passes_because_another_fault_is_accepted(self):
        pointer = self.write("ALLDATA.KWI", "version https://git-lfs.github.com/spec/v1\n")
        self.assertEqual(self.report(pointer, "--write-baseline", "known.txt")["totals"],
                         {"REL001": 1})
        policies = ['[rules]\n"REL*" = "off"', '[rules]\nREL001 = "warning"',
                    '[[waiver]]\nrule = "REL*"\nreason = "r"', "[budgets]\nREL001 = { max = 1 }"]
        for options in [["--baseline", "known.txt"]] + [
                ["--policy", self.write(f"{i}.toml", text)] for i, text in enumerate(policies)]:
            self.assertEqual(self.report(pointer, *options, status=1)["totals"],
                             {"REL001": 1, "REL018": 1}, options)
        named = self.write("p.toml", '[rules]\nREL001 = "off"\nREL018 = "off"')
        self.report(pointer, "--policy", named, status=0)

    def test_a_bad_policy_gives_no_verdict(self):
        self.refused("p.toml:2: .*did you mean", "check", CLEAN,
                     "--policy", self.write("p.toml", "\n[rule]"))
        self.refused("none.toml", "check", CLEAN, "--policy", "none.toml")
        self.refused("at most", "check", CLEAN, "--policy", "/dev/zero")


class Baseline(CommandTest):
    def test_only_new_findings_fail(self):
        self.report(FAULTY, "--write-baseline", "known", status=1)
        self.assertEqual(self.report(FAULTY, "--baseline", "known", status=0)["baseline"]["new"], 0)
        left = self.report(CLEAN, "--baseline", "known")["baseline"]
        self.assertEqual(left["fixed"] + left["gone"], 7)

        known = (self.folder / "known").read_text()
        self.write("known", re.sub(r"(REF001 \S+node:)\d+", r"\g<1>15", known))
        report = self.report(FAULTY, "--baseline", "known", status=1)
        self.assertEqual([report["baseline"][key] for key in ("new", "unchanged", "gone")],
                         [1, 6, 1])

    def test_a_fault_that_moves_in_a_rebuilt_release_is_not_new(self):
        old = self.corpus("release", "old", "--fault", "VEC011")
        new = self.corpus("release", "new", "--fault", "VEC011", "--split")
        before = self.report(old, "--write-baseline", "known", status=1)
        after = self.report(new, "--baseline", "known", status=0)
        self.assertNotEqual(before["findings"][0]["offset"], after["findings"][0]["offset"])

    def test_it_records_everything_whatever_the_cap_and_is_sorted(self):
        release = self.corpus("release", "r", "--shape", "flawed", "--parcels", "2")
        report = self.report(release, "--max-findings", "1", "--write-baseline", "known")
        lines = (self.folder / "known").read_text().splitlines()[5:-2]
        self.assertEqual(lines, sorted(lines))
        self.assertEqual(sum(int(line.split()[2]) for line in lines if line[0].isupper()),
                         sum(report["totals"].values()))

    def test_format_1_still_works_and_a_run_says_once_what_it_lacks(self):
        lines = "".join(f"{f['rule']} {f['path']} 1\n" for f in self.report(FAULTY)["findings"])
        self.write("known", "kiwicheck-baseline 1\n" + lines)
        text = self.text("check", FAULTY, FAULTY / "ALLDATA.KWI", "--baseline", "known")
        self.assertEqual(text.count("has format 1"), 1)
        self.report(FAULTY, "--baseline", "known", status=0)
        self.assertEqual(self.report(CLEAN, "--baseline", "known")["baseline"]["fixed"], 7)

    def test_the_stored_format_2_covers_its_release(self):
        report = self.report(ROOT / "tests/data/release-0.2",
                             "--baseline", ROOT / "tests/data/baseline-2.txt", status=0)
        self.assertEqual(report["baseline"]["unchanged"], 7)

    def test_pruning_removes_and_never_adds(self):
        both = self.corpus("release", "both", "--fault", "VEC011", "--fault", "GUI003")
        other = self.corpus("release", "other", "--fault", "VEC011", "--fault", "TWD002")
        self.report(both, "--write-baseline", "known")
        before = (self.folder / "known").read_text().splitlines()
        prune = ("check", other, "--baseline", "known", "--prune-baseline")
        self.assertIn("not pruned", " ".join(self.text(*prune, status=1).split()))
        self.assertEqual((self.folder / "known").read_text().splitlines(), before)
        self.write("lenient.toml", "[rules]\nTWD002 = 'warning'\n")
        self.assertIn("pruned 1 finding", " ".join(
            self.text(*prune, "--policy", "lenient.toml", status=0).split()))
        self.assertEqual((self.folder / "known").read_text().splitlines(),
                         [line for line in before if not line.startswith("GUI003")])
        self.refused("--baseline", "check", other, "--prune-baseline")
        self.refused("twice", "check", other, "--baseline=known", "--prune-baseline",
                     "--write-baseline=known")
        self.assertIn("newly accepts 1\n", self.text("check", other, "--write-baseline", "known"))

    def test_writing_replaces_only_a_baseline_or_an_empty_file(self):
        for name, content in (("notes", "kiwicheck\n"), ("a.iso", bytes(99)), ("p.toml", "#")):
            path = self.write(name, content)
            before = path.read_bytes()
            self.refused(name, "check", CLEAN, "--write-baseline", name)
            self.assertEqual(path.read_bytes(), before)
        with open(self.folder / "notes", "rb") as notes:
            self.refused("not a baseline", "check", CLEAN, "--write-baseline", "/dev/stdin",
                         stdin=notes)
        self.assertEqual((self.folder / "notes").read_text(), "kiwicheck\n")
        for content in ("", "kiwicheck-baseline 2\n<<<<<<< HEAD\n"):
            self.report(CLEAN, "--write-baseline", self.write("known", content))
            self.report(CLEAN, "--baseline", "known", status=0)

    def test_it_is_the_same_wherever_the_release_is_and_however_it_is_packed(self):
        self.tool("tar", "cf", "a.tar", "-C", FAULTY, "ALLDATA.KWI")
        texts = {self.text("check", name, "--write-baseline", "-") for name in (FAULTY, "a.tar")}
        self.assertEqual(len(texts), 1)
