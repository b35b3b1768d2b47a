// The features of an export's signposts.geojson. A release has millions, so their text is put
// together directly: through the JSON library it takes many times as long.
#ifndef KIWICHECK_REPORTS_EXPORT_SIGNPOSTS_H_
#define KIWICHECK_REPORTS_EXPORT_SIGNPOSTS_H_

#include <string>
#include <string_view>

#include "rules/results/exported.h"

namespace kiwicheck {

inline constexpr std::string_view kSignpostsStart =
    "{\"type\":\"FeatureCollection\",\"name\":\"signposts\",\"features\":[";
inline constexpr std::string_view kSignpostsEnd = "\n]}\n";

// Each feature has a line of its own, with a comma before it.
std::string FeaturesOf(const ExportedFrame& frame, std::string_view release);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_EXPORT_SIGNPOSTS_H_
