#include "validator/inspect/diff/diff.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <memory>
#include <numeric>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/formatted.h"
#include "rules/support/in_order.h"
#include "rules/support/stable_sort.h"
#include "rules/support/status.h"
#include "validator/input/archives/stream.h"
#include "validator/inspect/diff/change_drawer.h"
#include "validator/inspect/diff/parcel_diff.h"
#include "validator/succession/junctions.h"
#include "validator/succession/parcel_pairing.h"
#include "validator/succession/release_key.h"
#include "validator/succession/release_pairing.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kPieceBytes = uint64_t{512} << 10;

constexpr uint32_t kMostDrawn = 100;  // For junctions, and again for images.

using Frames = std::span<const PlannedFrame* const>;

// One release, or none.
struct Side {
  absl::Status Open(const Target* from, const WalkLimits& limits) {
    if (from == nullptr) return absl::OkStatus();
    target = std::make_unique<OpenedTarget>(*from);

    KIWI_RETURN_IF_ERROR(About(from->given, target->Open({.limits = limits})));
    if (target->plan().hidden.everything && target->plan().frames.empty())
      return Error(from->prefix, from->member,
                   ": its management data cannot be read, so there is nothing to compare; "
                   "`kiwicheck check` tells why");

    return absl::OkStatus();
  }

  std::unique_ptr<OpenedTarget> target;
  LaidFrames laid;
};

// One side, for one thread.
class SideReader {
 public:
  explicit SideReader(const Side& side) : target_(side.target.get()) {
    if (target_ != nullptr) reader_.emplace(*target_, side.laid.translation());
  }

  // Adds to `counts`, which are those of one piece of the work.
  ParcelSide Read(Frames frames, Frames around, ReadCounts& counts) {
    if (!reader_) return {target_, {}, &nothing_};
    ParcelContent* content = reader_->Read(frames, around, counts);
    return {target_, frames, target_->WithinLimits(counts.tally) ? content : nullptr};
  }

 private:
  OpenedTarget* target_;
  std::optional<ContentReader> reader_;

  ParcelContent nothing_;
};

class Differ {
 public:
  Differ(const GateOptions& settings, uint32_t jobs, const WalkLimits& limits)
      : policy_(*settings.policy), jobs_(jobs), limits_(limits), difference_(settings.scratch) {
    if (settings.detailed)
      drawings_left_ = {{{0, kMostDrawn, kMostDrawn}, {0, kMostDrawn / 4, kMostDrawn / 4}}};
  }

  absl::Status Compare(const Target* old_target, const Target* new_target) {
    std::array<Side, 2> sides;
    KIWI_RETURN_IF_ERROR(sides[0].Open(old_target, limits_));
    KIWI_RETURN_IF_ERROR(sides[1].Open(new_target, limits_));
    const auto name = [this](const Target* target) {
      return target == nullptr ? "" : DecodedPath(target->member, policy_.format.text_encoding);
    };
    difference_.releases.push_back({name(old_target), name(new_target)});
    geometry_ = GeometryOf(sides[new_target != nullptr ? 1 : 0].target->plan());
    for (Side& side : sides) {
      if (side.target != nullptr) side.laid = LaidFrames(side.target->plan(), geometry_);
    }
    CompareFrames(sides);
    for (const Side& side : sides) {
      if (side.target == nullptr) continue;
      unreachable_ += side.target->management_tally().unchecked[Unchecked::kUnreachableParts];

      KIWI_RETURN_IF_ERROR(About(side.target->target().given, side.target->Verify()));
    }
    return absl::OkStatus();
  }

