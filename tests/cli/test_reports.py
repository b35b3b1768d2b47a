"""Report files, and what each format must say."""

import hashlib
import json
import os
import resource
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

import jsonschema

from support import CLEAN, FAULTY, FORMATS, KIWICHECK, LISTINGS, ROOT, CommandTest

POLICY = """[rules]
TWD005 = "off"
[budgets]
GUI007 = { max = 0, max_share = 0.5 }
[[waiver]]
rule = "VEC011"
path = ".*"
reason = "agreed <for now> & \\u001B"
expires = 2999-01-01
"""


class ReportTest(CommandTest):
    def all_formats(self):
        """A failing run with a waived, a switched-off, a baselined, a fixed and new findings."""
        path = next(f["path"] for f in self.report(FAULTY)["findings"] if f["rule"] == "IMG011")
        known = self.write("known", f"kiwicheck-baseline 1\nIMG011 {path} 1\nPAL003 gone 1\n")
        requests = [f"--report={name}=out.{name}" for name in FORMATS]
        self.run_command("check", FAULTY, "--policy", self.write("p.toml", POLICY),
                         "--baseline", known, *requests, status=1)
        return {name: (self.folder / f"out.{name}").read_text() for name in FORMATS}


class Formats(ReportTest):
    def test_each_names_the_tools_version(self):
        version = self.text("--version").split()[1]
        for name, text in self.all_formats().items():
            if name != "csv":
                self.assertIn(version, text, name)

    def test_json_follows_its_schema(self):
        schema = json.loads((ROOT / "docs/report.schema.json").read_text())
        report = json.loads(self.all_formats()["json"])
        jsonschema.validate(report, schema)
        jsonschema.validate(self.report(CLEAN), schema)
        self.assertEqual(set(report) | {"error", "written_baseline"}, set(schema["properties"]))

    def test_sarif_has_regions_suppressions_and_baseline_states(self):
        reports = self.all_formats()
        results = {r["ruleId"]: r for r in json.loads(reports["sarif"])["runs"][0]["results"]}
        for finding in json.loads(reports["json"])["findings"]:
            region = results[finding["rule"]]["locations"][0]["physicalLocation"]["region"]
            self.assertEqual((region["byteOffset"], region["byteLength"]),
                             (finding["offset"], finding["length"]))
        self.assertIn("agreed", results["VEC011"]["suppressions"][0]["justification"])
        self.assertEqual([results[rule]["baselineState"] for rule in ("REF001", "IMG011")],
                         ["new", "unchanged"])

    def test_github_sarif_is_what_code_scanning_reads(self):
        results = json.loads(self.all_formats()["github-sarif"])["runs"][0]["results"]
        self.assertFalse({"VEC011", "IMG011"} & {result["ruleId"] for result in results})
        for result in results:
            self.assertEqual(result["locations"][0]["physicalLocation"]["region"]["startLine"], 1)
            self.assertIn("0x", result["message"]["text"])
        hashes = {r["partialFingerprints"]["primaryLocationLineHash"] for r in results}
        self.assertEqual(len(hashes), len(results))

        release = self.corpus("release", "r", "--shape", "flawed", "--parcels", "40")
        text = self.text("check", release, "--format", "github-sarif", "--max-findings", "0")
        self.assertEqual(len(json.loads(text)["runs"][0]["results"]), 5000)

    def test_junit_has_a_case_for_each_rule(self):
        def having(xml, tag):
            cases = ElementTree.fromstring(xml).findall("testsuite[@name!='The run']/testcase")
            self.assertEqual(len(cases), 149)
            return {case.get("name")[:6] for case in cases if case.find(tag) is not None}

        self.assertEqual(having(self.all_formats()["junit"], "failure"),
                         {"EXT003", "GUI007", "REF001"})
        skipped = having(self.text("check", self.corpus("pattern", "a.pattern"),
                                   "--format", "junit"), "skipped")
        self.assertIn("GUI001", skipped)
        self.assertNotIn("PAT001", skipped)

    def test_junit_has_the_rest_where_gitlab_shows_it(self):
        skipped = ElementTree.fromstring(self.all_formats()["junit"]).iter("skipped")
        text = "".join(element.text or "" for element in skipped)
        for words in ("waived: agreed <for now>", "Waiver: ", "Not checked: string frames",
                      "(new)"):
            self.assertIn(words, text)

    def test_each_gives_every_release_its_verdict_and_checksums(self):
        self.shell(f"mkdir d && cp -r {CLEAN} d/east && cp -r {FAULTY} d/west && tar cf a.tar d")
        sums = [hashlib.sha256(path.read_bytes()).hexdigest()
                for path in (self.folder / "a.tar", CLEAN / "ALLDATA.KWI", FAULTY / "ALLDATA.KWI")]
        for name in FORMATS:
            text = self.text("check", "a.tar", "--sha256", "--format", name, status=1)
            if name in LISTINGS:  # A statement marks only those that fail.
                self.assertRegex(text, r"(?s)east/ALLDATA.KWI.{0,200}pass")
            self.assertRegex(text, r"(?s)west/ALLDATA.KWI.{0,200}fail")
            for checksum in sums:
                self.assertIn(checksum, text, name)

    def test_html_identifies_the_release_and_draws_its_faults(self):
        html = self.all_formats()["html"]
        self.assertIn(hashlib.sha256((FAULTY / "ALLDATA.KWI").read_bytes()).hexdigest(), html)
        self.assertGreaterEqual(html.count("<svg"), 4)  # Three pictures and the parcel map.
        self.assertNotRegex(html, r'<script|<link|(src|href)="(?!#|data:)')

    def test_html_stays_under_5_mb_and_says_what_it_left_out(self):
        release = self.corpus("release", "flawed", "--shape", "flawed", "--parcels", "90")
        html = self.run_command("check", release, "--format=html", "--max-findings=0").stdout
        self.assertLess(len(html), 5_000_000)
        self.assertIn(b"of this rule left out", html)


