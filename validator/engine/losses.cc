#include "validator/engine/losses.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "absl/strings/str_format.h"
#include "rules/support/stable_sort.h"

namespace kiwicheck {

namespace {

// No byte is to blame for what is missing.
constexpr Location kNowhere = {};

constexpr auto kWhere = [](const ParcelCounts& parcel) {
  return std::tuple(parcel.level, parcel.row, parcel.column);
};

struct Count {
  const char* step;
  const char* noun;
  uint32_t ParcelCounts::* member;
};
constexpr std::array<Count, 3> kCounts = {
    {{"count:records", "live record", &ParcelCounts::records},
     {"count:toward-names", "toward name", &ParcelCounts::names},
     {"count:images", "image", &ParcelCounts::images}}};

class LossChecker : private Locator {
 public:
  LossChecker(Context& context, const ReleasePlan& plan, const Census& now)
      : context_(context), plan_(plan), now_(now) {
    for (uint32_t i = 0; i < plan.levels.size(); ++i) levels_.try_emplace(plan.levels[i].number, i);
    for (const ParcelCounts& parcel : now.parcels) {
      if (parcel.HasGuidance() && levels_.contains(parcel.level))
        guided_[BlockOf(parcel)].push_back(&parcel);
    }
    context_.set_locator(this);
  }
  LossChecker(const LossChecker&) = delete;
  LossChecker& operator=(const LossChecker&) = delete;
  ~LossChecker() override { context_.set_locator(nullptr); }

  // Returns the parcels that have lost their guidance.
  std::vector<ParcelCounts> CheckPlaces(const std::vector<ParcelCounts>& before) {
    std::vector<ParcelCounts> lost;
    std::map<GridKey, std::vector<const ParcelCounts*>> blocks;
    for (const ParcelCounts& parcel : before) {
      if (parcel.HasGuidance() && levels_.contains(parcel.level))
        blocks[BlockOf(parcel)].push_back(&parcel);
    }
    for (const auto& [block, parcels] : blocks) {
      context_.Count(Subject::kBaselineParcel, parcels.size());
      const auto hidden = [this](const ParcelCounts* parcel) { return IsHidden(*parcel); };
      if (!guided_.contains(block) && std::ranges::none_of(parcels, hidden)) {
        ReportBlock(block, parcels);
        for (const ParcelCounts* parcel : parcels) lost.push_back(*parcel);
        continue;
      }
      const Cover cover(LevelOf(*parcels[0]).parcels[0], guided_[block]);
      for (const ParcelCounts* parcel : parcels) {
        if (cover.Meets(*parcel) || hidden(parcel)) continue;
        ReportParcel(*parcel);
        lost.push_back(*parcel);
      }
    }
    return lost;
  }

  void CheckTotal(const Count& count, const std::vector<ParcelCounts>& before, double max_loss) {
    uint64_t had = 0;
    uint64_t has = 0;
    for (const ParcelCounts& parcel : now_.parcels) has += parcel.*count.member;
    for (const ParcelCounts& parcel : before) {
      had += parcel.*count.member;
      if (!IsHidden(parcel)) continue;
      const auto found = std::ranges::lower_bound(now_.parcels, kWhere(parcel), {}, kWhere);
      const uint32_t seen = found != now_.parcels.end() && kWhere(*found) == kWhere(parcel)
                                ? (*found).*count.member
                                : 0;
      has += std::max(seen, parcel.*count.member) - seen;
    }
    context_.Count(Subject::kBaselineCount, had > 0 ? 1 : 0);
    // A quotient rounds as the share did when it was read, so exactly the share is not above it.
    const double loss = has >= had ? 0 : static_cast<double>(had - has) / static_cast<double>(had);
    if (loss <= max_loss) return;
    centre_.reset();
    context_.Report("CHG003", Path(kRootPath, count.step), kNowhere, "the release has {t}",
                    Cat(Counted(has, count.noun), " and the baseline ", Grouped(had),
                        absl::StrFormat(": %.3g%% fewer, where max_loss allows %.3g%%", loss * 100,
                                        max_loss * 100)));
  }

 private:
  // The slots of a block that have guidance, however its parcels are integrated.
  class Cover {
   public:
    Cover(Grid grid, const std::vector<const ParcelCounts*>& parcels)
        : grid_(grid), slots_(grid.size()) {
      for (const ParcelCounts* parcel : parcels)
        AnySlot(*parcel, [this](uint32_t slot) {
          slots_[slot] = true;
          return false;
        });
    }
    bool Meets(const ParcelCounts& parcel) const {
      return AnySlot(parcel, [this](uint32_t slot) { return slots_[slot]; });
    }

   private:
    // An integrated parcel is followed this far.
    static constexpr uint32_t kMostSlots = 16;

    template <typename Test>
    bool AnySlot(const ParcelCounts& parcel, Test test) const {
      const GridPosition first = grid_.PositionOf(grid_.IndexOf({parcel.column, parcel.row}));
      for (uint32_t y = 0; y < std::min({parcel.rows, grid_.rows - first.row, kMostSlots}); ++y) {
        for (uint32_t x = 0;
             x < std::min({parcel.columns, grid_.columns - first.column, kMostSlots}); ++x) {
          if (test(grid_.IndexOf({first.column + x, first.row + y}))) return true;
        }
      }
      return false;
    }

    Grid grid_;
    std::vector<bool> slots_;
  };

