// Legal releases in which one count, size or offset climbs to the most that the format allows.

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "corpus/suite/case.h"
#include "corpus/suite/climb.h"
#include "rules/support/text.h"

namespace kiwicorpus {
namespace {

using kiwicheck::Cat;

// Only a ladder's top may be larger, so that the suite stays small.
constexpr size_t kMostBytes = 80'000;

void AddCases(const Ladder& ladder, std::vector<Case>& cases) {
  const std::string name(ladder.name);
  const WriterField* const field = FieldOf(ladder);
  const std::set<uint64_t> steps = StepsOf(ladder);
  bool too_large = false;
  for (const uint64_t n : steps) {
    const bool is_top = n == *steps.rbegin();
    if (too_large && !is_top) continue;
    Grown grown(ladder, static_cast<uint32_t>(n));
    const std::string value = Decimal(field == nullptr ? n : grown.Largest(*field));
    Case one = {Cat("limits/", name, "/", value),
                field == nullptr ? Cat("A legal release with ", value, " ", name, ".")
                                 : Cat("A legal release with a stored ", name, " of ", value, "."),
                Kind::kRelease, field == nullptr ? ladder.section : field->section};
    one.store = std::move(grown.store);
    one.MustDecode(grown.marks);
    too_large = one.store.Size(0) + one.values.size() > kMostBytes;
    if (is_top || !too_large) cases.push_back(std::move(one));
  }
}

}  // namespace

std::vector<Case> LimitCases() {
  std::vector<Case> cases;
  for (const auto group : {ReleaseLadders, GuidanceLadders, PatternLadders}) {
    for (const Ladder& ladder : group()) AddCases(ladder, cases);
  }
  return cases;
}

}  // namespace kiwicorpus
