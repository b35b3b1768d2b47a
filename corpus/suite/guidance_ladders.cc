// How a route guidance frame and its signs can grow.

#include <string>
#include <vector>

#include "corpus/suite/ladders.h"

namespace kiwicorpus {
namespace {

constexpr uint32_t kNodesOfLink = 256;

BasicRecord& Record(Plan& p) { return p.parcel().records[0]; }

// Roads of class 1, which touch no other.
void AddNodes(Plan& p, uint32_t count, uint32_t of_link) {
  std::vector<Step> places;
  for (uint32_t i = 0; i < count; ++i) {
    places.push_back(
        {static_cast<int>(9 + i % of_link * 9), static_cast<int>(9 + i / of_link * 9)});
    if (places.size() < of_link && i + 1 < count) continue;
    p.parcel().roads.Add(RoadThrough(places, 1));
    places.clear();
  }
}

void Records(Plan& p, uint32_t n) {
  AddNodes(p, (n / kNodesOfLink + 1) * kNodesOfLink, kNodesOfLink);
  for (uint32_t i = 1; i < n; ++i)
    p.parcel().records.push_back({{1, i / kNodesOfLink, i % kNodesOfLink}});
}

void AfterFiller(Plan& p, uint32_t n) {
  BasicRecord filled = {{0, 0, 2}};
  filled.tables[0] = {1, n};
  p.parcel().records.insert(p.parcel().records.begin(), filled);
}

void Names(Plan& p, uint32_t n) {
  Record(p).names.clear();
  for (uint32_t i = 0; i < n; ++i) Record(p).names.push_back({{{"EAST", {}}}, 1, i % 4, i % 127});
}

void Points(Plan& p, uint32_t n) {
  std::vector<GuidancePoint>& points = Record(p).names[0].points;
  points.resize(n, GuidancePoint(points[0]));
  for (uint32_t i = 0; i < n; ++i) points[i].name = "TOWN " + Decimal(i);
}

void ConnectedNodes(Plan& p, uint32_t n) {
  AddNodes(p, n + 3, n + 3);
  Record(p).node = {1, 0, 1};
  std::vector<ConnectedNode>& nodes = Record(p).names[0].points[0].nodes;
  nodes.clear();
  for (uint32_t i = 0; i < n; ++i) nodes.push_back({{1, 0, i + 2}});
}

void AfterLongString(Plan& p, uint32_t n) {
  Points(p, 2);
  Record(p).names[0].points[0].name.assign(size_t{n} * 2, 'A');
}

void Extended(Plan& p, uint32_t n) {
  p.recipe.form.extended = 1;
  p.parcel().filler_words = n + 1;
  Record(p).extended_offset = n;
}

void AfterShapes(Plan& p, uint32_t n) {
  p.parcel().has_shapes = p.parcel().guidance_last = true;
  p.parcel().filler_words = n;
}

// Sectors are so small that the block, which follows the frame, has an address past 16 bits.
void LargeFrame(Plan& p, uint32_t n) {
  p.recipe.sector = p.recipe.logical_sector;
  p.recipe.form = {15, 5};
  p.parcel().guidance_last = true;
  p.parcel().filler_words = n;
}

// Each unit with distances at the edges, each attribute, and what the specification lets be absent.
void EveryValue(Plan& p, uint32_t /*n*/) {
  Record(p).names.clear();
  uint32_t turn = 0;
  for (uint32_t unit = 0; unit < 4; ++unit) {
    for (const uint32_t distance : {0U, 1U, 63U, 64U, 126U, 127U}) {
      const GuidancePoint point = {.name = "4\tR" + Decimal(turn) + "\t",
                                   .nodes = {},
                                   .type = turn % 4,
                                   .attribute = turn % 8,
                                   .reach = turn / 4 % 4};
      Record(p).names.push_back({{point}, turn++ % 2, unit, distance});
    }
  }
  const GuidancePoint west = {.name = "WEST", .nodes = {{{0, 0, 1}, 2}}, .direction = 2};
  const GuidancePoint any = {.name = "ANY", .nodes = {}, .direction = 0};
  const GuidancePoint both = {.name = "BOTH", .nodes = {}, .direction = 3};
  const GuidancePoint lost = {.name = "LOST", .nodes = {{{0, 4095, 0}}}};
  p.parcel().records.push_back({{0, 0, 2}, {{{west}, 2}, {{any, both, lost}, 3}}});
  p.parcel().records.push_back({.node = {0, 1, 0}, .other_flags = 0x8000});
  p.parcel().records.push_back({{0, 4095, 0}});
  p.parcel().records.push_back({.node = {0, 1, 1}, .other_flags = 0x4000});
}

}  // namespace

std::vector<Ladder> GuidanceLadders() {
  return {
      {"frame.header_size", [](Plan& p, uint32_t n) { p.recipe.form.spare_words = n; }},
      {"subframe.offset", AfterShapes, 64},
      // 16 opaque sub-frames of so many words fill 65,535 sectors, but for the rest of the frame.
      {"guidance_slot.sectors", LargeFrame, 16, 65'400},
      {"records", Records, 2, 4097, Section::kBasicData},
      {"basic_data.size", [](Plan& p, uint32_t n) { Record(p).tables[0] = {1, n}; }},
      {"table.offset", AfterFiller, 16},
      {"table.records", [](Plan& p, uint32_t n) { Record(p).tables[7] = {n, n}; }},
      {"extended_data.offset", Extended, 32},
      {"toward-names", Names, 1, UINT32_MAX, Section::kTowardNames},
      {"toward_name.points", Points, 1, 7},
      {"guidance_point.nodes", ConnectedNodes, 1, 255},
      {"guidance_point.string_offset", AfterLongString, 32},
      {"signs-with-every-value", EveryValue, 28, 28, Section::kTowardNames},
  };
}

}  // namespace kiwicorpus
