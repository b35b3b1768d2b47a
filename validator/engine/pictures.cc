#include "validator/engine/pictures.h"

#include "validator/decode/image_header.h"
#include "validator/engine/drawing.h"

namespace kiwicheck {

namespace {

// More would not fit in a report, and each can take a quarter of a megabyte.
constexpr uint32_t kMaxPicturesPerRule = 100;

}  // namespace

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

}  // namespace kiwicheck
