#include <algorithm>
#include <vector>

#include "corpus/faults/fault_tables.h"

namespace kiwicorpus {

namespace {

constexpr uint32_t kForward = 1;
constexpr uint32_t kBackward = 2;
constexpr uint32_t kLeft = 6;

// The specimen's second guidance point, which leads from 0.0.1 to 0.0.2.
GuidancePoint& Second(const Editor& e) { return e.parcel.records[0].names[0].points[1]; }

void ToTheWestBorder(const Editor& e) {
  e.recipe.block_side = std::max(e.recipe.block_side, 2U);
  e.parcel.void_to_the_west = true;
  e.parcel.records[0].names[0].direction = 0;
  Second(e).direction = kBackward;
  Second(e).nodes = {{{0, 0, 0}, kBackward}};
  if (e.bad) Second(e).nodes.push_back({{0, 0, 3}, kBackward, kLeft});
}

}  // namespace

std::vector<Fault> RoadFaults() {
  return {
      Bits{.code = "REF001",
           .kind = kRelease,
           .field = Last("record.node"),
           .bits = {8, 0},
           .legal = 1,
           .faulty = 2},
      Bits{.code = "REF002",
           .kind = kRelease,
           .field = Nth(1, "connected.node"),
           .bits = {20, 9},
           .legal = 1,
           .faulty = 2},
      Fault{.code = "REF003",
            .kind = kRelease,
            .blamed = "roads.offset",
            .poke =
                [](const Poker& p) {
                  p.Set("roads.size", p.Pick<uint64_t>(p.Get("roads.size"), 0));
                }},
      Nudge{.code = "REF004", .kind = kRelease, .field = Last("link.size"), .step = 1},
      Nudge{.code = "REF005",
            .kind = kRelease,
            .field = "link.shapes",
            .step = -1,
            .blamed = "link.size"},

      Bits{.code = "EXT001",
           .kind = kRelease,
           .field = Last("point.head"),
           .bits = {11, 8},
           .legal = 1,
           .faulty = 2},
      Fault{.code = "EXT002",
            .kind = kRelease,
            .blamed = Nth(3, "connected.direction"),
            .edit =
                [](const Editor& e) {
                  if (e.bad) Second(e).nodes.push_back({{0, 0, 3}, kForward});
                }},
      Nudge{.code = "EXT003", .kind = kRelease, .field = Nth(1, "connected.node"), .step = 1},
      Fault{.code = "EXT004",
            .kind = kRelease,
            .blamed = Nth(2, "connected.node"),
            .edit =
                [](const Editor& e) {
                  if (e.bad) Second(e).nodes = {{{0, 0, 3}, kBackward}};
                }},
      Fault{.code = "EXT005",
            .kind = kRelease,
            .blamed = Nth(3, "connected.node"),
            .edit = ToTheWestBorder},
      Bits{.code = "EXT006",
           .kind = kRelease,
           .field = Last("toward.head"),
           .bits = {15, 14},
           .legal = 1,
           .faulty = kBackward},
      Fault{.code = "EXT007",
            .kind = kRelease,
            .blamed = Nth(2, "connected.direction"),
            .edit =
                [](const Editor& e) {
                  e.parcel.roads.links[0].nodes[2].one_way = e.Pick(kForward, kBackward);
                }},
      Bits{.code = "EXT008",
           .kind = kRelease,
           .field = Nth(2, "connected.direction"),
           .bits = {15, 14},
           .legal = kForward,
           .faulty = kBackward},
      Bits{.code = "EXT009",
           .kind = kRelease,
           .field = Nth(2, "connected.direction"),
           .bits = {15, 14},
           .legal = kForward,
           .faulty = 0},
  };
}

}  // namespace kiwicorpus
