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

std::string Entry(const Case& one, const std::string& file) {
  const bool fails = std::ranges::any_of(one.totals, [](const auto& total) {
    const std::optional<kiwicheck::RuleId> rule = kiwicheck::BuiltInRules().Find(total.first);
    return rule && (*rule)->severity == kiwicheck::Severity::kError;
  });
  return "{" + Member("file", Quoted(file)) + ", " + Member("kind", Quoted(NameOf(one.kind))) +
         ", " + Member("verdict", Quoted(fails ? "fail" : "pass")) + ", " +
         Member("totals", Object(one.totals)) + ", " +
         Member("decoded", one.decoded ? Object(Named(*one.decoded)) : "{}") + ", " +
         Member("about", Quoted(one.about)) + "}";
}

}  // namespace
void MakeSuite(const std::filesystem::path& folder) {
  std::string entries;
  for (const auto group : {SoundCases, RuleCases, ShortCases}) {
    for (const Case& one : group()) {
      const std::string file =
          one.name + (one.kind == Kind::kRelease ? std::string("/") + kFileNames[0]
                                                 : "." + std::string(NameOf(one.kind)));
      DiskStore store(folder / file);
      store.Write(0, 0, one.store.files[0]);
      if (!one.store.files[1].empty()) store.Write(1, 0, one.store.files[1]);
      store.Commit();
      entries += (entries.empty() ? "\n  " : ",\n  ") + Entry(one, file);
    }
  }
  const std::string manifest = "{\"cases\": [" + entries + "\n]}\n";
  WriteFile(folder / "manifest.json", Bytes(manifest.begin(), manifest.end()));
}

}  // namespace kiwicorpus
