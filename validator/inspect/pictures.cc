#include "validator/inspect/pictures.h"

#include <map>
#include <memory>

#include "validator/decode/pattern/image_header.h"
#include "validator/inspect/drawing.h"
#include "validator/inspect/image_survey.h"

namespace kiwicheck {

namespace {

// More would not fit in a report, and each can take a quarter of a megabyte.
constexpr uint32_t kMaxPicturesPerRule = 100;

class PictureMaker {
 public:
  PictureMaker(OpenedTarget& target, const FormatOptions& format)
      : target_(target), format_(format), checker_(target) {}

  // Does nothing for a finding that is in no image. `file` is the target's number for its file.
  void Illustrate(uint32_t file, ListedFinding& finding);

 private:
  OpenedTarget& target_;
  FormatOptions format_;
  OpenedTarget::Checker checker_;
  const PlannedFrame* frame_ = nullptr;
  ImageSurvey survey_;
  std::map<const ImageParts*, std::shared_ptr<const Picture>> drawn_;
  PerRule<uint32_t> made_;
};

void PictureMaker::Illustrate(uint32_t file, ListedFinding& finding) {
  if (finding.path.find("/image:") == std::string::npos ||
      made_[finding.rule] == kMaxPicturesPerRule)
    return;
  const PlannedFrame* frame = target_.FrameAt(file, finding.location.offset);
  if (frame == nullptr) return;
  if (frame != frame_) {
    frame_ = frame;
    survey_ = {};
    drawn_.clear();
    Context context(format_, nullptr, &survey_);
    if (!checker_.Check(context, *frame)) return;
  }
  const ImageParts* image = survey_.ImageAt(finding.location.offset);
  if (image == nullptr || !image->record.Has(0, image_header::kSize)) return;
  std::shared_ptr<const Picture>& picture = drawn_[image];
  if (picture == nullptr)
    picture = std::make_shared<Picture>(Draw(*image, survey_.PaletteOf(*image)));
  ++made_[finding.rule];
  finding.picture = picture;
  finding.mark = MarkOn(*image, *picture, finding.rule, finding.location.offset);
}

}  // namespace

void AskForDetails(RunOptions& options) {
  options.gate.detailed = true;
  options.illustrator = [](OpenedTarget& target, const FormatOptions& format) {
    return [maker = std::make_shared<PictureMaker>(target, format)](
               uint32_t file, ListedFinding& finding) { maker->Illustrate(file, finding); };
  };
}

}  // namespace kiwicheck
