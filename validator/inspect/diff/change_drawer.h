// Draws what a change is about, as it is in one of the two releases.
#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_CHANGE_DRAWER_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_CHANGE_DRAWER_H_

#include "rules/policy/policy.h"
#include "rules/results/difference.h"
#include "validator/engine/frame_decoder.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

class ChangeDrawer {
 public:
  explicit ChangeDrawer(OpenedTarget& target) : target_(target), decoder_(target) {}

  // It is empty if there is nothing to draw: the roads are not known, or the image has no header.
  Illustration Draw(Change::What what, const Change::Source& source, double least_metres);

 private:
  OpenedTarget& target_;

  FrameDecoder decoder_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_CHANGE_DRAWER_H_
