#include "validator/inspect/diff/diff.h"

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/gate/junctions.h"
#include "rules/gate/release_pairing.h"
#include "rules/support/formatted.h"
#include "rules/support/stable_sort.h"
#include "validator/engine/in_order.h"
#include "validator/engine/release_key.h"
#include "validator/inspect/diff/change_drawer.h"
#include "validator/inspect/diff/parcel_diff.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kPieceBytes = uint64_t{512} << 10;
constexpr size_t kMostAround = 32;  // Frames in which one ground's junctions are sought.

constexpr uint32_t kMostDrawn = 100;  // Of junctions, and of images.

using Frames = std::span<const PlannedFrame* const>;

// In squares, so that a parcel's neighbours are still cached when their turn comes.
std::tuple<int32_t, uint32_t, uint32_t, uint32_t, uint32_t> ParcelOf(const PlannedFrame* frame) {
  constexpr uint32_t kSide = 16;
  const GridPosition at = frame->id.parcel;
  return {frame->id.level_number, at.row / kSide, at.column / kSide, at.row, at.column};
}

// One release, or none.
struct Side {
  absl::Status Open(const Target* from, const FormatOptions& format, const WalkLimits& limits) {
    if (from == nullptr) return absl::OkStatus();
    target = std::make_unique<OpenedTarget>(*from);
    Context context(format);
    KIWI_RETURN_IF_ERROR(About(from->given, target->Plan(context, limits)));
    if (target->plan().hidden.everything && target->plan().frames.empty())
      return Error(from->prefix, from->member,
                   ": its management data cannot be read, so there is nothing to compare; "
                   "`kiwicheck check` tells why");
    unreachable = context.tally().unchecked[Unchecked::kUnreachableParts];
    for (const PlannedFrame& frame : target->plan().frames) frames.push_back(&frame);
    StableSortBy(frames, ParcelOf);
    geometry = GeometryOf(target->plan());
    return absl::OkStatus();
  }

  // Makes its places those of another geometry.
  void Translate(const Geometry& to) {
    translation = Translation(geometry, to);
    for (const PlannedFrame* frame : frames)
      grounds.push_back(
          {frame->id.level_number,
           translation.Of(frame->id.level_number, BoxOf(frame->id.parcel, frame->slots))});
    index = GroundIndex(grounds);
  }

  // The frames that lie in these boxes, and are not among `own`.
  std::vector<const PlannedFrame*> FramesAround(int32_t level, const std::vector<Box>& boxes,
                                                Frames own) const {
    std::set<size_t> found;
    for (const Box& box : boxes)
      std::ranges::copy(index.AllMeeting({level, box}), std::inserter(found, found.end()));
    const std::set<const PlannedFrame*> known(own.begin(), own.end());
    std::vector<const PlannedFrame*> around;
    for (const size_t i : found) {
      if (!known.contains(frames[i]) && around.size() < kMostAround) around.push_back(frames[i]);
    }
    return around;
  }

  std::unique_ptr<OpenedTarget> target;
  std::vector<const PlannedFrame*> frames;  // By parcel.
  uint64_t unreachable = 0;
  Geometry geometry;
  Translation translation;
  std::vector<Ground> grounds;  // Of the frames' slots, translated.
  GroundIndex index;
};

// The frames of the old and of the new release on one ground.
struct Group {
  std::array<std::vector<const PlannedFrame*>, 2> frames;
  Ground ground;  // Of the first.
};

