#include "validator/inspect/diff/diff.h"

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/stable_sort.h"
#include "validator/engine/in_order.h"
#include "validator/engine/release_key.h"
#include "validator/inspect/diff/parcel_diff.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kPieceBytes = uint64_t{512} << 10;

using Frames = std::span<const PlannedFrame* const>;

// In squares, so that a parcel's neighbours are still cached when their turn comes.
std::tuple<int32_t, uint32_t, uint32_t, uint32_t, uint32_t> ParcelOf(const PlannedFrame* frame) {
  constexpr uint32_t kSide = 16;
  const GridPosition at = frame->id.parcel;
  return {frame->id.level_number, at.row / kSide, at.column / kSide, at.row, at.column};
}

// One release, or none.
struct Side {
  absl::Status Open(const Target* from, const FormatOptions& format) {
    if (from == nullptr) return absl::OkStatus();
    target = std::make_unique<OpenedTarget>(*from);
    Context context(format);
    KIWI_RETURN_IF_ERROR(About(from->given, target->Plan(context)));
    if (target->plan().hidden.everything && target->plan().frames.empty())
      return Error(from->prefix, from->member,
                   ": its management data cannot be read, so there is nothing to compare; "
                   "`kiwicheck check` tells why");
    unreachable = context.tally().unchecked[Unchecked::kUnreachableParts];
    for (const PlannedFrame& frame : target->plan().frames) frames.push_back(&frame);
    StableSortBy(frames, ParcelOf);
    return absl::OkStatus();
  }

  std::unique_ptr<OpenedTarget> target;
  std::vector<const PlannedFrame*> frames;  // By parcel.
  uint64_t unreachable = 0;
};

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
    if (target_ != nullptr) reader_.emplace(*target_, format);
  }

  // Adds to `counts`, which are those of one piece of the work.
  ParcelSide Read(Frames frames, Counts& counts) {
    if (!reader_ || frames.empty()) return {target_, nullptr, &nothing_};
    ParcelContent* content = reader_->Read(frames);
    const Tally& tally = reader_->tally();
    const Counts now = {tally.seen[Subject::kGuidancePoint] - tally.seen[Subject::kFollowedExit],
                        reader_->unreadable_ranges(), tally.neighbour_bytes};
    counts.Add({now.exits_not_followed - so_far_.exits_not_followed,
                now.unreadable_ranges - so_far_.unreadable_ranges,
                now.neighbour_bytes - so_far_.neighbour_bytes});
    so_far_ = now;
    return {target_, frames[0], target_->WithinBudget(counts.neighbour_bytes) ? content : nullptr};
  }

 private:
  OpenedTarget* target_;
  std::optional<ContentReader> reader_;
  Counts so_far_;
  ParcelContent nothing_;
};

class Differ {
 public:
  Differ(const GateOptions& settings, uint32_t jobs)
      : policy_(*settings.policy), jobs_(jobs), difference_(settings.scratch) {}

  absl::Status Compare(const Target* old_target, const Target* new_target) {
    std::array<Side, 2> sides;
    KIWI_RETURN_IF_ERROR(sides[0].Open(old_target, policy_.format));
    KIWI_RETURN_IF_ERROR(sides[1].Open(new_target, policy_.format));
    const auto name = [this](const Target* target) {
      return target == nullptr ? "" : DecodedPath(target->member, policy_.text_encoding);
    };
    difference_.releases.push_back({name(old_target), name(new_target)});
    CompareFrames(sides[0], sides[1]);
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
        "The string, shape and extended frames have none, so the texts of signposts are not "
        "compared.");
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
    bool whole = true;
  };

  static Outcome ComparePiece(std::span<const std::pair<Frames, Frames>> parcels, SideReader& olds,
                              SideReader& news) {
    Outcome outcome;

    for (const auto& [old_frames, new_frames] : parcels) {
      const ParcelSide before = olds.Read(old_frames, outcome.counts[0]);
      const ParcelSide now = news.Read(new_frames, outcome.counts[1]);
      outcome.whole = before.content != nullptr && now.content != nullptr;
      if (!outcome.whole) break;
      CompareParcels(before, now, outcome.changes);
    }

    return outcome;
  }

  void CompareFrames(const Side& before, const Side& now) {
    std::vector<std::pair<Frames, Frames>> parcels;
    std::vector<size_t> starts = {0};
    uint64_t bytes = 0;
    ForEachKey(before.frames, now.frames, ParcelOf, [&](Frames olds, Frames news) {
      if (bytes >= kPieceBytes * starts.size()) starts.push_back(parcels.size());
      parcels.emplace_back(olds, news);
      bytes += (news.empty() ? olds : news)[0]->bytes.length;
    });
    starts.push_back(parcels.size());
    std::array<uint64_t, 2> neighbour_bytes{};
    const auto merge = [&](Outcome& outcome) {
      for (Change& change : outcome.changes) {
        change.release = static_cast<uint32_t>(difference_.releases.size() - 1);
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
            std::span(parcels).subspan(starts[piece], starts[piece + 1] - starts[piece]), *olds,
            *news);
      };
    });
  }

  const Policy& policy_;
  uint32_t jobs_;
  Difference difference_;
  Counts counts_;  // Of both sides.
  uint64_t unreachable_ = 0;
};

}  // namespace

absl::StatusOr<Difference> Diff(const std::vector<Target>& before, const std::vector<Target>& now,
                                const GateOptions& settings, uint32_t jobs) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<ReleaseKey> old_keys, KeysOf(before, false));
  KIWI_ASSIGN_OR_RETURN(const std::vector<ReleaseKey> new_keys, KeysOf(now, false));
  const std::vector<std::optional<size_t>> matches = MatchReleases(old_keys, new_keys);
  Differ differ(settings, jobs);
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
