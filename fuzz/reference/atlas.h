// The roads of one level of a release whose management data is sound and in one file.

#ifndef KIWICHECK_FUZZ_REFERENCE_ATLAS_H_
#define KIWICHECK_FUZZ_REFERENCE_ATLAS_H_

#include <array>
#include <map>
#include <vector>

#include "fuzz/reference/data.h"

namespace reference {

struct RoadNode {
  Spot stored;
  Number connection = 0;
};

struct Road {
  enum State : uint8_t { kSound, kUnfit, kUnknownLayout };
  Number at = 0;
  Number count = 0;
  State state = kSound;
  std::vector<RoadNode> nodes = {};  // Only if it is sound.
};

struct Parcel {
  enum State : uint8_t { kVoid, kUnreadable, kDivided, kRoads };
  State state = kVoid;
  Spot first = {};  // Slot.
  Spot slots = {1, 1};
  bool is_part = false;
  std::vector<std::vector<Road>> classes = {};
};

class Atlas {
 public:
  Atlas(Data data, Number level_index);

  // The parcel in a slot of the level.
  const Parcel& At(Spot slot);
  // `frame` is a map frame's start and end.
  Parcel Read(Spot frame) const;
  // The start and end of the map frame in a slot; {0, 0} for none, {-1, -1} for a divided parcel.
  Spot FrameIn(Spot slot) const;
  // The longitude, which may pass 180, and the latitude of a place of the level.
  std::array<double, 2> Degrees(Spot place) const;

  // Those that At() has given.
  const std::map<Spot, Parcel>& parcels() const { return parcels_; }

  Number basic_frames = 0;
  Number extended_frames = 0;
  std::vector<Number> class_codes;
  // Set on meeting what the rules do not settle, such as an integrated parcel that is no rectangle.
  mutable bool unsettled = false;

 private:
  Spot Grid(Number at) const { return data_.Grid(level_ + at); }
  Number BlockAt(Spot block) const;
  Road ReadRoad(Number at, bool known_layout) const;

  Data data_;
  Number management_;
  Number level_;
  std::map<Spot, Parcel> parcels_;  // By first slot.
};

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_ATLAS_H_
