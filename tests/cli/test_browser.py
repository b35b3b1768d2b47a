"""The HTML pages in a real browser."""

import html
import json
import os
import re
import shutil
import unittest
from html.parser import HTMLParser

from PIL import Image
from support import FAULTY, CommandTest

# What Jenkins sends with an artifact, but for `sandbox`, which a page cannot set for itself.
JENKINS = "default-src 'none'; img-src 'self'; style-src 'self'"
MEASURE = """<script>onload = () => {
  const page = frames[0].document, all = query => [...page.querySelectorAll(query)];
  all("details").forEach(one => one.open = true);
  const boxes = query => all(query).map(one => one.getBoundingClientRect()).filter(b => b.width);
  document.body.textContent = JSON.stringify({
    page: page.documentElement.scrollWidth,
    marks: boxes("mark").map(box => box.right),
    texts: boxes(".releases td:first-child").map(box => box.width)});
}</script>"""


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
    def browse(self, name, *options):
        return self.tool("chromium", "--headless", "--disable-gpu", "--no-first-run",
                         "--disable-background-networking", "--disable-component-update",
                         "--disable-quic", "--disable-sync", f"--user-data-dir={self.folder}/home",
                         *(["--no-sandbox"] if os.geteuid() == 0 else []),
                         *options, (self.folder / name).as_uri(), timeout=120).stdout.decode()

    def printed(self, name):
        """The text of each page."""
        self.browse(name, "--print-to-pdf=page.pdf", "--no-pdf-header-footer")
        pages = self.tool("pdftotext", "page.pdf", "-").stdout.decode().split("\f")[:-1]
        return [" ".join(page.split()) for page in pages]

    def with_baseline(self):
        """The page of a release that has new, known and gone findings."""
        self.corpus("release", "old", "--fault", "GUI007", "--fault", "TWD005")
        self.corpus("release", "new", "--fault", "GUI007", "--legal", "TWD005", "--fault", "EXT003")
        self.run_command("check", "old", "--write-baseline", "known.txt")
        return self.text("check", "new", "--baseline", "known.txt", "--format", "html", status=1)

    def test_markup_in_a_name_a_title_and_a_reason_stays_text(self):
        release = bytearray((FAULTY / "ALLDATA.KWI").read_bytes())
        release[288:416] = (markup("title").encode() + b"</title>\x07\xff").ljust(128, b"\0")
        policy = f"[[waiver]]\nrule = 'VEC011'\nreason = '''{markup('reason')}'''\n"
        self.run_command("check", self.write(markup("name"), release), "--report", "html=r.html",
                         "--policy", self.write("p.toml", policy), status=1)
        page = Page(self.browse("r.html", "--dump-dom"))
        self.assertFalse(page.tags & {"img", "script", "@onerror"})
        for word in ("name", "title", "reason"):
            self.assertIn(markup(word), page.text)

    def test_drawings_keep_their_colors_where_styles_are_refused(self):
        page = self.text("check", FAULTY, "--format", "html", status=1)
        drawings = re.findall(r"<svg.*?</svg>", page, re.S)
        self.assertGreater(len(drawings), 3)
        self.write("r.html", f'<meta http-equiv="Content-Security-Policy" content="{JENKINS}">'
                   + "".join(drawings))
        self.browse("r.html", "--screenshot=r.png", "--window-size=500,4000")
        with Image.open(self.folder / "r.png") as picture:
            colors = {color: count for count, color in picture.convert("RGB").getcolors(1 << 24)}
        self.assertLess(colors.get((0, 0, 0), 0), sum(colors.values()) / 100)
        self.assertGreater(len(colors), 100)

    def test_a_phone_shows_the_marked_bytes_and_gives_texts_room(self):
        self.write("r.html", f'<iframe width="360" height="640" srcdoc="'
                   f'{html.escape(self.with_baseline())}"></iframe>{MEASURE}')
        sizes = json.loads(Page(self.browse("r.html", "--dump-dom")).text)
        self.assertLessEqual(sizes["page"], 360)
        self.assertLessEqual(max(sizes["marks"]), 345)
        self.assertGreater(min(sizes["texts"]), 160)

    def test_print_keeps_the_findings_that_are_gone(self):
        self.write("r.html", self.with_baseline())
        gone = self.report("new", "--baseline", "known.txt")["baseline"]["gone_findings"]
        self.assertIn(gone[0]["path"], "".join(self.printed("r.html")).replace(" ", ""))

    def test_a_statement_of_twelve_regions_is_one_page(self):
        for region in range(12):
            self.corpus("release", f"d/region-{region}", "--west", str(region * 3), "--shape",
                        "tiny", "--fault", "GUI007")
        self.write("p.toml", "[statement]\nbuyer = 'Example Motors'\n[[waiver]]\nrule = 'GUI007'\n"
                   "reason = 'Agreed in March'\nexpires = 2999-01-31\n")
        self.run_command("check", "d", "--policy", "p.toml", "--report", "statement=s.html")
        [page] = self.printed("s.html")
        for text in ("Example Motors", "Accepted with deviations", "GUI007", "Agreed in March",
                     "2999-01-31", "What was not checked", "signature"):
            self.assertIn(text, page)
        self.assertEqual(len(set(re.findall("[0-9a-f]{64}", page))), 12)
