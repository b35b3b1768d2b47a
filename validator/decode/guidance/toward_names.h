// 8.4.1.4 Toward Name Data List
//
//   toward name      | attributes | distance | guidance points...
//   guidance point   | attributes | node count | string offset | connected nodes...
//   connected node   | node information (4) | direction |
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TOWARD_NAMES_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TOWARD_NAMES_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/guidance/layouts.h"
#include "validator/decode/guidance/route_strings.h"
#include "validator/decode/guidance/surroundings.h"

namespace kiwicheck {

struct TowardList {
  const ByteView& space;  // Up to the next table or the record's end.
  uint32_t count;
  uint32_t node;  // The record's.
};

// Returns how many bytes the list takes, or 0 if it does not fit in its space.
uint64_t CheckTowardNames(Context& context, const Path& record, const TowardList& list,
                          const Surroundings& around, RouteStrings& route_strings);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TOWARD_NAMES_H_
