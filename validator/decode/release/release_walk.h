// The state of the first pass over a release: what has been visited, and the frames found so far.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_WALK_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_WALK_H_

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

// A level, with the grids that only the first pass needs.
struct LevelGrids {
  uint32_t index = 0;
  Grid block_sets;
  Grid blocks;
  std::array<Grid, 4> parcels;  // For division types 0 to 3.
};

class ReleaseWalk {
 public:
  ReleaseWalk(Context& context, ReleaseSource& source, const WalkLimits& limits)
      : context_(context), reader_(context, source, limits) {}

  Context& context() { return context_; }
  ReleaseReader& reader() { return reader_; }
  ReleasePlan& plan() { return plan_; }

  // The second base of a map header's guidance address.
  uint64_t management_offset() const { return management_offset_; }
  void set_management(const Location& frame) {
    management_offset_ = frame.offset;
    plan_.parcel_file = frame.file;
  }

  // Each is true the first time that it is asked about an extent.
  bool VisitTable(const Location& table) {
    return tables_.insert(KeyOf(table)).second && reader_.ChargeExtent();
  }
  bool VisitBlock(const Location& block) {
    return blocks_.insert(KeyOf(block)).second && reader_.ChargeExtent();
  }
  bool VisitMapFrame(const Location& frame);

  // The plan's entry for a route guidance frame, made if it is new.
  PlannedFrame& FrameAt(const Location& bytes, const Location& named_at, const Place& place);

  // Orders the frames, drops those that overlap, and charges the reading of the rest.
  ReleasePlan Finish();

 private:
  static constexpr uint64_t kPageBits = 4096;

  void DropOverlappingFrames();

  Context& context_;
  ReleaseReader reader_;
  ReleasePlan plan_;
  uint64_t management_offset_ = 0;
  std::set<ExtentKey> tables_;
  std::set<ExtentKey> blocks_;
  std::map<ExtentKey, PlannedFrame*> frames_;
  // One bit for each logical sector, in pages, so memory follows the file and not its slots.
  std::unordered_map<uint64_t, std::bitset<kPageBits>> map_frames_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_WALK_H_
