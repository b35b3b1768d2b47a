#include "corpus/writer/oddities.h"

#include <vector>

namespace kiwicorpus {
namespace {

constexpr uint32_t kForward = 1;
constexpr uint32_t kBackward = 2;

}  // namespace

void AddOddity(Parcel& parcel, Oddity oddity, Step centre, const std::string& text, bool other) {
  // Returns the number of the link string.
  const auto road = [&](const std::vector<Step>& places, uint32_t one_way = 0) {
    LinkString link;
    for (const Step& place : places)
      link.nodes.push_back({{centre.x + place.x, centre.y + place.y}, {}, one_way});
    parcel.roads.Add(link);
    return parcel.roads.counts[0] - 1;
  };
  const auto sign = [&](Node node, const std::vector<ConnectedNode>& exit,
                        uint32_t link_string = 0) {
    parcel.records.push_back({node, {{{{text, exit, 0, link_string, kForward}}, kForward}}});
  };
  switch (oddity) {
    case Oddity::kRoundabout: {
      const uint32_t entry = road({{-100, 0}, {-60, 0}, {-20, 0}});
      const uint32_t ring = road({{-20, 0}, {0, -20}, {20, 0}, {0, 20}, {-20, 0}}, kForward);
      sign({0, entry, 1}, {{{0, ring, 0}},
                           {{0, ring, 1}},
                           {{0, ring, 2}},
                           {{0, ring, 3}},
                           {{0, entry, 2}, kBackward}});
      // The approach reaches the ring's first node, and the exit ends at its last.
      sign({0, ring, 0}, {{{0, ring, 1}}, {{0, ring, 2}}, {{0, ring, 3}}, {{0, ring, 4}}});
      break;
    }
    case Oddity::kLoop: {
      const uint32_t loop =
          road({{-100, 0}, {0, 0}, {60, 0}, {60, 60}, {0, 60}, {0, 0}, {0, -100}});
      sign({0, loop, 1}, {{{0, loop, 2}}, {{0, loop, 3}}, {{0, loop, 4}}, {{0, loop, 5}}});
      break;
    }
    case Oddity::kNarrowFork: {
      const uint32_t main = road({{-100, 0}, {0, 0}, {40, 0}, {100, 0}});
      road({{0, 0}, {40, -2}, {100, -60}});
      sign({0, main, 1}, {}, other ? 1 : 0);
      break;
    }
    case Oddity::kParallelRoads: {
      const uint32_t first = road({{-100, 0}, {0, 0}, {100, 0}});
      const uint32_t second = road({{-100, 2}, {0, 2}, {100, 2}});
      sign({0, other ? second : first, 1}, {});
    }
  }
}

}  // namespace kiwicorpus
