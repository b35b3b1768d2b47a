#include "validator/succession/baseline_matcher.h"

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "validator/engine/target.h"

namespace kiwicheck {

namespace {

enum Target : uint8_t { kRecord, kJunction, kNumberedNode, kImage, kGround };

uint64_t HashOfParcel(int32_t level, Place slot, const std::optional<Place>& part) {
  return HashOfNumbers(level, slot.x, slot.y, part ? part->y * 256 + part->x : -1);
}

uint64_t AtPlace(RuleId rule, Target target, int32_t level, Place place, uint32_t road = 0) {
  return HashOfNumbers(rule.index(), target, level, place.x, place.y, road);
}

uint64_t AtNumberedNode(RuleId rule, std::string_view key) {
  return HashOfNumbers(rule.index(), kNumberedNode, Survey::HashOf(OwnerOf(key)));
}

}  // namespace

BaselineMatcher::BaselineMatcher(Baseline& baseline, size_t release, const Geometry& found,
                                 double within, Surveyor surveyor)
    : baseline_(baseline),
      release_(release),
      geometry_(baseline.releases()[release].key.geometry),
      to_baseline_(found, geometry_),
      within_(within),
      surveyor_(std::move(surveyor)) {}

const Junctions& BaselineMatcher::Surveyed() {
  if (junctions_) return *junctions_;
  bool wants_numbers = false;
  std::set<std::tuple<int32_t, int64_t, int64_t>> slots;
  std::vector<Ground> wanted;
  baseline_.ForEachLeft(release_, [&](const Baseline::Left& left) {
    const Whereabouts where = Whereabouts::OfKey(left.key);
    wants_numbers |= where.is_numbered_node;
    const Place slot =
        where.site ? Place{where.site->place.x / Place::kSlot, where.site->place.y / Place::kSlot}
                   : where.slot.value_or(Place());
    if (!slots.emplace(where.level, slot.x, slot.y).second) return;
    // A slot more, because a frame's nodes may lie beside the slots that name it.
    const Box box = Box::OfSlots(slot);
    wanted.push_back(
        {where.level, box.Widened(Tolerance::At(geometry_, where.level, box.low, within_).reach +
                                  Place{Place::kSlot, Place::kSlot})});
  });
  if (surveyor_ && !wanted.empty())
    survey_ = surveyor_({GroundIndex(wanted), wants_numbers, to_baseline_});
  std::ranges::sort(survey_.sound_owners);
  return junctions_.emplace(geometry_, within_, std::move(survey_.records));
}

void BaselineMatcher::AddCandidates(const Baseline::Left& left, const Whereabouts& where) {
  const auto add = [&](uint64_t target, double metres = 0) {
    candidates_.push_back({target, static_cast<float>(metres), left.entry});
  };
  if (where.site) {
    const Junctions& junctions = Surveyed();
    if (const Junctions::Record* const record = junctions.Find(where)) {
      add(AtPlace(left.rule, kRecord, where.level, record->place, record->road));
    } else if (const auto nearest = junctions.Nearest(where.level, where.site->place)) {
      for (const Place place : junctions.PlacesOf(*nearest->record))
        add(AtPlace(left.rule, kJunction, where.level, place), nearest->metres);
    }
    return;
  }
  if (where.is_numbered_node) add(AtNumberedNode(left.rule, left.key));
  // Format 2 knows neither an image's bytes nor a part's ground.
  if (baseline_.format() < 3 && (where.is_image || where.part)) return;
  const uint64_t parcel = HashOfParcel(where.level, where.slot.value_or(Place()), where.part);
  add(HashOfNumbers(left.rule.index(), where.is_image ? kImage : kGround, parcel,
                    baseline_.MarksOf(left.entry).image_bytes));
}

void BaselineMatcher::ListCandidates() {
  Surveyed();
  parcels_ = IndexOf(baseline_.releases()[release_].parcels);
  std::deque<JunctionEntry> at_junctions;
  baseline_.ForEachLeft(release_, [&](const Baseline::Left& left) {
    const Whereabouts where = Whereabouts::OfKey(left.key);
    if (!where.is_junction || !where.site) return AddCandidates(left, where);
    at_junctions.push_back({where.level, where.site->place, left.rule->index, left.entry});
  });
  at_junctions_ = SpatialIndex(std::move(at_junctions));
  std::ranges::sort(candidates_, {}, [](const Candidate& one) {
    return std::tuple(one.target, one.metres, one.entry);
  });
  index_ = HashIndex(candidates_, &Candidate::target);
}

std::vector<std::pair<uint64_t, bool>> BaselineMatcher::ParcelsOn(const Ground& frame) const {
  constexpr int64_t kMostSlots = 16;  // An integrated parcel is followed this far.
  const Ground ground = to_baseline_.Of(frame);
  std::map<uint64_t, bool> found;
  for (const size_t i : parcels_ ? parcels_->AllMeeting(ground) : std::vector<size_t>()) {
    const ParcelCounts& parcel = baseline_.releases()[release_].parcels[i];
    found.emplace(HashOfParcel(parcel.level, {parcel.column, parcel.row}, parcel.part),
                  parcel.ground() == ground);
  }
  // A parcel in which nothing could be decoded has entries, but no counts.
  const Place first = {ground.box.low.x / Place::kSlot, ground.box.low.y / Place::kSlot};
  for (int64_t y = first.y; y < first.y + kMostSlots && y * Place::kSlot < ground.box.high.y; ++y) {
    for (int64_t x = first.x; x < first.x + kMostSlots && x * Place::kSlot < ground.box.high.x; ++x)
      found.emplace(HashOfParcel(ground.level, {x, y}, std::nullopt),
                    Box::OfSlots({x, y}) == ground.box);
  }
  return {found.begin(), found.end()};
}

bool BaselineMatcher::TakeFor(uint64_t target, const Marks& marks) {
  constexpr size_t kFew = 16;
  // Bounds the work in a junction with more signs than any real one has.
  constexpr size_t kMostOtherSigns = 1024;
  const auto first = index_.Seek(candidates_, target, &Candidate::target);
  const auto known = used_up_.find(target);
  size_t skipped = known == used_up_.end() ? 0 : known->second;
  bool taken = false;
  size_t other_signs = 0;
  for (auto next = first + static_cast<std::ptrdiff_t>(skipped);
       !taken && other_signs < kMostOtherSigns && next != candidates_.end() &&
       next->target == target;
       ++next) {
    if (baseline_.IsUsedUp(next->entry)) {
      skipped += other_signs == 0 ? 1 : 0;
    } else if (IsSameSign(baseline_.MarksOf(next->entry), marks)) {
      taken = baseline_.Take(next->entry);
    } else {
      ++other_signs;
    }
  }
  if (skipped > kFew) used_up_[target] = skipped;
  return taken;
}

bool BaselineMatcher::TakeNearJunction(const Finding& finding) {
  const Whereabouts where = Whereabouts::Of(finding.path, finding.site);
  const Place place = to_baseline_.Of(where.level, where.site.value_or(NodeSite())).place;
  const Tolerance near =
      Tolerance::At(geometry_, where.level, place, std::min<double>(within_, finding.clearance));
  std::optional<std::pair<double, uint32_t>> best;
  at_junctions_.ForEachMeeting(
      {where.level, Box::At(place).Widened(near.reach)}, [&](const JunctionEntry& one) {
        const std::pair offer(near.unit.MetresOf(one.place - place), one.entry);
        if (one.rule == finding.rule.index() && offer.first <= near.metres &&
            !baseline_.IsUsedUp(one.entry))
          best = std::min(offer, best.value_or(offer));
      });
  return best && baseline_.Take(best->second);
}

std::vector<uint64_t> BaselineMatcher::TargetsOf(
    const Finding& finding, std::span<const std::pair<uint64_t, bool>> parcels) const {
  std::vector<uint64_t> targets;
  const RuleId rule = finding.rule;
  const Whereabouts where = Whereabouts::Of(finding.path, finding.site);
  if (where.site) {
    const NodeSite site = to_baseline_.Of(where.level, *where.site);
    const bool placed = finding.position && finding.position->of_node;
    targets.push_back(AtPlace(rule, kRecord, where.level, site.place,
                              Junctions::RoadOf(site, placed ? std::nullopt : where.part)));
    if (placed) targets.push_back(AtPlace(rule, kJunction, where.level, site.place));
    return targets;
  }
  if (where.is_numbered_node)
    targets.push_back(
        AtNumberedNode(rule, BaselineKeyOf(finding.path, std::nullopt, to_baseline_)));
  for (const auto& [parcel, is_same_parcel] : parcels) {
    if (where.is_image || !is_same_parcel)
      targets.push_back(HashOfNumbers(rule.index(), where.is_image ? kImage : kGround, parcel,
                                      finding.marks.image_bytes));
  }
  return targets;
}

std::vector<Match> BaselineMatcher::MatchAll(std::span<const Finding> findings,
                                             const std::optional<Ground>& frame) {
  std::vector<Match> matches(findings.size(), Match::kNone);

  std::vector<std::pair<size_t, uint64_t>> left;  // Each with the hash of its key.
  for (size_t i = 0; i < findings.size(); ++i) {
    const Finding& finding = findings[i];
    if (!baseline_.HasEntryOf(finding.rule)) continue;
    const uint64_t hash = Baseline::HashOf(
        release_, finding.rule,
        baseline_.format() == 1 ? finding.path.Text()
                                : BaselineKeyOf(finding.path, finding.site, to_baseline_));
    // An image that was inserted gives the ID of one faulty image to another, and a sign that was
    // inserted does the same with an index.
    const auto is_same = [&](const Marks& entry) {
      return IsSameSign(entry, finding.marks) &&
             (baseline_.format() < 3 || entry.image_bytes == finding.marks.image_bytes);
    };
    if (baseline_.TakeIf(hash, is_same)) {
      matches[i] = Match::kByKey;
    } else {
      left.emplace_back(i, hash);
    }
  }
  if (!left.empty() && frame && baseline_.format() > 1) {
    if (!parcels_) ListCandidates();
    const std::vector<std::pair<uint64_t, bool>> parcels = ParcelsOn(*frame);
    for (const std::pair<size_t, uint64_t>& one : left) {
      const Finding& finding = findings[one.first];
      const auto take = [&](uint64_t target) { return TakeFor(target, finding.marks); };
      if (finding.path.locus().junction ? TakeNearJunction(finding)
                                        : std::ranges::any_of(TargetsOf(finding, parcels), take))
        matches[one.first] = Match::kMoved;
    }
  }
  // An image that was changed a little keeps its ID, its type and its length.
  for (const auto& [i, hash] : left) {
    const Marks& marks = findings[i].marks;
    if (matches[i] == Match::kNone && baseline_.TakeIf(hash, [&marks](const Marks& entry) {
          return IsSameSign(entry, marks) && HasSameForm(entry, marks);
        }))
      matches[i] = Match::kByKey;
  }
  return matches;
}

void BaselineMatcher::ForEachLeft(const std::function<void(const Baseline::Left&, bool)>& visit) {
  candidates_ = {};
  index_ = {};
  const Junctions& junctions = Surveyed();
  const GroundIndex with_guidance(survey_.with_guidance);
  baseline_.ForEachLeft(release_, [&](const Baseline::Left& left) {
    const Whereabouts where = Whereabouts::OfKey(left.key);
    if (!where.site)
      return visit(left, std::ranges::binary_search(survey_.sound_owners,
                                                    Survey::HashOf(OwnerOf(left.key))));
    const Junctions::Record* record = junctions.Find(where);
    // On the border of a parcel that is lost, the nearest record is the neighbour's.
    if (record == nullptr &&
        with_guidance.Meets({where.level, Box::OfSlots(where.slot.value_or(Place()))})) {
      const auto nearest = junctions.Nearest(where.level, where.site->place);
      record = nearest ? nearest->record : nullptr;
    }
    visit(left, record != nullptr && record->readable);
  });
}

}  // namespace kiwicheck
