// The state of the first pass over a release: what has been visited, and the frames found so far.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_WALK_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_WALK_H_

#include <bitset>
#include <cstdint>
#include <map>
#include <set>
#include <unordered_map>

#include "validator/decode/core/context.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

class ReleaseWalk : public Locator {
 public:
  ReleaseWalk(Context& context, ReleaseSource& source, const WalkLimits& limits)
      : context_(context), reader_(context, source, limits) {}

  void Locate(Finding& finding) override;

  Context& context() { return context_; }
  ReleaseReader& reader() { return reader_; }
  ReleasePlan& plan() { return plan_; }

  // The second base of a map header's guidance address.
  uint64_t management_offset() const { return management_offset_; }
  void set_management(const Location& frame) {
    management_offset_ = frame.offset;
    plan_.parcel_file = frame.file;
  }

  // The plan's last level is the one being walked.
  const Level& AddLevel(Level level);
  GridKey KeyInLevel(GridPosition at) const { return {plan_.levels.size() - 1, at.column, at.row}; }

  // Each is true the first time that it is asked about an extent.
  bool VisitTable(const Location& table) {
    return tables_.insert(KeyOf(table)).second && reader_.ChargeExtent();
  }
  bool VisitBlock(const Location& block) { return blocks_.insert(KeyOf(block)).second; }
  bool HasVisitedBlock(const Location& block) const { return blocks_.contains(KeyOf(block)); }
  bool VisitMapFrame(const Location& frame);

  // The plan's entry for a route guidance frame, made if it is new.
  PlannedFrame& FrameAt(const Location& bytes, const Location& named_at, const ParcelId& id);

  // Orders the frames, drops those that overlap, and charges the reading of the rest.
  ReleasePlan Finish();

 private:
  static constexpr uint64_t kPageBits = 4096;

  void DropOverlappingFrames();

  Context& context_;
  ReleaseReader reader_;
  ReleasePlan plan_;
  uint64_t management_offset_ = 0;
  std::map<int32_t, size_t> levels_by_number_;
  std::set<ExtentKey> tables_;
  std::set<ExtentKey> blocks_;
  std::map<ExtentKey, PlannedFrame*> frames_;
  // One bit for each logical sector, in pages, so memory follows the file and not its slots.
  std::unordered_map<uint64_t, std::bitset<kPageBits>> map_frames_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_WALK_H_