// A parcel goes with the one on the other side that holds its centre.
std::vector<Group> GroupByGround(const std::array<Side, 2>& sides) {
  // The new frames are numbered first. Each leads to one of its group with a lower number.
  const std::array<size_t, 2> firsts = {sides[1].frames.size(), 0};
  std::vector<size_t> leads(sides[0].frames.size() + sides[1].frames.size());
  std::iota(leads.begin(), leads.end(), 0);
  const auto root = [&leads](size_t i) {
    while (leads[i] != i) i = leads[i] = leads[leads[i]];
    return i;
  };
  const auto join = [&](size_t one, size_t other) {
    leads[std::max(root(one), root(other))] = std::min(root(one), root(other));
  };
  for (const size_t side : {0U, 1U}) {
    const std::vector<const PlannedFrame*>& frames = sides[side].frames;
    for (size_t i = 0; i < frames.size(); ++i) {
      if (i > 0 && ParcelOf(frames[i - 1]) == ParcelOf(frames[i])) {
        join(firsts[side] + i - 1, firsts[side] + i);
        continue;
      }
      const Box& box = sides[side].grounds[i].box;
      const Place centre = {(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2};
      for (const size_t other : sides[1 - side].index.AllMeeting(
               {sides[side].grounds[i].level, {centre, centre + Place{1, 1}}}))
        join(firsts[side] + i, firsts[1 - side] + other);
    }
  }
  std::vector<Group> groups;
  std::vector<size_t> group_of(leads.size());
  for (size_t i = 0; i < leads.size(); ++i) {
    const size_t side = i < firsts[0] ? 1 : 0;
    if (root(i) == i) {
      group_of[i] = groups.size();
      groups.push_back({{}, sides[side].grounds[i - firsts[side]]});
    }
    groups[group_of[root(i)]].frames[side].push_back(sides[side].frames[i - firsts[side]]);
  }
  return groups;
}

// What the reading of some parcels of one side has met.
struct Counts {
  void Add(const Counts& other) {
    exits_not_followed += other.exits_not_followed;
    unreadable_ranges += other.unreadable_ranges;
    neighbour_bytes += other.neighbour_bytes;
  }

  uint64_t exits_not_followed = 0;
  uint64_t unreadable_ranges = 0;
  uint64_t neighbour_bytes = 0;
};

// One side, for one thread.
class SideReader {
 public:
  SideReader(const Side& side, const FormatOptions& format) : target_(side.target.get()) {
    if (target_ != nullptr) reader_.emplace(*target_, format, side.translation);
  }

  // Adds to `counts`, which are those of one piece of the work.
  ParcelSide Read(Frames frames, Frames around, Counts& counts) {
    if (!reader_) return {target_, {}, &nothing_};
    ParcelContent* content = reader_->Read(frames, around);
    const Tally& tally = reader_->tally();
    const Counts now = {tally.seen[Subject::kGuidancePoint] - tally.seen[Subject::kFollowedExit],
                        reader_->unreadable_ranges(), tally.neighbour_bytes};
    counts.Add({now.exits_not_followed - so_far_.exits_not_followed,
                now.unreadable_ranges - so_far_.unreadable_ranges,
                now.neighbour_bytes - so_far_.neighbour_bytes});
    so_far_ = now;
    return {target_, frames, target_->WithinBudget(counts.neighbour_bytes) ? content : nullptr};
  }

 private:
  OpenedTarget* target_;
  std::optional<ContentReader> reader_;
  Counts so_far_;
  ParcelContent nothing_;
};

class Differ {
 public:
  Differ(const GateOptions& settings, uint32_t jobs, const WalkLimits& limits)
      : policy_(*settings.policy), jobs_(jobs), limits_(limits), difference_(settings.scratch) {
    if (settings.detailed) drawings_left_ = {0, kMostDrawn, kMostDrawn};
  }

  absl::Status Compare(const Target* old_target, const Target* new_target) {
    std::array<Side, 2> sides;
    KIWI_RETURN_IF_ERROR(sides[0].Open(old_target, policy_.format, limits_));
    KIWI_RETURN_IF_ERROR(sides[1].Open(new_target, policy_.format, limits_));
    const auto name = [this](const Target* target) {
      return target == nullptr ? "" : DecodedPath(target->member, policy_.text_encoding);
    };
    difference_.releases.push_back({name(old_target), name(new_target)});
    geometry_ = sides[new_target != nullptr ? 1 : 0].geometry;
    for (Side& side : sides) side.Translate(geometry_);
    CompareFrames(sides);
    for (const Side& side : sides) {
      unreachable_ += side.unreachable;
      if (side.target != nullptr)
        KIWI_RETURN_IF_ERROR(About(side.target->target().given, side.target->Verify()));
    }
    return absl::OkStatus();
  }

  Difference Finish() && {
    std::vector<std::string>& notes = difference_.not_compared;
    notes.emplace_back(
        "Opaque content is compared only by its record count: that is all tables but toward names. "
        "The shape and extended frames are not compared.");
    notes.emplace_back(
        "The layout of the string frame is not known. The texts of signposts are compared as raw "
        "bytes: from a point's string offset to the next one in use, over the shorter of the two "
        "lengths.");
    if (moved_junctions_ > 0)
      notes.push_back(
          Cat(Counted(moved_junctions_, "junction"),
              Formatted(" moved by up to %g m, the policy's match_within, and had no other change.",
                        policy_.match_within)));
    if (counts_.exits_not_followed > 0)
      notes.push_back(Cat(Counted(counts_.exits_not_followed, "exit"),
                          " of the two inputs cannot be followed to the end, so nodes in other "
                          "parcels are compared only by their flags."));
    if (counts_.unreadable_ranges > 0)
      notes.push_back(
          Cat(Counted(counts_.unreadable_ranges, "range"),
              " of the two inputs cannot be decoded, and so only bytes are compared there."));
    if (unreachable_ > 0)
      notes.push_back(Cat("Faults hide ", Counted(unreachable_, "part"),
                          " of the two inputs, which count as having no guidance."));
    notes.emplace_back(kScopeStatement);
    return std::move(difference_);
  }

 private:
  struct Outcome {
    std::vector<Change> changes;
    std::array<Counts, 2> counts{};  // Of the old and the new side.
    uint64_t moved_junctions = 0;
    bool whole = true;
  };

  Tolerance ToleranceOn(const Ground& ground) const {
    const LevelGrids* const level = geometry_.Find(ground.level);
    if (level == nullptr) return {};
    return {policy_.match_within, geometry_.MetresOfUnit(*level, ground.box.low),
            Junctions(geometry_, policy_.match_within).ReachAt(ground.level, ground.box.low)};
  }

  Outcome ComparePiece(std::span<const Group> groups, const std::array<Side, 2>& sides,
                       SideReader& olds, SideReader& news) const {
    Outcome outcome;
    for (const Group& group : groups) {
      std::array<std::vector<const PlannedFrame*>, 2> around;
      const auto compare = [&](std::array<Counts, 2>& counts) {
        const ParcelSide before = olds.Read(group.frames[0], around[0], counts[0]);
        const ParcelSide now = news.Read(group.frames[1], around[1], counts[1]);
        outcome.whole = before.content != nullptr && now.content != nullptr;
        return outcome.whole ? CompareParcels(before, now, geometry_, ToleranceOn(group.ground))
                             : ParcelChanges();
      };
      ParcelChanges found = compare(outcome.counts);
      for (const size_t side : {0U, 1U})
        around[side] =
            sides[side].FramesAround(group.ground.level, found.unpaired, group.frames[side]);
      const auto has_frames = [&](size_t side) {
        return !around[side].empty() || !group.frames[side].empty();
      };
      if (std::array<Counts, 2> counted{};
          (!around[0].empty() && has_frames(1)) || (!around[1].empty() && has_frames(0)))
        found = compare(counted);
      if (!outcome.whole) break;
      std::ranges::move(found.changes, std::back_inserter(outcome.changes));
      outcome.moved_junctions += found.moved_junctions;
    }
    return outcome;
  }

  // Before the change is added.
  void Draw(const Change& change, const std::array<Side, 2>& sides) {
    uint32_t& left = drawings_left_[static_cast<size_t>(change.what)];
    if (left == 0) return;
    --left;
    for (const size_t side : {0U, 1U}) {
      if (const std::optional<Change::Source>& source = change.sources[side])
        difference_.drawings[difference_.size()][side] =
            ChangeDrawer(*sides[side].target, policy_).Draw(change.what, *source);
    }
  }

  void CompareFrames(const std::array<Side, 2>& sides) {
    const Side& before = sides[0];
    const Side& now = sides[1];
    const std::vector<Group> groups = GroupByGround(sides);
    std::vector<size_t> starts = {0};
    uint64_t bytes = 0;
    for (size_t i = 0; i < groups.size(); ++i) {
      if (bytes >= kPieceBytes * starts.size()) starts.push_back(i);
      bytes += groups[i].frames[groups[i].frames[1].empty() ? 0 : 1][0]->bytes.length;
    }
    starts.push_back(groups.size());

    std::array<uint64_t, 2> neighbour_bytes{};
    const auto merge = [&](Outcome& outcome) {
      moved_junctions_ += outcome.moved_junctions;
      for (Change& change : outcome.changes) {
        change.release = static_cast<uint32_t>(difference_.releases.size() - 1);
        Draw(change, sides);
        difference_.Add(change);
      }
      for (size_t i = 0; i < neighbour_bytes.size(); ++i) {
        counts_.Add(outcome.counts[i]);
        neighbour_bytes[i] += outcome.counts[i].neighbour_bytes;
        OpenedTarget* const target = (i == 0 ? before : now).target.get();
        outcome.whole &= target == nullptr || target->WithinBudget(neighbour_bytes[i]);
      }
      return outcome.whole;
    };
    InOrder<Outcome>(starts.size() - 1, merge, nullptr).Run(jobs_, [&] {
      return [&, olds = std::make_shared<SideReader>(before, policy_.format),
              news = std::make_shared<SideReader>(now, policy_.format)](size_t piece) {
        return ComparePiece(
            std::span(groups).subspan(starts[piece], starts[piece + 1] - starts[piece]), sides,
            *olds, *news);
      };
    });
  }

  const Policy& policy_;
  uint32_t jobs_;
  WalkLimits limits_;
  Geometry geometry_;  // That all places of the present pair of releases are given in.
  uint64_t moved_junctions_ = 0;
  std::array<uint32_t, Change::kWhatNames.size()> drawings_left_{};
  Difference difference_;
  Counts counts_;  // Of both sides.
  uint64_t unreachable_ = 0;
};

}  // namespace

