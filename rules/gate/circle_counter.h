// Counts the positions that fall into each of many circles, however much those overlap.
//
// Where many positions fall, the ground is cut into ever smaller squares. A circle that covers a
// whole square is counted once for that square, so a position is compared only with the few circles
// whose edges are near.

#ifndef KIWICHECK_RULES_GATE_CIRCLE_COUNTER_H_
#define KIWICHECK_RULES_GATE_CIRCLE_COUNTER_H_

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "rules/results/position.h"

namespace kiwicheck {

class CircleCounter {
 public:
  struct Circle {
    Position centre;
    double metres = 0;
    uint32_t number = 0;  // The caller's.
    bool in_force = true;
    uint64_t count = 0;
  };

  explicit CircleCounter(std::vector<Circle> circles);

  // Gives the lowest number of the circles in force that hold the position.
  std::optional<uint32_t> Add(const Position& position);
  // With their counts.
  std::vector<Circle> Finish() &&;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  // Circles are given by their indexes.
  struct Square {
    std::vector<uint32_t> covering = {};  // Without those that cover its parent.
    std::vector<uint32_t> crossing = {};
    uint32_t first = kNone;  // The lowest number in force of all that cover it.
    uint32_t quarters = 0;   // The first of four, once it is cut.
    uint64_t count = 0;
  };

  // As MetresBetween() from the circle's centre.
  double MetresTo(uint32_t circle, const Position& position) const;
  void Cut(Square& square, const Position& centre, double half_side);

  std::vector<Circle> circles_;
  std::vector<double> east_;  // Metres to a degree, at each circle's centre.
  std::deque<Square> squares_;
  size_t room_ = 8'000'000;  // For indexes in squares. It bounds the memory.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_CIRCLE_COUNTER_H_
