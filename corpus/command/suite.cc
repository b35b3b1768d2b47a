#include "corpus/command/suite.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "corpus/command/disk_store.h"
#include "corpus/faults/fault_tables.h"
#include "corpus/suite/case.h"
#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/rule_set.h"

namespace kiwicorpus {

namespace {

// The texts are the writer's own, and need no escapes.
std::string Member(const std::string& name, const std::string& value) {
  return '"' + name + "\": " + value;
}
std::string Quoted(std::string_view text) { return '"' + std::string(text) + '"'; }

std::string Object(const std::map<std::string, uint64_t>& numbers) {
  std::string text;
  for (const auto& [name, number] : numbers)
    text += (text.empty() ? "" : ", ") + Member(name, Decimal(number));
  return "{" + text + "}";
}

std::map<std::string, uint64_t> Named(const Counts& counts) {
  return {{"guidance_frames", counts.frames}, {"basic_data", counts.records},
          {"toward_names", counts.names},     {"guidance_points", counts.points},
          {"connected_nodes", counts.nodes},  {"images", counts.images},
          {"shapes", counts.shapes}};
}

// What kiwicheck says of the case.
std::string Findings(const Case& one) {
  const bool fails = std::ranges::any_of(one.totals, [](const auto& total) {
    const std::optional<kiwicheck::RuleId> rule = kiwicheck::BuiltInRules().Find(total.first);
    return rule && (*rule)->severity == kiwicheck::Severity::kError;
  });
  return Member("verdict", Quoted(fails ? "fail" : "pass")) + ", " +
         Member("totals", Object(one.totals)) + ", " +
         Member("decoded", one.decoded ? Object(Named(*one.decoded)) : "{}") + ", ";
}

void WriteText(const std::filesystem::path& path, const std::string& text) {
  WriteFile(path, Bytes(text.begin(), text.end()));
}

// The thousands of `more_cases` have no findings in the manifest, and no folders of their own.
enum class List : uint8_t { kCases, kMoreCases };

// By their text: cases with the same values share a file.
using ValuesFiles = std::map<std::string, std::string>;

// Writes the case's files, and returns its entry of the manifest.
std::string WriteCase(const std::filesystem::path& folder, const Case& one, List list,
                      ValuesFiles& values_files) {
  const std::string kind(NameOf(one.kind));
  const std::string file = one.name + (one.kind != Kind::kRelease ? "." + kind
                                       : list == List::kCases     ? std::string("/") + kFileNames[0]
                                                                  : ".kwi");
  DiskStore store(folder / file);
  store.Write(0, 0, one.store.files[0]);
  if (!one.store.files[1].empty()) store.Write(1, 0, one.store.files[1]);
  store.Commit();
  // They have a folder of their own, so that the others hold only seeds for a fuzzer.
  std::string values;
  if (one.must == Must::kDecode) {
    const auto [known, is_new] =
        values_files.try_emplace(one.values, "values/" + one.name + "." + kind + ".txt");
    values = known->second;
    if (is_new) WriteText(folder / values, one.values);
  }
  return "{" + Member("file", Quoted(file)) + ", " + Member("kind", Quoted(kind)) + ", " +
         (list == List::kCases ? Findings(one) : "") +
         Member("must", Quoted(kMustNames.at(static_cast<size_t>(one.must)))) + ", " +
         (one.must == Must::kDecode ? Member("values", Quoted(values)) + ", " : "") +
         Member("section", Quoted(kSectionNames.at(static_cast<size_t>(one.section)))) + ", " +
         Member("about", Quoted(one.about)) + "}";
}

std::string WriteCases(const std::filesystem::path& folder,
                       std::initializer_list<std::vector<Case> (*)()> groups, List list) {
  ValuesFiles values_files;
  std::string entries;
  for (const auto group : groups) {
    for (const Case& one : group())
      entries += (entries.empty() ? "\n  " : ",\n  ") + WriteCase(folder, one, list, values_files);
  }
  return "[" + entries + "\n]";
}

}  // namespace

void MakeSuite(const std::filesystem::path& folder) {
  const std::string cases = WriteCases(folder, {SoundCases, RuleCases, ShortCases}, List::kCases);
  const std::string more = WriteCases(folder, {LimitCases, SweepCases}, List::kMoreCases);
  WriteText(folder / "manifest.json",
            "{" + Member("cases", cases) + ", " + Member("more_cases", more) + "}\n");
}

}  // namespace kiwicorpus
