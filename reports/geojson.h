// GeoJSON (RFC 7946): a point for each finding, and then a line for each broken exit. What is said
// about the run stands in foreign members.

#ifndef KIWICHECK_REPORTS_GEOJSON_H_
#define KIWICHECK_REPORTS_GEOJSON_H_

#include <string>
#include <string_view>
#include <vector>

#include "reports/json_writer.h"
#include "rules/gate/result.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

void WriteGeoJson(const Result& result, TextSink& out);
std::string NotCheckedGeoJson(std::string_view why);

// Null, a point, or a line. RFC 7946 3.1.9: a line is cut where it crosses 180 degrees.
Json GeometryJson(const std::vector<Position>& line);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_GEOJSON_H_
