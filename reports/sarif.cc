#include "reports/sarif.h"

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "reports/json.h"
#include "reports/json_writer.h"
#include "reports/remarks.h"
#include "reports/rule_reference.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"
#include "rules/support/formatted.h"
#include "rules/support/hash.h"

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
    uri += plain ? std::string(1, c) : Formatted("%%%02X", byte);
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

// Services store fingerprints, so the texts that are hashed never change.
constexpr const char* kByPath = "rulePath/v1";
constexpr const char* kByKey = "ruleKey/v1";

uint64_t HashOfPath(const ListedFinding& finding) {
  return FingerprintOf(finding.rule, finding.path);
}
uint64_t HashOfKey(const ListedFinding& finding) { return finding.key_hash; }

std::string Fingerprint(uint64_t hash, uint64_t occurrence) {
  return Formatted("%016x:%d", hash, occurrence);
}

// For each finding, how many with its hash there have been with it.
std::vector<uint32_t> Occurrences(const FindingList& findings,
                                  const std::function<uint64_t(const ListedFinding&)>& hash_of) {
  std::vector<std::pair<uint64_t, uint32_t>> hashes(findings.size());
  for (uint32_t i = 0; i < hashes.size(); ++i) hashes[i] = {hash_of(findings[i]), i};
  std::ranges::sort(hashes);
  std::vector<uint32_t> counts(hashes.size(), 1);
  for (size_t i = 1; i < hashes.size(); ++i) {
    if (hashes[i].first == hashes[i - 1].first)
      counts[hashes[i].second] += counts[hashes[i - 1].second];
  }
  return counts;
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
  for (const Remark& remark : RemarksOn(result))
    note(remark.warns ? "warning" : "note", Cat(remark.title(), ": ", remark.text));
  if (left_out > 0)
    note("note", Cat(Counted(left_out, "finding"),
                     " left out; the run's properties have the exact totals."));
  return {{"executionSuccessful", true},
          {"exitCode", result.passed ? 0 : 1},
          {"toolExecutionNotifications", notes}};
}

std::string Catalogue(const RuleSet& rules) {
  std::string text;
  for (const RuleId rule : rules.all())
    Append(text, text.empty() ? "[\n" : ",\n", "            ", RuleOf(rule).dump());
  return text + "]";
}

