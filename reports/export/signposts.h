// The features of an export's signposts.geojson.

#ifndef KIWICHECK_REPORTS_EXPORT_SIGNPOSTS_H_
#define KIWICHECK_REPORTS_EXPORT_SIGNPOSTS_H_

#include <string>
#include <string_view>

#include "rules/results/exported.h"

namespace kiwicheck {

// One on each line.
std::string FeaturesOf(const ExportedFrame& frame, std::string_view release);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_EXPORT_SIGNPOSTS_H_
