"""What `./dev generate` writes is current."""

from support import ROOT, CommandTest


def contents(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class GeneratedFiles(CommandTest):
    def test_the_references_of_rules_and_tables(self):
        for form, page in (("markdown", "rules.md"), ("tables", "tables.md")):
            self.assertTrue(self.text("rules", "--format", form)
                            == (ROOT / "docs" / page).read_text(), "run ./dev generate")

    def test_the_samples_and_seeds(self):
        for name in ("samples", "seeds"):
            self.assertTrue(contents(self.corpus(name, name)) == contents(ROOT / "corpus" / name),
                            "run ./dev generate")
