// What the decoder says, word for word, against tests/data/recorded. The other tests say what is
// right; these make a change of wording or behaviour show in a review.
#include <gtest/gtest.h>

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/rule_set.h"
#include "tests/decoder/edges.h"
#include "tests/decoder/recording.h"
#include "tests/decoder/town.h"

namespace kiwicheck {

namespace {

TEST(Recorded, TheFindingOfEachFault) {
  Recording recording("faults");
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    kiwicorpus::MemoryStore store;
    Write(store, TinyRecipe(fault.kind), {{&fault}});
    for (const Finding& finding : CheckStore(store, {}, fault.kind).findings) {
      if (finding.rule->code == fault.code)
        recording.Add(Cat(fault.code, " at ", finding.path.Text(), ", ",
                          Counted(finding.location.length, "byte"), ": ", finding.Text()));
    }
  }
}

// The rules that fire, or "passes".
std::string RulesFiredBy(std::optional<FrameKind> kind, const fuzz::Buffer& bytes) {
  Context context;
  fuzz::Walk(context, fuzz::FuzzedInput(kind, bytes));
  std::vector<std::string_view> codes;
  for (const RuleId rule : BuiltInRules().all()) {
    if (context.tally().fired[rule] > 0) codes.push_back(rule->code);
  }
  return codes.empty() ? "passes" : Joined(codes, " ");
}

TEST(Recorded, EachFieldAtZeroAndWithAllBitsSet) {
  Recording recording("fields");
  std::set<std::string> done;
  for (const char* seed : {"parcel/specimen", "release/neighbours"}) {
    const fuzz::Buffer sound = SeedBytes(seed);
    for (const fuzz::Record& record : fuzz::Dissect(KindOfSeed(seed), sound)) {
      for (const Field& field : record.layout->fields()) {
        const std::string name = Cat(record.layout->name(), ", ", field.name, " (byte ", field.at,
                                     ", bits ", field.high, "-", field.low, ")");
        if (!field.is_number() || !record.Has(field) || !done.insert(name).second) continue;
        const auto with = [&](uint32_t value) {
          fuzz::Buffer changed = sound;
          record.Set(changed, field, value);
          return RulesFiredBy(KindOfSeed(seed), changed);
        };
        recording.Add(Cat(name, ": zero ", with(0), "; all ones ", with(field.max())));
      }
    }
  }
}

}  // namespace

}  // namespace kiwicheck