  void Locate(Finding& finding) override { finding.position = centre_; }

  const Level& LevelOf(const ParcelCounts& parcel) const {
    return plan_.levels[levels_.at(parcel.level)];
  }
  GridKey BlockOf(const ParcelCounts& parcel) const {
    const GridPosition block = LevelOf(parcel).parcels[0].OuterOf({parcel.column, parcel.row});
    return {levels_.at(parcel.level), block.column, block.row};
  }
  bool IsHidden(const ParcelCounts& parcel) const {
    const auto level = levels_.find(parcel.level);
    if (level == levels_.end()) return now_.hidden.everything;
    return now_.hidden.Holds(level->second, LevelOf(parcel), {parcel.column, parcel.row});
  }

  void ReportParcel(const ParcelCounts& parcel) {
    centre_ =
        plan_.CentreOf(LevelOf(parcel), {parcel.column, parcel.row}, {parcel.columns, parcel.rows});
    context_.Report(
        "CHG001", ParcelPath({0, parcel.level, {parcel.column, parcel.row}, {}}).get(), kNowhere,
        "the parcel has no guidance; the baseline has {} live record{s} and {} image{s} there",
        parcel.records, parcel.images);
  }

  void ReportBlock(const GridKey& key, const std::vector<const ParcelCounts*>& parcels) {
    const Level& level = plan_.levels[std::get<0>(key)];
    const GridPosition block = {std::get<1>(key), std::get<2>(key)};
    const GridPosition first = level.parcels[0].Within(block, 0);
    uint64_t records = 0;
    for (const ParcelCounts* parcel : parcels) records += parcel->records;
    centre_ = plan_.CentreOf(level, first, level.parcels[0]);
    const Path level_path(kRootPath, "level", level.number);
    const Path set_path(level_path, "block-set",
                        level.block_sets.IndexOf(level.blocks.OuterOf(block)));
    context_.Report("CHG002", Path(set_path, "block", level.blocks.IndexOf(block)), kNowhere,
                    "the block from parcel {},{} has no guidance; the baseline has {} live "
                    "record{s} in {} parcel{s} there",
                    first.column, first.row, records, parcels.size());
  }

  Context& context_;
  const ReleasePlan& plan_;
  const Census& now_;
  std::map<int32_t, uint32_t> levels_;
  std::map<GridKey, std::vector<const ParcelCounts*>> guided_;
  std::optional<Position> centre_;
};

}  // namespace

Census TakeCensus(const OpenedTarget& target, const std::vector<FrameCounts>& counts) {
  Census census = {{}, target.plan().hidden};
  std::vector<ParcelCounts> frames;
  frames.reserve(counts.size());
  for (size_t i = 0; i < counts.size(); ++i) {
    const PlannedFrame& frame = target.plan().frames[i];
    frames.push_back({frame.id.level_number, frame.id.parcel.column, frame.id.parcel.row,
                      frame.slots.columns, frame.slots.rows, counts[i].records, counts[i].names,
                      counts[i].images});
    if (!counts[i].partly_hidden) continue;
    census.hidden.Add(frame.id);
    census.hidden.everything |= target.target().frame_kind().has_value();
  }
  StableSortBy(frames, kWhere);
  for (const ParcelCounts& frame : frames) {
    if (census.parcels.empty() || kWhere(census.parcels.back()) != kWhere(frame)) {
      census.parcels.push_back(frame);
    } else {
      for (const Count& count : kCounts) census.parcels.back().*count.member += frame.*count.member;
    }
  }
  return census;
}

std::vector<ParcelCounts> CheckLosses(Context& context, const OpenedTarget& target,
                                      const Census& now, const Baseline::Release& before,
                                      double max_loss) {
  LossChecker checker(context, target.plan(), now);
  std::vector<ParcelCounts> lost = checker.CheckPlaces(before.parcels);
  for (const Count& count : kCounts) checker.CheckTotal(count, before.parcels, max_loss);
  return lost;
}

void ReportMissingRelease(Context& context, const Baseline::Release& release) {
  // Of a path on the machine that wrote the baseline, only the end is of use to others.
  const std::string_view path = release.key.path;
  const size_t start = path.starts_with('/') ? FolderOf(path.substr(0, path.rfind('/'))).size() : 0;
  context.Report("CHG002", Path(kRootPath, "release"), kNowhere,
                 "the baseline's release {t} is not in the input",
                 Cat(path.substr(start), " (", release.key.identity, ")"));
}

void CheckFloors(Context& context, const Policy& policy, const Tally& tally) {
  // A path keeps a pointer to its label.
  static const auto kSteps = [] {
    std::array<std::string, std::size(kDecodedCounts)> steps;
    for (size_t i = 0; i < steps.size(); ++i) steps[i] = Cat("floor:", kDecodedCounts[i].key);
    return steps;
  }();
  for (size_t i = 0; i < policy.floors.size(); ++i) {
    const uint64_t count = tally.seen[kDecodedCounts[i].subject];
    context.Count(Subject::kFloor, policy.floors[i] > 0 ? 1 : 0);
    if (count >= policy.floors[i]) continue;
    context.Report("CHG004", Path(kRootPath, kSteps[i].c_str()), kNowhere, "the run decoded {t}",
                   Cat(Counted(count, kDecodedCounts[i].noun), "; the policy's floor is ",
                       Grouped(policy.floors[i])));
  }
}

}  // namespace kiwicheck
