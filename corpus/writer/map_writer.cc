#include "corpus/writer/map_writer.h"

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace kiwicorpus {

namespace {

constexpr uint32_t kNoPointer = 0x1FFFFFF;
constexpr uint32_t kRoadType = 10;  // Any would do.

uint64_t Coordinate(int at) {
  const int slots = std::min(at / kSlotUnits, 7);
  return static_cast<uint64_t>(slots << 13 | (at - slots * kSlotUnits));
}

// The last node at a place on the border leads across it; any other to the next of its ring.
uint32_t Connection(const Territory& territory, const Site& site, const Network& network,
                    NodeIndex node) {
  const std::span<const NodeIndex> ring = network.At(network.PlaceOf(node));
  const auto next = std::find(ring.begin(), ring.end(), node) + 1;
  if (next != ring.end()) return network.Named(*next).Word();
  const std::optional<Territory::Crossing> crossing = territory.Across(site, network.PlaceOf(node));
  if (!crossing) return ring.size() == 1 ? kNoPointer : network.Named(ring[0]).Word();
  return 1U << 29 | crossing->side << 25 |
         (crossing->site == nullptr
              ? kNoPointer
              : territory.NetworkOf(*crossing->site)->Named(crossing->node).Word());
}

void WriteLinkString(Builder& out, const Territory& territory, const Site& site,
                     const Network& network, uint32_t link, const Recipe& recipe) {
  const bool reversed = recipe.form.readings.one_way_reversed;
  const std::vector<RoadNode>& nodes = network.NodesOf({link});
  const size_t start = out.Put(2, 0, "link.size");
  out.Put(2, network.roads().header_words, "link.header");
  out.Put(2, nodes.size(), "link.nodes");
  const size_t shapes_size = out.Put(2, 0, "link.shapes");
  out.Fill(6);  // No section follows the connection records.
  out.Put(2, kRoadType << 12);
  out.FillTo(start + size_t{network.roads().header_words} * 2);
  const size_t shapes = out.size();
  for (const RoadNode& node : nodes) {
    const bool swaps = reversed && (node.one_way == 1 || node.one_way == 2);
    out.Put(2, (swaps ? 3 - node.one_way : node.one_way) << 13 | node.bends.size(), "node.bends");
    out.Put(2, Coordinate(node.place.x), "node.x");
    out.Put(2, Coordinate(node.place.y), "node.y");
    for (const Step& bend : node.bends) out.Append(std::array{bend.x, bend.y});
  }
  out.Patch(shapes_size, 2, (out.size() - shapes) / 2);
  for (uint32_t i = 0; i < nodes.size(); ++i) {
    out.Put(4, Connection(territory, site, network, {link, i}), "node.pointer");
    out.Fill(ConnectionSize(recipe) - 4, 0xA5);
  }
  out.Patch(start, 2, (out.size() - start) / 2);
}

}  // namespace

void WriteMapFrame(Builder& out, const Territory& territory, const Site& site, const Recipe& recipe,
                   const FramePlace& place) {
  const std::shared_ptr<const Network> network = territory.NetworkOf(site);
  const Roads& roads = network->roads();
  const size_t frame = out.Put(2, 0, "map.size");
  out.Put(8, place.parcel_id);
  out.FillTo(frame + kGuidancePointerAt);
  out.Put(4, kNull32, "map.address");
  out.Put(2, 0, "map.sectors");
  out.Put(2, recipe.stretch.regions, "map.regions");
  out.Fill(size_t{recipe.stretch.regions} * 4, 0xA5);
  const size_t offset_entry = out.Put(4, 0, "roads.offset");
  const size_t size_entry = out.Put(2, 0, "roads.size");
  for (uint32_t i = 1; i < recipe.stretch.map_basic + recipe.stretch.map_extended; ++i)
    out.Put(6, uint64_t{kNull32} << 16);
  out.Patch(frame, 2, (out.size() - frame) / 2);
  out.Fill(place.gap);
  const size_t start = out.Put(4, 0);
  out.Patch(offset_entry, 4, (start - frame) / 2);
  out.Put(1, roads.counts.size(), "roads.classes");
  out.Fill(3);
  for (const uint32_t links : roads.counts) {
    out.Put(2, 0xFFFF, links > 0 ? "class.offset" : "");
    out.Put(2, links, links > 0 ? "class.links" : "");
  }
  for (uint32_t i = 0; i < roads.counts.size(); ++i) {
    if (roads.counts[i] == 0) continue;
    out.Patch(start + 8 + size_t{i} * 4, 2, (out.size() - start) / 2);
    out.Put(2, 0xE000 | (roads.unknown_layouts >> i & 1));
    std::vector<uint32_t> by_number(roads.counts[i]);
    for (uint32_t link = 0; link < roads.links.size(); ++link) {
      if (roads.links[link].display_class == i) by_number[roads.links[link].number] = link;
    }
    for (const uint32_t link : by_number)
      WriteLinkString(out, territory, site, *network, link, recipe);
  }
  out.Patch(size_entry, 2, (out.size() - start) / 2);
}

}  // namespace kiwicorpus
