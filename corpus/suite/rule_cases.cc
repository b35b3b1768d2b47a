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

// Their legal values leave bytes that the writer has described, and that no longer count.
constexpr std::string_view kUnlisted[] = {"RGF008"};

// In their faults a count, size, offset or reference leads outside its data. A decoder may read on
// after any other fault.
constexpr std::string_view kUnusable[] = {
    "REL001", "REL006", "REL010", "REL020", "RGF001", "GUI001", "GUI002", "GUI006",
    "GUI011", "TWD001", "TWD009", "PAT001", "PAT004", "PAL002", "PAL003", "PAL004",
    "PAL005", "PAL007", "IMG001", "IMG002", "IMG004", "IMG008", "IMG012", "VEC001",
    "VEC006", "RTE001", "RTE002", "REF001", "REF002", "EXT001"};

Case CaseOf(const Fault& fault, Kind kind, bool bad) {
  const std::string code(fault.code);
  const std::optional<kiwicheck::RuleId> known = kiwicheck::BuiltInRules().Find(code);
  const std::string rule = known ? code + " " + std::string((*known)->name) : code;
  Case one = {"rules/" + code + (bad ? "-fault" : "-legal"),
              bad ? "The fault of " + rule + "." : "The nearest value that " + rule + " allows.",
              kind, SectionOfRule(code)};
  const Output output = Write(one.store, SmallRecipe(kind), {{&fault, bad}});
  if (bad) {
    ++one.totals[code];
    if (std::ranges::count(kUnusable, fault.code) > 0) one.must = Must::kReject;
    one.about += " The field is at byte " + Decimal(output.blamed[0].at) + " of " +
                 (kind == Kind::kRelease ? kFileNames.at(output.blamed[0].file) : "the file") + ".";
  } else if (std::ranges::count(kRecounted, fault.code) == 0) {
    one.decoded = output.written.counts;
    if (std::ranges::count(kUnlisted, fault.code) == 0) one.MustDecode(output.written.AllMarks());
  }
  return one;
}

}  // namespace

Section SectionOfRule(std::string_view code) {
  const std::map<std::string_view, Section> families = {
      {"REL", Section::kManagement}, {"REF", Section::kRoads},     {"EXT", Section::kRoads},
      {"RGF", Section::kFrame},      {"GUI", Section::kBasicData}, {"TWD", Section::kTowardNames},
      {"PAT", Section::kPattern},    {"PAL", Section::kColors},    {"IMG", Section::kImages},
      {"VEC", Section::kVectors},    {"RTE", Section::kRoutes}};
  return families.at(code.substr(0, 3));
}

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
