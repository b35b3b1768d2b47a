#include "corpus/writer/exits.h"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <span>

namespace kiwicorpus {

namespace {

constexpr uint32_t kForward = 1;
constexpr uint32_t kBackward = 2;

}  // namespace

std::optional<ExitMaker::Link> ExitMaker::LinkOf(const Turn& turn) {
  NodeIndex lower = turn.spot.node;
  if (turn.way == kBackward && lower.number-- == 0) return std::nullopt;
  if (lower.number + 1 == turn.spot.network->NodesOf(lower).size()) return std::nullopt;
  return Link{turn.spot.site, lower};
}

bool ExitMaker::IsOpen(const Turn& turn) const {
  const std::optional<Link> link = LinkOf(turn);
  if (!link || std::ranges::count(used_, *link) > 0) return false;
  const uint32_t code = turn.spot.network->NodesOf(link->second)[link->second.number].one_way;
  return code == 0 || code == turn.way || code >= 4;
}

void ExitMaker::Use(const Turn& turn) {
  if (const std::optional<Link> link = LinkOf(turn)) used_.push_back(*link);
}

std::optional<ExitMaker::Turn> ExitMaker::AnyTurn(Spot spot, std::span<const NodeIndex> nodes) {
  const size_t choices = nodes.size() * 2;
  const size_t first = random_.Below(choices);
  for (size_t i = first; i < first + choices; ++i) {
    spot.node = nodes[i % choices / 2];
    if (Turn turn = {spot, i % 2 == 0 ? kForward : kBackward}; IsOpen(turn)) return turn;
  }
  return std::nullopt;
}

uint32_t ExitMaker::Approach(NodeIndex node) {
  used_.clear();
  const uint32_t way = random_.OneIn(2) ? kForward : kBackward;
  Spot before = {home_.site, home_.network, node};
  before.node.number = way == kForward ? node.number - 1 : node.number + 1;
  if (before.node.number < network().NodesOf(node).size() && IsOpen({before, way})) return way;
  return random_.OneIn(2) ? 0 : 3;
}

// Counted from the record's parcel, a position can only name the parcels around a plain one.
bool ExitMaker::MayEnter(const Site& site, const Site& from) const {
  const auto plain = [](const Site& other) { return other.size == Step{1, 1} && !other.part; };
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

std::optional<ExitMaker::Turn> ExitMaker::TurnAfter(const Turn& straight) {
  const Spot& spot = straight.spot;
  const Step place = spot.network->PlaceOf(spot.node);
  const std::optional<Territory::Crossing> crossing = territory_.Across(*spot.site, place);
  if (crossing && crossing->site != nullptr && MayEnter(*crossing->site, *spot.site))
    return AnyTurn({crossing->site, territory_.NetworkOf(*crossing->site)}, {&crossing->node, 1});
  if (IsOpen(straight) && !random_.OneIn(4)) return straight;
  return AnyTurn(spot, spot.network->At(place));
}

void ExitMaker::Lead(GuidancePoint& point, NodeIndex node, uint32_t approach, size_t length) {
  used_.clear();
  if (approach == kForward || approach == kBackward)
    Use({{home_.site, home_.network, node}, kForward + kBackward - approach});
  const std::span<const NodeIndex> ring = network().At(network().PlaceOf(node));
  std::optional<Turn> turn = AnyTurn(home_, ring);
  point.direction = !turn || random_.OneIn(8) ? 3 * random_.Below(2) : turn->way;
  if (!turn) return;
  const auto members = std::ranges::find(ring, turn->spot.node) - std::ranges::find(ring, node);
  point.link_string = static_cast<uint32_t>((members + std::ssize(ring)) % std::ssize(ring));
  if (length > 0 && point.link_string == 0 && random_.OneIn(16))
    List(point, turn->spot, turn->way, {});

  while (turn && point.nodes.size() < length) {
    Use(*turn);
    Turn straight = *turn;
    Spot& spot = straight.spot;
    spot.node.number = straight.way == kForward ? spot.node.number + 1 : spot.node.number - 1;
    const std::optional<Territory::Crossing> crossing =
        territory_.Across(*spot.site, spot.network->PlaceOf(spot.node));
    turn = TurnAfter(straight);
    if (!turn) {
      // On the border an exit may end without a link to leave by.
      if (crossing) List(point, spot, LinkOf(straight) || random_.OneIn(2) ? 0 : straight.way, {});
      return;
    }
    const bool crosses = turn->spot.site != spot.site;
    // The first of two nodes at one place has direction 00 or that of travel, or is left out.
    if ((crosses || turn->spot.node != spot.node) && !random_.OneIn(8))
      List(point, spot, random_.OneIn(2) ? 0 : straight.way, {});
    List(point, turn->spot, turn->way,
         crossing && crosses ? std::optional(crossing->side) : std::nullopt);
  }
}

}  // namespace kiwicorpus
