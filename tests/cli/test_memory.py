"""The verdict does not depend on memory."""

import io
import resource
import subprocess

from PIL import Image

from support import KIWICHECK, CommandTest
from test_pictures import pattern


class Memory(CommandTest):
    def test_a_picture_that_lacks_memory_gives_no_verdict(self):
        def run(*arguments):
            limit = 150 << 20
            return subprocess.run(
                [KIWICHECK, *arguments], capture_output=True, cwd=self.folder,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)))

        if run("--version").returncode != 0:
            self.skipTest("a sanitizer needs more address space")
        out = io.BytesIO()
        Image.new("RGB", (8000, 8000)).save(out, "JPEG", progressive=True)
        self.write("a.pattern", pattern("JPEG", out.getvalue()[:20_000], (8000, 8000)))
        done = run("check", "a.pattern")
        self.assertEqual((done.returncode, b"out of memory" in done.stderr), (2, True))
