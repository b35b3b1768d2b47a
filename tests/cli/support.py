"""Runs the built commands as a user would, in a scratch folder."""

import json
import os
import pty
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("KIWICHECK_BIN", ROOT / "build/release/bin"))
KIWICHECK = BIN / "kiwicheck"
CLEAN = ROOT / "corpus/samples/release"
FAULTY = ROOT / "corpus/samples/faulty"
FAULTS = ["EXT003", "GUI007", "IMG011", "REF001", "TWD005", "VEC011", "VEC014"]
# The formats that list single findings. A statement only counts them.
LISTINGS = ["text", "json", "sarif", "github-sarif", "junit", "html", "geojson", "csv", "markdown"]
FORMATS = [*LISTINGS, "statement"]


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def tool(self, *command, **options):
        return subprocess.run(command, cwd=self.folder, check=True, capture_output=True, **options)

    def shell(self, line):
        self.tool("bash", "-euo", "pipefail", "-c", line)

    def typed(self, line):
        """What a line that calls `kiwicheck` prints."""
        return self.tool("bash", "-c", line,
                         env={**os.environ, "PATH": f"{BIN}:{os.environ['PATH']}"}).stdout.decode()

    def corpus(self, kind, name, *options):
        self.tool(BIN / "kiwicorpus", kind, name, *options)
        return self.folder / name

    def run_command(self, *arguments, status=None, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([KIWICHECK, *arguments], cwd=self.folder, stderr=subprocess.PIPE,
                              timeout=300, **options)
        self.assertIn(done.returncode, (0, 1) if status is None else (status,), done.stderr)
        if status != 2:
            self.assertRegex(done.stderr, rb"\A(kiwicheck: this listing is long.*\n)?\Z")
        return done

    def text(self, *arguments, **options):
        return self.run_command(*arguments, **options).stdout.decode()

    def report(self, *arguments, **options):
        done = self.run_command("check", "--format", "json", *arguments, **options)
        report = json.loads(done.stdout)
        self.assertEqual(report["verdict"], ["pass", "fail"][done.returncode])
        return report

    def refused(self, pattern, *arguments, **options):
        """Status 2, one line on standard error, and no verdict."""
        done = self.run_command(*arguments, status=2, **options)
        self.assertFalse(done.stdout)
        self.assertRegex(done.stderr.decode(), f"\\Akiwicheck: .*({pattern}).*\n\\Z")

    def on_terminal(self, *arguments, **environment):
        leader, follower = pty.openpty()
        self.addCleanup(os.close, leader)
        inherited = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
        with subprocess.Popen([KIWICHECK, *arguments], stdout=follower, stderr=follower,
                              env={**inherited, "TERM": "xterm", **environment}):
            os.close(follower)
            output = b""
            try:
                while chunk := os.read(leader, 65536):
                    output += chunk
            except OSError:
                pass  # Linux ends a terminal's output with EIO.
        return output


def places(report):
    return [(f["rule"], f["offset"], f["length"], f["path"], f["message"])
            for f in report["findings"]]
