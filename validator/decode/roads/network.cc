#include "validator/decode/roads/network.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <span>

namespace kiwicheck {

bool RoadNode::IsOnBorder() const {
  if (connection()[connection::kBorder] != 0) return true;
  const auto on_edge = [this](int64_t at, int64_t slots) {
    // A part's extent is not known, so any whole number of slots may be its edge.
    if (parcel->id.part) return (at + kBorderTolerance) % Place::kSlot <= 2 * kBorderTolerance;
    return at <= kBorderTolerance || std::abs(at - slots * Place::kSlot) <= kBorderTolerance;
  };
  const Place stored = Unpack(stored_place());
  return on_edge(stored.x, parcel->slots.columns) || on_edge(stored.y, parcel->slots.rows);
}

NodeSite RoadNode::site() const {
  const auto place_of = [this](uint32_t way) {
    const std::optional<RoadNode> next = Next(way);
    return next ? std::optional(next->place()) : std::nullopt;
  };
  return {place(), place_of(direction::kBackward), place_of(direction::kForward)};
}

ClassReading::ClassReading() { std::iota(index_.begin(), index_.end(), 0); }

ClassReading::ClassReading(std::span<const uint16_t> codes) {
  for (uint32_t code = 0; code < index_.size(); ++code) {
    const auto found = std::find(codes.begin(), codes.end(), code);
    index_[code] =
        static_cast<uint8_t>(found == codes.end() ? RoadFrame::kClasses : found - codes.begin());
  }
}

uint32_t ClassReading::Stored(const RoadNode& node) const {
  const auto* const found =
      std::find(index_.begin(), index_.end(), node_info::kClass.Of(node.id()));
  if (found == index_.end()) return node.id();
  return (node.id() & ~node_info::kClass.mask()) | static_cast<uint32_t>(found - index_.begin())
                                                       << node_info::kClass.low;
}

}  // namespace kiwicheck
