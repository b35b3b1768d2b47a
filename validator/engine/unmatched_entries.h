// The baseline's entries that were not found again. One is fixed if its node, image or parcel is
// still there and can be read, and otherwise gone.

#ifndef KIWICHECK_VALIDATOR_ENGINE_UNMATCHED_ENTRIES_H_
#define KIWICHECK_VALIDATOR_ENGINE_UNMATCHED_ENTRIES_H_

#include "rules/gate/gate.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

// Looks again at the frames that `release` of the gate's baseline has such entries in.
void ClassifyUnmatchedEntries(Gate& gate, size_t release, OpenedTarget& target, const Tally& tally);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_UNMATCHED_ENTRIES_H_
