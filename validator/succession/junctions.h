// Which junction of one release is which junction of another: the nearest one within the policy's
// `match_within`. The baseline's second match and `diff` both pair junctions here.

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_JUNCTIONS_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_JUNCTIONS_H_

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "rules/results/position.h"
#include "rules/results/spatial_index.h"
#include "validator/succession/geometry.h"
#include "validator/succession/identity.h"

namespace kiwicheck {

// How far a place may move between two releases, at one point of a level.
struct Tolerance {
  // Without that level, only the same place is near.
  static Tolerance At(const Geometry& geometry, int32_t level, Place place, double metres);

  double metres = 0;
  UnitSize unit;
  Place reach;  // The same distance in units, east and north.
};

class Junctions {
 public:
  // A live record of the release.
  struct Record {
    Ground ground() const { return {level, Box::At(place)}; }

    int32_t level = 0;
    Place place;
    uint32_t road = 0;  // Tells the records of one place apart; see RoadOf().
    uint32_t frame : 30 = 0;
    bool readable : 1 = true;
    bool placed : 1 = true;  // False in a part that has its own scale.
  };

  struct Near {
    const Record* record = nullptr;
    double metres = 0;
  };

  // All places are in the coordinates of `geometry`. A search reaches `within` metres.
  Junctions(Geometry geometry, double within, std::deque<Record> records)
      : geometry_(std::move(geometry)), within_(within), index_(std::move(records)) {}

  // A hash of a site's neighbours, in either order. Where places count only inside their part, that
  // is given too.
  static uint32_t RoadOf(const NodeSite& site, const std::optional<Place>& own_part);

  // The record of a node with this place and these neighbours, or null.
  const Record* Find(const Whereabouts& node) const;

  // A record of the nearest junction within reach. Of two that are equally near, the one further
  // west counts, and then the one further south.
  std::optional<Near> Nearest(int32_t level, Place place,
                              const std::function<bool(const Record&)>& allowed = nullptr) const;

  // For each place its nearest record, or null. A record goes to one place at most: the nearer
  // pair wins, and the other place looks again. `allowed` gets the index of a place.
  std::vector<const Record*> PairOneToOne(
      int32_t level, std::span<const Place> places,
      const std::function<bool(size_t, const Record&)>& allowed) const;

  // The junction's places: its own, and across a border any within 2 units of that (reading 18).
  std::vector<Place> PlacesOf(const Record& record) const;

 private:
  Geometry geometry_;
  double within_;
  SpatialIndex<Record> index_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_JUNCTIONS_H_
