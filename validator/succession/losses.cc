#include "validator/succession/losses.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/formatted.h"
#include "rules/support/stable_sort.h"

namespace kiwicheck {

namespace {

// No byte is to blame for what is missing.
constexpr Location kNowhere = {};

constexpr size_t kRecords = 0;
constexpr size_t kImages = 2;

// Parcels and blocks are compared by their ground, so the two grids may differ.
class LossChecker : private Locator {
 public:
  LossChecker(Context& context, const Succession& succession)
      : context_(context),
        before_(succession.before.parcels),
        now_(succession.now),
        excuses_(succession.excuses),
        geometry_(succession.geometry),
        old_geometry_(succession.before.key.geometry),
        to_new_(old_geometry_, geometry_),
        now_index_(IndexOf(now_)) {
    context_.set_locator(this);
  }
  LossChecker(const LossChecker&) = delete;
  LossChecker& operator=(const LossChecker&) = delete;
  ~LossChecker() override { context_.set_locator(nullptr); }

  std::vector<ParcelCounts> CheckPlaces() {
    std::map<std::tuple<size_t, uint32_t, uint32_t>, std::vector<const ParcelCounts*>> blocks;
    for (const ParcelCounts& parcel : before_) {
      const LevelGeometry* const level = old_geometry_.Find(parcel.level);
      if (parcel.HasGuidance() && level != nullptr)
        blocks[{level - old_geometry_.levels.data(), parcel.column / level->parcels.columns,
                parcel.row / level->parcels.rows}]
            .push_back(&parcel);
    }
    for (const auto& [key, parcels] : blocks) {
      const LevelGeometry& level = old_geometry_.levels[std::get<0>(key)];
      CheckBlock(level, level.parcels.Within({std::get<1>(key), std::get<2>(key)}, 0), parcels);
    }
    return std::move(lost_);
  }

  // Only the ground that had guidance counts, so a new region hides no loss in an old one.
  void CheckTotal(size_t index, double max_loss) {
    const CountKind& count = kCountKinds[index];
    enum Kind : uint8_t { kNewGround, kOldGround, kExcused };
    std::vector<Kind> kinds(now_.size(), kNewGround);
    std::array<uint64_t, 3> had{};
    std::array<uint64_t, 3> has{};
    for (const ParcelCounts& parcel : before_) {
      const Kind kind = excuses_.Excuse(index, GroundNow(parcel.ground())) ? kExcused : kOldGround;
      had[kind] += parcel.*count.member;
      // A part stands for its whole slot, since records move between parts.
      const Ground slots = {
          parcel.level, Box::OfSlots({parcel.column, parcel.row}, {parcel.columns, parcel.rows})};
      for (const size_t i :
           now_index_.AllMeeting(GroundNow(kind == kExcused ? parcel.ground() : slots)))
        kinds[i] = std::max(kinds[i], kind);
    }
    for (size_t i = 0; i < now_.size(); ++i) has[kinds[i]] += now_[i].*count.member;

    const uint64_t before = had[kOldGround] + had[kExcused];
    const uint64_t now = has[kOldGround] + std::max(has[kExcused], had[kExcused]) +
                         (count.member == &ParcelCounts::exits ? excuses_.broken_exits() : 0);
    context_.Count(Subject::kBaselineCount, before > 0 ? 1 : 0);
    // A quotient rounds as the share did when it was read, so exactly the share is not above it.
    const double loss =
        now >= before ? 0 : static_cast<double>(before - now) / static_cast<double>(before);
    if (loss <= max_loss) return;
    centre_.reset();
    context_.Report(
        "CHG003", Path(kRootPath, count.step), kNowhere, "the release has {t}",
        Cat(Counted(now, count.noun), has[kNewGround] > 0 ? " on the baseline's ground," : "",
            " and the baseline ", Grouped(before),
            Formatted(": %.3g%% fewer, where max_loss allows %.3g%%", loss * 100, max_loss * 100)));
  }

 private:
  void Locate(Finding& finding) override { finding.position = centre_; }

  Ground GroundNow(const Ground& old) const { return to_new_.Of(old); }
  bool HasGuidance(const Ground& old) const {
    return now_index_.AnyMeeting(GroundNow(old), [this](const NumberedGround& parcel) {
      return now_[parcel.number].HasGuidance();
    });
  }
  bool IsExcused(const ParcelCounts& parcel) const {
    const Ground ground = GroundNow(parcel.ground());
    return (parcel.records > 0 && excuses_.Excuse(kRecords, ground)) ||
           (parcel.images > 0 && excuses_.Excuse(kImages, ground));
  }

  // The same slots in the release's grid, if it has them.
  std::optional<ParcelCounts> InNewGrid(ParcelCounts parcel) const {
    const std::optional<Place> slot = to_new_.SlotOf(parcel.level, {parcel.column, parcel.row});
    const LevelGeometry* const level = geometry_.Find(parcel.level);
    if (!slot || level == nullptr || !level->HasSlot(*slot)) return std::nullopt;
    parcel.column = static_cast<uint32_t>(slot->x);
    parcel.row = static_cast<uint32_t>(slot->y);
    return parcel;
  }

