#include "validator/inspect/export/export.h"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/in_order.h"
#include "rules/support/status.h"
#include "validator/engine/bare_parcels.h"
#include "validator/engine/visit.h"
#include "validator/inspect/export/frame_reader.h"
#include "validator/tables/requirements.h"

namespace kiwicheck {

namespace {

bool LiesIn(const ReleasePlan& plan, const PlannedFrame& frame, const Bounds& area) {
  const Box box = BoxOf(frame.id.parcel, frame.slots);
  const Position low = plan.LevelOf(frame.id).PositionOf(box.low);
  const Position high = plan.LevelOf(frame.id).PositionOf(box.high);
  return area.Meets({low.latitude, low.longitude, high.latitude, high.longitude});
}

class Exporter {
 public:
  Exporter(const Policy& policy, const ExportOptions& options, ExportSink& sink)
      : policy_(policy), options_(options), sink_(sink) {}

  absl::Status Add(OpenedTarget& target) {
    if (options_.area && target.target().frame_kind())
      return Error("it is a lone frame, which has no place on the map; leave out --area");

    KIWI_RETURN_IF_ERROR(target.watch().Tell("walking the release", 0, 0));
    KIWI_RETURN_IF_ERROR(target.Open({.jobs = options_.jobs}));
    const ReleaseIdentity& identity = target.plan().identity;
    releases_.push_back({DecodedPath(target.target().member, policy_.format.text_encoding),
                         Decoded(Joined(std::array{identity.title, identity.data_version}, " "),
                                 target.format().text_encoding),
                         target.management_tally()});
    uint64_t size = 0;
    for (const OpenedTarget::Member& member : target.members()) size += member.file->size();
    sink_.StartRelease(releases_.back().name, size);
    // As for the other files of an export.
    constexpr uint64_t kLeastBytes = uint64_t{64} << 20;
    constexpr uint64_t kBytesForByte = 100;
    if (options_.tables != nullptr)
      KIWI_RETURN_IF_ERROR(
          options_.tables->Allow((releases_.size() == 1 ? kLeastBytes : 0) + size * kBytesForByte));
    AddFrames(target);
    if (options_.tables != nullptr) AddBareParcels(target);
    return target.Verify();
  }

  std::vector<ExportedRelease> Finish() && { return std::move(releases_); }

 private:
  bool Wants(const OpenedTarget& target, const PlannedFrame& frame) const {
    return !options_.area || LiesIn(target.plan(), frame, *options_.area);
  }

  // Reads the rows of the frame that has just been decoded, for the GeoPackage.
  InTurn ReadRows(FrameDecoder& decoder, const PlannedFrame& frame) {
    FrameRows rows(decoder, frame);
    return [this, &target = decoder.target(),
            read = options_.tables == nullptr ? nullptr : options_.tables->Read(rows)] {
      if (read != nullptr)
        target.Fail(options_.tables->Add(*read, Printable(releases_.back().name)));
      if (options_.go_on) target.Fail(options_.go_on());
    };
  }

  void AddBareParcels(OpenedTarget& target) {
    VisitBareParcels(target, {.jobs = options_.jobs, .batch_bytes = 16 << 10},
                     [&](FrameDecoder& decoder, const PlannedFrame& parcel) {
                       return Wants(target, parcel) && decoder.Decode(parcel)
                                  ? ReadRows(decoder, parcel)
                                  : nullptr;
                     });
  }

  void AddFrames(OpenedTarget& target) {
    const FrameList frames =
        FramesOf(target, [&](const PlannedFrame& frame) { return Wants(target, frame); });
    // A frame's export can be far larger than the frame, so each frame is a batch.
    const Visit visit = {Pictures::kDecoded, options_.jobs, 0, "exporting", RequirementJudge};
    releases_.back().tally.Add(VisitFrames(
        target, frames, visit, [&](FrameDecoder& decoder, const PlannedFrame& planned) -> InTurn {
          ExportedFrame frame =
              FrameReader(decoder, policy_, options_.area, known_).Read(planned, sink_);
          frame.release = static_cast<uint32_t>(releases_.size() - 1);
          std::string prepared = sink_.Prepare(frame);
          for (ExportedSignpost& sign : frame.signposts) sign.line = std::vector<Position>();
          if (!target.status().ok()) return nullptr;
          return [this, &target, frame = std::move(frame), prepared = std::move(prepared),
                  add_rows = ReadRows(decoder, planned)] {
            target.Fail(sink_.AddFrame(frame, prepared));
            std::string_view& hint = releases_.back().encoding_hint;
            for (size_t i = 0;
                 hint.empty() && !frame.texts_are_declared && i < frame.signposts.size(); ++i)
              hint = EncodingHint(frame.signposts[i].text, target.format().text_encoding);
            add_rows();
          };
        }));
  }

  const Policy& policy_;
  const ExportOptions& options_;
  ExportSink& sink_;
  KnownPictures known_;
  std::vector<ExportedRelease> releases_;
};

}  // namespace

absl::StatusOr<std::vector<ExportedRelease>> Export(std::vector<Target> targets,
                                                    const Policy& policy,
                                                    const ExportOptions& options,
                                                    ExportSink& sink) {
  Exporter exporter(policy, options, sink);
  for (Target& target : targets) {
    OpenedTarget opened(std::move(target));
    KIWI_RETURN_IF_ERROR(About(opened.target().given, exporter.Add(opened)));
  }
  return std::move(exporter).Finish();
}

}  // namespace kiwicheck
