#include "reports/json.h"

#include "reports/json_writer.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

Json FindingOf(const Result& result, const ListedFinding& finding) {
  Json json = {{"rule", finding.rule->code},
               {"name", finding.rule->name},
               {"severity", NameOf(result.SeverityOf(finding.rule))},
               {"file", Printable(result.files[finding.location.file].name)},
               {"offset", finding.location.offset},
               {"length", finding.location.length},
               {"path", finding.path},
               {"message", finding.message},
               {"state", NameOf(finding.state)}};
  if (finding.image_id) json["image_id"] = *finding.image_id;
  if (result.baseline) json["baseline"] = finding.in_baseline ? "unchanged" : "new";
  if (finding.waiver != nullptr) json["reason"] = Printable(finding.waiver->reason);
  return json;
}

Json InputsOf(const Result& result) {
  Json inputs = Json::array();
  for (const CheckedInput& input : result.inputs) {
    Json files = Json::array();
    for (const uint32_t file : input.files)
      files.push_back(
          {{"name", Printable(result.files[file].name)}, {"size", result.files[file].size}});
    inputs.push_back({{"name", Printable(input.name)},
                      {"kind", input.kind},
                      {"container", input.container},
                      {"title", Printable(input.title)},
                      {"format_version", Printable(input.format_version)},
                      {"data_version", Printable(input.data_version)},
                      {"media_version", Printable(input.media_version)},
                      {"files", files}});
    if (const std::optional<OtherReading>& other = input.other_reading) {
      inputs.back()["other_reading"] = {{"message", ReadingHint(*other)},
                                        {"format", other->policy_lines},
                                        {"frames_tried", other->frames_tried},
                                        {"frames_helped", other->frames_helped}};
    }
  }
  return inputs;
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
  return coverage;
}

Json RuleOf(const Result& result, RuleId rule) {
  const RuleOutcome& outcome = result.rules[rule];
  Json json = {{"severity", NameOf(result.policy->severity[rule])}, {"fails", outcome.fails}};
  for (size_t i = 0; i < kStateNames.size(); ++i)
    json[Cat(kStateNames[i])] = outcome.states.values[i];
  json["left_out"] = result.LeftOut(rule);
  json["subjects"] = result.tally.seen[rule->subject];
  if (const std::optional<Budget>& budget = result.policy->budgets[rule]) {
    json["budget"] = {{"exceeded", outcome.over_budget}};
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

               {"waivers", Json::array()}};
  for (const FormatKey& key : FormatKeys()) json[Cat(key.name)] = key.ValueIn(policy.format);
  for (const BasicFrame frame : policy.format.basic_frames)
    json["basic_frames"].push_back(kBasicFrameNames[static_cast<size_t>(frame)]);
  for (const WaiverOutcome& outcome : result.waivers) {
    const Waiver& waiver = *outcome.waiver;
    Json entry = {{"rule", waiver.rule},
                  {"line", waiver.line},
                  {"reason", Printable(waiver.reason)},
                  {"status", outcome.Status()},
                  {"matches", outcome.matches}};
    if (waiver.path != nullptr) entry["path"] = Printable(waiver.path->pattern());
    if (waiver.expires) entry["expires"] = absl::FormatCivilTime(*waiver.expires);
    json["waivers"].push_back(entry);
  }
  return json;
}

Json BaselineOf(const BaselineOutcome& baseline) {
  Json json = {{"file", Printable(baseline.name)},
               {"releases", baseline.releases},
               {"new", baseline.added},
               {"unchanged", baseline.unchanged},
               {"fixed", baseline.fixed},
               {"fixed_findings", Json::array()}};
  for (const FixedFinding& fixed : baseline.listed_fixed)
    json["fixed_findings"].push_back(
        {{"rule", fixed.rule->code}, {"path", fixed.path}, {"count", fixed.count}});
  return json;
}

}  // namespace

std::string JsonReport(const Result& result) {
  Json report = {{"schema", 1},
                 {"tool", {{"name", "kiwicheck"}, {"version", kVersion}}},
                 {"verdict", result.passed ? "pass" : "fail"},
                 {"inputs", InputsOf(result)},
                 {"totals", Json::object()},
                 {"findings", kLongArray},
                 {"left_out", LeftOut(result)},
                 {"rules", Json::object()}};
  for (const RuleId rule : AllRules()) {
    if (result.tally.fired[rule] > 0) report["totals"][Cat(rule->code)] = result.tally.fired[rule];
    if (result.tally.fired[rule] > 0 || result.policy->budgets[rule])
      report["rules"][Cat(rule->code)] = RuleOf(result, rule);
  }
  for (const DecodedCount& count : kDecodedCounts)
    report["decoded"][Cat(count.key)] = result.tally.seen[count.subject];
  report["coverage"] = CoverageOf(result.tally);
  report["policy"] = PolicyOf(result);
  if (result.baseline) report["baseline"] = BaselineOf(*result.baseline);
  return DumpJson(report, result.findings.size(),
                  [&](size_t i) { return FindingOf(result, result.findings[i]); });
}

}  // namespace kiwicheck
