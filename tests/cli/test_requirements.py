"""The buyer's requirements in SQL, and the same tables as a GeoPackage."""

import json
import random
import re
import sqlite3

from support import CLEAN, FORMATS, ROOT, CommandTest

TABLES = ["frames", "records", "toward_names", "guidance_points", "images", "junctions"]


def requirement(of, must, *lines, code="BUY-1"):
    return "\n".join(["[[require]]", f"code = '{code}'", "text = 'Our rule.'", f"of = '{of}'",
                      f"must = {json.dumps(must)}", *lines, ""])


class RequirementTest(CommandTest):
    def policy(self, *parts):
        return "--policy", self.write("p.toml", "".join(parts))

    def tables_of(self, release):
        self.text("export", release, "--out", "out", status=0)
        tables = sqlite3.connect(self.folder / "out/guidance.gpkg")
        self.addCleanup(tables.close)
        return tables

    def paths_by_code(self, release, *policy):
        found = {}
        for finding in self.report(release, *policy, "--max-findings", "0")["findings"]:
            found.setdefault(finding["rule"], []).append(finding["path"])
        return found


class Findings(RequirementTest):
    def test_a_finding_has_its_row_and_its_values(self):
        policy = self.policy(requirement("toward_names", "distance_m <= 2000", "name = 'early'",
                                         "source = 'Contract 4.2'"))
        report = self.report(CLEAN, *policy, status=1)
        first = report["findings"][0]
        self.assertRegex(first["message"], r"^Our rule\. \(Here distance_m is \d{4,}\.\)$")
        self.assertRegex(first["path"], r"/guidance/node:[\d.]+/toward:\d$")
        self.assertEqual((first["name"], first["position"]["of"]), ("early", "node"))
        self.assertEqual(report["rules"]["BUY-1"]["subjects"], report["decoded"]["toward_names"])
        self.assertIn("The buyer's requirement: Contract 4.2",
                      self.text("explain", "early", *policy))
        self.assertRegex(self.text("rules", *policy), "BUY-1 +early +error +requirement")
        self.assertIn("BUY-1", self.text("show", CLEAN, "--at", str(first["offset"]), *policy))

    def test_it_is_gated_like_our_rules(self):
        rule = requirement("images", "width <= 40")
        for more in ("[rules]\n'BUY-*' = 'warning'\n", "[budgets]\nBUY-1 = { max_share = 1 }\n",
                     "[[waiver]]\nrule = 'BUY-1'\nreason = 'agreed'\n"):
            self.assertIn("BUY-1", self.report(CLEAN, *self.policy(rule, more), status=0)["totals"])
        self.report(CLEAN, *self.policy(rule, "[budgets]\nBUY-1 = { max_share = 0.01 }"), status=1)

    def test_its_text_stays_text_in_every_format(self):
        policy = self.policy(requirement("images", "0").replace(
            "'Our rule.'", r'"<script>\u001b[2J"'))
        for form in FORMATS:
            text = self.text("check", CLEAN, *policy, "--format", form, status=1)
            self.assertIn("BUY-1", text)
            self.assertNotIn("\x1b", text)
        self.assertNotIn("<script>\\x1B", self.text("check", CLEAN, *policy, "--format", "html"))

    def test_what_was_not_judged_is_said(self):
        policy = self.policy(requirement("images", "0", "where = 'width > 9999'"),
                             requirement("toward_names", "1", code="BUY-2"))
        text = " ".join(self.text("check", self.corpus("release", "r", "--fault", "TWD001"),
                                  *policy).split())
        self.assertIn("BUY-1 was not exercised", text)
        self.assertIn("BUY-2 was not checked in 1 frame", text)

    def test_a_junction_without_guidance_is_found_drawn_and_extracted(self):
        city = self.corpus("city", "c", "--harm", "lost-block")
        policy = self.policy(requirement("junctions", "0", "where = 'frame IS NULL'"))
        report = self.report(city, *policy, "--list", "BUY-1")
        first = report["findings"][0]
        self.assertRegex(first["path"], r"/junction:[\d.]+$")
        self.assertIn("The junction has no signpost.",
                      self.text("check", city, *policy, "--format", "html"))
        self.text("extract", city, *policy, "--at", str(first["offset"]), "--as", "release",
                  "--out", "small", status=0)
        self.assertIn(first["path"], self.paths_by_code("small", *policy)["BUY-1"])

    def test_a_baseline_follows_rows_that_moved(self):
        policy = self.policy(*(requirement(table, "0", code=f"BUY-{i}")
                               for i, table in enumerate(TABLES[1:])))
        self.report(self.corpus("city", "a"), *policy, "--write-baseline", "known")
        moved = self.corpus("city", "b", "--change", "roads-moved", "--change", "renumbered")
        counts = self.report(moved, *policy, "--baseline", "known", status=0)["baseline"]
        self.assertEqual((counts["new"], counts["gone"]), (0, 0))
        without = self.report(moved, "--baseline", "known", status=0)["baseline"]
        self.assertEqual((without["fixed"], without["gone"] > 0), (0, True))

    def test_a_mended_junction_does_not_cover_its_neighbour(self):
        city = self.corpus("city", "a")
        one, other = self.tables_of(city).execute(
            "SELECT lat, lon FROM junctions WHERE frame = 1 LIMIT 2")

        def only(place):
            return self.policy("match_within = 5000\n", requirement(
                "junctions", f"abs(lat - {place[0]}) + abs(lon - {place[1]}) > 1e-9"))
        self.report(city, *only(one), "--write-baseline", "known")
        self.report(city, *only(one), "--baseline", "known", status=0)
        self.report(city, *only(other), "--baseline", "known", status=1)


