#include "validator/succession/marking.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <numbers>
#include <optional>
#include <utility>

#include "rules/support/hash.h"
#include "validator/decode/guidance/sign_texts.h"
#include "validator/decode/pattern/image_header.h"

namespace kiwicheck {
namespace {

// How far a road may turn when it is surveyed again, in tenths of a degree. It is less where
// another road is near.
constexpr int kMostApproachSlack = 600;
constexpr int kMostExitSlack = 300;
constexpr int kHalfTurn = Bearing::kFullTurn / 2;

// An image's palette set is left out, because a new compile may renumber it, and so is padding.
uint64_t HashOfImage(const ByteView& record) {
  const Field& set = image_header::kPaletteSet;
  const ByteView rest = record.From(std::min<size_t>(record.size(), set.at + set.width));
  return StableHash(rest.WithoutEndZeros().bytes(), StableHash(record.UpTo(set.at).bytes()));
}

int AngleBetween(int one, int other) {
  return kHalfTurn - std::abs(std::abs(one - other) - kHalfTurn);
}

// The sides of a record's node, and the marks of its toward names.
class SignMarker {
 public:
  SignMarker(const Guidance& guidance, const ReleasePlan& plan)
      : guidance_(guidance), plan_(plan), texts_(guidance) {}

  Marks Of(const Guidance::Record& record, const Guidance::Name& name,
           std::optional<uint32_t> point) {
    if (std::exchange(record_, &record) != &record) CountApproaches();
    Marks marks = {.in = point ? Marks::In::kGuidancePoint : Marks::In::kTowardName,
                   .approach = ApproachOf(name.approach()),
                   .approach_shared = approaches_[name.approach()] > 1};
    if (marks.approach.tenths == Bearing::kNone)
      marks.approach_code = static_cast<uint8_t>(name.approach());
    const std::span<const Guidance::Point> points = guidance_.PointsOf(name);
    for (const Guidance::Point& one : point ? points.subspan(*point, 1) : points)
      marks.all_exits[marks.exit_count++] = {HashOfText(one), FirstRoadOf(one)};
    return marks;
  }

 private:
  void CountApproaches() {
    approaches_ = {};
    for (const Guidance::Name& name : record_->names.Of(guidance_.names))
      ++approaches_[name.approach()];
  }

  std::optional<int> BearingFrom(const RoadNode& node, uint32_t way) const {
    const std::optional<RoadNode> next = node.Next(way);
    if (!next) return std::nullopt;
    const UnitSize unit = plan_.LevelOf(node.parcel->id).UnitAt(CornerOf(node.parcel->id.parcel));
    const Place step = next->place() - node.place();
    const double angle = std::atan2(static_cast<double>(step.x) * unit.east,
                                    static_cast<double>(step.y) * unit.north);
    return static_cast<int>(std::lround(angle / std::numbers::pi * kHalfTurn) +
                            Bearing::kFullTurn) %
           Bearing::kFullTurn;
  }

  Bearing ApproachOf(uint32_t way) const {
    if (!direction::IsOneWay(way) || !IfOpen(record_->own)) return {};
    const std::optional<int> behind = BearingFrom(record_->own, direction::Opposite(way));
    const std::optional<int> ahead = BearingFrom(record_->own, way);
    if (!behind && !ahead) return {};
    // Where the link string ends, its road is taken to go straight on. So the approach stays the
    // same if the link string is reversed, or joined to the next parcel's.
    const int side = behind.value_or((ahead.value_or(0) + kHalfTurn) % Bearing::kFullTurn);
    return {static_cast<uint16_t>(side),
            static_cast<uint16_t>(
                std::min(kMostApproachSlack, ahead ? AngleBetween(side, *ahead) / 2 : kHalfTurn))};
  }

  Bearing FirstRoadOf(const Guidance::Point& point) const {
    const std::span<const Stop> stops = guidance_.StopsOf(point);
    for (size_t i = 0; i < stops.size() && stops[i].holds(); ++i) {
      const Stop& stop = stops[i];
      // Where the walk breaks, the stored direction still names a road.
      const bool breaks = i + 1 < stops.size() && !stops[i + 1].holds();
      const uint32_t way = breaks ? stop.ways : stop.way;
      if (!direction::IsOneWay(way)) continue;
      if (const std::optional<int> road = BearingFrom(stop, way))
        return {static_cast<uint16_t>(*road), SlackAt(stop, *road)};
    }
    return {};
  }

  // Half the angle to the nearest other road of the junction.
  uint16_t SlackAt(const RoadNode& node, int road) const {
    int slack = kMostExitSlack;
    WalkRing(node, kInvalidIdentification, [&](const RoadNode& member) {
      for (const uint32_t way : {direction::kForward, direction::kBackward}) {
        const int other = BearingFrom(member, way).value_or(road);
        if (other != road) slack = std::min(slack, AngleBetween(road, other) / 2);
      }
    });
    return static_cast<uint16_t>(slack);
  }

  uint16_t HashOfText(const Guidance::Point& point) {
    const auto [known, is_new] = hashes_.try_emplace(point.string_word);
    if (is_new && !texts_.Of(point).empty())
      known->second = static_cast<uint16_t>(
          1 + StableHash(texts_.Of(point).WithoutEndZeros().bytes()) % 0xFFFF);
    return known->second;
  }

  const Guidance& guidance_;
  const ReleasePlan& plan_;
  SignTexts texts_;
  std::map<uint16_t, uint16_t> hashes_;  // By string offset.
  const Guidance::Record* record_ = nullptr;
  std::array<uint32_t, 4> approaches_ =
      {};  // How many of the record's toward names have each code.
};

std::map<uint32_t, Marks> MarksByImageId(const Pattern& pattern) {
  std::map<uint32_t, Marks> marks;
  std::optional<uint32_t> last;  // The IDs of one record follow one another.
  Marks of_record;
  for (const Pattern::ImageId& id : pattern.ids) {
    const ByteView& record = pattern.images[id.image].record;
    if (std::exchange(last, id.image) != id.image)
      of_record = {.image_bytes = HashOfImage(record),
                   .image_length = static_cast<uint32_t>(record.size()),
                   .image_type = static_cast<uint8_t>(record[image_header::kType])};
    marks[id.id] = of_record;
  }
  return marks;
}

}  // namespace

void MarkFindings(const DecodedFrame& decoded, const ReleasePlan& plan,
                  std::span<Finding> findings) {
  const Guidance& guidance = decoded.guidance;
  std::optional<std::map<uint32_t, Marks>> images;
  std::optional<SignMarker> signs;
  for (Finding& finding : findings) {
    const Locus locus = finding.path.locus();
    if (locus.image) {
      if (!images) images = MarksByImageId(decoded.pattern);
      finding.marks = (*images)[locus.image->id];
    } else if (locus.toward) {
      const Guidance::Record& record = guidance.RecordAt(
          static_cast<uint32_t>(finding.location.offset - guidance.frame.position()));
      // A list that is cut off has no decoded names.
      if (*locus.toward >= record.names.count) continue;
      if (!signs) signs.emplace(guidance, plan);
      finding.marks =
          signs->Of(record, record.names.Of(guidance.names)[*locus.toward], locus.point);
    }
  }
}

}  // namespace kiwicheck
