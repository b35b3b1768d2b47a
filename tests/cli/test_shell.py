"""The man page and the completion keep up with the command."""

import re

from support import KIWICHECK, ROOT, CommandTest


class Shell(CommandTest):
    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_kiwicheck "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        done = self.tool("bash", "-c", script, ROOT / "validator/cli/completion.bash", KIWICHECK,
                         *words)
        return done.stdout.decode().split()

    def test_completion(self):
        self.assertEqual(self.complete("ex"), ["explain", "extract", "export"])
        self.assertEqual(self.complete("check", "--f"), ["--format", "--fail-on"])
        self.assertEqual(self.complete("check", "--format", "j"), ["json", "junit"])
        self.assertEqual(self.complete("explain", "area-n"), ["area-not-closed"])
        self.assertEqual(self.complete("check", "--policy", ""), [])

    def test_the_manual_names_every_flag(self):
        for page in ("docs/kiwicheck.1", "docs/command-line.md"):
            text = (ROOT / page).read_text().replace("\\-", "-")
            for command in ("check", "probe", "rules", "show", "extract", "export"):
                for flag in re.findall(r"--[a-z-]+", self.text(command, "--help")):
                    self.assertIn(flag, text, page)
