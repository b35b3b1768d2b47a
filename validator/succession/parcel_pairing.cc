#include "validator/succession/parcel_pairing.h"

#include <algorithm>
#include <deque>
#include <numeric>
#include <set>
#include <tuple>

#include "rules/support/stable_sort.h"
#include "validator/succession/release_key.h"

namespace kiwicheck {

namespace {

// In squares, so that a parcel's neighbours are still cached when their turn comes.
std::tuple<int32_t, uint32_t, uint32_t, uint32_t, uint32_t> ParcelOf(const PlannedFrame* frame) {
  constexpr uint32_t kSide = 16;
  const GridPosition at = frame->id.parcel;
  return {frame->id.level_number, at.row / kSide, at.column / kSide, at.row, at.column};
}

}  // namespace

LaidFrames::LaidFrames(const ReleasePlan& plan, const Geometry& onto)
    : translation_(GeometryOf(plan), onto) {
  for (const PlannedFrame& frame : plan.frames) frames_.push_back(&frame);
  StableSortBy(frames_, ParcelOf);
  for (const PlannedFrame* frame : frames_)
    grounds_.push_back(
        translation_.Of({frame->id.level_number, BoxOf(frame->id.parcel, frame->slots)}));
  std::deque<NumberedGround> firsts;
  for (size_t i = 0; i < frames_.size(); ++i) {
    if (i == 0 || !SharesGroundWithNext(i - 1)) firsts.push_back({grounds_[i], i});
  }
  index_ = SpatialIndex(std::move(firsts));
}

bool LaidFrames::SharesGroundWithNext(size_t frame) const {
  return frame + 1 < frames_.size() && ParcelOf(frames_[frame]) == ParcelOf(frames_[frame + 1]) &&
         grounds_[frame] == grounds_[frame + 1];
}

FrameList LaidFrames::Around(int32_t level, const std::vector<Box>& boxes,
                             const FrameList& own) const {
  constexpr size_t kMostAround = 32;
  std::set<size_t> found;
  for (const Box& box : boxes)
    index_.ForEachMeeting({level, box},
                          [&found](const NumberedGround& first) { found.insert(first.number); });
  const std::set<const PlannedFrame*> known(own.begin(), own.end());
  FrameList around;
  for (const size_t first : found) {
    for (size_t i = first; around.size() < kMostAround; ++i) {
      if (!known.contains(frames_[i])) around.push_back(frames_[i]);
      if (!SharesGroundWithNext(i)) break;
    }
  }
  return around;
}

std::vector<ParcelGroup> PairParcels(const LaidFrames& before, const LaidFrames& now) {
  const std::array sides = {&before, &now};
  // The new frames are numbered first. Each leads to one of its group with a lower number.
  const std::array<size_t, 2> firsts = {sides[1]->frames().size(), 0};
  std::vector<size_t> leads(sides[0]->frames().size() + sides[1]->frames().size());
  std::iota(leads.begin(), leads.end(), 0);
  const auto root = [&leads](size_t i) {
    while (leads[i] != i) i = leads[i] = leads[leads[i]];
    return i;
  };
  const auto join = [&](size_t one, size_t other) {
    leads[std::max(root(one), root(other))] = std::min(root(one), root(other));
  };
  for (const size_t side : {0U, 1U}) {
    const FrameList& frames = sides[side]->frames();
    for (size_t i = 0; i < frames.size(); ++i) {
      if (i > 0 && ParcelOf(frames[i - 1]) == ParcelOf(frames[i])) {
        join(firsts[side] + i - 1, firsts[side] + i);
        continue;
      }
      const Ground& ground = sides[side]->grounds()[i];
      sides[1 - side]->index().ForEachMeeting(
          {ground.level, Box::At(ground.box.centre())}, [&](const NumberedGround& other) {
            join(firsts[side] + i, firsts[1 - side] + other.number);
          });
    }
  }
  std::vector<ParcelGroup> groups;
  std::vector<size_t> group_of(leads.size());
  for (size_t i = 0; i < leads.size(); ++i) {
    const size_t side = i < firsts[0] ? 1 : 0;
    if (root(i) == i) {
      group_of[i] = groups.size();
      groups.push_back({{}, sides[side]->grounds()[i - firsts[side]]});
    }
    groups[group_of[root(i)]].frames[side].push_back(sides[side]->frames()[i - firsts[side]]);
  }
  return groups;
}

}  // namespace kiwicheck
