// Finds the map frame of any slot of a level. A release has millions of slots, so they are read
// again when they are needed, a page at a time.

#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_SLOTS_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_SLOTS_H_

#include <array>
#include <cstdint>
#include <vector>

#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_source.h"
#include "validator/decode/roads/network.h"

namespace kiwicheck {

class MapSlots {
 public:
  struct Content {
    RoadParcel::State state = RoadParcel::State::kVoid;
    Location frame = {};  // For kRoads, which here means a map frame that may have some.
    friend bool operator==(const Content&, const Content&) = default;
  };

  MapSlots(ReleaseSource& source, const ReleasePlan& plan) : source_(source), plan_(plan) {}

  // The slot may lie off the level's grid. What the first pass has reported is kUnreadable.
  Content At(uint32_t level, int64_t column, int64_t row);
  // Grows a parcel of one slot to the slots around it that name the same frame.
  void Integrate(RoadParcel& parcel, const Location& frame);

  bool read_failed() const { return read_failed_; }

 private:
  struct Page {
    Location slots;
    std::vector<uint8_t> bytes;
  };

  Content ContentOf(const ByteView& slot) const;

  ReleaseSource& source_;
  const ReleasePlan& plan_;
  std::array<Page, 61> pages_;
  bool read_failed_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_SLOTS_H_
