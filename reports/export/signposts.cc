#include "reports/export/signposts.h"

#include "reports/geojson.h"
#include "reports/json_writer.h"
#include "rules/support/text.h"

namespace kiwicheck {

std::string FeaturesOf(const ExportedFrame& frame, std::string_view release) {
  // A release has millions of features. Filling one object again spares making its members anew.
  Json feature = {{"type", "Feature"},
                  {"geometry", nullptr},
                  {"properties", {{"release", Printable(release)}}}};
  Json& properties = feature["properties"];
  std::string lines;
  for (const ExportedSignpost& sign : frame.signposts) {
    feature["geometry"] = GeometryJson(sign.line);
    properties["path"] = sign.path;
    properties["text_guess"] = sign.text;
    if (frame.texts_are_declared) properties["text"] = sign.text;
    properties["approach"] = sign.approach;
    properties["distance_m"] = sign.metres ? Json(*sign.metres) : Json();
    properties["name_type"] = sign.name_type;
    properties["reach"] = sign.reach;
    properties["attribute"] = sign.attribute;
    properties["wording"] = sign.wording;
    properties["link_string"] = sign.link_string;
    properties["direction"] = sign.direction;
    properties["nodes"] = sign.nodes;
    properties["followed"] = sign.followed;
    properties["position_of"] = sign.line.size() > 1   ? "exit"
                                : sign.line.empty()    ? "none"
                                : sign.line[0].of_node ? "node"
                                                       : "parcel";
    properties["findings"] = sign.findings;
    Append(lines, lines.empty() ? "" : "\n", feature.dump());
  }
  return lines;
}

}  // namespace kiwicheck