class Files(CommandTest):
    def test_a_failed_write_is_status_2_and_leaves_no_verdict(self):
        def small_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        old = self.write("out", "old")
        self.refused("out", "check", CLEAN, "--report", "html=out", preexec_fn=small_files)
        self.assertEqual(os.listdir(self.folder), [])
        with open("/dev/full", "wb") as full:
            self.refused("standard output", "check", CLEAN, "--report=json=out", stdout=full)
        self.assertEqual(json.loads(old.read_text())["verdict"], "not-checked")

    def test_with_status_2_every_report_says_why(self):
        requests = [f"--report={name}=new/folder/{name}" for name in FORMATS]
        schema = json.loads((ROOT / "docs/report.schema.json").read_text())
        for why, arguments in (("missing", ["missing"]), ("--nope", [CLEAN, "--nope"]),
                               ("none.toml", [CLEAN, "--policy", "none.toml"])):
            self.run_command("check", CLEAN, *requests, status=0)
            self.refused(why, "check", *arguments, *requests)
            texts = {name: (self.folder / "new/folder" / name).read_text() for name in FORMATS}
            for name, text in texts.items():
                self.assertRegex(text, f"(?s)not-checked.*{why}", name)
            jsonschema.validate(json.loads(texts["json"]), schema)
            self.assertEqual(ElementTree.fromstring(texts["junit"]).get("errors"), "1")
            self.assertNotIn("results", json.loads(texts["sarif"])["runs"][0])

    def test_no_file_of_a_run_is_replaced_even_with_status_2(self):
        release = self.corpus("release", "r", "--split")
        self.write("p.toml", "# ours")
        self.report(release, "--write-baseline", "known")
        os.link(release / "PARCEL.KWI", self.folder / "alias")
        for name in ("r/PARCEL.KWI", "alias", "p.toml", "known"):
            before = (self.folder / name).read_bytes()
            for more in ([], ["--nope"], ["missing"]):
                self.refused(".", "check", "r", "--policy=p.toml", "--baseline", "known",
                             "--report", f"json={name}", *more)
                self.assertEqual((self.folder / name).read_bytes(), before)

    def test_a_closed_pipe_is_no_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.run_command("check", FAULTY, stdout=writer, status=1)

    def test_a_pipe_is_written_directly(self):
        os.mkfifo(self.folder / "pipe")
        with subprocess.Popen(["cat", self.folder / "pipe"], stdout=subprocess.PIPE) as reader:
            self.run_command("check", CLEAN, "--report", "json=pipe")
            self.assertEqual(json.load(reader.stdout)["verdict"], "pass")

    def test_an_input_is_never_overwritten(self):
        content = (CLEAN / "ALLDATA.KWI").read_bytes()
        file = self.write("r/ALLDATA.KWI", content)
        self.refused("input", "check", "r", "--report", f"json={file}")
        self.assertEqual(file.read_bytes(), content)

    def test_an_interrupt_leaves_no_file(self):
        with subprocess.Popen([KIWICHECK, "check", "-", "--report", "html=out"], cwd=self.folder,
                              stdin=subprocess.PIPE, env={"TMPDIR": self.folder}) as process:
            # More than a pipe holds, so the command is running when this returns.
            process.stdin.write((CLEAN / "ALLDATA.KWI").read_bytes() + bytes(1 << 20))
            process.stdin.flush()
            self.assertEqual(os.listdir(self.folder), [])
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), -signal.SIGINT)
        self.assertEqual(os.listdir(self.folder), [])
