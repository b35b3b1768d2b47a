// The LAY rules. They need all of a frame's sub-frames, and its roads.

#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_DECLARED_RULES_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_DECLARED_RULES_H_

#include "validator/decode/core/context.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

void CheckDeclared(Context& context, const Path& parcel, const DecodedFrame& decoded);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_DECLARED_RULES_H_
