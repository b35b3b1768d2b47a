#include "reports/sarif.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "reports/json_writer.h"
#include "reports/rule_reference.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

constexpr size_t kMaxGithubResults = 5000;

std::string UriOf(std::string_view path) {
  while (path.starts_with("./"))
    path.remove_prefix(std::min(path.find_first_not_of('/', 1), path.size()));
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const auto byte = static_cast<uint8_t>(c);
    const bool plain =
        absl::ascii_isalnum(byte) || std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += plain ? std::string(1, c) : absl::StrFormat("%%%02X", byte);
  }
  return uri;
}

// In a SARIF message, brackets make links and braces make placeholders.
Json MessageOf(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '[' || c == ']') escaped += '\\';
    escaped.append(c == '{' || c == '}' ? 2 : 1, c);
  }
  return {{"text", escaped}};
}

// FNV-1a. Services store these, so the text that is hashed never changes.
std::string Fingerprint(RuleId rule, std::string_view path, uint64_t occurrence) {
  uint64_t hash = 0xCBF29CE484222325;
  for (const char c : Baseline::KeyOf(rule, path))
    hash = (hash ^ static_cast<uint8_t>(c)) * 0x100000001B3;
  return absl::StrFormat("%016x:%d", hash, occurrence);
}

std::vector<std::string> Fingerprints(const Result& result) {
  std::map<std::pair<size_t, std::string_view>, uint64_t> seen;
  std::vector<std::string> prints;
  prints.reserve(result.findings.size());
  for (const ListedFinding& finding : result.findings)
    prints.push_back(
        Fingerprint(finding.rule, finding.path, ++seen[{finding.rule.index(), finding.path}]));
  return prints;
}

Json RuleOf(RuleId rule) {
  return {{"id", rule->code},
          {"name", rule->name},
          {"shortDescription", MessageOf(rule->name)},
          {"fullDescription", MessageOf(rule->requirement)},
          {"help", MessageOf(Explanation(*rule))},
          {"defaultConfiguration", {{"level", NameOf(rule->severity)}}},
          {"properties",
           {{"basis", NameOf(rule->basis)},
            {"section", rule->section},
            {"tags", {"kiwi", rule->family()}}}}};
}

Json InvocationOf(const Result& result, uint64_t left_out) {
  Json notes = Json::array();
  const auto note = [&notes](std::string_view level, std::string_view text) {
    notes.push_back({{"level", level}, {"message", MessageOf(text)}});
  };
  if (left_out > 0)
    note("note", Cat(Counted(left_out, "finding"),
                     " left out; the run's properties have the exact totals."));
  for (const RuleId rule : AllRules()) {
    if (result.policy->budgets[rule])
      note(result.rules[rule].fails ? "warning" : "note", BudgetSummary(result, rule));
  }
  for (const WaiverOutcome& waiver : result.waivers) {
    if (waiver.Status() != "used") note("warning", WaiverSummary(waiver));
  }
  if (result.baseline) note("note", BaselineSummary(*result.baseline));
  for (const std::string& hint : ReadingHints(result)) note("warning", hint);
  if (const std::string exits = ExitSummary(result.tally); !exits.empty())
    note("note", Cat("Exits: ", exits));
  for (const NotChecked& item : NotCheckedOf(result.tally))
    note("note", Cat("Not checked: ", item.what, ": ", item.count, " (", item.why, ")"));
  note("note", kScopeStatement);
  return {{"executionSuccessful", true},
          {"exitCode", result.passed ? 0 : 1},
          {"toolExecutionNotifications", notes}};
}

