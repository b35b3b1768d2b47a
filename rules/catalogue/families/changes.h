// CHG: guidance that a baseline had, or that a policy expects, and that is gone.

#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_CHANGES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_CHANGES_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kChangeRules = std::to_array<Rule>({
    {"CHG001", "parcel-guidance-lost", Severity::kWarning, Basis::kAdvice, Subject::kBaselineParcel,
     "",
     "A parcel, or a part of one, that had a live basic data record or an image in the baseline "
     "should still have one on its ground. What another fault hides is not counted as lost while "
     "that fault fails the gate.",
     "Its signs were removed on purpose, or the compiler skipped the parcel."},
    {"CHG002", "block-guidance-lost", Severity::kError, Basis::kAdvice, Subject::kBaselineParcel,
     "",
     "A block that had guidance in the baseline still has some, and an input that holds one "
     "release of the baseline holds them all.",
     "A region's compile failed, or the region was left out of the delivery."},
    {"CHG003", "guidance-shrunk", Severity::kError, Basis::kAdvice, Subject::kBaselineCount, "",
     "On the ground that had guidance in the baseline, a release must not lose more than the "
     "policy's max_loss of its live records, toward names, guidance points, connected nodes, exits "
     "followed to their end, or images.",
     "A source of signs or pictures was missing when the release was compiled."},
    {"CHG004", "below-floor", Severity::kError, Basis::kAdvice, Subject::kFloor, "",
     "Each count of what was decoded reaches the policy's floor of that name.",
     "The release is a sample or a part, or the floor was set for another product."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_CHANGES_H_