// A document of one run. `write_run` adds the members that follow the tool.
void WriteDocument(const RuleSet& rules, TextSink& out,
                   const std::function<void(JsonScope&)>& write_run) {
  JsonScope document(out);
  document.AddMembers(
      {{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"}, {"version", "2.1.0"}});
  JsonScope runs = document.Array("runs");
  JsonScope run = runs.Object();
  {
    JsonScope tool = run.Object("tool");
    JsonScope driver = tool.Object("driver");
    driver.AddMembers(
        {{"name", "kiwicheck"}, {"version", kVersion}, {"semanticVersion", kVersion}});
    driver.AddDumped("rules", Catalogue(rules));
  }
  write_run(run);
}

Json RunOf(const Result& result, uint64_t left_out) {
  return {{"invocations", Json::array({InvocationOf(result, left_out)})},
          {"properties",
           {{"verdict", result.passed ? "pass" : "fail"},
            {"causes", CausesJson(result)},
            {"totals", TotalsJson(result)},
            {"leftOut", left_out},
            {"inputs", InputsJson(result)},
            {"found", FoundJson(result)}}}};
}

// The checked files come first, so a file's number is its index. Their containers follow.
Json ArtifactsOf(const Result& result) {
  Json artifacts = Json::array();
  std::vector<std::string> containers;
  for (const CheckedFile& file : result.delivery.files) {
    Json artifact = {
        {"location", {{"uri", UriOf(file.member.empty() ? file.disk_path : file.member)}}},
        {"length", file.size}};
    if (result.delivery.with_checksums) artifact["hashes"] = {{"sha-256", file.sha256}};
    if (!file.member.empty()) {
      if (containers.empty() || containers.back() != file.disk_path)
        containers.push_back(file.disk_path);
      artifact["parentIndex"] = result.delivery.files.size() + containers.size() - 1;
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

// SARIF 3.55: a fix replaces a region of an artifact, and its new bytes are in Base64.
Json FixOf(const Fix& fix, const Json& artifact) {
  const Json replacement = {
      {"deletedRegion", {{"byteOffset", fix.offset}, {"byteLength", fix.bytes.size()}}},
      {"insertedContent",
       {{"binary", absl::Base64Escape(std::string(fix.bytes.begin(), fix.bytes.end()))}}}};
  const Json change = {{"artifactLocation", artifact},
                       {"replacements", Json::array({replacement})}};
  return {{"description", MessageOf(fix.text)}, {"artifactChanges", Json::array({change})}};
}

Json FullResultOf(const Result& result, const ListedFinding& finding, const Json& fingerprints) {
  const CheckedFile& file = result.delivery.files[finding.location.file];
  Json json = ResultOf(
      finding.rule, NameOf(result.SeverityOf(finding.rule)), finding.message, finding.path,
      {{"artifactLocation",
        {{"uri", UriOf(file.member.empty() ? file.disk_path : file.member)},
         {"index", finding.location.file}}},
       {"region",
        {{"byteOffset", finding.location.offset}, {"byteLength", finding.location.length}}}});
  json["partialFingerprints"] = fingerprints;
  if (finding.fix != nullptr) {
    Json fix = FixOf(*finding.fix, json["locations"][0]["physicalLocation"]["artifactLocation"]);
    json["fixes"] = Json::array({std::move(fix)});
  }
  if (finding.position) json["properties"] = {{"position", PositionJson(*finding.position)}};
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

// A baseline knows a finding's key or, in format 1, its path. The two are the same unless they name
// a node's place or an image.
Json FingerprintsOf(const LeftFinding& left, int format, uint64_t occurrence) {
  const bool same = left.key_is_path;
  Json fingerprints = Json::object();
  if (same || format == 1)
    fingerprints[kByPath] = Fingerprint(FingerprintOf(left.rule, left.path), occurrence);
  if (same || format > 1) fingerprints[kByKey] = Fingerprint(left.key_hash, occurrence);
  return fingerprints;
}

Json LeftResultOf(const LeftFinding& left, bool fixed, const Json& fingerprints) {
  Json json = ResultOf(left.rule, "none",
                       fixed ? "in the baseline, and no longer found"
                             : "in the baseline, and what it is about has gone or cannot be read",
                       Printable(left.path), nullptr);
  json.update({{"kind", fixed ? "pass" : "notApplicable"},
               {"partialFingerprints", fingerprints},
               {"suppressions", Json::array()},
               {"baselineState", "absent"},
               {"occurrenceCount", 1}});
  return json;
}

void AddResults(const Result& result, JsonScope results, const TextSink& out) {
  const std::vector<uint32_t> of_path = Occurrences(result.findings, HashOfPath);
  const std::vector<uint32_t> of_key = Occurrences(result.findings, HashOfKey);
  for (size_t i = 0; i < of_path.size() && out.ok(); ++i) {
    const ListedFinding finding = result.findings[i];
    results.Add(FullResultOf(result, finding,
                             {{kByPath, Fingerprint(HashOfPath(finding), of_path[i])},
                              {kByKey, Fingerprint(finding.key_hash, of_key[i])}}));
  }
  if (!result.baseline) return;
  // An entry closes one alert for each of its findings, but a count may be in the billions.
  constexpr uint64_t kMostOfEntry = 100;
  for (const bool fixed : {true, false}) {
    for (const LeftFinding& left :
         (fixed ? result.baseline->fixed : result.baseline->gone).listed) {
      for (uint64_t i = 1; i <= std::min(left.count, kMostOfEntry); ++i)
        results.Add(LeftResultOf(left, fixed,
                                 FingerprintsOf(left, result.baseline->format, left.taken + i)));
    }
  }
}

// GitHub knows an alert by its file and its fingerprint. Where one file holds several releases, the
// fingerprint must tell them apart: by their area, which outlives the names of their folders, and
// then by their order. Returns a text for each input, which is empty if it has its file to itself.
std::vector<std::string> NamesInFiles(const Result& result) {
  std::vector<std::string> names;
  names.reserve(result.inputs.size());
  std::map<std::pair<std::string_view, std::string_view>, uint32_t> earlier;
  for (const CheckedInput& input : result.inputs)
    names.push_back(
        input.shares_its_file
            ? Cat(input.identity, " ",
                  ++earlier[{result.delivery.files[input.files[0]].disk_path, input.identity}])
            : "");
  return names;
}

void AddGithubResults(const Result& result, JsonScope& run) {
  const FindingList& findings = result.findings;
  const std::vector<std::string> names = NamesInFiles(result);
  const auto hash_of = [&names](const ListedFinding& finding) {
    return StableHash(names[finding.input], finding.key_hash);
  };
  const std::vector<uint32_t> occurrences = Occurrences(findings, hash_of);
  std::vector<uint32_t> kept;
  for (uint32_t i = 0; i < findings.size(); ++i) {
    if (findings.StateAt(i) == State::kOpen) kept.push_back(i);
  }
  std::ranges::sort(kept, std::greater(), [&](uint32_t i) {
    return std::tuple(result.rules[findings.RuleAt(i)].fails, result.SeverityOf(findings.RuleAt(i)),
                      ~i);
  });
  kept.resize(std::min(kept.size(), kMaxGithubResults));
  run.AddMembers(RunOf(result, LeftOut(result) + findings.size() - kept.size()));
  JsonScope results = run.LongArray("results");
  for (const uint32_t index : kept) {
    const ListedFinding finding = findings[index];
    Json json = ResultOf(
        finding.rule, NameOf(result.SeverityOf(finding.rule)),
        Cat(finding.message, " (offset ", finding.location.offset, ": ", PlaceOf(result, finding),
            finding.position ? Cat(", near ", PositionText(*finding.position)) : "", ")",
            finding.fix != nullptr ? Cat(". Fix: ", FixSummary(*finding.fix)) : ""),
        finding.path,
        {{"artifactLocation",
          {{"uri", UriOf(result.delivery.files[finding.location.file].disk_path)}}},
         {"region", {{"startLine", 1}, {"startColumn", 1}, {"endLine", 1}, {"endColumn", 2}}}});
    json["partialFingerprints"] = {
        {"primaryLocationLineHash", Fingerprint(hash_of(finding), occurrences[index])}};
    results.Add(json);
  }
}

}  // namespace

void WriteSarif(const Result& result, TextSink& out) {
  WriteDocument(result.rule_set(), out, [&](JsonScope& run) {
    run.AddMembers(RunOf(result, LeftOut(result)));
    AddResults(result, run.LongArray("results"), out);
    run.AddMembers({{"artifacts", ArtifactsOf(result)}});
  });
}

void WriteGithubSarif(const Result& result, TextSink& out) {
  WriteDocument(result.rule_set(), out, [&](JsonScope& run) { AddGithubResults(result, run); });
}

// SARIF 3.14.23: a run that could not look for results has none, not an empty list. That would
// close a service's open alerts.
std::string NotCheckedSarif(std::string_view why) {
  const Json note = {{"level", "error"}, {"message", MessageOf(Cat("not-checked: ", why))}};
  const Json invocation = {{"executionSuccessful", false},
                           {"exitCode", 2},
                           {"toolExecutionNotifications", Json::array({note})}};
  return Collected([&](TextSink& out) {
    WriteDocument(BuiltInRules(), out, [&](JsonScope& run) {
      run.AddMembers({{"invocations", Json::array({invocation})},
                      {"properties", {{"verdict", "not-checked"}, {"error", why}}}});
    });
  });
}

}  // namespace kiwicheck
