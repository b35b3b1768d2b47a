// What a guidance frame's references lead into.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SURROUNDINGS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SURROUNDINGS_H_

#include <cstdint>

#include "validator/decode/roads/network.h"

namespace kiwicheck {

enum class Presence : uint8_t {
  kUnknown,  // Not in the input, or hidden by a fault: references into it are not judged.
  kAbsent,
  kPresent,
};

struct Surroundings {
  Presence string_frame = Presence::kUnknown;
  ByteView strings;

  Presence extended_frame = Presence::kUnknown;
  uint64_t largest_extended = 0;
  RoadNetwork* roads = nullptr;
  ByteView shapes = {};
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SURROUNDINGS_H_
