// RTE: the approach route drawn on an image.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTES_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kRouteRules = std::to_array<Rule>({
    {"RTE001", "route-truncated", Severity::kError, Basis::kLayout, Subject::kRoute, "8.7.4.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Route data must have at least 6 bytes, for its attribute word and its start point.",
     "The record's size leaves out the route, or the route offset is too large.", "7"},
    {"RTE002", "route-point-count", Severity::kError, Basis::kLayout, Subject::kRoute, "8.7.4.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A route that counts N points must store N or N - 1 offsets; padding may follow.",
     "The route was resampled after counting, or a count above 127 wrapped.", "12"},
    {"RTE003", "route-distance-unknown", Severity::kNote, Basis::kText, Subject::kRoute,
     "8.7.4.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Distance 7F is legal. It says that the distance between the route's points is not defined. "
     "Such routes are counted, because the vehicle cannot be shown on them.",
     "The picture is a generic one that is not drawn to scale.", "15"},
    {"RTE004", "route-leaves-image", Severity::kWarning, Basis::kAdvice, Subject::kRoute,
     "8.7.4.2.3.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kFirstPointOutside}),
     "Every point of a route should lie inside the image: X from 0 to the width, and Y from 0 to "
     "the height.",
     "The route was not clipped to the picture, or its Y axis points down."},
    {"RTE005", "route-degenerate", Severity::kWarning, Basis::kAdvice, Subject::kRoute, "8.7.4.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A route should lead somewhere. The distance between its points should not be 0, and at least "
     "one offset should not be (0,0).",
     "A placeholder was written for an image that has no route.", "12"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTES_H_
