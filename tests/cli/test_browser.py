"""The HTML report in a real browser."""

import os
import shutil
import unittest
from html.parser import HTMLParser

from support import FAULTY, CommandTest


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags = set()
        self.text = ""
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.tags.update(f"@{name}" for name, _ in attrs)

    def handle_data(self, data):
        self.text += data


def markup(word):
    return f"\"'><img src=x onerror=document.write(1)><script>{word}&amp;"


@unittest.skipUnless(shutil.which("chromium"), "chromium is not installed")
class Browser(CommandTest):
    def test_markup_in_a_name_a_title_and_a_reason_stays_text(self):
        release = bytearray((FAULTY / "ALLDATA.KWI").read_bytes())
        release[288:416] = (markup("title").encode() + b"</title>\x07\xff").ljust(128, b"\0")
        policy = f"[[waiver]]\nrule = 'VEC011'\nreason = '''{markup('reason')}'''\n"
        self.run_command("check", self.write(markup("name"), release), "--report", "html=r.html",
                         "--policy", self.write("p.toml", policy), status=1)
        dom = self.tool("chromium", "--headless", "--disable-gpu", "--no-first-run",
                        "--disable-background-networking", "--disable-component-update",
                        "--disable-quic", "--disable-sync", f"--user-data-dir={self.folder}/home",
                        *(["--no-sandbox"] if os.geteuid() == 0 else []),
                        "--dump-dom", (self.folder / "r.html").as_uri(), timeout=120)
        page = Page(dom.stdout.decode())
        self.assertFalse(page.tags & {"img", "script", "@onerror"})
        for word in ("name", "title", "reason"):
            self.assertIn(markup(word), page.text)
