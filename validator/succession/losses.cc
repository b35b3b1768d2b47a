#include "validator/succession/losses.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/results/shares.h"
#include "rules/support/formatted.h"
#include "rules/support/stable_sort.h"

namespace kiwicheck {

namespace {

// No byte is to blame for what is missing.
constexpr Location kNowhere = {};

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
  void CheckTotal(const CountKind& count, double max_loss) {
    enum Kind : uint8_t { kNewGround, kOldGround, kExcused };
    std::vector<Kind> kinds(now_.size(), kNewGround);
    std::array<uint64_t, 3> had{};
    std::array<uint64_t, 3> has{};
    std::optional<Ground> marked;  // The parts of a parcel follow one another.
    for (const ParcelCounts& parcel : before_) {
      const Kind kind =
          excuses_.Excuse(count.layer, GroundNow(parcel.ground())) ? kExcused : kOldGround;
      had[kind] += parcel.has.*count.member;
      // A part stands for its whole slot, since records move between parts.
      const Ground slots = {
          parcel.level, Box::OfSlots({parcel.column, parcel.row}, {parcel.columns, parcel.rows})};
      if (kind == kOldGround && std::exchange(marked, slots) == slots) continue;
      for (const size_t i :
           now_index_.AllMeeting(GroundNow(kind == kExcused ? parcel.ground() : slots)))
        kinds[i] = std::max(kinds[i], kind);
    }
    for (size_t i = 0; i < now_.size(); ++i) has[kinds[i]] += now_[i].has.*count.member;

    const uint64_t before = had[kOldGround] + had[kExcused];
    const uint64_t now = has[kOldGround] + std::max(has[kExcused], had[kExcused]) +
                         (count.member == &GuidanceCounts::exits ? excuses_.broken_exits() : 0);
    ReportIfShrunk(count, before, now, has[kNewGround] > 0 ? " on the baseline's ground," : "",
                   max_loss);
  }

  // Joining parcels lowers what is counted for each parcel, so these two compare only parcels that
  // have kept their extent.
  void CheckParcelsWith(const CountKind& count, double max_loss) {
    const auto [before, now] = SumsInSameParcels(count.member, count.layer);
    ReportIfShrunk(count, before, now, " in parcels of unchanged extent,", max_loss);
  }

  void CheckVariety(const CountKind& count) {
    constexpr uint64_t kLeastDifferent = 20;
    const auto [different_before, different] = SumsInSameParcels(count.member, count.layer);
    const auto [all_before, all] = SumsInSameParcels(count.among, count.layer);
    if (different_before < kLeastDifferent) return;
    context_.Count(Subject::kBaselineVariety);
    if (2 * static_cast<long double>(different) * static_cast<long double>(all_before) >=
        static_cast<long double>(different_before) * static_cast<long double>(all))
      return;
    centre_.reset();
    context_.Report("CHG005", Path(kRootPath, count.step), kNowhere,
                    "counted parcel by parcel, the release has {t}",
                    Cat(Counted(different, count.noun), " in ", Counted(all, count.among_noun),
                        ", and the baseline ", Grouped(different_before), " in ",
                        Grouped(all_before), "; expected at least half of the baseline's share"));
  }

  // Finds the parcels that have the same extent in both releases.
  void PairByExtent() {
    for (const ParcelCounts& old : before_) {
      const Ground ground = GroundNow(old.ground());
      const bool kept = now_index_.AnyMeeting(ground, [&](const NumberedGround& parcel) {
        if (parcel.where == ground) same_parcels_.emplace_back(&old, &now_[parcel.number]);
        return parcel.where == ground;
      });
      const bool has_such_counts = std::ranges::any_of(kCountKinds, [&old](const CountKind& count) {
        return count.compared >= CountKind::Compared::kSameParcels && old.has.*count.member > 0;
      });
      if (!kept && has_such_counts && now_index_.Meets(ground))
        context_.Skip(Unchecked::kReshapedParcels);
    }
  }

 private:
  // In the baseline, and now.
  std::pair<uint64_t, uint64_t> SumsInSameParcels(CountKind::Member member, Layer layer) const {
    std::pair<uint64_t, uint64_t> sums;
    for (const auto& [old, parcel] : same_parcels_) {
      if (excuses_.Excuse(layer, parcel->ground())) continue;
      sums.first += old->has.*member;
      sums.second += parcel->has.*member;
    }
    return sums;
  }

