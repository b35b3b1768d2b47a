#include "validator/engine/excuses.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "rules/gate/identity.h"
#include "rules/support/hash.h"

namespace kiwicheck {

namespace {

// A bit for each of kCountKinds.
constexpr uint32_t kRecords = 1;
constexpr uint32_t kImages = 4;
constexpr uint32_t kExits = 32;
constexpr uint32_t kNames = 2 | 8 | 16 | kExits;  // And all that they hold.

// Each of these ends one exit.
constexpr auto kBreakAnExit = std::to_array<RuleId>(
    {"TWD007", "TWD012", "TWD013", "REF002", "EXT001", "EXT002", "EXT003", "EXT005"});
// One finding of these stands for faults anywhere in the release.
constexpr auto kReachEverywhere = std::to_array<RuleId>({"REL006", "REL016", "REL020"});

// The counts of its frame that a finding of the rule can lower.
uint32_t CountsHiddenBy(RuleId rule) {
  static const PerRule<uint32_t> kCounts = [] {
    PerRule<uint32_t> counts;
    const auto set = [&counts](uint32_t hidden, std::initializer_list<RuleId> rules) {
      for (const RuleId one : rules) counts[one] = hidden;
    };
    set(kRecords | kNames | kImages,
        {"RGF001", "RGF002", "RGF003", "RGF004", "RGF005", "RGF007", "RGF008"});
    set(kRecords | kNames, {"GUI001", "GUI002", "GUI016"});
    set(kNames, {"GUI006", "GUI007", "GUI009", "GUI014", "GUI017", "TWD001"});
    set(kExits, {"GUI012", "REF001", "REF003", "REF004", "REF005"});
    set(kImages, {"PAT001", "PAT002", "PAT003", "PAT004", "PAT005", "PAT006", "PAT007", "PAT008",
                  "IMG001", "IMG002", "IMG003"});
    return counts;
  }();
  return kCounts[rule];
}

bool IsError(RuleId rule) { return rule->severity == Severity::kError; }

}  // namespace

void Excuses::Note(const Finding& open, const std::optional<Ground>& frame) {
  const RuleId rule = open.rule;
  ++open_[rule];
  if (frame) {
    if (std::exchange(last_ground_[rule], frame) != frame) in_frames_.push_back({rule, *frame});
    if (!open.site || (CountsHiddenBy(rule) == 0 && std::ranges::count(kBreakAnExit, rule) == 0))
      return;
    const Place place = Whereabouts::Of(open.path, open.site).site.value_or(NodeSite()).place;
    const uint64_t hash = HashOfNumbers(frame->level, place.x, place.y);
    if (hiding_places_.empty() || hiding_places_.back() != hash) hiding_places_.push_back(hash);
  } else if (rule->family() == "REL" && IsError(rule)) {
    InManagement& fault = in_management_.emplace_back(InManagement{rule});
    if (open.path.Find("level") == nullptr || std::ranges::count(kReachEverywhere, rule) > 0)
      return;
    const Whereabouts where = Whereabouts::Of(open.path, std::nullopt);
    fault.level = where.level;
    fault.slot = where.slot;
    if (const Step* const set = open.path.Find("block-set")) fault.set = set->first;
  }
}

void Excuses::AddScope(const InManagement& fault, Hidden& scopes) const {
  const auto level = std::ranges::find(plan_->levels, fault.level,
                                       [](const Level& one) { return std::optional(one.number); });
  const auto index = static_cast<uint32_t>(level - plan_->levels.begin());
  if (level == plan_->levels.end()) {
    scopes.everything = true;
  } else if (fault.slot) {
    const GridPosition block = level->parcels[0].OuterOf(
        {static_cast<uint32_t>(fault.slot->x), static_cast<uint32_t>(fault.slot->y)});
    scopes.blocks.insert({index, block.column, block.row});
  } else if (fault.set) {
    const GridPosition set = level->block_sets.PositionOf(static_cast<uint32_t>(*fault.set));
    scopes.sets.insert({index, set.column, set.row});
  } else {
    scopes.levels.insert(index);
  }
}

void Excuses::Settle(const ReleasePlan& plan, const std::function<bool(RuleId)>& fails) {
  plan_ = &plan;
  PerRule<bool> failing;
  for (const RuleId rule : AllRules()) failing[rule] = open_[rule] > 0 && fails(rule);
  for (const RuleId rule : kBreakAnExit) broken_exits_ += failing[rule] ? open_[rule] : 0;
  const auto grounds_of = [this](const auto& test) {
    std::vector<Ground> grounds;
    for (const InFrame& fault : in_frames_) {
      if (test(fault.rule)) grounds.push_back(fault.ground);
    }
    return GroundIndex(grounds);
  };
  for (size_t count = 0; count < excused_.size(); ++count)
    excused_[count] = grounds_of(
        [&](RuleId rule) { return failing[rule] && (CountsHiddenBy(rule) >> count & 1) != 0; });
  with_errors_ = grounds_of([](RuleId rule) { return IsError(rule) || CountsHiddenBy(rule) != 0; });
  for (const InManagement& fault : in_management_) {
    AddScope(fault, open_scopes_);
    if (failing[fault.rule]) AddScope(fault, failing_scopes_);
  }
  hides_management_ = !in_management_.empty();
  std::ranges::sort(hiding_places_);
}

bool Excuses::IsHiddenWithin(const Hidden& scopes, const Ground& ground) const {
  const auto level = std::ranges::find(plan_->levels, ground.level, &Level::number);
  if (level == plan_->levels.end()) return scopes.everything && plan_->hidden.everything;
  const auto index = static_cast<uint32_t>(level - plan_->levels.begin());
  const Box whole = Box::OfSlots({}, {level->columns(), level->rows()});
  return std::ranges::any_of(
      std::array{ground.box.low, ground.box.high - Place{1, 1}}, [&](Place corner) {
        return whole.Holds(corner) && scopes.Holds(index, *level, SlotAt(corner)) &&
               plan_->hidden.Holds(index, *level, SlotAt(corner));
      });
}

bool Excuses::Excuse(size_t count, const Ground& ground) const {
  return IsHiddenWithin(failing_scopes_, ground) || excused_[count].Meets(ground);
}

bool Excuses::HasErrorOn(const Ground& ground) const {
  return IsHiddenWithin(open_scopes_, ground) || with_errors_.Meets(ground);
}

bool Excuses::HidesAt(int32_t level, Place place) const {
  return std::ranges::binary_search(hiding_places_, HashOfNumbers(level, place.x, place.y));
}

}  // namespace kiwicheck