  Difference Finish() && {
    std::vector<std::string>& notes = difference_.not_compared;
    const SharedLayouts& layouts = policy_.format.layouts;
    notes.push_back(Cat(
        "Opaque content is compared only by its record count: that is all tables but toward names",
        layouts.get() == nullptr
            ? ". The"
            : " and those that the policy declares. Beyond declared records, the",
        " shape and extended frames are not compared."));
    if (!layouts.has_strings())
      notes.emplace_back(
          "The layout of the string frame is not known. The texts of signposts are compared as raw "
          "bytes: from a point's string offset to the next one in use, over the shorter of the two "
          "lengths.");
    if (moved_junctions_ > 0)
      notes.push_back(
          Cat(Counted(moved_junctions_, "junction"),
              Formatted(" moved by up to %g m, the policy's match_within, and had no other change.",
                        policy_.match_within)));
    if (const uint64_t exits = counts_.tally.seen[Subject::kGuidancePoint] -
                               counts_.tally.seen[Subject::kFollowedExit];
        exits > 0)
      notes.push_back(Cat(Counted(exits, "exit"),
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
    std::array<ReadCounts, 2> counts{};  // For the old and the new side.
    uint64_t moved_junctions = 0;
    bool whole = true;
  };

  Outcome ComparePiece(std::span<const ParcelGroup> groups, const std::array<Side, 2>& sides,
                       SideReader& olds, SideReader& news) const {
    Outcome outcome;
    for (const ParcelGroup& group : groups) {
      std::array<std::vector<const PlannedFrame*>, 2> around;
      const auto compare = [&](std::array<ReadCounts, 2>& counts) {
        const ParcelSide before = olds.Read(group.frames[0], around[0], counts[0]);
        const ParcelSide now = news.Read(group.frames[1], around[1], counts[1]);
        outcome.whole = before.content != nullptr && now.content != nullptr;
        return outcome.whole
                   ? CompareParcels(before, now, geometry_,
                                    Tolerance::At(geometry_, group.ground.level,
                                                  group.ground.box.low, policy_.match_within))
                   : ParcelChanges();
      };
      ParcelChanges found = compare(outcome.counts);
      for (const size_t side : {0U, 1U})
        around[side] =
            sides[side].laid.Around(group.ground.level, found.unpaired, group.frames[side]);
      const auto has_frames = [&](size_t side) {
        return !around[side].empty() || !group.frames[side].empty();
      };
      if (std::array<ReadCounts, 2> counted{};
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
    // Additions have a share of their own, so that they never displace a loss.
    uint32_t& left =
        drawings_left_[change.how == Change::How::kAdded ? 1 : 0][static_cast<size_t>(change.what)];
    if (left == 0) return;
    --left;
    const auto draw = [&](size_t side, double least_metres) {
      const std::optional<Change::Source>& source = change.sources[side];
      return source ? ChangeDrawer(*sides[side].target).Draw(change.what, *source, least_metres)
                    : Illustration();
    };
    std::array<Illustration, 2>& drawn =
        difference_.drawings[difference_.size()] = {draw(0, 0), draw(1, 0)};
    const std::array metres = {drawn[0].junction.value_or(JunctionDrawing()).metres,
                               drawn[1].junction.value_or(JunctionDrawing()).metres};
    const size_t narrower = metres[0] < metres[1] ? 0 : 1;
    if (metres[narrower] > 0) drawn[narrower] = draw(narrower, metres[1 - narrower]);
  }

  void CompareFrames(const std::array<Side, 2>& sides) {
    const Side& before = sides[0];
    const Side& now = sides[1];
    const std::vector<ParcelGroup> groups = PairParcels(before.laid, now.laid);
    std::vector<size_t> starts = {0};
    uint64_t bytes = 0;
    for (size_t i = 0; i < groups.size(); ++i) {
      if (bytes >= kPieceBytes * starts.size()) starts.push_back(i);
      bytes += groups[i].frames[groups[i].frames[1].empty() ? 0 : 1][0]->bytes.length;
    }
    starts.push_back(groups.size());

    std::array<Tally, 2> tallies;
    const auto merge = [&](Outcome& outcome) {
      moved_junctions_ += outcome.moved_junctions;
      for (Change& change : outcome.changes) {
        change.release = static_cast<uint32_t>(difference_.releases.size() - 1);
        Draw(change, sides);
        difference_.Add(change);
      }
      for (size_t i = 0; i < tallies.size(); ++i) {
        counts_.Add(outcome.counts[i]);
        tallies[i].Add(outcome.counts[i].tally);
        OpenedTarget* const target = (i == 0 ? before : now).target.get();
        outcome.whole &= target == nullptr || target->WithinLimits(tallies[i]);
      }
      return outcome.whole;
    };
    InOrder<Outcome>(starts.size() - 1, merge, nullptr).Run(jobs_, [&] {
      return [&, olds = std::make_shared<SideReader>(before),
              news = std::make_shared<SideReader>(now)](size_t piece) {
        return ComparePiece(
            std::span(groups).subspan(starts[piece], starts[piece + 1] - starts[piece]), sides,
            *olds, *news);
      };
    });
  }

  const Policy& policy_;
  uint32_t jobs_;
  WalkLimits limits_;
  Geometry geometry_;  // All places of the present pair of releases are given in this.
  uint64_t moved_junctions_ = 0;
  std::array<std::array<uint32_t, Change::kWhatNames.size()>, 2> drawings_left_{};
  Difference difference_;
  ReadCounts counts_;  // Both sides together.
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
        difference.not_compared.push_back(
            Printable(Cat(DecodedPath(found.path, settings.policy->format.text_encoding), " is ",
                          found.what, ".")));
    }
  }
  difference.old_name = DecodedPath(before[0].given, settings.policy->format.text_encoding);
  difference.new_name = DecodedPath(now[0].given, settings.policy->format.text_encoding);
  return difference;
}

}  // namespace kiwicheck
