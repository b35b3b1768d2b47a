#include "reports/json.h"

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "reports/json_writer.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

Json FileOf(const Result& result, const CheckedFile& file) {
  Json json = {{"name", Printable(file.name)}, {"size", file.size}};
  if (result.delivery.with_checksums) json["sha256"] = file.sha256;
  return json;
}

Json InputOf(const Result& result, const CheckedInput& input) {
  Json json = {{"name", Printable(input.name)},
               {"verdict", input.passed ? "pass" : "fail"},
               {"kind", input.kind},
               {"container", input.container},
               {"title", Printable(input.title)},
               {"format_version", Printable(input.format_version)},
               {"data_version", Printable(input.data_version)},
               {"media_version", Printable(input.media_version)},
               {"files", Json::array()},
               {"totals", Json::object()}};
  for (const uint32_t file : input.files)
    json["files"].push_back(FileOf(result, result.delivery.files[file]));
  for (const CheckedInput::RuleCount& count : input.rules)
    json["totals"][Cat(count.rule->code)] = Total(count.states);
  for (size_t i = 0; i < input.decoded.size(); ++i)
    json["decoded"][Cat(kDecodedCounts[i].key)] = input.decoded[i];
  json["readings"] = PolicyLines(input.format);
  if (const std::optional<OtherReading>& other = input.other_reading) {
    json["other_reading"] = {{"message", ReadingHint(*other)},
                             {"format", other->policy_lines},
                             {"frames_tried", other->frames_tried},
                             {"frames_helped", other->frames_helped}};
  }
  return json;
}

Json CoverageOf(const Tally& tally) {
  Json coverage = {{"guidance_bytes", tally.guidance_bytes}};
  for (size_t i = 0; i < kUseNames.size(); ++i) coverage[Cat(kUseNames[i])] = tally.bytes.values[i];
  coverage["not_checked"] = Json::array();
  for (const NotChecked& item : NotCheckedOf(tally))
    coverage["not_checked"].push_back(
        {{"what", item.what}, {"why", item.why}, {"count", item.count}});
  coverage["exits"] = {{"followed", tally.seen[Subject::kFollowedExit]},
                       {"not_followed", Json::object()}};
  for (size_t i = 0; i < kUnchecked.size(); ++i) {
    if (!kUnchecked[i].exit_reason.empty())
      coverage["exits"]["not_followed"][Cat(kUnchecked[i].exit_reason)] = tally.unchecked.values[i];
  }
  coverage["scope"] = kScopeStatement;
  coverage["datum"] = kDatumStatement;
  return coverage;
}

Json RuleOf(const Result& result, RuleId rule) {
  const RuleOutcome& outcome = result.rules[rule];
  Json json = {{"severity", NameOf(result.policy->severity[rule])}, {"fails", outcome.fails}};
  for (size_t i = 0; i < kStateNames.size(); ++i)
    json[Cat(kStateNames[i])] = outcome.states.values[i];
  json["left_out"] = result.LeftOut(rule);
  json["subjects"] = result.tally.SubjectsOf(rule);
  if (const std::optional<Budget>& budget = result.policy->budgets[rule]) {
    json["budget"] = {{"exceeded", outcome.over_budget}};
    if (budget->per_release) json["budget"]["per_release"] = true;
    if (budget->max) json["budget"]["max"] = *budget->max;
    if (budget->max_share) json["budget"]["max_share"] = *budget->max_share;
  }
  return json;
}

