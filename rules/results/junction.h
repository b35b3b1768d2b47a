// The roads around a finding as plain geometry, for reports to draw. North is up.

#ifndef KIWICHECK_RULES_RESULTS_JUNCTION_H_
#define KIWICHECK_RULES_RESULTS_JUNCTION_H_

#include <string>
#include <vector>

#include "rules/results/picture.h"

namespace kiwicheck {

struct JunctionDrawing {
  // The side of the square that is shown. Points count from its south-west corner, and may lie
  // outside.
  static constexpr int32_t kSide = 1000;
  using Line = std::vector<Point>;

  struct Node {
    enum class Role : uint8_t { kOwn, kOnExit, kBroken, kOther };
    Point at;
    std::string number;
    Role role = Role::kOther;
  };

  double metres = 0;          // The length of a side; 0 if the scale is not known.
  std::vector<Line> borders;  // The borders between parcels.
  std::vector<Line> roads;
  std::vector<Line> one_ways;     // Links, each in the one direction in which it is open.
  std::vector<Line> approaches;   // Each ends at the junction.
  Line exit;                      // As far as it holds.
  Line broken;                    // The step that does not. One point if it leads nowhere.
  std::vector<Line> other_exits;  // Where a whole junction is drawn.
  std::vector<Node> nodes;        // The most important first.
  std::string caption;
  bool crossed_out = true;  // False if `broken` is a real link, which then gets an arrow.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_JUNCTION_H_
