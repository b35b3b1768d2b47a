// Where on the map something is.

#ifndef KIWICHECK_RULES_RESULTS_POSITION_H_
#define KIWICHECK_RULES_RESULTS_POSITION_H_

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>

namespace kiwicheck {

// A point of a level, from its south-west corner. Inside a part that has its own scale, it is the
// coordinates as the part stores them.
struct Place {
  static constexpr int64_t kSlot = 4096;  // The units of a slot's side.

  int64_t x = 0;
  int64_t y = 0;
  friend bool operator==(const Place&, const Place&) = default;
  friend Place operator+(Place a, Place b) { return {a.x + b.x, a.y + b.y}; }
  friend Place operator-(Place a, Place b) { return {a.x - b.x, a.y - b.y}; }
};

// Reading 18: across a border, two nodes of one place may differ by this many units on each axis.
inline constexpr int64_t kBorderTolerance = 2;

// A rectangle of a level. Its south and west edges belong to it; the other two do not.
struct Box {
  // The box around some columns and rows of slots, from the south-west slot `first`.
  static Box OfSlots(Place first, Place slots = {1, 1}) {
    return {{first.x * Place::kSlot, first.y * Place::kSlot},
            {(first.x + slots.x) * Place::kSlot, (first.y + slots.y) * Place::kSlot}};
  }
  // The one unit at a place.
  static Box At(Place place) { return {place, place + Place{1, 1}}; }
  Place centre() const { return {(low.x + high.x) / 2, (low.y + high.y) / 2}; }
  Box Widened(Place margin) const { return {low - margin, high + margin}; }
  bool Holds(Place place) const {
    return place.x >= low.x && place.x < high.x && place.y >= low.y && place.y < high.y;
  }
  bool Meets(const Box& other) const {
    return low.x < other.high.x && other.low.x < high.x && low.y < other.high.y &&
           other.low.y < high.y;
  }

  friend bool operator==(const Box&, const Box&) = default;

  Place low;
  Place high;
};

// The ground that a parcel, a part or a junction covers.
struct Ground {
  friend bool operator==(const Ground&, const Ground&) = default;

  int32_t level = 0;  // The level's number.
  Box box;
};

// What a node is, whatever its number: a place on a road from one place to another.
struct NodeSite {
  Place place;
  std::optional<Place> before;
  std::optional<Place> after;
  friend bool operator==(const NodeSite&, const NodeSite&) = default;
};

// In degrees; south and west are negative.
struct Position {
  double latitude = 0;
  double longitude = 0;
  bool of_node = false;  // Otherwise it is a parcel's centre.
  friend bool operator==(const Position&, const Position&) = default;
};

// A part of the globe, in degrees. It reaches east from its west edge, so it may cross 180 degrees.
struct Bounds {
  bool Holds(const Position& at) const {
    const bool from_west = at.longitude >= west;
    const bool to_east = at.longitude <= east;
    return at.latitude >= south && at.latitude <= north &&
           (west <= east ? from_west && to_east : from_west || to_east);
  }

  bool Meets(const Bounds& other) const {
    return south <= other.north && other.south <= north &&
           (Holds({south, other.west}) || other.Holds({other.south, west}));
  }

  double south = 0;
  double west = 0;
  double north = 0;
  double east = 0;
};

// What a release covers, in eighths of a second; south and west are negative.
struct Area {
  static constexpr int32_t kDegree = 8 * 3600;

  bool IsPossible() const {
    return north > south && north <= 90 * kDegree && south >= -90 * kDegree;
  }
  // It reaches east from its west edge, so it may cross 180 degrees.
  int64_t width() const { return int64_t{east} - west + (east <= west ? 360 * kDegree : 0); }

  int64_t height() const { return int64_t{north} - south; }
  // `across` and `up` are shares of its sides, from the south-west.
  Position At(double across, double up) const {
    double longitude = (west + across * static_cast<double>(width())) / kDegree;
    if (longitude > 180) longitude -= 360;
    return {(south + up * (north - south)) / kDegree, longitude};
  }

  int32_t north = 0;
  int32_t south = 0;
  int32_t west = 0;
  int32_t east = 0;
  friend bool operator==(const Area&, const Area&) = default;
};

// The length of a degree of latitude, on a sphere.
inline constexpr double kMetresPerDegree = 111'195;
inline double MetresPerDegreeEast(double latitude) {
  return kMetresPerDegree * std::max(std::cos(latitude * std::numbers::pi / 180), 0.01);
}

// For positions that are near each other.
inline double MetresBetween(const Position& one, const Position& other) {
  return std::hypot(
      (one.latitude - other.latitude) * kMetresPerDegree,
      std::remainder(one.longitude - other.longitude, 360) * MetresPerDegreeEast(one.latitude));
}

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_POSITION_H_