absl::StatusOr<Difference> Diff(const std::vector<Target>& before, const std::vector<Target>& now,
                                const GateOptions& settings, uint32_t jobs,
                                const WalkLimits& limits) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<ReleaseKey> old_keys, KeysOf(before, false));
  KIWI_ASSIGN_OR_RETURN(const std::vector<ReleaseKey> new_keys, KeysOf(now, false));
  const std::vector<std::optional<size_t>> matches = MatchReleases(old_keys, new_keys);
  Differ differ(settings, jobs, limits);
  std::vector<bool> matched(before.size());
  for (size_t i = 0; i < now.size(); ++i) {
    const std::optional<size_t> match = matches[i];
    if (match) matched[*match] = true;
    KIWI_RETURN_IF_ERROR(differ.Compare(match ? &before[*match] : nullptr, &now[i]));
  }
  for (size_t i = 0; i < before.size(); ++i) {
    if (!matched[i]) KIWI_RETURN_IF_ERROR(differ.Compare(&before[i], nullptr));
  }
  KIWI_RETURN_IF_ERROR(settings.scratch->status());
  Difference difference = std::move(differ).Finish();
  for (const Target* first : {before.data(), now.data()}) {
    for (const Found& found : first->intake->found()) {
      if (found.skipped)
        difference.not_compared.push_back(Printable(
            Cat(DecodedPath(found.path, settings.policy->text_encoding), " is ", found.what, ".")));
    }
  }
  difference.old_name = DecodedPath(before[0].given, settings.policy->text_encoding);
  difference.new_name = DecodedPath(now[0].given, settings.policy->text_encoding);
  return difference;
}

}  // namespace kiwicheck
