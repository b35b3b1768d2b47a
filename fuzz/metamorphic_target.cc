// One map, compiled twice: with other link string numbers, sector sizes, list types and files, so
// that every frame moves.

#include <algorithm>
#include <string_view>
#include <tuple>
#include <vector>

#include "corpus/writer/random.h"
#include "fuzz/roundtrip.h"
#include "fuzz/targets.h"
#include "rules/catalogue/rule_set.h"

namespace kiwicheck::fuzz {

namespace {

using kiwicorpus::Recipe;

struct Seen : FindingSink {
  void Add(Finding finding) override {
    findings.emplace_back(finding.rule->code, finding.position.value_or(Position()).latitude,
                          finding.position.value_or(Position()).longitude);
  }
  std::vector<std::tuple<std::string_view, double, double>> findings;
};

auto Verdict(const Recipe& recipe, const std::vector<kiwicorpus::Planting>& plantings) {
  kiwicorpus::MemoryStore store;
  Write(store, recipe, plantings);
  Seen seen;
  Context context({}, {&seen});
  Walk(context, WrittenInput(store, recipe.kind));
  // The writer's notes are chance values, which a new numbering draws anew.
  std::erase_if(seen.findings, [](const auto& one) {
    return BuiltInRules().Find(std::get<0>(one)).value_or(RuleId("GUI001"))->severity ==
           Severity::kNote;
  });
  std::ranges::sort(seen.findings);
  return std::tuple(seen.findings, context.tally().seen[Subject::kLiveRecord],
                    context.tally().seen[Subject::kImage],
                    context.tally().seen[Subject::kFollowedExit]);
}

}  // namespace

void FuzzMetamorphic(Input input) {
  uint64_t seed = 0;
  for (const uint8_t byte : input) seed = kiwicorpus::Random(seed + byte).Next();
  kiwicorpus::Random random(seed);
  const Recipe recipe = kiwicorpus::VariedRecipe(random.Next());
  std::vector<kiwicorpus::Planting> plantings;
  const kiwicorpus::Fault& fault =
      kiwicorpus::AllFaults()[random.Below(kiwicorpus::AllFaults().size())];
  if (fault.FitsIn(recipe.kind) && !fault.code.starts_with("REL")) plantings.push_back({&fault});
  const Recipe storage = kiwicorpus::VariedRecipe(random.Next());
  Recipe twin = recipe;
  twin.numbering = random.Next();
  twin.map_filler = random.Below(40) * 2;
  twin.logical_sector = storage.logical_sector;
  twin.sector = storage.sector;
  twin.list_type = storage.list_type;
  twin.split = storage.split;
  twin.block_names = storage.block_names;
  twin.pointers_from_management = storage.pointers_from_management;
  Require(Verdict(recipe, plantings) == Verdict(twin, plantings),
          "another compile of the same map gets the same findings at the same places");
}

}  // namespace kiwicheck::fuzz