  void ReportIfShrunk(const CountKind& count, uint64_t before, uint64_t now, const char* where,
                      double max_loss) {
    constexpr uint64_t kLeastLoss = 10;
    context_.Count(Subject::kBaselineCount, before > 0 ? 1 : 0);
    // A quotient rounds as the share did when it was read, so exactly the share is not above it.
    const double loss =
        now >= before ? 0 : static_cast<double>(before - now) / static_cast<double>(before);
    if (loss <= max_loss ||
        (count.compared != CountKind::Compared::kAlways && before - now < kLeastLoss))
      return;
    centre_.reset();
    context_.Report(
        "CHG003", Path(kRootPath, count.step), kNowhere, "the release has {t}",
        Cat(Counted(now, count.noun), where, " and the baseline ", Grouped(before),
            Formatted(": %.3g%% fewer, where max_loss allows %.3g%%", loss * 100, max_loss * 100)));
  }

  void Locate(Finding& finding) override {
    if (old_geometry_.area().IsPossible()) finding.position = centre_;
  }

  Ground GroundNow(const Ground& old) const { return to_new_.Of(old); }
  bool HasGuidance(const Ground& old) const {
    return now_index_.AnyMeeting(GroundNow(old), [this](const NumberedGround& parcel) {
      return now_[parcel.number].HasGuidance();
    });
  }
  bool IsExcused(const ParcelCounts& parcel) const {
    const Ground ground = GroundNow(parcel.ground());
    return (parcel.has.records > 0 && excuses_.Excuse(Layer::kRecords, ground)) ||
           (parcel.has.images > 0 && excuses_.Excuse(Layer::kImages, ground));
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
      records += parcel->has.records;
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
        Cat(parcel.part ? "part" : "parcel", in_new_grid ? "" : kInOldGrid), parcel.has.records,
        parcel.has.images);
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
  std::vector<std::pair<const ParcelCounts*, const ParcelCounts*>> same_parcels_;
  std::vector<ParcelCounts> lost_;
  std::optional<Position> centre_;
};

}  // namespace

std::vector<ParcelCounts> TakeCensus(const OpenedTarget& target,
                                     const std::vector<GuidanceCounts>& counts) {
  std::vector<ParcelCounts> frames;
  frames.reserve(counts.size());
  for (size_t i = 0; i < counts.size(); ++i) {
    const PlannedFrame& frame = target.plan().frames[i];

    ParcelCounts& parcel = frames.emplace_back(
        ParcelCounts{frame.id.level_number, frame.id.parcel.column, frame.id.parcel.row,
                     frame.slots.columns, frame.slots.rows, counts[i]});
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
        parcels.back().has.*count.member += frame.has.*count.member;
    }
  }
  return parcels;
}

std::vector<ParcelCounts> CheckLosses(Context& context, const Succession& succession,
                                      double max_loss) {
  LossChecker checker(context, succession);
  std::vector<ParcelCounts> lost = checker.CheckPlaces();
  checker.PairByExtent();
  for (const CountKind& count : kCountKinds) {
    switch (count.compared) {
      case CountKind::Compared::kAlways:
      case CountKind::Compared::kFromTen: checker.CheckTotal(count, max_loss); break;
      case CountKind::Compared::kSameParcels: checker.CheckParcelsWith(count, max_loss); break;
      case CountKind::Compared::kAsVariety: checker.CheckVariety(count); break;
      case CountKind::Compared::kNever: break;
    }
  }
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

void CheckCoverage(Context& context, const CoverageLimits& limits, const Tally& tally) {
  const auto check = [&context](const char* step, std::optional<double> share, const char* what,
                                const char* key, std::optional<double> limit, bool is_least) {
    if (!share || !limit) return;
    context.Count(Subject::kCoverageLimit);
    if (is_least ? *share < *limit : *share > *limit)
      context.Report("CHG006", Path(kRootPath, step), kNowhere, "{t}",
                     Formatted("%.4g%% of %s; the policy's %s is %.4g%%", *share * 100, what, key,
                               *limit * 100));
  };
  const Shares shares = Shares::Of(tally);
  check("coverage:unreadable", shares.unreadable, "the guidance bytes are unreadable",
        "max_unreadable", limits.max_unreadable, false);
  check("coverage:opaque", shares.opaque, "the guidance bytes are opaque", "max_opaque",
        limits.max_opaque, false);
  check("coverage:exits", shares.exits_followed, "the exits were followed to their end",
        "min_exits_followed", limits.min_exits_followed, true);
}

}  // namespace kiwicheck