Json PolicyOf(const Result& result) {
  const Policy& policy = *result.policy;
  Json json = {{"file", Printable(policy.name)},
               {"fail_on", NameOf(policy.fail_on)},
               {"basic_frames", Json::array()},

               {"hints", PolicyHints(result)},
               {"waivers", Json::array()}};
  for (const FormatKey& key : FormatKeys()) json[Cat(key.name)] = key.ValueIn(policy.format);
  json["layouts"] = policy.format.layouts.names();
  for (const auto& [key, frames] : {std::pair("basic_frames", &policy.format.basic_frames),
                                    {"extended_frames", &policy.format.extended_frames}}) {
    json[key] = Json::array();
    for (const Subframe frame : Listed(*frames))
      json[key].push_back(kSubframeNames[static_cast<size_t>(frame)]);
  }
  for (const WaiverOutcome& outcome : result.waivers) {
    const Waiver& waiver = *outcome.waiver;
    Json entry = {{"rule", waiver.rule},
                  {"line", waiver.line},
                  {"reason", Printable(waiver.reason)},
                  {"status", outcome.Status()},
                  {"matches", outcome.matches}};
    if (waiver.path != nullptr) entry["path"] = Printable(waiver.path->pattern());
    if (waiver.release != nullptr) entry["release"] = Printable(waiver.release->pattern());
    if (waiver.near)
      entry.update(
          {{"near", {waiver.near->latitude, waiver.near->longitude}}, {"within", waiver.within}});
    if (waiver.image) entry["image"] = *waiver.image;
    if (outcome.near)
      entry["use_near"] = {Degrees(outcome.near->latitude), Degrees(outcome.near->longitude)};
    if (waiver.expires) entry["expires"] = absl::FormatCivilTime(*waiver.expires);
    if (outcome.matches == 0 && !outcome.nearest.empty()) entry["nearest_path"] = outcome.nearest;
    json["waivers"].push_back(entry);
  }
  return json;
}

Json LeftOf(const LeftFindings& left) {
  Json list = Json::array();
  for (const LeftFinding& one : left.listed) {
    list.push_back({{"rule", one.rule->code},
                    {"path", Printable(one.path)},
                    {"count", one.count},
                    {"release", Printable(one.release)}});
    if (one.position) list.back()["position"] = PositionJson(*one.position);
  }
  return list;
}

Json BaselineOf(const Result& result, const BaselineOutcome& baseline) {
  Json json = {{"file", Printable(baseline.name)},
               {"format", baseline.format},
               {"releases", Json::array()},
               {"new", baseline.added},
               {"unchanged", baseline.unchanged},
               {"moved", baseline.moved},
               {"fixed", baseline.fixed.count},
               {"gone", baseline.gone.count},
               {"fixed_findings", LeftOf(baseline.fixed)},
               {"gone_findings", LeftOf(baseline.gone)},
               {"by_rule", Json::object()},
               {"left_out", baseline.left_out},
               {"pruned", baseline.pruned}};
  if (baseline.pruned) json["not_pruned"] = baseline.rejected;
  for (const RuleId rule : result.rule_set().all()) {
    const BaselineOutcome::OfRule& counts = baseline.by_rule[rule];
    if (counts.added + counts.unchanged + counts.fixed + counts.gone > 0)
      json["by_rule"][Cat(rule->code)] = {{"new", counts.added},
                                          {"unchanged", counts.unchanged},
                                          {"fixed", counts.fixed},
                                          {"gone", counts.gone}};
  }
  for (const std::string& title : baseline.releases) json["releases"].push_back(Printable(title));
  if (baseline.format == 1) json["hint"] = kOldBaselineHint;
  return json;
}

}  // namespace

Json ToolJson() { return {{"name", "kiwicheck"}, {"version", kVersion}}; }

Json PositionJson(const Position& position) {
  return {{"lat", Degrees(position.latitude)},
          {"lon", Degrees(position.longitude)},
          {"of", position.of_node ? "node" : "parcel"}};
}

Json FindingJson(const Result& result, const ListedFinding& finding) {
  Json json = Json::object();
  json.get_ref<Json::object_t&>().reserve(14);
  json["rule"] = finding.rule->code;
  json["id"] = finding.id;
  json["name"] = finding.rule->name;
  json["severity"] = NameOf(result.SeverityOf(finding.rule));
  json["file"] = Printable(result.delivery.files[finding.location.file].name);
  json["offset"] = finding.location.offset;
  json["length"] = finding.location.length;
  json["path"] = finding.path;
  json["message"] = finding.message;
  json["state"] = NameOf(finding.state);
  if (finding.position) json["position"] = PositionJson(*finding.position);
  if (const Fix* const fix = finding.fix)
    json["fix"] = {{"offset", fix->offset}, {"bytes", HexOf(fix->bytes)}, {"text", fix->text}};
  if (finding.locus.image) json["image_id"] = finding.locus.image->id;
  if (result.baseline) json["baseline"] = finding.in_baseline ? "unchanged" : "new";
  if (finding.waiver != nullptr) json["reason"] = Printable(finding.waiver->reason);
  return json;
}

