// Finds the map frame at any place of a level. A release has millions of slots, so they are read
// again when they are needed, a page at a time.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_SLOTS_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_SLOTS_H_

#include <array>
#include <cstdint>
#include <optional>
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
    std::optional<Grid> division = {};  // If the slot is divided; the content is then a part's.
  };

  MapSlots(ReleaseSource& source, const ReleasePlan& plan) : source_(source), plan_(plan) {}

  // The place may lie off the level's grid. What the first pass has reported is kUnreadable.
  Content At(uint32_t level, Place place);
  // Gives a parcel or a part its bounds, which take in the slots or the shares around it that name
  // its map frame.
  void Integrate(RoadParcel& parcel, const std::optional<Grid>& division);
  bool read_failed() const { return read_failed_; }

 private:
  struct Page {
    Location slots;
    std::vector<uint8_t> bytes;
  };

  // Both stay until the next call, and are empty if a read has failed.
  ByteView Read(const Location& bytes);
  ByteView SlotOf(const Location& slots, uint64_t slot_size, uint64_t index);
  Content PartAt(const Level& level, const Location& buffer, uint64_t record_at, Place place);
  Content ContentOf(const ByteView& slot) const;

  ReleaseSource& source_;
  const ReleasePlan& plan_;
  std::array<Page, 61> pages_;
  bool read_failed_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_SLOTS_H_
