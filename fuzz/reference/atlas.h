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
  Number one_way = 0;  // The code of the link to the next node, or 0 if it is not validated.
};

struct Road {
  enum State : uint8_t { kSound, kUnfit, kUnknownLayout };
  Number at = 0;
  Number count = 0;
  State state = kSound;
  std::vector<RoadNode> nodes = {};  // Only if it is sound.
};

struct Parcel {
  enum State : uint8_t { kVoid, kUnreadable, kRoads };
  State state = kVoid;
  Spot first = {};  // Slot.
  Spot slots = {1, 1};
  Spot low = {};  // The corners of its ground in the level.
  Spot high = {};
  bool is_part = false;
  bool own_scale = false;
  std::vector<std::vector<Road>> classes = {};
};

class Atlas {
 public:
  Atlas(Data data, Number level_index);

  // The parcel or the part that holds a unit of the level.
  const Parcel& At(Spot unit);
  // The start and end of the map frame there; {0, 0} for none.
  Spot FrameAt(Spot unit) const { return CellAt(unit).frame; }
  // The south-west unit of a slot, or of a part: its division type, and its number.
  Spot CornerOf(Spot slot, Spot part) const;
  // The longitude, which may pass 180, and the latitude of a place of the level.
  std::array<double, 2> Degrees(Spot place) const;
  bool HasArea() const { return data_.IsPossibleArea(management_); }

  // The parcels that At() has given.
  const std::map<Spot, Parcel>& parcels() const { return parcels_; }

  Number basic_frames = 0;
  Number extended_frames = 0;
  std::vector<Number> class_codes;
  // Set on meeting what the rules do not settle, such as an integrated parcel that is no rectangle.
  mutable bool unsettled = false;

 private:
  // A slot, or a share of a divided one.
  struct Cell {
    Spot frame = {};
    Spot low = {};
    Spot high = {};
    bool is_share = false;
  };

  Cell CellAt(Spot unit) const;
  // `frame` is a map frame's start and end.
  Parcel Read(Spot frame) const;
  Spot Grid(Number at) const { return data_.Grid(level_ + at); }
  Number BlockAt(Spot block) const;
  Road ReadRoad(Number at, bool known_layout) const;

  Data data_;
  Number management_;
  Number level_;
  std::map<Spot, Parcel> parcels_;  // By their south-west corner.
};

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_ATLAS_H_
