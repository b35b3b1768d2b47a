#include "validator/decode/roads/network.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <span>

namespace kiwicheck {

bool RoadNode::IsOnBorder() const {
  if (connection()[connection::kBorder] != 0) return true;
  const auto near = [](int64_t at, int64_t edge) {
    return std::abs(at - edge) <= kBorderTolerance;
  };
  const Place at = place();
  const Box& box = parcel->bounds;
  return !parcel->own_scale && (near(at.x, box.low.x) || near(at.x, box.high.x) ||
                                near(at.y, box.low.y) || near(at.y, box.high.y));
}

NodeSite RoadNode::site() const {
  // Baselines know the nodes of every part by the coordinates that the part stores.
  const Place shift = parcel->id.part ? parcel->origin() : Place{};
  const auto place_of = [&](uint32_t way) {
    const std::optional<RoadNode> next = Next(way);
    return next ? std::optional(next->place() - shift) : std::nullopt;
  };
  return {place() - shift, place_of(direction::kBackward), place_of(direction::kForward)};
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
