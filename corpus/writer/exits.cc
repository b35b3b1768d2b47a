#include "corpus/writer/exits.h"

#include <algorithm>
#include <cstdlib>

namespace kiwicorpus {

namespace {

constexpr uint32_t kForward = 1;
constexpr uint32_t kBackward = 2;

}  // namespace

uint32_t ExitMaker::WayOn(const Spot& spot) {
  if (spot.node.number == 0) return kForward;
  return spot.node.number + 1 == spot.network->NodesOf(spot.node).size() || random_.OneIn(2)
             ? kBackward
             : kForward;
}

uint32_t ExitMaker::Approach(NodeIndex node) {
  if (random_.OneIn(4)) return random_.OneIn(2) ? 0 : 3;
  return kForward + kBackward - WayOn({home_.site, home_.network, node});
}

// Counted from the record's parcel, a position can only name the parcels around a plain one.
bool ExitMaker::MayEnter(const Site& site, const Site& from) const {
  const auto plain = [](const Site& other) { return other.size == Step{1, 1}; };
  return !outside_of_record_ || (plain(site) && plain(from) && plain(*home_.site) &&
                                 std::abs(site.slot.x - home_.site->slot.x) <= 1 &&
                                 std::abs(site.slot.y - home_.site->slot.y) <= 1);
}

void ExitMaker::List(GuidancePoint& point, const Spot& spot, uint32_t way,
                     std::optional<uint32_t> crossed) const {
  if (outside_of_record_) {
    const Step side = {spot.site->slot.x - home_.site->slot.x,
                       spot.site->slot.y - home_.site->slot.y};
    crossed.reset();
    if (side != Step())
      crossed =
          static_cast<uint32_t>(std::find(kSides.begin(), kSides.end(), side) - kSides.begin());
  }
  point.nodes.push_back({spot.network->Named(spot.node), way, crossed});
}

void ExitMaker::Lead(GuidancePoint& point, NodeIndex node, size_t length) {
  Spot spot = home_;
  std::span<const NodeIndex> ring = network().At(network().PlaceOf(node));
  const auto own = static_cast<size_t>(std::find(ring.begin(), ring.end(), node) - ring.begin());
  point.link_string = random_.Below(ring.size());
  spot.node = ring[(own + point.link_string) % ring.size()];
  uint32_t way = WayOn(spot);
  point.direction = random_.OneIn(8) ? 3 * random_.Below(2) : way;
  if (length > 0 && point.link_string == 0 && random_.OneIn(16)) List(point, spot, way, {});
  while (point.nodes.size() < length) {
    spot.node.number = way == kForward ? spot.node.number + 1 : spot.node.number - 1;
    const Step place = spot.network->PlaceOf(spot.node);
    const bool at_end =
        spot.node.number == 0 || spot.node.number + 1 == spot.network->NodesOf(spot.node).size();
    const std::optional<Territory::Crossing> crossing = territory_.Across(*spot.site, place);
    ring = spot.network->At(place);
    Spot next = spot;
    if (crossing && crossing->site != nullptr && MayEnter(*crossing->site, *spot.site)) {
      next = {crossing->site, territory_.NetworkOf(*crossing->site), crossing->node};
    } else if (ring.size() > 1 && (at_end || random_.OneIn(4))) {
      while (next.node == spot.node) next.node = ring[random_.Below(ring.size())];
    } else {
      List(point, spot, at_end && !crossing ? 0 : way, {});
      if (at_end) return;
      continue;
    }
    // The first of two nodes at one place has direction 00 or that of travel, or is left out.
    if (!random_.OneIn(8)) List(point, spot, random_.OneIn(2) ? 0 : way, {});
    way = WayOn(next);
    List(point, next, way,
         crossing && next.site != spot.site ? std::optional(crossing->side) : std::nullopt);
    spot = next;
  }
}

}  // namespace kiwicorpus
