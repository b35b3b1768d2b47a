"""What `./dev generate` writes is current."""

from support import ROOT, CommandTest


def contents(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class GeneratedFiles(CommandTest):
    def test_the_rule_reference(self):
        self.assertTrue(self.text("rules", "--format", "markdown")
                        == (ROOT / "docs/rules.md").read_text(), "run ./dev generate")

    def test_the_samples_and_seeds(self):
        for name in ("samples", "seeds"):
            self.assertTrue(contents(self.corpus(name, name)) == contents(ROOT / "corpus" / name),
                            "run ./dev generate")