Json DocumentOf(const Result& result, uint64_t left_out) {
  Json rules = Json::array();
  Json totals = Json::object();
  for (const RuleId rule : AllRules()) {
    rules.push_back(RuleOf(rule));
    if (result.tally.fired[rule] > 0) totals[Cat(rule->code)] = result.tally.fired[rule];
  }
  const Json run = {
      {"tool",
       {{"driver",
         {{"name", "kiwicheck"},
          {"version", kVersion},
          {"semanticVersion", kVersion},
          {"rules", rules}}}}},
      {"invocations", Json::array({InvocationOf(result, left_out)})},
      {"properties",
       {{"verdict", result.passed ? "pass" : "fail"}, {"totals", totals}, {"leftOut", left_out}}},
      {"results", kLongArray}};
  return {{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
          {"version", "2.1.0"},
          {"runs", Json::array({run})}};
}

// The checked files come first, so a file's number is its index. Their containers follow.
Json ArtifactsOf(const Result& result) {
  Json artifacts = Json::array();
  std::vector<std::string> containers;
  for (const CheckedFile& file : result.files) {
    Json artifact = {
        {"location", {{"uri", UriOf(file.member.empty() ? file.disk_path : file.member)}}},
        {"length", file.size}};
    if (!file.member.empty()) {
      if (containers.empty() || containers.back() != file.disk_path)
        containers.push_back(file.disk_path);
      artifact["parentIndex"] = result.files.size() + containers.size() - 1;
    }
    artifacts.push_back(artifact);
  }
  for (const std::string& container : containers)
    artifacts.push_back({{"location", {{"uri", UriOf(container)}}}});
  // The schema wants no two alike, and the same path can be given twice.
  for (size_t i = 0; i < artifacts.size(); ++i) artifacts[i]["properties"] = {{"number", i}};
  return artifacts;
}

Json ResultOf(RuleId rule, std::string_view level, std::string_view message, std::string_view path,
              const Json& physical) {
  Json location = {{"logicalLocations", Json::array({{{"fullyQualifiedName", path}}})}};
  if (!physical.is_null()) location["physicalLocation"] = physical;
  return {{"ruleId", rule->code},
          {"ruleIndex", rule.index()},
          {"level", level},
          {"message", MessageOf(message)},
          {"locations", Json::array({location})}};
}

Json FullResultOf(const Result& result, const ListedFinding& finding,
                  const std::string& fingerprint) {
  const CheckedFile& file = result.files[finding.location.file];
  Json json = ResultOf(
      finding.rule, NameOf(result.SeverityOf(finding.rule)), finding.message, finding.path,
      {{"artifactLocation",
        {{"uri", UriOf(file.member.empty() ? file.disk_path : file.member)},
         {"index", finding.location.file}}},
       {"region",
        {{"byteOffset", finding.location.offset}, {"byteLength", finding.location.length}}}});
  json["partialFingerprints"] = {{"rulePath/v1", fingerprint}};
  json["suppressions"] = Json::array();
  if (finding.state >= State::kWaived) {
    json["suppressions"].push_back(
        {{"kind", "external"},
         {"status", "accepted"},
         {"justification", finding.waiver != nullptr ? Printable(finding.waiver->reason)
                                                     : "switched off by the policy"}});
  }
  if (result.baseline) json["baselineState"] = finding.in_baseline ? "unchanged" : "new";
  return json;
}

Json FixedResultOf(const FixedFinding& fixed) {
  Json json =
      ResultOf(fixed.rule, "none", "in the baseline, and no longer found", fixed.path, nullptr);
  json.update({{"kind", "pass"},
               {"partialFingerprints", {{"rulePath/v1", Fingerprint(fixed.rule, fixed.path, 1)}}},
               {"suppressions", Json::array()},
               {"baselineState", "absent"},
               {"occurrenceCount", fixed.count}});
  return json;
}

}  // namespace

std::string SarifReport(const Result& result) {
  Json document = DocumentOf(result, LeftOut(result));
  document["runs"][0]["artifacts"] = ArtifactsOf(result);
  const std::vector<std::string> prints = Fingerprints(result);
  const std::vector<FixedFinding> fixed =
      result.baseline ? result.baseline->listed_fixed : std::vector<FixedFinding>();
  return DumpJson(document, prints.size() + fixed.size(), [&](size_t i) {
    return i < prints.size() ? FullResultOf(result, result.findings[i], prints[i])
                             : FixedResultOf(fixed[i - prints.size()]);
  });
}

std::string GithubSarifReport(const Result& result) {
  const std::vector<std::string> prints = Fingerprints(result);
  std::vector<size_t> kept;
  for (size_t i = 0; i < prints.size(); ++i) {
    if (result.findings[i].state < State::kWaived) kept.push_back(i);
  }
  std::ranges::sort(kept, std::greater(), [&](size_t i) {
    const ListedFinding& finding = result.findings[i];
    return std::tuple(finding.state == State::kOpen, result.rules[finding.rule].fails,
                      result.SeverityOf(finding.rule), prints.size() - i);
  });
  kept.resize(std::min(kept.size(), kMaxGithubResults));
  return DumpJson(
      DocumentOf(result, LeftOut(result) + prints.size() - kept.size()), kept.size(),
      [&](size_t i) {
        const ListedFinding& finding = result.findings[kept[i]];
        Json json = ResultOf(
            finding.rule, NameOf(result.SeverityOf(finding.rule)),
            Cat(finding.message, " (offset ", finding.location.offset, ": ",
                PlaceOf(result, finding), ")"),
            finding.path,
            {{"artifactLocation", {{"uri", UriOf(result.files[finding.location.file].disk_path)}}},
             {"region", {{"startLine", 1}, {"startColumn", 1}, {"endLine", 1}, {"endColumn", 2}}}});
        json["partialFingerprints"] = {{"primaryLocationLineHash", prints[kept[i]]}};
        return json;
      });
}

}  // namespace kiwicheck
