// Both sides of every rule. The cases come from the catalogue, so a row without a fault in corpus/
// fails here.

#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "fuzz/roundtrip.h"
#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/readings.h"
#include "rules/catalogue/rule_set.h"
#include "rules/support/text.h"
#include "tests/support.h"

namespace kiwicheck {
namespace {

using kiwicorpus::Kind;

// The CHG family compares runs; tests/engine/losses_test.cc has its cases. The LAY family needs a
// policy; tests/engine/declared_test.cc has its cases.
std::vector<RuleId> RulesOfData() {
  std::vector<RuleId> rules = BuiltInRules().all();
  std::erase_if(rules, [](RuleId rule) {
    return rule->family() == "CHG" || rule->basis == Basis::kDeclared;
  });
  return rules;
}

class RuleTest : public testing::TestWithParam<RuleId> {
 protected:
  // In every kind of input that can hold the fault.
  static void Plant(bool bad) {
    const kiwicorpus::Fault* const fault = kiwicorpus::FindFault(GetParam()->code);
    ASSERT_NE(fault, nullptr) << "add the rule's fault and its legal neighbour to corpus/";
    for (const Kind kind : {Kind::kGuidance, Kind::kPattern, Kind::kParcel, Kind::kRelease}) {
      if (!fault->FitsIn(kind)) continue;
      EXPECT_EQ(fuzz::RoundtripProblem(TinyRecipe(kind), {fault, bad}), "")
          << "in kind " << static_cast<int>(kind);
    }
  }
};

TEST_P(RuleTest, FiresOnceAtTheFaultyField) { Plant(true); }

TEST_P(RuleTest, IsSilentAtTheNearestLegalValue) { Plant(false); }

// This also holds the masks of the catalogue's rows against the decoder's fields.
TEST(OwnBits, TheySilenceTheirRuleAndNoOtherBit) {
  for (const RuleId rule :
       BuiltInRules().Where([](RuleId one) { return one->ReservedBits() != 0; })) {
    kiwicorpus::MemoryStore store;
    Write(store, TinyRecipe(Kind::kRelease), {{kiwicorpus::FindFault(rule->code)}});
    const auto findings = [&](uint64_t own) {
      Context context({.own_bits = {{rule, own}}});
      fuzz::Walk(context, fuzz::WrittenInput(store, Kind::kRelease));
      return context.tally().fired[rule];
    };
    EXPECT_EQ(findings(rule->ReservedBits()), 0U) << rule->code;
    EXPECT_EQ(findings(~rule->ReservedBits()), 1U) << rule->code;
  }
}

INSTANTIATE_TEST_SUITE_P(Catalogue, RuleTest, testing::ValuesIn(RulesOfData()),
                         [](const auto& test) { return std::string(test.param->code); });

TEST(Catalogue, EveryFaultHasARule) {
  EXPECT_EQ(kiwicorpus::AllFaults().size(), RulesOfData().size());
}

TEST(Catalogue, TheFormatPageStatesEveryReading) {
  const auto squeezed = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
  };
  const std::string page = squeezed(ReadFile(SourceDir() / "docs/format.md"));
  for (const Reading& reading : kReadings)
    EXPECT_NE(page.find(squeezed(Cat(reading.number, ".", reading.text))), std::string::npos)
        << reading.number;
}

TEST(Catalogue, EveryRuleIsFoundByCodeAndName) {
  for (const RuleId rule : BuiltInRules().all()) {
    EXPECT_EQ(BuiltInRules().Find(rule->code), rule);
    EXPECT_EQ(BuiltInRules().Find(rule->name), rule);
  }
}

}  // namespace

}  // namespace kiwicheck
