// Gives listed findings the picture of their image, by walking its frame again with an observer.

#ifndef KIWICHECK_VALIDATOR_ENGINE_PICTURES_H_
#define KIWICHECK_VALIDATOR_ENGINE_PICTURES_H_

#include <map>
#include <memory>

#include "rules/result.h"
#include "validator/engine/image_survey.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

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

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_PICTURES_H_
