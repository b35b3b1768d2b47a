#include "validator/inspect/export/export.h"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "validator/engine/in_order.h"
#include "validator/engine/visit.h"
#include "validator/inspect/export/frame_reader.h"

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
    AddFrames(target);
    return target.Verify();
  }

  std::vector<ExportedRelease> Finish() && { return std::move(releases_); }

 private:
  void AddFrames(OpenedTarget& target) {
    const FrameList frames = FramesOf(target, [&](const PlannedFrame& frame) {
      return !options_.area || LiesIn(target.plan(), frame, *options_.area);
    });
    // A frame's export can be far larger than the frame, so each frame is a batch.
    const Visit visit = {Pictures::kDecoded, options_.jobs, 0, "exporting"};
    releases_.back().tally.Add(VisitFrames(
        target, frames, visit, [&](FrameDecoder& decoder, const PlannedFrame& planned) -> InTurn {
          ExportedFrame frame =
              FrameReader(decoder, policy_, options_.area, known_).Read(planned, sink_);
          frame.release = static_cast<uint32_t>(releases_.size() - 1);
          std::string prepared = sink_.Prepare(frame);
          for (ExportedSignpost& sign : frame.signposts) sign.line = std::vector<Position>();
          return [this, &target, frame = std::move(frame), prepared = std::move(prepared)] {
            target.Fail(sink_.AddFrame(frame, prepared));
            if (options_.go_on) target.Fail(options_.go_on());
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
