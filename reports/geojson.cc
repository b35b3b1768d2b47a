#include "reports/geojson.h"

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/json.h"
#include "reports/remarks.h"
#include "reports/wording.h"

namespace kiwicheck {

namespace {

Json CoordinatesOf(const Position& position) {
  return Json::array({Degrees(position.longitude), Degrees(position.latitude)});
}

std::vector<std::vector<Position>> CutAt180(const std::vector<Position>& line) {
  std::vector<std::vector<Position>> parts = {{line[0]}};
  parts[0].reserve(line.size());
  for (size_t i = 1; i < line.size(); ++i) {
    const Position& from = line[i - 1];
    const Position& to = line[i];
    if (std::abs(to.longitude - from.longitude) > 180) {
      const double edge = std::copysign(180, from.longitude);
      const double whole = to.longitude + 2 * edge - from.longitude;
      const double latitude =
          from.latitude +
          (whole == 0 ? 0 : (to.latitude - from.latitude) * (edge - from.longitude) / whole);
      parts.back().push_back({latitude, edge});
      parts.push_back({{latitude, -edge}});
    }
    parts.back().push_back(to);
  }
  return parts;
}

// A GIS shows only plain properties well.
Json FeatureOf(const Result& result, const ListedFinding& finding, Json geometry,
               std::string_view shows) {
  Json properties = FindingJson(result, finding);
  properties.erase("position");
  if (finding.fix != nullptr) properties["fix"] = FixSummary(*finding.fix);
  properties["release"] = Printable(result.inputs[finding.input].name);
  properties["position_of"] = shows;
  return {{"type", "Feature"},
          {"geometry", std::move(geometry)},
          {"properties", std::move(properties)}};
}

}  // namespace

Json GeometryJson(const std::vector<Position>& line) {
  if (line.empty()) return nullptr;
  Json geometry = Json::object();
  if (line.size() == 1) {
    geometry["type"] = "Point";
    geometry["coordinates"] = CoordinatesOf(line[0]);
    return geometry;
  }
  Json parts = Json::array();
  for (const std::vector<Position>& part : CutAt180(line)) {
    parts.push_back(Json::array());
    for (const Position& position : part) parts.back().push_back(CoordinatesOf(position));
  }
  geometry["type"] = parts.size() == 1 ? "LineString" : "MultiLineString";
  geometry["coordinates"] = std::move(parts.size() == 1 ? parts[0] : parts);
  return geometry;
}

void WriteGeoJson(const Result& result, TextSink& out) {
  Json remarks = Json::array();
  for (const Remark& remark : RemarksOn(result))
    remarks.push_back(Cat(remark.title(), ": ", remark.text));
  JsonScope document(out);
  document.AddMembers({{"type", "FeatureCollection"},
                       {"name", "kiwicheck"},
                       {"tool", ToolJson()},
                       {"verdict", result.passed ? "pass" : "fail"},
                       {"causes", CausesJson(result)},
                       {"inputs", InputsJson(result)},
                       {"found", FoundJson(result)},
                       {"totals", TotalsJson(result)},
                       {"left_out", LeftOut(result)},
                       {"remarks", remarks}});
  JsonScope features = document.Array("features");
  std::vector<uint32_t> with_track;
  for (uint32_t i = 0; i < result.findings.size() && out.ok(); ++i) {
    const ListedFinding finding = result.findings[i];
    const std::optional<Position>& position = finding.position;
    features.Add(position ? FeatureOf(result, finding, GeometryJson({*position}),
                                      position->of_node ? "node" : "parcel")
                          : FeatureOf(result, finding, nullptr, "none"));
    if (!finding.track.empty()) with_track.push_back(i);
  }
  for (size_t i = 0; i < with_track.size() && out.ok(); ++i) {
    const ListedFinding finding = result.findings[with_track[i]];
    features.Add(FeatureOf(result, finding, GeometryJson(finding.track), "exit"));
  }
}

std::string NotCheckedGeoJson(std::string_view why) {
  return Json{{"type", "FeatureCollection"}, {"name", "kiwicheck"}, {"tool", ToolJson()},
              {"verdict", "not-checked"},    {"error", why},        {"features", Json::array()}}
             .dump(2) +
         "\n";
}

}  // namespace kiwicheck
