#include "validator/decode/release/release_walk.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "validator/decode/roads/road_frame.h"

namespace kiwicheck {

void ReleaseWalk::Locate(Finding& finding) {
  const Locus locus = finding.path.locus();
  if (!locus.level || !locus.parcel || !plan_.HasPositions()) return;
  finding.position =
      plan_.levels[levels_by_number_.at(*locus.level)].CentreOf(BoxOf(*locus.parcel, {}));
}

const Level& ReleaseWalk::AddLevel(Level level) {
  levels_by_number_[level.number] = plan_.levels.size();
  return plan_.levels.emplace_back(std::move(level));
}

bool ReleaseWalk::VisitMapFrame(const Location& frame) {
  const uint64_t sector = frame.offset / reader_.sectors().logical;  // Below 2^31.
  std::bitset<kPageBits>& page = map_frames_[uint64_t{frame.file} << 32 | sector / kPageBits];
  if (page[sector % kPageBits]) return false;
  page[sector % kPageBits] = true;
  return true;
}

PlannedFrame& ReleaseWalk::FrameAt(const Location& bytes, const Location& named_at,
                                   const ParcelId& id) {
  PlannedFrame*& frame = frames_[KeyOf(bytes)];
  if (frame == nullptr) {
    reader_.ChargeExtent();
    context_.Count(Subject::kNamedFrame);
    frame = &plan_.frames.emplace_back();
    frame->bytes = bytes;
    frame->named_at = {named_at.file, named_at.offset, extent_record::kSize};
    frame->id = id;
  }
  return *frame;
}

void ReleaseWalk::DropOverlappingFrames() {
  PlannedFrame* furthest = nullptr;
  for (PlannedFrame& frame : plan_.frames) {
    const bool overlaps =
        furthest != nullptr && furthest->bytes.Contains(frame.bytes.file, frame.bytes.offset);
    if (overlaps) {
      const ParcelPath path(frame.id);
      context_.Report("REL016", path.get(), frame.named_at,
                      "the route guidance frame from {x} to {x} starts inside another, from {x} to "
                      "{x}; frames must be the same or apart",
                      frame.bytes.offset, frame.bytes.end(), furthest->bytes.offset,
                      furthest->bytes.end());
      // Each byte of the overlapping frames is covered once.
      const uint64_t lost = (furthest->overlapped ? 0 : furthest->bytes.length) +
                            std::max(frame.bytes.end(), furthest->bytes.end()) -
                            furthest->bytes.end();
      context_.Expect(lost);
      context_.Cover(Use::kUnreadable, lost);
      context_.Skip(Unchecked::kUnreadableRanges);
      frame.overlapped = furthest->overlapped = true;
      plan_.hidden.Add(frame.id);
      plan_.hidden.Add(furthest->id);
    }
    if (!overlaps || frame.bytes.end() > furthest->bytes.end()) furthest = &frame;
  }
  std::erase_if(plan_.frames, [](const PlannedFrame& frame) { return frame.overlapped; });
}

ReleasePlan ReleaseWalk::Finish() {
  if (!reader_.stopped()) {
    reader_.ReportLostExtents();
    std::sort(plan_.frames.begin(), plan_.frames.end(),
              [](const PlannedFrame& a, const PlannedFrame& b) {
                return KeyOf(a.bytes) < KeyOf(b.bytes);
              });
    DropOverlappingFrames();
    for (const PlannedFrame& frame : plan_.frames)
      reader_.ChargeBytes(frame.bytes.length + std::min(frame.map.length, RoadFrame::kLargestSize));
  }
  plan_.sectors = reader_.sectors();
  plan_.named_files = reader_.names();
  plan_.neighbour_budget = reader_.byte_limit() * reader_.limits().neighbour_factor;
  plan_.end = reader_.end();
  if (reader_.stopped()) plan_.frames.clear();
  return std::move(plan_);
}

}  // namespace kiwicheck
