#include "rules/gate/circle_counter.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kiwicheck {
namespace {

Position CentreOfQuarter(Position centre, double half_side, uint32_t quarter) {
  centre.latitude += (quarter / 2 == 1 ? half_side : -half_side) / 2;
  centre.longitude += (quarter % 2 == 1 ? half_side : -half_side) / 2;
  return centre;
}

double Length(double north, double east) { return std::sqrt(north * north + east * east); }

}  // namespace

CircleCounter::CircleCounter(std::vector<Circle> circles)
    : circles_(std::move(circles)), squares_(1) {
  for (uint32_t i = 0; i < circles_.size(); ++i) {
    east_.push_back(MetresPerDegreeEast(circles_[i].centre.latitude));
    squares_[0].crossing.push_back(i);
  }
}

double CircleCounter::MetresTo(uint32_t circle, const Position& position) const {
  const Position& centre = circles_[circle].centre;
  const double degrees = centre.longitude - position.longitude;
  return Length((centre.latitude - position.latitude) * kMetresPerDegree,
                (std::abs(degrees) > 180 ? std::remainder(degrees, 360) : degrees) * east_[circle]);
}

void CircleCounter::Cut(Square& square, const Position& centre, double half_side) {
  constexpr double kRounding = 0.001;
  constexpr size_t kRoomOfSquare = 24;
  square.quarters = static_cast<uint32_t>(squares_.size());
  for (uint32_t quarter = 0; quarter < 4; ++quarter) {
    Square& part = squares_.emplace_back(Square{.first = square.first});
    const Position middle = CentreOfQuarter(centre, half_side, quarter);
    for (const uint32_t i : square.crossing) {
      const double reach = Length(kMetresPerDegree, east_[i]) * half_side / 2 + kRounding;
      const double beyond = MetresTo(i, middle) - circles_[i].metres;
      if (beyond > reach) continue;
      (beyond < -reach ? part.covering : part.crossing).push_back(i);
      if (beyond < -reach && circles_[i].in_force)
        part.first = std::min(part.first, circles_[i].number);
    }
    room_ -= std::min(room_, part.covering.size() + part.crossing.size() + kRoomOfSquare);
  }
  room_ += room_ > 0 ? square.crossing.size() : 0;
  square.crossing = std::vector<uint32_t>();
}

std::optional<uint32_t> CircleCounter::Add(const Position& position) {
  constexpr uint64_t kLeastPositions = 32;  // Fewer do not pay for cutting a square.
  constexpr size_t kFewCircles = 8;
  constexpr double kLeastHalfSide = 1e-5;
  const double longitude = std::remainder(position.longitude, 360);
  Position centre;
  Square* square = &squares_.front();
  for (double half_side = 180;; half_side /= 2) {
    if (++square->count >= kLeastPositions && square->crossing.size() > kFewCircles &&
        half_side > kLeastHalfSide && room_ > 0)
      Cut(*square, centre, half_side);
    if (square->quarters == 0) break;
    const uint32_t quarter = (position.latitude >= centre.latitude ? 2U : 0U) +
                             (longitude >= centre.longitude ? 1U : 0U);
    square = &squares_[square->quarters + quarter];
    centre = CentreOfQuarter(centre, half_side, quarter);
  }
  uint32_t first = square->first;
  for (const uint32_t i : square->crossing) {
    if (MetresTo(i, position) > circles_[i].metres) continue;
    ++circles_[i].count;
    if (circles_[i].in_force) first = std::min(first, circles_[i].number);
  }
  return first == kNone ? std::nullopt : std::optional(first);
}

std::vector<CircleCounter::Circle> CircleCounter::Finish() && {
  for (const Square& square : squares_) {
    for (const uint32_t i : square.covering) circles_[i].count += square.count;
  }
  return std::move(circles_);
}

}  // namespace kiwicheck
