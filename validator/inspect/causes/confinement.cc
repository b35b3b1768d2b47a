#include "validator/inspect/causes/confinement.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/formatted.h"
#include "rules/support/text.h"
#include "validator/decode/pattern/image_header.h"

namespace kiwicheck {

namespace {

using Frames = std::vector<std::pair<uint32_t, uint64_t>>;

// Whether so many draws would hardly all fall into a part that is this share of the whole.
bool IsNoChance(uint64_t part, uint64_t whole, uint64_t draws) {
  const double share =
      static_cast<double>(part) / static_cast<double>(std::max<uint64_t>(whole, 1));
  return share <= 0.6 && std::pow(share, static_cast<double>(draws)) < 1e-4;
}

std::string InDividedParcels(const Flood& flood, const Frames& frames) {
  const std::deque<PlannedFrame>& all = flood.checked().target.plan().frames;
  const auto is_part = [](const PlannedFrame& frame) { return frame.id.part.has_value(); };
  const bool confined =
      std::ranges::all_of(frames,
                          [&](const auto& frame) { return is_part(flood.FrameOf(frame.first)); }) &&
      IsNoChance(static_cast<uint64_t>(std::ranges::count_if(all, is_part)), all.size(),
                 frames.size());
  return confined ? "in divided parcels" : "";
}

std::string InOneArea(const Flood& flood, const Frames& frames) {
  const ReleasePlan& plan = flood.checked().target.plan();
  const uint32_t level = flood.FrameOf(frames[0].first).id.level;
  Box area = flood.FrameOf(frames[0].first).ground().box;
  for (const auto& one : frames) {
    const PlannedFrame& frame = flood.FrameOf(one.first);
    if (frame.id.level != level) return "";
    const Box box = BoxOf(frame.id.parcel, frame.slots);
    area = {{std::min(area.low.x, box.low.x), std::min(area.low.y, box.low.y)},
            {std::max(area.high.x, box.high.x), std::max(area.high.y, box.high.y)}};
  }
  uint64_t on_level = 0;
  uint64_t inside = 0;
  for (const PlannedFrame& frame : plan.frames) {
    on_level += frame.id.level == level ? 1U : 0U;
    inside += frame.id.level == level && area.Holds(CornerOf(frame.id.parcel)) ? 1U : 0U;
  }
  // Any two frames span some area, so they are no evidence.
  if (!IsNoChance(inside, on_level, std::max<size_t>(frames.size(), 2) - 2)) return "";
  const Position low = plan.levels[level].PositionOf(area.low);
  const Position high = plan.levels[level].PositionOf(area.high);
  return Formatted("in one area, from %.4f, %.4f in the south-west to %.4f, %.4f in the north-east",
                   low.latitude, low.longitude, high.latitude, high.longitude);
}

// The findings and the subjects of a sample, by a class such as their image type.
struct Classes {
  // The class of every finding, if that is no chance.
  std::optional<uint32_t> OfAll() const {
    if (findings.size() != 1 || findings.contains(kOther)) return std::nullopt;
    const auto& [kind, count] = *findings.begin();
    uint64_t all = 0;
    for (const auto& entry : subjects) all += entry.second;
    return count >= Flood::kLeast && IsNoChance(subjects.at(kind), all, count) ? std::optional(kind)
                                                                               : std::nullopt;
  }

  static constexpr uint32_t kOther = UINT32_MAX;
  std::map<uint32_t, uint64_t> findings;
  std::map<uint32_t, uint64_t> subjects;
};

void CountCrossings(const Guidance& guidance, const std::vector<uint64_t>& offsets,
                    Classes& classes) {
  const auto kind = [](const Guidance::Node& node) { return node.outside() ? 0 : Classes::kOther; };
  for (const Guidance::Node& node : guidance.nodes) ++classes.subjects[kind(node)];
  for (const uint64_t offset : offsets) {
    const uint64_t at = offset - guidance.frame.position();
    const Guidance::Point* const point = guidance.PointAt(at);
    const bool on_node = point != nullptr && at >= point->at + point::kSize;
    ++classes
          .findings[on_node
                        ? kind(guidance.nodes[point->first_node +
                                              (at - point->at - point::kSize) / connected::kSize])
                        : Classes::kOther];
  }
}

// Only the types from `least_type` on are what the rules judge.
void CountImages(const Pattern& pattern, const std::vector<uint64_t>& offsets, uint32_t least_type,
                 Classes& classes) {
  uint64_t in_images = 0;
  for (const Pattern::ImageRecord& image : pattern.images) {
    if (!image.record.Has(image_header::kType)) continue;
    const uint32_t type = image.record[image_header::kType];
    if (type < least_type || type > static_cast<uint32_t>(ImageType::kJpeg)) continue;
    ++classes.subjects[type];
    const auto count =
        static_cast<uint64_t>(std::ranges::lower_bound(offsets, image.record.location().end()) -
                              std::ranges::lower_bound(offsets, image.record.position()));
    if (count > 0) ++classes.findings[type];
    in_images += count;
  }
  if (in_images < offsets.size()) ++classes.findings[Classes::kOther];
}

// The first image type that a rule judges, if it judges several.
std::optional<uint32_t> LeastTypeOf(RuleId rule) {
  switch (rule->subject) {
    case Subject::kImage:
    case Subject::kRouteOffset:
    case Subject::kRoute: return 0;
    case Subject::kEmbeddedImage:
    case Subject::kSizedImage:
    case Subject::kWholePicture: return static_cast<uint32_t>(ImageType::kGif);
    default: return std::nullopt;
  }
}

std::string InOneClass(const Flood& flood, Trial& trial, std::span<const RuleId> rules) {
  const std::optional<uint32_t> least_type = LeastTypeOf(rules[0]);
  // Only findings at any connected node can show that crossings are to blame.
  const bool on_nodes = std::ranges::any_of(rules, [](RuleId rule) {
    return rule->subject == Subject::kConnectedNode ||
           (rule->traits.alike == Alike::kNode && rule->traits.repair.kind == Repair::Kind::kExit);
  });
  if (!least_type && !on_nodes) return "";
  Classes classes;
  for (const SampledFrame& frame : flood.Sample(rules)) {
    if (classes.findings.size() > 1 || classes.findings.contains(Classes::kOther)) return "";
    if (!trial.Load(flood.FrameOf(frame.index))) continue;
    std::vector<uint64_t> offsets;
    for (const BriefFinding& finding : trial.before().findings) {
      if (std::ranges::count(rules, finding.rule) > 0) offsets.push_back(finding.location.offset);
    }
    if (least_type) {
      CountImages(trial.decoded().pattern, offsets, *least_type, classes);
    } else {
      CountCrossings(trial.decoded().guidance, offsets, classes);
    }
  }
  const std::optional<uint32_t> kind = classes.OfAll();
  if (!kind) return "";
  return least_type ? Cat("in ", Split(image_header::kType.labels, '|')[*kind], " images")
                    : "where an exit crosses a border";
}

}  // namespace

std::string ConfinementOf(const Flood& flood, Trial& trial, std::span<const RuleId> rules) {
  const Frames frames = flood.FramesWith(rules);
  if (frames.empty()) return "";
  std::vector<std::string> places = {InOneClass(flood, trial, rules)};
  if (!flood.checked().target.target().frame_kind())
    places.insert(places.end(), {InDividedParcels(flood, frames), InOneArea(flood, frames)});
  std::erase(places, "");
  return Joined(places, ", and ");
}

}  // namespace kiwicheck
