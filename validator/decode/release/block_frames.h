// The frames that one block's slots name. It plans the route guidance frames, pairs each with its
// map frame, and compares the map frames' headers with the guidance lists.

#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_FRAMES_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_FRAMES_H_

#include <cstdint>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "validator/decode/release/release_walk.h"

namespace kiwicheck {

struct SlotId {
  ParcelId parcel;
  uint32_t root = 0;      // The index in the block of the slot, or of a part's parent.
  uint32_t division = 0;  // 0 unless it is a part.
  uint32_t part = 0;
};

class BlockFrames {
 public:
  explicit BlockFrames(ReleaseWalk& walk) : walk_(walk), context_(walk.context()) {}

  void NoteGuidanceList() { has_list_ = true; }
  // A fault may hide guidance slots.
  void Doubt() { sound_ = false; }

  void TakeMapSlot(const Path& path, const ByteView& slot, const SlotId& id);
  void TakeGuidanceSlot(const Path& path, const ByteView& slot, const SlotId& id);
  // Once all lists have been read.
  void Finish();

 private:
  struct MapSlot {
    Location frame;  // Within its file, and at least as long as a header.
    SlotId id;
    bool first = false;  // No slot has named the frame before.
  };
  struct GuidanceSlot {
    PlannedFrame* frame;
    SlotId id;
  };
  enum class Listed : uint8_t { kInOwnSlot, kElsewhere, kNot };
  struct Named {
    Location frame;
    Listed listed;
  };

  void Hide(const SlotId& id);
  const MapSlot* MapIn(const SlotId& id) const;
  // Adds a part's share to the ground of a frame that the part names.
  void AddShare(PlannedFrame& frame, const SlotId& id) const;
  void PairBySlot(const GuidanceSlot& slot);
  void CheckHeader(const MapSlot& slot);
  Named ChooseBase(const Location& stored, const MapSlot& slot);
  const Location* ListedInOwnSlots(const MapSlot& slot, uint64_t offset, uint64_t length);
  bool IsListedStart(const Location& frame) const;

  ReleaseWalk& walk_;
  Context& context_;
  uint32_t hidden_ = 0;
  bool has_list_ = false;
  bool sound_ = true;
  bool lacks_a_file_ = false;  // A slot names a file that is missing.
  std::vector<MapSlot> maps_;
  std::vector<GuidanceSlot> guides_;
  // The listed frames, lost ones included: by offset, length, and root slot or file.
  using ListKey = std::tuple<uint64_t, uint64_t, uint32_t>;
  std::map<ListKey, Location> by_root_;
  std::map<ListKey, Location> by_file_;
  // The root slots of each map frame, by file and offset. It is made when it is first needed.
  std::multimap<std::pair<uint32_t, uint64_t>, uint32_t> roots_;
  std::map<const PlannedFrame*, uint32_t> first_slots_;  // Only looked up, never iterated.
  std::vector<uint8_t> buffer_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_FRAMES_H_
