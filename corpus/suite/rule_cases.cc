// For each rule, its fault and the nearest legal value.
#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/faults/fault_tables.h"
#include "corpus/suite/case.h"
#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/rule_set.h"

namespace kiwicorpus {

namespace {

// Their legal values take records or whole frames away after the writer has counted them.
constexpr std::string_view kRecounted[] = {"REL019", "RGF001", "PAT008"};

Case CaseOf(const Fault& fault, Kind kind, bool bad) {
  const std::string code(fault.code);
  const std::optional<kiwicheck::RuleId> known = kiwicheck::BuiltInRules().Find(code);
  const std::string rule = known ? code + " " + std::string((*known)->name) : code;
  Case one = {"rules/" + code + (bad ? "-fault" : "-legal"),
              bad ? "The fault of " + rule + "." : "The nearest value that " + rule + " allows.",
              kind};
  const Output output = Write(one.store, SmallRecipe(kind), {{&fault, bad}});
  if (bad) {
    ++one.totals[code];
    one.about += " The field is at byte " + Decimal(output.blamed[0].at) + " of " +
                 (kind == Kind::kRelease ? kFileNames.at(output.blamed[0].file) : "the file") + ".";
  } else if (std::ranges::count(kRecounted, fault.code) == 0) {
    one.decoded = output.written.counts;
  }
  return one;
}

}  // namespace
std::vector<Case> RuleCases() {
  std::vector<Case> cases;
  for (const Fault& fault : AllFaults()) {
    for (const bool bad : {true, false}) {
      if (fault.kind != Kind::kRelease) cases.push_back(CaseOf(fault, fault.kind, bad));
      if (fault.FitsIn(Kind::kRelease)) cases.push_back(CaseOf(fault, Kind::kRelease, bad));
    }
  }
  return cases;
}

}  // namespace kiwicorpus
