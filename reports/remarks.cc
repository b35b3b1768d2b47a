#include "reports/remarks.h"

#include <algorithm>

#include "reports/wording.h"

namespace kiwicheck {

std::vector<Remark> RemarksOn(const Result& result) {
  std::vector<Remark> remarks;
  const auto checksum = [&remarks](const auto& file) {
    if (!file.sha256.empty())
      remarks.push_back({Remark::kSha256, Cat(file.sha256, "  ", Printable(file.name))});
  };
  for (const Cause& cause : result.advice.causes)
    remarks.push_back({Remark::kCause, CauseSummary(result, cause), true});
  for (const CheckedInput& input : result.inputs)
    remarks.push_back(
        {Remark::kInput, Cat(Printable(input.name), ": ", InputVerdict(result, input))});
  for (const FoundItem& item : result.delivery.found)
    remarks.push_back({item.skipped ? Remark::kSkipped : Remark::kFound,
                       Cat(Printable(item.name), ": ", FoundSummary(item)), item.skipped});
  if (!result.delivery.unopened.empty())
    remarks.push_back({Remark::kNotOpened, UnopenedSummary(result)});
  std::ranges::for_each(result.delivery.found, checksum);
  if (result.delivery.with_checksums) std::ranges::for_each(result.delivery.files, checksum);
  for (const RuleId rule : result.rule_set().all()) {
    if (result.policy->budgets[rule])
      remarks.push_back({Remark::kBudget, BudgetSummary(result, rule), result.rules[rule].fails});
  }
  for (const WaiverOutcome& waiver : result.waivers)
    remarks.push_back({Remark::kWaiver, WaiverSummary(waiver), waiver.Status() != "used"});
  for (const std::string& hint : PolicyHints(result))
    remarks.push_back({Remark::kPolicy, hint, true});
  if (result.baseline)
    remarks.push_back(
        {Remark::kBaseline, BaselineSummary(*result.baseline, result.baseline->name)});
  if (result.baseline && result.baseline->format == 1)
    remarks.push_back({Remark::kBaseline, Cat(kOldBaselineHint)});
  if (result.written) remarks.push_back({Remark::kBaseline, WrittenSummary(*result.written)});
  for (const std::string& hint : ReadingHints(result))
    remarks.push_back({Remark::kReading, hint, true});
  for (const std::string& hint : ListHints(result)) remarks.push_back({Remark::kList, hint});
  if (const std::string exits = ExitSummary(result.tally); !exits.empty())
    remarks.push_back({Remark::kExits, exits});
  if (MayHavePositions(result)) remarks.push_back({Remark::kPositions, Cat(kDatumStatement)});
  if (const std::string low = LowCoverage(result); !low.empty())
    remarks.push_back({Remark::kNotChecked, low, true});
  for (const NotChecked& item : NotCheckedOf(result.tally))
    remarks.push_back({Remark::kNotChecked, Cat(item.what, ": ", item.count, " (", item.why, ")")});
  remarks.push_back({Remark::kNotChecked, Cat(kScopeStatement)});
  return remarks;
}

}  // namespace kiwicheck
