#include "reports/export/signposts.h"

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "reports/geojson.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

// `text` is printable, so it has no control character.
void AppendString(std::string& json, std::string_view text) {
  json += '"';
  for (const char c : text) {
    if (c == '"' || c == '\\') json += '\\';
    json += c;
  }
  json += '"';
}

// With seven decimals: about a centimetre.
void AppendDegrees(std::string& json, double degrees) {
  constexpr int64_t kOne = 10'000'000;
  const int64_t units = std::llround(std::abs(degrees) * kOne);
  if (degrees < 0) json += '-';
  Append(json, units / kOne, kOne + units % kOne);
  json[json.size() - 8] = '.';  // In place of the 1 that kept the decimals' leading zeros.
}

void AppendPosition(std::string& json, const Position& position) {
  json += '[';
  AppendDegrees(json, position.longitude);
  json += ',';
  AppendDegrees(json, position.latitude);
  json += ']';
}

void AppendGeometry(std::string& json, const std::vector<Position>& line) {
  if (line.empty()) return Append(json, "null");
  if (line.size() == 1) {
    json += R"({"type":"Point","coordinates":)";
    AppendPosition(json, line[0]);
    return Append(json, "}");
  }
  const std::vector<std::vector<Position>> parts = CutAt180(line);
  json += parts.size() == 1 ? R"({"type":"LineString","coordinates":)"
                            : R"({"type":"MultiLineString","coordinates":[)";
  for (const std::vector<Position>& part : parts) {
    if (&part != parts.data()) json += ',';
    for (const Position& position : part) {
      json += &position == part.data() ? '[' : ',';
      AppendPosition(json, position);
    }
    json += ']';
  }
  json += parts.size() == 1 ? "}" : "]}";
}

}  // namespace

std::string FeaturesOf(const ExportedFrame& frame, std::string_view release) {
  std::string release_json;
  AppendString(release_json, Printable(release));
  std::string json;
  json.reserve(frame.signposts.size() * 700);
  for (const ExportedSignpost& sign : frame.signposts) {
    json += ",\n{\"type\":\"Feature\",\"geometry\":";
    AppendGeometry(json, sign.line);
    const std::string_view shows = sign.line.size() > 1   ? "exit"
                                   : sign.line.empty()    ? "none"
                                   : sign.line[0].of_node ? "node"
                                                          : "parcel";
    Append(json, R"(,"properties":{"release":)", release_json, R"(,"path":")", sign.path,
           R"(","text_guess":)");
    AppendString(json, sign.text);
    Append(json, R"(,"approach":")", sign.approach, R"(","distance_m":)",
           sign.metres ? Cat(*sign.metres) : "null", R"(,"name_type":")", sign.name_type,
           R"(","reach":")", sign.reach, R"(","attribute":")", sign.attribute, R"(","wording":")",
           sign.wording, R"(","link_string":)", sign.link_string, R"(,"direction":")",
           sign.direction, R"(","nodes":")", sign.nodes, R"(","followed":)",
           sign.followed ? "true" : "false", R"(,"position_of":")", shows, R"(","findings":")",
           sign.findings, R"("}})");
  }
  return json;
}

}  // namespace kiwicheck
