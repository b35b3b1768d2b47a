// Judges a frame by the policy's requirements. A finding then goes the way of any other.

#ifndef KIWICHECK_VALIDATOR_TABLES_REQUIREMENTS_H_
#define KIWICHECK_VALIDATOR_TABLES_REQUIREMENTS_H_

#include <string>

#include "validator/engine/frame_decoder.h"
#include "validator/tables/schema.h"

namespace kiwicheck {

// A MakeJudge. The target's policy must have passed VetRequirements().
FrameJudge RequirementJudge(const Target& target);

// Whether a requirement is of junctions, and so applies to parcels without guidance too.
bool JudgesBareParcels(const Target& target);

// Selects the `id` of rows, and whether each breaks the requirement. Without a `where`, it selects
// only the rows that do.
std::string QueryOf(const Requirement& requirement, const Table& table);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_REQUIREMENTS_H_
