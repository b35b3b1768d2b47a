#include "validator/engine/survey.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "validator/engine/embedded_pictures.h"
#include "validator/engine/in_order.h"

namespace kiwicheck {

namespace {

constexpr size_t kFramesInPiece = 16;

struct Seen {
  std::vector<std::pair<int32_t, Junctions::Record>> records;  // With their level.
  std::vector<Ground> with_guidance;
  std::vector<size_t> sound_owners;
  bool whole = true;
};

Ground GroundOf(const PlannedFrame& frame, const Survey& survey) {
  return {frame.id.level_number, survey.to_baseline.Of(frame.id.level_number, frame.ground())};
}

class FrameSurveyor {
 public:
  FrameSurveyor(OpenedTarget& target, const FormatOptions& format, const Survey& survey)
      : target_(target), checker_(target), context_(format), survey_(survey) {
    context_.set_pictures(&kPictureDecoder, target.MostJpegPixels());
    context_.set_unreadable_log(&unreadable_);
  }

  bool Look(size_t number, Seen& seen) {
    const PlannedFrame& frame = target_.plan().frames[number];
    unreadable_.clear();
    if (!checker_.Check(context_, frame)) return false;
    std::set<size_t> hidden;
    std::set<int32_t> hidden_nodes;
    for (const UnreadableRange& range : unreadable_) {
      hidden.insert(OwnerAt(range.path));
      if (const Step* const node = range.path.Find("node")) hidden_nodes.insert(node->first);
    }
    const auto note = [&](const Path& path) {
      const size_t owner = OwnerAt(StoredPath(path));
      if (!hidden.contains(owner)) seen.sound_owners.push_back(owner);
    };

    const ParcelPath parcel(frame.id);
    const Path& top = target_.target().frame_kind() ? kRootPath : parcel.get();
    const DecodedFrame& decoded = checker_.decoded();
    bool has_guidance = !decoded.pattern.images.empty();
    for (const Guidance::Record& record : decoded.guidance.records) {
      if (record.deleted()) continue;
      has_guidance = true;
      // The baseline may be from a time when the node had no roads.
      if (survey_.wants_numbers) note(Path(Path(top, "guidance"), Step::Node(record.node())));
      if (!IfOpen(record.own)) continue;
      Junctions::Record found = RecordOf(record.own);
      found.frame = static_cast<uint32_t>(number) & 0x3FFFFFFF;
      found.readable = !hidden_nodes.contains(static_cast<int32_t>(record.node()));
      seen.records.emplace_back(frame.id.level_number, found);
    }
    for (const Pattern::ImageRecord& image : decoded.pattern.images)
      note(Path(Path(top, "pattern"), Step::Entry("image", image.index, image.id)));
    if (!has_guidance) return true;
    seen.with_guidance.push_back(GroundOf(frame, survey_));
    note(top);
    note(ParcelPath({frame.id.level, frame.id.level_number, frame.id.parcel, std::nullopt}).get());
    return true;
  }

 private:
  size_t OwnerAt(const StoredPath& path) const {
    return Survey::HashOf(OwnerOf(BaselineKeyOf(path, std::nullopt, survey_.to_baseline)));
  }

  Junctions::Record RecordOf(const RoadNode& node) const {
    const ParcelId& id = node.parcel->id;
    const std::optional<Place> part =
        id.part ? std::optional(Place{id.part->column, id.part->row}) : std::nullopt;
    const Whereabouts where =
        Whereabouts{id.level_number, Place{id.parcel.column, id.parcel.row}, part, node.site()}
            .FromLevelsCorner();
    const NodeSite site = survey_.to_baseline.Of(id.level_number, where.site.value_or(NodeSite()));
    const bool own_scale = node.parcel->own_scale;
    return {.place = site.place,
            .road = Junctions::RoadOf(site, own_scale ? part : std::nullopt),
            .placed = !own_scale};
  }

  const OpenedTarget& target_;
  OpenedTarget::Checker checker_;
  Context context_;
  const Survey& survey_;
  std::vector<UnreadableRange> unreadable_;
};

}  // namespace

void TakeSurvey(OpenedTarget& target, const FormatOptions& format, uint32_t jobs, Survey& survey) {
  std::vector<size_t> frames;
  for (size_t i = 0; i < target.plan().frames.size(); ++i) {
    if (survey.wanted.Meets(GroundOf(target.plan().frames[i], survey))) frames.push_back(i);
  }
  const auto merge = [&survey](Seen& seen) {
    for (const auto& [level, record] : seen.records) survey.junctions.Add(level, record);
    survey.sound_owners.insert(survey.sound_owners.end(), seen.sound_owners.begin(),
                               seen.sound_owners.end());
    std::ranges::copy(seen.with_guidance, std::back_inserter(survey.with_guidance));
    return seen.whole;
  };
  InOrder<Seen>((frames.size() + kFramesInPiece - 1) / kFramesInPiece, merge, nullptr)
      .Run(jobs, [&] {
        return [&frames,
                surveyor = std::make_shared<FrameSurveyor>(target, format, survey)](size_t piece) {
          Seen seen;
          const size_t end = std::min(frames.size(), (piece + 1) * kFramesInPiece);
          for (size_t i = piece * kFramesInPiece; i < end && seen.whole; ++i)
            seen.whole = surveyor->Look(frames[i], seen);
          return seen;
        };
      });
}

}  // namespace kiwicheck
