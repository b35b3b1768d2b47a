#include "fuzz/place_oracle.h"

#include <cmath>

#include "fuzz/require.h"

namespace kiwicheck::fuzz {

namespace {

using reference::Member;
using reference::Spot;

std::optional<Place> PlaceOf(Member node, reference::Number further) {
  node.number += further;
  if (node.number < 0 || !node.Exists()) return std::nullopt;
  return Place{node.place()[0], node.place()[1]};
}

}  // namespace

void ComparePlace(const Finding& finding, const reference::Atlas& atlas,
                  const reference::Parcel& home, const reference::Exits& exits) {
  const Step* const step = finding.path.Find("node");
  const Member node = step == nullptr ? Member() : exits.Named(step->first);
  const bool known = node.Exists() && node.road->state == reference::Road::kSound;
  std::optional<NodeSite> site;
  if (known) site = {{node.place()[0], node.place()[1]}, PlaceOf(node, -1), PlaceOf(node, 1)};
  Require(finding.site == site, "both give a finding's node the same site");

  const bool of_node = known && !home.is_part;
  const Spot centre = {home.first[0] * 4096 + home.slots[0] * 2048,
                       home.first[1] * 4096 + home.slots[1] * 2048};
  const auto [east, north] = atlas.Degrees(of_node ? node.place() : centre);
  const Position given = finding.position.value_or(Position{NAN, NAN});
  Require(given.of_node == of_node && std::abs(given.latitude - north) < 1e-6 &&
              std::abs(std::remainder(given.longitude - east, 360)) < 1e-6,
          "both give a finding the same latitude and longitude");
}

}  // namespace kiwicheck::fuzz
