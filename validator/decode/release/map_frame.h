// A map frame's header: which route guidance frame it names, and where its road frame is.
//
//   28: guidance address (4), size   34: region entries   36: regions (4 each), sub-frame entries
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_FRAME_H_

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_walk.h"

namespace kiwicheck {

// The route guidance frames that one block's guidance lists name, lost ones included.
class ListedFrames {
 public:
  void Add(const Place& place, const Location& frame);

  // The frame in the slot of this place.
  const Location* InSlot(const Place& place) const;
  // A frame that starts at `offset`, in `file` if there is one there.
  const Location* StartingAt(uint32_t file, uint64_t offset) const;

  bool has_list = false;
  bool sound = true;          // No fault was met in the lists.
  bool lacks_a_file = false;  // A slot names a file that is missing.

 private:
  std::map<std::pair<uint64_t, uint64_t>, Location> by_place_;
  std::map<std::pair<uint64_t, uint32_t>, Location> by_start_;
};

struct MapSlot {
  Location frame;  // Within its file, and at least as long as a header.
  Place place;
};

inline constexpr uint64_t kMapHeaderSize = 36;

void CheckMapFrame(ReleaseWalk& walk, const MapSlot& slot, const ListedFrames& listed,
                   std::vector<uint8_t>& buffer);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_FRAME_H_
