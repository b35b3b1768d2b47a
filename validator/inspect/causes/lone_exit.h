// Walks one exit of a trial's changed bytes. That sorts out most changes at a fraction of the cost
// of checking the frame.

#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_LONE_EXIT_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_LONE_EXIT_H_

#include <cstdint>

#include "validator/decode/pattern/offsets.h"
#include "validator/engine/trial.h"

namespace kiwicheck {

class LoneExit {
 public:
  // `guidance` is the frame's as it is stored, and the frame has roads.
  LoneExit(Trial& trial, const Guidance& guidance) : trial_(trial), guidance_(guidance) {}

  struct Walk {
    uint32_t held = 0;  // How many stops hold, from the start on.
    bool is_whole = false;
  };
  Walk Follow(const Guidance::Point& point);

 private:
  Trial& trial_;
  const Guidance& guidance_;
  Guidance alone_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_LONE_EXIT_H_
