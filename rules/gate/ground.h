// The ground that a parcel or a part covers, and an index that finds those on the same ground.
#ifndef KIWICHECK_RULES_GATE_GROUND_H_
#define KIWICHECK_RULES_GATE_GROUND_H_

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "rules/results/position.h"

namespace kiwicheck {

struct Ground {
  friend bool operator==(const Ground&, const Ground&) = default;

  int32_t level = 0;  // Its number.
  Box box;
};

class GroundIndex {
 public:
  explicit GroundIndex(const std::vector<Ground>& grounds = {});

  // Calls `test` with the number of each ground that overlaps this one, until it returns true.
  bool AnyMeeting(const Ground& ground, const std::function<bool(size_t)>& test) const;
  bool Meets(const Ground& ground) const {
    return AnyMeeting(ground, [](size_t /*number*/) { return true; });
  }
  std::vector<size_t> AllMeeting(const Ground& ground) const;

 private:
  struct Item {
    Ground ground;
    size_t number = 0;
  };
  // Grounds of about one size, by level, south edge and west edge. So a large one does not slow
  // down the search among the small.
  struct Shelf {
    std::vector<Item> items;
    Place largest;
  };

  std::map<int, Shelf> shelves_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_GROUND_H_
