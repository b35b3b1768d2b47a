// The junctions of a frame's parcel: the places where three or more of its links meet.

#ifndef KIWICHECK_VALIDATOR_TABLES_JUNCTIONS_H_
#define KIWICHECK_VALIDATOR_TABLES_JUNCTIONS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "validator/decode/guidance/guidance.h"
#include "validator/decode/release/release_plan.h"

namespace kiwicheck {

struct RoadJunction {
  RoadNode node;  // The first of its nodes: that of the lowest class, link string and number.
  uint32_t links = 0;
  std::optional<uint32_t> road_type;  // The lowest of its link strings.
  uint32_t records = 0;
  uint32_t toward_names = 0;
};

// From west to east, and then from south to north.
class RoadJunctions {
 public:
  RoadJunctions() = default;
  // `ground` is the frame's, which may be a part of the parcel's.
  RoadJunctions(const RoadParcel& parcel, const Box& ground, const Guidance& guidance);

  const std::vector<RoadJunction>& all() const { return all_; }
  // False if the nodes of some link string cannot be read.
  bool complete() const { return complete_; }
  // The index of the junction at a node's place.
  std::optional<uint32_t> At(const RoadNode& node) const;
  // The distance from a junction to the nearest other one.
  double MetresToNext(uint32_t index, const UnitSize& unit) const;

 private:
  void AddAll(const RoadParcel& parcel);

  std::vector<RoadJunction> all_;
  bool complete_ = true;
};

// As the record's header counts them, also if an earlier record holds the table.
uint32_t CountOfTable(const Guidance& guidance, const Guidance::Record& record, size_t kind);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_JUNCTIONS_H_
