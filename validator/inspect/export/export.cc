#include "validator/inspect/export/export.h"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "validator/engine/in_order.h"
#include "validator/inspect/export/frame_reader.h"

namespace kiwicheck {

namespace {

struct Piece {
  ExportedFrame frame;
  std::string prepared;
  Tally tally;
};

std::vector<const PlannedFrame*> FramesIn(const ReleasePlan& plan,
                                          const std::optional<Bounds>& area) {
  std::vector<const PlannedFrame*> frames;
  for (const PlannedFrame& frame : plan.frames) {
    if (area) {
      const Box box = BoxOf(frame.id.parcel, frame.slots);
      const Position low = plan.PositionOf(plan.levels[frame.id.level], box.low);
      const Position high = plan.PositionOf(plan.levels[frame.id.level], box.high);
      if (!area->Meets({low.latitude, low.longitude, high.latitude, high.longitude})) continue;
    }
    frames.push_back(&frame);
  }
  return frames;
}

class Exporter {
 public:
  Exporter(const Policy& policy, const ExportOptions& options, ExportSink& sink)
      : policy_(policy), options_(options), sink_(sink) {}

  absl::Status Add(OpenedTarget& target) {
    if (options_.area && target.target().frame_kind())
      return Error("it is a lone frame, which has no place on the map; leave out --area");
    Context first(policy_.format);
    KIWI_RETURN_IF_ERROR(target.watch().Tell("walking the release", 0, 0));
    KIWI_RETURN_IF_ERROR(target.Plan(first, {}, options_.jobs));
    const ReleaseIdentity& identity = target.plan().identity;
    releases_.push_back({DecodedPath(target.target().member, policy_.text_encoding),
                         Decoded(Joined(std::array{identity.title, identity.data_version}, " "),
                                 policy_.text_encoding),
                         first.tally()});
    uint64_t size = 0;
    for (const OpenedTarget::Member& member : target.members()) size += member.file->size();
    sink_.StartRelease(releases_.back().name, size);
    AddFrames(target);
    return target.Verify();
  }

  std::vector<ExportedRelease> Finish() && { return std::move(releases_); }

 private:
  void AddFrames(OpenedTarget& target) {
    const std::vector<const PlannedFrame*> frames = FramesIn(target.plan(), options_.area);
    std::vector<uint64_t> bytes_before = {0};
    for (const PlannedFrame* frame : frames)
      bytes_before.push_back(bytes_before.back() + frame->bytes.length);
    Tally& tally = releases_.back().tally;
    const auto merge = [&](Piece& piece) {
      tally.Add(piece.tally);
      if (target.WithinBudget(tally.neighbour_bytes) && target.WithinPixels(tally.jpeg_pixels) &&
          target.status().ok())
        target.Fail(sink_.AddFrame(piece.frame, piece.prepared));
      if (options_.go_on) target.Fail(options_.go_on());
      return target.status().ok();
    };
    const auto tell = [&](size_t merged) {
      target.Fail(target.watch().Tell("exporting", bytes_before[merged], bytes_before.back()));
    };
    InOrder<Piece>(frames.size(), merge, tell).Run(options_.jobs, [&] {
      return [&, reader = std::make_shared<FrameReader>(target, policy_, options_.area, known_)](
                 size_t i) {
        Piece piece;
        piece.frame = reader->Read(*frames[i], piece.tally, sink_);
        piece.frame.release = static_cast<uint32_t>(releases_.size() - 1);
        piece.prepared = sink_.Prepare(piece.frame);
        for (ExportedSignpost& sign : piece.frame.signposts) sign.line = std::vector<Position>();
        return piece;
      };
    });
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
