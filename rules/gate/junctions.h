// Where a release has live records, and which junction is nearest to a place.
#ifndef KIWICHECK_RULES_GATE_JUNCTIONS_H_
#define KIWICHECK_RULES_GATE_JUNCTIONS_H_

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "rules/gate/geometry.h"
#include "rules/gate/identity.h"

namespace kiwicheck {

class Junctions {
 public:
  struct Record {
    int64_t band = 0;  // Its level, and a strip of that from west to east.
    Place place;
    uint32_t road = 0;  // A hash of its neighbours' places.
    uint32_t frame : 30 = 0;
    bool readable : 1 = true;
    bool placed : 1 = true;  // False in a part that has its own scale.
  };

  // All places are in the coordinates of `geometry`. A search reaches `within` metres.
  Junctions(Geometry geometry, double within) : geometry_(std::move(geometry)), within_(within) {}

  // A hash of a site's neighbours, in either order. Where places count only inside their part, that
  // is given too.
  static uint32_t RoadOf(const NodeSite& site, const std::optional<Place>& own_part);
  // How many units a search reaches from this place, east and north.
  Place ReachAt(int32_t level, Place place) const;

  // All are added, and then sorted, before any is sought. It sets the band.
  void Add(int32_t level, Record record);
  void Sort();

  // The record of a node with this place and these neighbours, or null.
  const Record* Find(const Whereabouts& node) const;
  // A record of the nearest junction and its distance in metres, if one is within reach.
  std::optional<std::pair<const Record*, double>> Nearest(int32_t level, Place place) const;
  // The junction's places: its own, and across a border any within 2 units of that (reading 18).
  std::vector<Place> PlacesOf(int32_t level, const Record& record) const;

 private:
  using Iterator = std::deque<Record>::const_iterator;

  // A band is 2 to the power of this many units high.
  int ShiftOf(int32_t level) const;
  int64_t BandOf(int32_t level, int64_t y) const;
  Iterator Seek(int64_t band, int64_t x, int64_t y = INT64_MIN) const;

  Geometry geometry_;
  double within_;
  mutable std::map<int32_t, int> shifts_;
  std::deque<Record> records_;
  std::vector<std::pair<int64_t, size_t>> bands_;  // Each with its first record.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_JUNCTIONS_H_
