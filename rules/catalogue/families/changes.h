// CHG: guidance that a baseline had, or that a policy expects, and that is gone.

#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_CHANGES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_CHANGES_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kChangeRules = std::to_array<Rule>({
    {"CHG001", "parcel-guidance-lost", Severity::kWarning, Basis::kAdvice, Subject::kBaselineParcel,
     "",
     Traits(Stage::kSuccession, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a parcel had a basic data record or an image in the baseline, its area should still have "
     "guidance. Guidance that another fault hides does not count as lost while that fault fails "
     "the gate.",
     "Its signs were removed on purpose, or the compiler skipped the parcel."},
    {"CHG002", "block-guidance-lost", Severity::kError, Basis::kAdvice, Subject::kBaselineParcel,
     "",
     Traits(Stage::kSuccession, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a block had guidance in the baseline, it must still have guidance. If the input holds one "
     "release of the baseline, it must hold all of them.",
     "A region's compile failed, or the region was left out of the delivery."},
    {"CHG003", "guidance-shrunk", Severity::kError, Basis::kAdvice, Subject::kBaselineCount, "",
     Traits(Stage::kSuccession, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "In the area that had guidance in the baseline, a release must not lose more than the share "
     "that the policy's max_loss allows. This applies to each of these counts: live records, "
     "toward names, guidance points, connected nodes, exits followed to their end, and images. "
     "It also applies to these counts, if they are lower by 10 or more: the records of each other "
     "table, the images with a route, and the parcels with a shape frame or an extended frame.",
     "A source of signs or pictures was missing when the release was compiled."},
    {"CHG004", "below-floor", Severity::kError, Basis::kAdvice, Subject::kFloor, "",
     Traits(Stage::kSuccession, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Each count of decoded data must reach the minimum that the policy gives it under [floors].",
     "The release is a sample or a part, or the floor was set for another product."},
    {"CHG005", "values-collapsed", Severity::kError, Basis::kAdvice, Subject::kBaselineVariety, "",
     Traits(Stage::kSuccession, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Sign texts, known distances and colors must not become all alike. The different values of "
     "each parcel are counted, and divided by the number of guidance points, toward names or RGB "
     "values. This share must be at least half of the baseline's. Only parcels that have kept "
     "their extent are compared.",
     "The compiler wrote a default value, because a source of texts, distances or colors was "
     "missing."},
    {"CHG006", "coverage-too-low", Severity::kError, Basis::kAdvice, Subject::kCoverageLimit, "",
     Traits(Stage::kSuccession, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Each release must keep to the limits under [coverage] in the policy: the share of its "
     "guidance bytes that are unreadable or opaque, and the share of its exits that were followed "
     "to their end. To accept the faults that lower the coverage does not accept this finding.",
     "Many faults were accepted that hide what lies behind them, or the release follows another "
     "reading of the format."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_CHANGES_H_