Json CausesJson(const Result& result) {
  Json causes = Json::array();
  for (const Cause& cause : result.advice.causes) {
    Json codes = Json::array();
    for (const RuleId rule : cause.rules) codes.push_back(rule->code);
    causes.push_back({{"kind", cause.kind},
                      {"text", cause.text},
                      {"release", Printable(result.inputs[cause.input].name)},
                      {"rules", codes},
                      {"count", cause.count},
                      {"parcels", cause.parcels},
                      {"estimated", cause.estimated}});
  }
  return causes;
}

Json InputsJson(const Result& result) {
  Json inputs = Json::array();
  for (const CheckedInput& input : result.inputs) inputs.push_back(InputOf(result, input));
  return inputs;
}

Json FoundJson(const Result& result) {
  Json found = Json::array();
  for (const FoundItem& item : result.delivery.found) {
    found.push_back({{"name", Printable(item.name)},
                     {"what", item.what},
                     {"releases", item.releases},
                     {"skipped", item.skipped}});
    if (!item.sha256.empty()) found.back()["sha256"] = item.sha256;
  }
  return found;
}

Json UnopenedJson(const Result& result) {
  Json large = Json::array();
  for (const auto& [name, size] : LargeUnopened(result))
    large.push_back({{"name", Printable(name)}, {"size", size}});
  return {{"count", result.delivery.unopened.size()}, {"large", large}};
}

Json TotalsJson(const Result& result) {
  Json totals = Json::object();
  for (const RuleId rule : result.rule_set().all()) {
    if (result.tally.fired[rule] > 0) totals[Cat(rule->code)] = result.tally.fired[rule];
  }
  return totals;
}

void WriteJson(const Result& result, TextSink& out) {
  JsonScope document(out);
  document.AddMembers({{"schema", 1},
                       {"tool", ToolJson()},
                       {"verdict", result.passed ? "pass" : "fail"},
                       {"causes", CausesJson(result)},
                       {"inputs", InputsJson(result)},
                       {"found", FoundJson(result)},
                       {"not_opened", UnopenedJson(result)},
                       {"totals", TotalsJson(result)}});
  {
    JsonScope findings = document.Array("findings");
    for (size_t i = 0; i < result.findings.size() && out.ok(); ++i)
      findings.Add(FindingJson(result, result.findings[i]));
  }
  Json report = {
      {"left_out", LeftOut(result)}, {"list_hints", ListHints(result)}, {"rules", Json::object()}};
  for (const RuleId rule : result.rule_set().all()) {
    if (result.tally.fired[rule] > 0 || result.policy->budgets[rule])
      report["rules"][Cat(rule->code)] = RuleOf(result, rule);
  }
  for (const DecodedCount& count : kDecodedCounts)
    report["decoded"][Cat(count.key)] = result.tally.seen[count.subject];
  report["coverage"] = CoverageOf(result.tally);
  if (const std::string low = LowCoverage(result); !low.empty()) report["coverage"]["low"] = low;
  report["policy"] = PolicyOf(result);
  if (result.baseline) report["baseline"] = BaselineOf(result, *result.baseline);
  if (const std::optional<WrittenBaseline>& written = result.written)
    report["written_baseline"] = {{"file", Printable(written->name)},
                                  {"findings", written->findings},
                                  {"newly_accepted", written->newly_accepted}};
  document.AddMembers(report);
}

std::string NotCheckedJson(std::string_view why) {
  return Json{{"schema", 1}, {"tool", ToolJson()}, {"verdict", "not-checked"}, {"error", why}}.dump(
             2) +
         "\n";
}

}  // namespace kiwicheck