class Mistakes(RequirementTest):
    def test_a_mistake_is_named_before_any_data_is_read(self):
        for of, must, message in (
                ("toward_name", "1", 'did you mean "toward_names"'),
                ("toward_names", "distance <= 9", 'did you mean "distance_m"'),
                ("toward_names", '"distance" <= 9', 'did you mean "distance_m"'),
                ("toward_names", "width > 1", "the table images has a column width"),
                ("toward_names", 'approach = "forward"', "single quotes: 'forward'"),
                ("toward_names", "approach = 'foward'", "never 'foward'.*\"forward\""),
                ("toward_names", "points > 1 OR 'back' <> approach", "never 'back'"),
                ("images", "type IN ('CLUT', 'vector', 'gif', 'BMP')", "never 'gif'"),
                ("images", "CASE type WHEN 'PNG' THEN 0 END", "never 'PNG'"),
                ("images", "(SELECT 1 FROM imagez)", 'did you mean "images"'),
                ("images", "lenght(type)", 'did you mean "length"'),
                ("images", "count(*) > 0", "need a subquery"),
                ("images", "width <", "not one SQL expression"),
                ("images", "0) UNION SELECT 99 WHERE (1", "not one SQL expression"),
                ("images", "1 THEN 1 END; SELECT CASE WHEN 1", "not one SQL expression"),
                ("images", "width < ?", "parameters"),
                ("images", "random()", "random is not allowed"),
                ("images", "CURRENT_TIME", "current_time is not allowed"),
                ("images", "(SELECT count(*) FROM sqlite_master)", "only read the tables"),
                ("images", "(SELECT name FROM pragma_function_list)", "only read the tables"),
                ("images", "(WITH RECURSIVE n AS (SELECT 1 UNION SELECT 1 FROM n) SELECT 1 FROM n)",
                 "recursion"),
                ("images", "(WITH t0 AS (SELECT 1 x)" + "".join(
                    f", t{i + 1} AS (SELECT (SELECT x FROM t{i}) + (SELECT x FROM t{i}) x)"
                    for i in range(40)) + " SELECT x FROM t40)", "too large")):
            with self.subTest(must):
                self.refused(rf"p\.toml:[45]: BUY-1: .*{message}", "check", "no-such-input",
                             *self.policy(requirement(of, must)))

    def test_a_right_use_of_a_choice_is_not_refused(self):
        for must in ("lower(type) <> 'clut '", "type <> 'clut ' COLLATE NOCASE",
                     "type || '' <> 'x'",
                     "type > 'A' AND 'x' <> 'y'", "width > 0 -- a comment"):
            self.report(CLEAN, *self.policy(requirement("images", must)), status=0)

    def test_a_costly_expression_ends_alike_for_any_number_of_threads(self):
        release = self.corpus("release", "r", "--shape", "dense", "--parcels", "40")
        long = f"replace('{'a' * 40}', 'a', '{'a' * 50}')"
        points = "guidance_points a, guidance_points b"
        for must, message in (
                (f"(SELECT count(*) FROM {points}, guidance_points c, guidance_points d)", "steps"),
                (f"(SELECT max(instr({long} || a.id, {long} || b.id)) FROM {points})", "steps"),
                (f"(SELECT count(DISTINCT {long} || a.id || '.' || b.id) FROM {points})", "cache"),
                (f"replace({long}, 'a', 'aaa')", "4,096 bytes"),
                ("'a' REGEXP '('", "pattern"),
                ("abs(-9223372036854775807 - 1)", "overflow")):
            errors = {self.run_command("check", release, "--jobs", jobs, status=2,
                                       *self.policy(requirement("frames", must))).stderr.decode()
                      for jobs in "13"}
            self.assertEqual(len(errors), 1)
            self.assertRegex(errors.pop(), f"BUY-1 cannot be evaluated in level:0/.*{message}")


