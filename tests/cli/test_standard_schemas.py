"""SARIF and JUnit against their published schemas, which lie beside the project."""

import json
import unittest

import jsonschema

import test_reports
from support import CLEAN, ROOT

SCHEMAS = ROOT.parent / "shared/schemas"


@unittest.skipUnless(SCHEMAS.is_dir(), "there is no ../shared/schemas")
class StandardSchemas(test_reports.ReportTest):
    def variants(self, name):
        return [self.all_formats()[name], self.text("check", CLEAN, "--format", name)]

    def test_sarif(self):
        schema = json.loads((SCHEMAS / "sarif-2.1.0.json").read_text())
        for text in self.variants("sarif") + self.variants("github-sarif"):
            jsonschema.validate(json.loads(text), schema, format_checker=jsonschema.FormatChecker())

    def test_junit(self):
        for text in self.variants("junit"):
            self.tool("xmllint", "--noout", "--schema", SCHEMAS / "junit-10.xsd", "-",
                      input=text.encode())
