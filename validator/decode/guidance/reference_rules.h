// The REF rules that a guidance frame gives rise to: nodes that the roads lack, and roads that an
// approach or an exit needs and cannot use.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_REFERENCE_RULES_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_REFERENCE_RULES_H_

#include <span>

#include "validator/decode/guidance/exit.h"

namespace kiwicheck {

void CheckConnectedNodes(const Exit& exit);

// `broken` has every exit that was not followed to its end.
void CheckNeededRoads(const Judge& judge, std::span<const Exit> broken);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_REFERENCE_RULES_H_
