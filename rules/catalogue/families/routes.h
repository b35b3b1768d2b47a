// RTE: the approach route drawn on an image.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTES_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kRouteRules = std::to_array<Rule>({
    {"RTE001", "route-truncated", Severity::kError, Basis::kLayout, Subject::kRoute, "8.7.4.2.3",
     "Route data has room for its attribute word and start point: 6 bytes.",
     "The record's size leaves out the route, or the route offset is too large.", "7"},
    {"RTE002", "route-point-count", Severity::kError, Basis::kLayout, Subject::kRoute, "8.7.4.2.3",
     "A route that counts N points stores N or N - 1 offsets, apart from padding.",
     "The route was resampled after counting, or a count above 127 wrapped.", "12"},
    {"RTE003", "route-distance-unknown", Severity::kNote, Basis::kText, Subject::kRoute,
     "8.7.4.2.3",
     "Distance 7F is legal: it says that the spacing of the route's points is undefined. It is "
     "counted because the vehicle cannot be placed along such a route.",
     "The picture is a generic one that is not drawn to scale.", "15"},
    {"RTE004", "route-leaves-image", Severity::kWarning, Basis::kAdvice, Subject::kRoute,
     "8.7.4.2.3.1",
     "Every point of a route has an X from 0 to the width and a Y from 0 to the height.",
     "The route was not clipped to the picture, or its Y axis points down."},
    {"RTE005", "route-degenerate", Severity::kWarning, Basis::kAdvice, Subject::kRoute, "8.7.4.2.3",
     "A route should lead somewhere: the distance between its points is not 0, and it has an "
     "offset other than (0,0).",
     "A placeholder was written for an image that has no route.", "12"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTES_H_