class GeoPackage(RequirementTest):
    def test_gdal_accepts_it(self):
        for source in (CLEAN, self.corpus("parcel", "a.parcel")):
            self.text("export", source, "--out", "out", status=0)
            self.tool("/usr/bin/python3", "-m", "osgeo_utils.samples.validate_gpkg",
                      "out/guidance.gpkg")
            listed = self.tool("ogrinfo", "-q", "out/guidance.gpkg")
            self.assertEqual((re.findall(r"\d: (\w+) \(Point\)", listed.stdout.decode()),
                              listed.stderr), (TABLES, b""))

    def test_a_requirement_fires_on_the_rows_that_the_same_sql_selects(self):
        chance = random.Random(1)
        for release in (CLEAN, self.corpus("city", "c", "--varied", "--harm", "lost-block",
                                           "--change", "divided")):
            tables = self.tables_of(release)
            cases = [("records", "(SELECT count(*) FROM toward_names t WHERE t.record = records.id)"
                      " > 1"),
                     ("junctions", "EXISTS (SELECT 1 FROM records WHERE junction = junctions.id)"),
                     ("images", "bytes < (SELECT avg(bytes) FROM images i"
                      " WHERE i.frame = images.frame)")]
            for table in TABLES:
                for _, column, *_ in tables.execute(f"PRAGMA table_info({table})").fetchall()[2:-3]:
                    if column not in ("record", "toward_name", "junction"):
                        value, = chance.choice(tables.execute(
                            f"SELECT quote({column}) FROM {table}").fetchall() or [("0",)])
                        sign = chance.choice(["<", ">=", "<>"])
                        cases.append((table, f"{column} {sign} {value}"))
            found = self.paths_by_code(release, *self.policy(*(
                requirement(*case, code=f"BUY-{i}") for i, case in enumerate(cases))))
            for i, (table, must) in enumerate(cases):
                selected = tables.execute(f"SELECT path FROM {table} WHERE NOT ({must})")
                self.assertCountEqual(found.get(f"BUY-{i}", []), [path for path, in selected], must)
            self.assertGreater(len(found), len(cases) // 2)

    def test_exits_are_measured_in_metres_and_degrees(self):
        tables = self.tables_of(self.corpus("city", "c"))
        features = json.loads((self.folder / "out/signposts.geojson").read_text())["features"]
        turns = dict(tables.execute("SELECT path, turn_degrees FROM guidance_points"))
        sides = set()
        for feature in features:
            turn, line = turns[feature["properties"]["path"]], feature["geometry"]["coordinates"]
            if turn is not None and 30 < abs(turn) < 150:
                (ax, ay), (bx, by), *_ = line
                (cx, cy), (dx, dy) = line[-2:]
                is_left = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx) > 0
                self.assertEqual(turn < 0, is_left)
                sides.add(is_left)
        self.assertTrue(sides)


class Manual(RequirementTest):
    def test_each_example_finds_what_its_sql_selects(self):
        page = (ROOT / "docs/requirements.md").read_text()
        examples = "".join(re.findall(r"```toml\n(.*?)```", page, re.S))
        found = self.paths_by_code(CLEAN, *self.policy(examples))
        tables = self.tables_of(CLEAN)
        tables.create_function("regexp", 2, lambda pattern, text: bool(re.search(pattern, text)))
        blocks = examples.split("[[require]]")[1:]
        self.assertEqual(len(blocks), 10)
        for block in blocks:
            keys = {key: long or short for key, long, short
                    in re.findall(r'^(\w+) = (?:"""(.*?)"""|"(.*?)")$', block, re.S | re.M)}
            selected = tables.execute(f"SELECT path FROM {keys['of']} WHERE "
                                      f"({keys.get('where', 1)}) AND NOT ({keys['must']})")
            self.assertCountEqual(found.get(keys["code"], []), [path for path, in selected])
        self.assertLessEqual({"BUY-1", "BUY-5"}, set(found))
