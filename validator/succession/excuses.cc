#include "validator/succession/excuses.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "validator/succession/identity.h"

namespace kiwicheck {

namespace {

// Whether a finding of the rule can hide some of that layer of its frame.
bool CanHide(RuleId rule, Layer layer) {
  switch (rule->traits.hides) {
    case Hides::kFrame: return true;
    case Hides::kRecords: return layer <= Layer::kExits;
    case Hides::kTables: return layer == Layer::kTables || layer == Layer::kExits;
    case Hides::kExits: return layer == Layer::kExits;
    case Hides::kImages: return layer == Layer::kImages;
    default: return false;
  }
}

bool IsError(RuleId rule) { return rule->severity == Severity::kError; }

}  // namespace

void Excuses::Note(const Finding& open, const std::optional<Ground>& frame) {
  const RuleId rule = open.rule;
  const Hides hides = rule->traits.hides;
  ++open_[rule];
  if (frame) {
    if (std::exchange(last_ground_[rule], frame) != frame) in_frames_.push_back({rule, *frame});
    if (!open.site || hides == Hides::kNothing) return;
    const Place place = Whereabouts::Of(open.path, open.site).site.value_or(NodeSite()).place;
    const uint64_t hash = HashOfNumbers(frame->level, place.x, place.y);
    if (hiding_places_.empty() || hiding_places_.back() != hash) hiding_places_.push_back(hash);
  } else if (hides == Hides::kFramesBelow) {
    const Locus locus = open.path.locus();
    in_management_.push_back({rule, locus.level, locus.parcel, locus.block_set});
  } else if (hides == Hides::kFramesAnywhere) {
    in_management_.push_back({rule});
  }
}

void Excuses::AddScope(const InManagement& fault, Hidden& scopes) const {
  const auto level = std::ranges::find(plan_->levels, fault.level,
                                       [](const Level& one) { return std::optional(one.number); });
  const auto index = static_cast<uint32_t>(level - plan_->levels.begin());
  if (level == plan_->levels.end()) {
    scopes.everything = true;
  } else if (fault.slot) {
    const GridPosition block = level->parcels.OuterOf(*fault.slot);
    scopes.blocks.insert({index, block.column, block.row});
  } else if (fault.set) {
    const GridPosition set = level->block_sets.PositionOf(*fault.set);
    scopes.sets.insert({index, set.column, set.row});
  } else {
    scopes.levels.insert(index);
  }
}

void Excuses::Settle(const ReleasePlan& plan, const std::function<bool(RuleId)>& fails) {
  plan_ = &plan;
  PerRule<bool> failing;
  open_.ForEach([&](RuleId rule, uint64_t count) {
    failing[rule] = count > 0 && fails(rule);
    if (failing[rule] && rule->traits.hides == Hides::kOneExit) broken_exits_ += count;
  });
  const auto grounds_of = [this](const auto& test) {
    std::vector<Ground> grounds;
    for (const InFrame& fault : in_frames_) {
      if (test(fault.rule)) grounds.push_back(fault.ground);
    }
    return GroundIndex(grounds);
  };
  for (size_t layer = 0; layer < kLayerCount; ++layer)
    excused_[layer] = grounds_of(
        [&](RuleId rule) { return failing[rule] && CanHide(rule, static_cast<Layer>(layer)); });
  with_errors_ = grounds_of([](RuleId rule) {
    return IsError(rule) || CanHide(rule, Layer::kExits) || CanHide(rule, Layer::kImages);
  });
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

bool Excuses::Excuse(Layer layer, const Ground& ground) const {
  return IsHiddenWithin(failing_scopes_, ground) ||
         excused_[static_cast<size_t>(layer)].Meets(ground);
}

bool Excuses::HasErrorOn(const Ground& ground) const {
  return IsHiddenWithin(open_scopes_, ground) || with_errors_.Meets(ground);
}

bool Excuses::HidesAt(int32_t level, Place place) const {
  return std::ranges::binary_search(hiding_places_, HashOfNumbers(level, place.x, place.y));
}

}  // namespace kiwicheck
