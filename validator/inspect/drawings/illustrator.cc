#include "validator/inspect/drawings/illustrator.h"

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "validator/decode/pattern/image_header.h"
#include "validator/inspect/drawings/drawing.h"
#include "validator/inspect/drawings/junction_drawing.h"

namespace kiwicheck {

namespace {

// More would not fit in a report, and each can take a quarter of a megabyte.
constexpr uint32_t kMostForRule = 100;

class Illustrator {
 public:
  Illustrator(OpenedTarget& target, Result& result)
      : target_(target), result_(result), checker_(target) {}

  // `file` is the target's number for the finding's file.
  void Add(size_t index, uint32_t file, const ListedFinding& finding, Details details) {
    const PlannedFrame* frame = target_.FrameAt(file, finding.location.offset);
    if (finding.image_id) {
      if (frame != nullptr && details.drawings && Decode(*frame)) AddPicture(index, finding);
      return;
    }
    if (frame == nullptr) frame = FrameOfMap(file, finding.location.offset);
    if (frame == nullptr || !Decode(*frame) || checker_.frames().roads() == nullptr) return;
    const Scene scene = SceneOf(checker_.frames(), finding);
    if (details.drawings && !scene.caption.empty()) {
      Illustration illustration;
      illustration.junction = DrawJunction(target_.plan(), scene);
      result_.findings.Illustrate(index, std::move(illustration));
    }
    if (!details.tracks || finding.path.find("/point:") == std::string::npos) return;
    if (const std::vector<Position> track = TrackOf(target_.plan(), scene); !track.empty())
      result_.findings.AddTrack(index, track);
  }

 private:
  const PlannedFrame* FrameOfMap(uint32_t file, uint64_t offset) const {
    const std::deque<PlannedFrame>& frames = target_.plan().frames;
    const auto found = std::ranges::find_if(
        frames, [&](const PlannedFrame& frame) { return frame.map.Contains(file, offset); });
    return found == frames.end() ? nullptr : &*found;
  }

  bool Decode(const PlannedFrame& frame) {
    if (decoded_ == &frame) return true;
    drawn_.clear();
    Context context(result_.policy->format);
    decoded_ = checker_.Check(context, frame) ? &frame : nullptr;
    return decoded_ != nullptr;
  }

  void AddPicture(size_t index, const ListedFinding& finding) {
    const Pattern& pattern = checker_.decoded().pattern;
    const uint64_t offset = finding.location.offset;
    const auto image = std::ranges::partition_point(pattern.images, [offset](const auto& one) {
      return one.record.location().end() <= offset;
    });
    if (image == pattern.images.end() || image->record.position() > offset ||
        !image->record.Has(0, image_header::kSize))
      return;
    std::shared_ptr<const Picture>& picture = drawn_[image->index];
    if (picture == nullptr) picture = std::make_shared<Picture>(Draw(pattern, *image));
    result_.findings.Illustrate(index,
                                {picture, MarkOn(pattern, *image, *picture, finding.rule, offset)});
  }

  OpenedTarget& target_;
  Result& result_;
  OpenedTarget::Checker checker_;
  const PlannedFrame* decoded_ = nullptr;
  std::map<uint32_t, std::shared_ptr<const Picture>> drawn_;  // By the image's index.
};

}  // namespace

void AskForDetails(RunOptions& options, Details details) {
  if (!details.drawings && !details.tracks) return;
  options.gate.detailed = details.drawings;
  options.illustrate = [details, drawn = PerRule<uint64_t>()](OpenedTarget& target, Result& result,
                                                              size_t first_finding,
                                                              uint32_t first_file) mutable {
    Illustrator illustrator(target, result);
    for (size_t i = first_finding; i < result.findings.size() && target.watch().GoOn().ok(); ++i) {
      const RuleId rule = result.findings.RuleAt(i);
      const bool on_roads = rule->family() == "EXT" || rule->family() == "REF";
      const Details wanted = {details.drawings && ++drawn[rule] <= kMostForRule,
                              details.tracks && on_roads && rule != RuleId("REF005")};
      if (!wanted.drawings && !wanted.tracks) continue;
      const ListedFinding finding = result.findings[i];
      if (on_roads || finding.image_id)
        illustrator.Add(i, finding.location.file - first_file, finding, wanted);
    }
  };
}

}  // namespace kiwicheck
