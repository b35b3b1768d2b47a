// What a guidance frame's references lead into.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SURROUNDINGS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SURROUNDINGS_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/roads/exit_walk.h"

namespace kiwicheck {

enum class Presence : uint8_t {
  kUnknown,  // Not in the input, or hidden by a fault: references into it are not judged.
  kAbsent,
  kPresent,
};

// What a frame's nodes are looked up in.
struct Roads {
  RoadNetwork* network = nullptr;
  ExitListener* listener = nullptr;
};

struct Surroundings {
  Presence string_frame = Presence::kUnknown;
  ByteView strings;
  Presence extended_frame = Presence::kUnknown;
  uint64_t largest_extended = 0;
  ExitWalker* exits = nullptr;  // Null without roads.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SURROUNDINGS_H_
