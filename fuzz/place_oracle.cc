#include "fuzz/place_oracle.h"

#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "fuzz/common/require.h"

namespace kiwicheck::fuzz {

namespace {

using reference::Member;
using reference::Spot;

std::optional<Place> PlaceOf(Member node, reference::Number further) {
  node.number += further;
  if (node.number < 0 || !node.Exists()) return std::nullopt;
  // The site of a part's node is in the coordinates that the part stores.
  const Spot place = node.parcel->is_part ? node.node().stored : node.place();
  return Place{place[0], place[1]};
}

// The road nodes whose connection record a finding starts at, and the link strings, without a node.
std::vector<Member> RoadsAt(const Finding& finding, const reference::Atlas& atlas,
                            const reference::Parcel& own) {
  const auto at = static_cast<reference::Number>(finding.location.offset);
  std::set<const reference::Parcel*> parcels = {&own};
  for (const auto& entry : atlas.parcels()) parcels.insert(&entry.second);
  std::vector<Member> found;
  for (const reference::Parcel* parcel : parcels) {
    for (const std::vector<reference::Road>& roads : parcel->classes) {
      for (const reference::Road& road : roads) {
        if (road.at == at) found.push_back({parcel});
        for (Member node = {parcel, &road}; node.number < std::ssize(road.nodes); ++node.number) {
          if (node.node().connection == at) found.push_back(node);
        }
      }
    }
  }
  return found;
}

}  // namespace

void ComparePlace(const Finding& finding, const reference::Atlas& atlas,
                  const reference::Parcel& own, const reference::Exits& exits) {
  const std::optional<uint32_t> stored_node = finding.path.locus().node;
  Member node = stored_node ? exits.Named(*stored_node) : Member{&own};
  if (finding.rule == RuleId("REF005")) {
    // Where roads share their bytes, the finding could be about any of them.
    const std::vector<Member> roads = RoadsAt(finding, atlas, own);
    if (roads.size() != 1) return;
    node = roads[0];
  }
  const reference::Parcel& home = *node.parcel;
  const bool known = node.Exists() && node.road->state == reference::Road::kSound;
  std::optional<NodeSite> site;
  if (known && stored_node)
    site = {PlaceOf(node, 0).value_or(Place()), PlaceOf(node, -1), PlaceOf(node, 1)};
  Require(finding.site == site, "both give a finding's node the same site");

  const bool of_node = known && !home.own_scale;
  const Spot centre = {home.first[0] * 4096 + home.slots[0] * 2048,
                       home.first[1] * 4096 + home.slots[1] * 2048};
  const auto [east, north] = atlas.Degrees(of_node ? node.place() : centre);
  Require(finding.position.has_value() == atlas.HasArea(), "both give a position, or neither does");
  if (!finding.position) return;
  const Position given = finding.position.value_or(Position{NAN, NAN});
  Require(given.of_node == of_node && std::abs(given.latitude - north) < 1e-6 &&
              std::abs(std::remainder(given.longitude - east, 360)) < 1e-6,
          "both give a finding the same latitude and longitude");
}

}  // namespace kiwicheck::fuzz
