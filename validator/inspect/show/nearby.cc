#include "validator/inspect/show/nearby.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/formatted.h"
#include "rules/support/status.h"
#include "validator/decode/guidance/layouts.h"
#include "validator/engine/frame_decoder.h"
#include "validator/engine/visit.h"

namespace kiwicheck {

namespace {

constexpr double kAlsoWithin = 50;
constexpr size_t kMost = 10;

double EastOf(double longitude, double origin) { return std::remainder(longitude - origin, 360); }

// Whether the point is in the frame's parcel, or within `margin` slots of it.
bool Reaches(const ReleasePlan& plan, const PlannedFrame& frame, Position point, int64_t margin) {
  const Position centre = plan.CentreOf(frame);
  const Position corner =
      plan.LevelOf(frame.id).PositionOf(BoxOf(frame.id.parcel, frame.slots).high +
                                        Place{margin * Place::kSlot, margin * Place::kSlot});
  return std::abs(point.latitude - centre.latitude) <= corner.latitude - centre.latitude &&
         std::abs(EastOf(point.longitude, centre.longitude)) <=
             std::fmod(corner.longitude - centre.longitude + 360, 360);
}

struct Candidate {
  Nearby nearby;
  size_t target;
  std::string path;
};

void Search(OpenedTarget& target, size_t index, Position point, const Policy& policy,
            std::vector<Candidate>& found) {
  const ReleasePlan& plan = target.plan();
  const std::string file = DecodedPath(target.target().member, policy.format.text_encoding);
  const FrameList frames =
      FramesOf(target, [&](const PlannedFrame& frame) { return Reaches(plan, frame, point, 1); });
  VisitFrames(target, frames, {}, [&](FrameDecoder& decoder, const PlannedFrame& frame) -> InTurn {
    if (!decoder.Decode(frame)) return nullptr;
    const std::string guidance = StoredPath(ParcelPath(frame.id).get()).Text() + "/guidance";
    std::map<uint32_t, Position> placed;
    bool any_live = false;
    for (const Guidance::Record& record : decoder.decoded().guidance.records) {
      if (record.deleted()) continue;
      any_live = true;
      const Position position =
          IfOpen(record.own) ? decoder.checker().PositionOf(record.own) : Position{};
      if (position.of_node) placed[record.node()] = position;
    }
    for (const auto& [node, position] : placed)
      found.push_back({{MetresBetween(point, position), position, file, {}, {}},
                       index,
                       Cat(guidance, "/node:", NodeText(node))});
    if (!any_live || !placed.empty() || !Reaches(plan, frame, point, 0)) return nullptr;
    const Position centre = plan.CentreOf(frame);
    found.push_back({{MetresBetween(point, centre), centre, file, {}, {}}, index, guidance});
    return nullptr;
  });
}

}  // namespace

absl::StatusOr<std::vector<Nearby>> FindNearby(std::vector<Target> targets, Position point,
                                               const Policy& policy) {
  const std::string path = targets[0].given;
  std::vector<Selected> opened;
  std::vector<Candidate> found;
  for (Target& target : targets) {
    if (target.frame_kind())
      return Error(path,
                   " is a lone frame, which has no place on the map; use --near on its release");
    OpenedTarget& next =
        *opened.emplace_back(Selected{std::make_unique<OpenedTarget>(std::move(target))}).target;

    KIWI_RETURN_IF_ERROR(About(path, next.Open()));
    Search(next, opened.size() - 1, point, policy, found);
    KIWI_RETURN_IF_ERROR(About(path, next.Verify()));
  }
  if (found.empty())
    return Error(path,
                 Formatted(" has no guidance in or beside the parcel at %.5f, %.5f", point.latitude,
                           point.longitude),
                 "; give the latitude first, with south and west negative");
  std::ranges::sort(found, {}, [](const Candidate& one) {
    return std::tie(one.nearby.metres, one.target, one.path);
  });
  std::vector<Nearby> nearby;
  for (Candidate& one : found) {
    if (nearby.size() == kMost || one.nearby.metres > found[0].nearby.metres + kAlsoWithin) break;
    one.nearby.path = one.path;
    const auto take = [&whole = one.nearby.listing](const Listing& piece) {
      whole.parts.insert(whole.parts.end(), piece.parts.begin(), piece.parts.end());
      whole.findings.insert(whole.findings.end(), piece.findings.begin(), piece.findings.end());
    };
    KIWI_RETURN_IF_ERROR(Collect(opened[one.target], {std::nullopt, one.path, ""}, take).status());
    nearby.push_back(std::move(one.nearby));
  }
  return nearby;
}

}  // namespace kiwicheck
