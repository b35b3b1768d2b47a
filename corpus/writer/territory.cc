#include "corpus/writer/territory.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace kiwicorpus {

Step Site::Corner(int far) const {
  if (!part || own_scale) return {far * size.x * kSlotUnits, far * size.y * kSlotUnits};
  const int index = static_cast<int>(*part);
  return {(index % division.x + far) * kSlotUnits / division.x,
          (index / division.x + far) * kSlotUnits / division.y};
}

Network::Network(Roads roads) : roads_(std::move(roads)) {
  std::vector<std::pair<Step, NodeIndex>> all;
  for (uint32_t link = 0; link < roads_.links.size(); ++link) {
    for (uint32_t i = 0; i < roads_.links[link].nodes.size(); ++i)
      all.push_back({PlaceOf({link, i}), {link, i}});
  }
  std::sort(all.begin(), all.end());
  for (const std::pair<Step, NodeIndex>& node : all) {
    places_.push_back(node.first);
    nodes_.push_back(node.second);
  }
}

std::span<const NodeIndex> Network::At(Step place) const {
  const auto range = std::equal_range(places_.begin(), places_.end(), place);
  return std::span(nodes_).subspan(static_cast<size_t>(range.first - places_.begin()),
                                   static_cast<size_t>(range.second - range.first));
}

void Territory::Add(const Site& site) {
  for (int y = 0; y < site.size.y && !site.own_scale; ++y) {
    for (int x = 0; x < site.size.x; ++x)
      by_slot_.emplace(Step{site.slot.x + x, site.slot.y + y}, sites_.size());
  }
  sites_.push_back(site);
}

Step Territory::FirstSlotOf(size_t block) const {
  const int set = static_cast<int>(block) / (set_side_ * set_side_);
  const int inner = static_cast<int>(block) % (set_side_ * set_side_);
  return {(set % sets_side_ * set_side_ + inner % set_side_) * block_side_,
          (set / sets_side_ * set_side_ + inner / set_side_) * block_side_};
}

size_t Territory::BlockOf(Step slot) const {
  const Step block = {slot.x / block_side_, slot.y / block_side_};
  const int set = block.y / set_side_ * sets_side_ + block.x / set_side_;
  const int number = (set * set_side_ + block.y % set_side_) * set_side_ + block.x % set_side_;
  return static_cast<size_t>(number);
}

std::shared_ptr<const Network> Territory::NetworkOf(const Site& site) const {
  constexpr size_t kMostKept = 2048;
  if (recent_.size() == kMostKept) recent_.clear();
  std::shared_ptr<const Network>& network = recent_[&site];
  if (network == nullptr) network = std::make_shared<const Network>(roads_of_(site));
  return network;
}

std::optional<Territory::Crossing> Territory::Across(const Site& site, Step place) const {
  const auto edge = [](int at, int low, int high) { return at == low ? -1 : at == high ? 1 : 0; };
  const Step side = {edge(place.x, site.Low().x, site.High().x),
                     edge(place.y, site.Low().y, site.High().y)};
  if (side == Step()) return std::nullopt;
  Crossing crossing = {
      static_cast<uint32_t>(std::find(kSides.begin(), kSides.end(), side) - kSides.begin())};
  const Step in_level = {place.x + site.slot.x * kSlotUnits, place.y + site.slot.y * kSlotUnits};
  const Step beyond = {in_level.x + std::min(side.x, 0), in_level.y + std::min(side.y, 0)};
  if (site.own_scale || beyond.x < 0 || beyond.y < 0) return crossing;
  const auto [first, last] = by_slot_.equal_range({beyond.x / kSlotUnits, beyond.y / kSlotUnits});
  for (auto entry = first; entry != last; ++entry) {
    const Site& other = sites_[entry->second];
    const auto in_other = [&other](Step at) {
      return Step{at.x - other.slot.x * kSlotUnits, at.y - other.slot.y * kSlotUnits};
    };
    const Step at = in_other(beyond);
    if (at.x < other.Low().x || at.x >= other.High().x || at.y < other.Low().y ||
        at.y >= other.High().y)
      continue;
    const std::shared_ptr<const Network> network = NetworkOf(other);
    const std::span<const NodeIndex> there = network->At(in_other(in_level));
    if (!there.empty()) crossing = {crossing.side, &other, there[0]};
  }
  return crossing;
}

}  // namespace kiwicorpus
