#include "reports/geojson.h"

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/json.h"
#include "reports/wording.h"

namespace kiwicheck {

namespace {

Json CoordinatesOf(const Position& position) {
  return Json::array({Degrees(position.longitude), Degrees(position.latitude)});
}

// RFC 7946 3.1.9: a line is cut where it crosses 180 degrees.
Json LineOf(const std::vector<Position>& track) {
  Json parts = Json::array({Json::array({CoordinatesOf(track[0])})});
  for (size_t i = 1; i < track.size(); ++i) {
    const Position& from = track[i - 1];
    const Position& to = track[i];
    if (std::abs(to.longitude - from.longitude) > 180) {
      const double edge = std::copysign(180, from.longitude);
      const double whole = to.longitude + 2 * edge - from.longitude;
      const double latitude =
          from.latitude +
          (whole == 0 ? 0 : (to.latitude - from.latitude) * (edge - from.longitude) / whole);
      parts.back().push_back(CoordinatesOf({latitude, edge}));
      parts.push_back(Json::array({CoordinatesOf({latitude, -edge})}));
    }
    parts.back().push_back(CoordinatesOf(to));
  }
  if (parts.size() == 1) return {{"type", "LineString"}, {"coordinates", parts[0]}};
  return {{"type", "MultiLineString"}, {"coordinates", parts}};
}

// A GIS shows only plain properties well.
Json FeatureOf(const Result& result, const ListedFinding& finding, Json geometry,
               std::string_view shows) {
  Json properties = FindingJson(result, finding);
  properties.erase("position");
  properties["release"] = Printable(result.inputs[finding.input].name);
  properties["position_of"] = shows;
  return {{"type", "Feature"},
          {"geometry", std::move(geometry)},
          {"properties", std::move(properties)}};
}

}  // namespace

void WriteGeoJson(const Result& result, TextSink& out) {
  Json remarks = Json::array();
  for (const Remark& remark : RemarksOn(result))
    remarks.push_back(Cat(remark.kind, ": ", remark.text));
  JsonScope document(out);
  document.AddMembers({{"type", "FeatureCollection"},
                       {"name", "kiwicheck"},
                       {"tool", ToolJson()},
                       {"verdict", result.passed ? "pass" : "fail"},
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
    features.Add(position
                     ? FeatureOf(result, finding,
                                 {{"type", "Point"}, {"coordinates", CoordinatesOf(*position)}},
                                 position->of_node ? "node" : "parcel")
                     : FeatureOf(result, finding, nullptr, "none"));
    if (!finding.track.empty()) with_track.push_back(i);
  }
  for (size_t i = 0; i < with_track.size() && out.ok(); ++i) {
    const ListedFinding finding = result.findings[with_track[i]];
    features.Add(FeatureOf(result, finding, LineOf(finding.track), "exit"));
  }
}

std::string NotCheckedGeoJson(std::string_view why) {
  return Json{{"type", "FeatureCollection"}, {"name", "kiwicheck"}, {"tool", ToolJson()},
              {"verdict", "not-checked"},    {"error", why},        {"features", Json::array()}}
             .dump(2) +
         "\n";
}

}  // namespace kiwicheck