  void CheckBlock(const LevelGeometry& level, GridPosition first,
                  const std::vector<const ParcelCounts*>& parcels) {
    context_.Count(Subject::kBaselineParcel, parcels.size());
    const Box box = BoxOf(first, level.parcels);
    const bool whole_block = !HasGuidance({level.number, box}) &&
                             std::ranges::none_of(parcels, [this](const ParcelCounts* parcel) {
                               return IsExcused(*parcel);
                             });
    uint64_t records = 0;
    for (const ParcelCounts* parcel : parcels) {
      if (!whole_block && (HasGuidance(parcel->ground()) || IsExcused(*parcel))) continue;
      records += parcel->records;
      const std::optional<ParcelCounts> here = InNewGrid(*parcel);
      if (here) lost_.push_back(*here);
      centre_ = level.CentreOf(parcel->ground().box);
      if (!whole_block) ReportParcel(here.value_or(*parcel), here.has_value());
    }
    if (!whole_block) return;
    centre_ = level.CentreOf(box);
    const std::pair<uint32_t, uint32_t> old = level.BlockAt(first);
    const auto here = to_new_.BlockOf(level.number, old.first, old.second);
    const Place slot = (here ? to_new_.SlotOf(level.number, PlaceOf(first)) : std::nullopt)
                           .value_or(PlaceOf(first));
    const Path level_path(kRootPath, "level", level.number);
    const Path set_path(level_path, "block-set", here.value_or(old).first);
    context_.Report("CHG002", Path(set_path, "block", here.value_or(old).second), kNowhere,
                    "the block from parcel {},{}{t} has no guidance; the baseline has {} live "
                    "record{s} in {} parcel{s} there",
                    slot.x, slot.y, here ? "" : kInOldGrid, records, parcels.size());
  }

  void ReportParcel(const ParcelCounts& parcel, bool in_new_grid) {
    ParcelId id = {0, parcel.level, {parcel.column, parcel.row}, {}};
    if (parcel.part)
      id.part = {static_cast<uint32_t>(parcel.part->x), static_cast<uint32_t>(parcel.part->y)};
    context_.Report(
        "CHG001", ParcelPath(id).get(), kNowhere,
        "the {t} has no guidance; the baseline has {} live record{s} and {} image{s} there",
        Cat(parcel.part ? "part" : "parcel", in_new_grid ? "" : kInOldGrid), parcel.records,
        parcel.images);
  }

  static constexpr const char* kInOldGrid = " of the baseline's grid";

  Context& context_;
  const std::vector<ParcelCounts>& before_;
  const std::vector<ParcelCounts>& now_;
  const Excuses& excuses_;
  const Geometry& geometry_;
  const Geometry old_geometry_;
  const Translation to_new_;
  const GroundIndex now_index_;
  std::vector<ParcelCounts> lost_;
  std::optional<Position> centre_;
};

}  // namespace

std::vector<ParcelCounts> TakeCensus(const OpenedTarget& target,
                                     const std::vector<FrameCounts>& counts) {
  std::vector<ParcelCounts> frames;
  frames.reserve(counts.size());
  for (size_t i = 0; i < counts.size(); ++i) {
    const PlannedFrame& frame = target.plan().frames[i];
    const FrameCounts& has = counts[i];
    ParcelCounts& parcel = frames.emplace_back(ParcelCounts{
        frame.id.level_number, frame.id.parcel.column, frame.id.parcel.row, frame.slots.columns,
        frame.slots.rows, has.records, has.names, has.images, has.points, has.nodes, has.exits});
    if (!frame.id.part) continue;
    const Place corner = CornerOf(frame.id.parcel);
    parcel.columns = parcel.rows = 1;
    parcel.part = {frame.id.part->column, frame.id.part->row};
    parcel.share = {frame.share.low - corner, frame.share.high - corner};
  }
  StableSortBy(frames, [](const ParcelCounts& parcel) { return parcel.where(); });
  std::vector<ParcelCounts> parcels;
  for (const ParcelCounts& frame : frames) {
    if (parcels.empty() || parcels.back().where() != frame.where()) {
      parcels.push_back(frame);
    } else {
      for (const CountKind& count : kCountKinds)
        parcels.back().*count.member += frame.*count.member;
    }
  }
  return parcels;
}

std::vector<ParcelCounts> CheckLosses(Context& context, const Succession& succession,
                                      double max_loss) {
  LossChecker checker(context, succession);
  std::vector<ParcelCounts> lost = checker.CheckPlaces();
  for (size_t count = 0; count < kCountKinds.size(); ++count) checker.CheckTotal(count, max_loss);
  return lost;
}

void ReportMissingRelease(Context& context, const Baseline::Release& release) {
  context.Report("CHG002", Path(kRootPath, "release"), kNowhere,
                 "the baseline's release {t} is not in the input",
                 Cat(WithoutMachineFolders(release.key.path), " (", release.key.identity, ")"));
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
