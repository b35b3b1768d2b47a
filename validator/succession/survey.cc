#include "validator/succession/survey.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <vector>

#include "validator/engine/frame_decoder.h"
#include "validator/engine/visit.h"

namespace kiwicheck {

namespace {

size_t OwnerAt(const StoredPath& path, const SurveyRequest& request) {
  return Survey::HashOf(OwnerOf(BaselineKeyOf(path, std::nullopt, request.to_baseline)));
}

Junctions::Record RecordOf(const RoadNode& node, const SurveyRequest& request) {
  const ParcelId& id = node.parcel->id;
  const std::optional<Place> part = id.part ? std::optional(PlaceOf(*id.part)) : std::nullopt;
  const Whereabouts where =
      Whereabouts{id.level_number, PlaceOf(id.parcel), part, node.site()}.FromLevelsCorner();
  const NodeSite site = request.to_baseline.Of(id.level_number, where.site.value_or(NodeSite()));
  const bool own_scale = node.parcel->own_scale;
  return {.level = id.level_number,
          .place = site.place,
          .road = Junctions::RoadOf(site, own_scale ? part : std::nullopt),
          .placed = !own_scale};
}

// The records get their frame's number later.
Survey SurveyFrame(FrameDecoder& decoder, const PlannedFrame& frame, const SurveyRequest& request) {
  Survey seen;
  std::vector<UnreadableRange> unreadable;
  if (!decoder.Decode(frame, {.unreadable = &unreadable})) return seen;
  std::set<size_t> hidden;
  std::set<std::optional<uint32_t>> hidden_nodes;
  for (const UnreadableRange& range : unreadable) {
    hidden.insert(OwnerAt(range.path, request));
    hidden_nodes.insert(range.path.locus().node);
  }
  const auto note = [&](const Path& path) {
    const size_t owner = OwnerAt(StoredPath(path), request);
    if (!hidden.contains(owner)) seen.sound_owners.push_back(owner);
  };
  const ParcelPath parcel(frame.id);
  const Path& top = decoder.target().target().frame_kind() ? kRootPath : parcel.get();
  const DecodedFrame& decoded = decoder.decoded();
  bool has_guidance = !decoded.pattern.images.empty();
  for (const Guidance::Record& record : decoded.guidance.records) {
    if (record.deleted()) continue;
    has_guidance = true;
    // The baseline may be from a time when the node had no roads.
    if (request.wants_numbers) note(Path(Path(top, "guidance"), Step::Node(record.node())));
    if (IfOpen(record.own))
      seen.records.emplace_back(RecordOf(record.own, request)).readable =
          !hidden_nodes.contains(record.node());
  }
  for (const Pattern::ImageRecord& image : decoded.pattern.images)
    note(Path(Path(top, "pattern"), Step::Entry("image", image.index, image.id)));
  if (!has_guidance) return seen;
  seen.with_guidance.push_back(request.to_baseline.Of(frame.ground()));
  note(top);
  note(ParcelPath({frame.id.level, frame.id.level_number, frame.id.parcel, std::nullopt}).get());
  return seen;
}

}  // namespace

Survey TakeSurvey(OpenedTarget& target, uint32_t jobs, const SurveyRequest& request) {
  const FrameList frames = FramesOf(target, [&request](const PlannedFrame& frame) {
    return request.wanted.Meets(request.to_baseline.Of(frame.ground()));
  });
  Survey survey;
  uint32_t number = 0;
  VisitFrames(target, frames, {.pictures = Pictures::kDecoded, .jobs = jobs},
              [&](FrameDecoder& decoder, const PlannedFrame& frame) -> InTurn {
                return [&survey, &number, seen = SurveyFrame(decoder, frame, request)] {
                  ++number;
                  for (const Junctions::Record& record : seen.records)
                    survey.records.emplace_back(record).frame = number & 0x3FFFFFFF;
                  std::ranges::copy(seen.sound_owners, std::back_inserter(survey.sound_owners));
                  std::ranges::copy(seen.with_guidance, std::back_inserter(survey.with_guidance));
                };
              });
  return survey;
}

}  // namespace kiwicheck
