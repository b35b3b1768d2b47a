// How the management data and the roads can grow.

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "corpus/suite/ladders.h"

namespace kiwicorpus {
namespace {

int Int(uint32_t n) { return static_cast<int>(n); }

// The first and the last part have roads, which have a scale of their own.
void Divide(Plan& p, Step grid) {
  p.recipe.divisions[0] = grid;
  p.parcels.clear();
  for (const int part : {0, grid.x * grid.y - 1})
    p.Add({.slot = {}, .part = static_cast<uint32_t>(part), .division = grid, .own_scale = true},
          SmallParcel());
}

void Frames(Plan& p, uint32_t n) {
  const int side = static_cast<int>(std::ceil(std::sqrt(n)));
  p.recipe.block_side = static_cast<uint32_t>(side);
  for (int i = 1; i < Int(n); ++i) p.Add({{i % side, i / side}}, SmallParcel());
}

// A sign for each driver at a road's last node, with an exit back along the road.
void SignAtEnd(Parcel& parcel, uint32_t node) {
  const LinkString& link = parcel.roads.links.back();
  parcel.records.push_back({{link.display_class, link.number, node},
                            {{{{.name = "BACK", .nodes = {}, .direction = 2}}, 0}}});
}

void Classes(Plan& p, uint32_t n) {
  for (uint32_t i = 1; i < n; ++i) {
    p.parcel().roads.Add(RoadThrough({{Int(i) * 10, 10}, {Int(i) * 10, 90}}, i));
    SignAtEnd(p.parcel(), 1);
  }
}

void Links(Plan& p, uint32_t n) {
  for (int i = 0; i < Int(n); ++i) p.parcel().roads.Add(RoadThrough({{i + 9, 10}, {i + 9, 90}}, 1));
  SignAtEnd(p.parcel(), 1);
  p.parcel().roads.Add(RoadThrough({{10, 100}, {90, 100}}, 15));
  SignAtEnd(p.parcel(), 1);
}

void Nodes(Plan& p, uint32_t n) {
  std::vector<Step> places(n);
  for (uint32_t i = 0; i < n; ++i) places[i] = {9 + Int(i) * 6, 10};
  p.parcel().roads.Add(RoadThrough(places, 1));
  // A node's number has 9 bits.
  SignAtEnd(p.parcel(), std::min(n, 512U) - 1);
}

void Bends(Plan& p, uint32_t n) {
  std::vector<Step>& bends = p.parcel().roads.links[0].nodes[1].bends;
  for (uint32_t i = 0; i < n; ++i) bends.push_back({1, i % 2 == 0 ? 9 : -9});
}

// The sign leads along the last road of its node's ring.
void Ring(Plan& p, uint32_t n) {
  for (int i = 1; i < Int(n); ++i)
    p.parcel().roads.Add(RoadThrough({{1200, 2000}, {i * 200, 500}}, 1));
  p.parcel().records[0].names[0].points = {{.name = "LAST", .nodes = {}, .link_string = n - 1}};
}

// One exit runs east through a row of parcels, over the borders of blocks and of block sets.
void Borders(Plan& p, uint32_t n) {
  p.recipe.block_side = 2;
  p.recipe.set_side = 4;
  p.sets_side = Int(n) / 8 + 1;
  Parcel through;
  through.roads.Add(RoadThrough({{0, 2000}, {kSlotUnits, 2000}}));
  BasicRecord& record = p.parcel().records[0];
  record.node = {0, 0, 2};
  std::vector<ConnectedNode> nodes;
  for (uint32_t i = 0; i < n; ++i)
    nodes.insert(nodes.end(), {{{0, 0, i == 0 ? 3U : 1U}, 0}, {{0, 0, 0}, 1, 2}});
  record.names[0].points[0].nodes = nodes;
  for (int i = 1; i <= Int(n); ++i) p.Add({{i, 0}}, through);
}

// From the middle of 3 x 3 parcels, an exit leads into each neighbour.
void Neighbours(Plan& p, uint32_t /*n*/) {
  constexpr int kMiddle = kSlotUnits / 2;
  std::array<Parcel, 9> parcels;
  Parcel& home = parcels[4] = SmallParcel();
  home.roads = {};
  home.records = {{{0, 0, 0}}};
  for (uint32_t i = 0; i < kSides.size(); ++i) {
    const Step side = kSides[i];
    home.roads.Add(
        RoadThrough({{kMiddle, kMiddle}, {kMiddle * (1 + side.x), kMiddle * (1 + side.y)}}));
    const int index = 4 + side.x + 3 * side.y;
    parcels.at(static_cast<size_t>(index))
        .roads.Add(
            RoadThrough({{kMiddle * (1 - side.x), kMiddle * (1 - side.y)}, {kMiddle, kMiddle}}));
    const GuidancePoint point = {
        .name = "AWAY", .nodes = {{{0, i, 1}, 0}, {{0, 0, 0}, 1, i}}, .link_string = i};
    home.records[0].names.push_back({{point}, 0});
  }
  p.recipe.block_side = 3;
  p.parcels.clear();
  for (uint32_t i = 0; i < parcels.size(); ++i) p.Add({{Int(i % 3), Int(i / 3)}}, parcels[i]);
}

}  // namespace

std::vector<Ladder> ReleaseLadders() {
  return {
      // A level's number has 6 bits.
      {"management.levels", [](Plan& p, uint32_t n) { p.recipe.stretch.empty_levels = n; }, 0, 62},
      {"management.level_size", [](Plan& p, uint32_t n) { p.recipe.stretch.level_words = n; }},
      {"management.set_size", [](Plan& p, uint32_t n) { p.recipe.stretch.set_words = n; }},
      {"management.block_size", [](Plan& p, uint32_t n) { p.recipe.stretch.block_words = n; }},
      {"management.sets", [](Plan& p, uint32_t n) { p.recipe.stretch.more_sets = {255, Int(n)}; },
       0, 254},
      {"block_set.size", [](Plan& p, uint32_t n) { p.recipe.stretch.more_blocks = {255, Int(n)}; },
       0, 255},
      {"block.list_offset",
       [](Plan& p, uint32_t n) { p.recipe.stretch.more_parcels = {255, Int(n)}; }, 0, 84},
      {"level.set_rows", [](Plan& p, uint32_t n) { p.recipe.stretch.more_sets.y = Int(n); }, 1,
       255},
      {"level.set_columns", [](Plan& p, uint32_t n) { p.recipe.stretch.more_sets.x = Int(n); }, 1,
       255},
      {"level.block_rows", [](Plan& p, uint32_t n) { p.recipe.stretch.more_blocks.y = Int(n); }, 1,
       255},
      {"level.block_columns", [](Plan& p, uint32_t n) { p.recipe.stretch.more_blocks.x = Int(n); },
       1, 255},
      {"level.parcel_rows", [](Plan& p, uint32_t n) { p.recipe.stretch.more_parcels.y = Int(n); },
       1, 255},
      {"level.parcel_columns",
       [](Plan& p, uint32_t n) { p.recipe.stretch.more_parcels.x = Int(n); }, 1, 255},
      {"level.part_rows", [](Plan& p, uint32_t n) { Divide(p, {1, Int(n) + 1}); }, 3, 255},
      {"level.part_columns", [](Plan& p, uint32_t n) { Divide(p, {Int(n) + 1, 1}); }, 3, 255},
      {"level.map_basic", [](Plan& p, uint32_t n) { p.recipe.stretch.map_basic = n; }, 1, 15},
      {"level.map_extended", [](Plan& p, uint32_t n) { p.recipe.stretch.map_extended = n; }, 1, 15},
      {"level.basic", [](Plan& p, uint32_t n) { p.recipe.form.basic = n; }, 2, 15},
      {"level.extended", [](Plan& p, uint32_t n) { p.recipe.form.extended = n; }, 1, 15},
      {"level.connection_size", [](Plan& p, uint32_t n) { p.recipe.stretch.connection_words = n; }},
      {"frames", Frames, 2, 257},
      {"map.regions", [](Plan& p, uint32_t n) { p.recipe.stretch.regions = n; }, 0},
      {"classes", Classes, 2, 16, Section::kRoads},
      {"class.links", Links, 2},
      {"link.header_size", [](Plan& p, uint32_t n) { p.parcel().roads.header_words = n; }, 12, 254},
      {"link.nodes", Nodes, 4},
      {"node.bends", Bends},
      {"roads-in-a-ring", Ring, 2, 15, Section::kRoads},
      {"borders", Borders, 1, 127, Section::kRoads},
      {"neighbours", Neighbours, 8, 8, Section::kRoads},
  };
}

}  // namespace kiwicorpus
