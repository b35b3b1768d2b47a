// The sentences that several formats share, so that all say the same. All are printable.

#ifndef KIWICHECK_REPORTS_WORDING_H_
#define KIWICHECK_REPORTS_WORDING_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/gate/result.h"

namespace kiwicheck {

// "2 errors, 1 warning, 0 notes; 3 waived"
std::string FindingCounts(const Result& result);
// Which rules fail the gate, or that none does; and then LowCoverage().
std::string VerdictReason(const Result& result);
// A sentence on the release of which least was checked. Empty if each was checked for the most
// part.
std::string LowCoverage(const Result& result);
std::string DecodedSummary(const Tally& tally);
std::string CoverageSummary(const Tally& tally);
// "170 of 174 followed to their end"; empty without a guidance point.
std::string ExitSummary(const Tally& tally);
// For each input that another reading may fit better.
std::vector<std::string> ReadingHints(const Result& result);
std::string ReadingHint(const OtherReading& other);
// "12 findings (3 waived)"
std::string RuleCounts(const Result& result, RuleId rule);
// Empty for a rule without a budget.
std::string BudgetSummary(const Result& result, RuleId rule);
// What a report says once about the policy as a whole.
std::vector<std::string> PolicyHints(const Result& result);
std::string WaiverSummary(const WaiverOutcome& outcome);
// `name` is what to call its file.
std::string BaselineSummary(const BaselineOutcome& baseline, std::string_view name);
inline constexpr std::string_view kOldBaselineHint =
    "This baseline has format 1. The newest format also notices lost guidance, outlives renumbered "
    "roads "
    "and keeps regions apart; --write-baseline makes one.";
inline constexpr std::string_view kStaleBaseline =
    "The baseline has findings that are fixed or gone, which fails the gate; --prune-baseline "
    "removes them.";
std::string WrittenSummary(const WrittenBaseline& written);
// "It explains 476 findings of EXT002, EXT003 in 36 parcels."
std::string CauseExtent(const Cause& cause);
// The cause's text and extent, after its release's name if there are several.
std::string CauseSummary(const Result& result, const Cause& cause);

// "the direction is forward; backward would fit (write 4080 at 0x4986)"
std::string FixSummary(const Fix& fix);
std::string HexOf(std::span<const uint8_t> bytes);

// How to see the findings that the list leaves out.
std::string_view HowToListAll(const Result& result);
// What a report says once about its list of findings.
std::vector<std::string> ListHints(const Result& result);

// "fail: 1 error (GUI003 1), 0 warnings, 0 notes; 2 waived (VEC011 2)"
std::string InputVerdict(const Result& result, const CheckedInput& input);
// "zip archive, 2 releases"
std::string FoundSummary(const FoundItem& item);
// Up to 20 members of 1 MiB or more that were not opened, the largest first.
std::vector<std::pair<std::string, uint64_t>> LargeUnopened(const Result& result);
// Empty if every member was opened.
std::string UnopenedSummary(const Result& result);
// "35.12345, 139.12345", and for a parcel's centre that it is one.
std::string PositionText(const Position& position);
// Why a finding does not count, or "new"; empty if there is nothing to say.
std::string StateRemark(const Result& result, const ListedFinding& finding);
// "ALLDATA.KWI at 0x1518A2C6, level:0/..."
std::string PlaceOf(const Result& result, const ListedFinding& finding);

uint64_t LeftOut(const Result& result);
bool WasExercised(const Result& result, RuleId rule);
// The rules that fired: those that fail first, then by severity.
std::vector<RuleId> FiredRules(const Result& result);
// Each rule's listed findings, open ones first. Under a cap, the first few come from all releases
// and from all over the map.
PerRule<std::vector<uint32_t>> ListedByRule(const Result& result);

struct NotChecked {
  std::string_view what;
  std::string_view why;
  uint64_t count;
};
std::vector<NotChecked> NotCheckedOf(const Tally& tally);

// The release, if there are several, and the position of an entry that was not found again.
std::string WhereOf(const Result& result, const LeftFinding& left);

// A finding that is no legal value, whether or not it is accepted.
bool IsDeviation(const Result& result, RuleId rule);

inline constexpr std::string_view kDatumStatement =
    "Positions are in the release's own datum, and are not converted. An old Japanese disc may use "
    "the Tokyo datum, some 450 m from WGS 84.";
// Whether a finding of a release is listed.
bool MayHavePositions(const Result& result);

bool HasDeviations(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_WORDING_H_
