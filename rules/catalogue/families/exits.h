// EXT: the exits of guidance points, followed along the roads.

#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_EXITS_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_EXITS_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kExitRules = std::to_array<Rule>({
    {"EXT001", "exit-link-missing", Severity::kError, Basis::kSecondary, Subject::kExit,
     "8.4.1.4.1.2",
     "The link string identification counts to a link string of the junction: 0 is the record's "
     "own, and each same-node pointer leads to the next.",
     "Link strings were counted from 1, or a road was removed from the junction after guidance was "
     "compiled.",
     "13"},
    {"EXT002", "exit-off-end", Severity::kError, Basis::kSecondary, Subject::kExit, "8.4.1.4.1.2",
     "Where an exit ends going forward or backward, its link string goes on that way, unless the "
     "node is on the parcel's border.",
     "Forward and backward are swapped, or the link string was reversed or cut after guidance was "
     "compiled.",
     "13 17 19"},
    {"EXT003", "exit-chain-broken", Severity::kError, Basis::kSecondary, Subject::kExitStep,
     "8.4.1.4.1.2.1.1",
     "Each connected node is at the place of the node before it, or of the next node in that one's "
     "direction. A node marked outside is across the border that such a place lies on.",
     "Roads and guidance come from different builds, or a direction or a parcel position is wrong.",
     "13 16 17 18 19"},
    {"EXT004", "exit-skips-node", Severity::kWarning, Basis::kSecondary, Subject::kExitStep,
     "8.4.1.4.1.2.1.1",
     "An exit lists every node that it passes. One that stays on its road and leaves a node out is "
     "still followed.",
     "Only junctions were listed, or a node was added to the road after guidance was compiled.",
     "13 16 17 18 19"},
    {"EXT005", "exit-into-void", Severity::kError, Basis::kSecondary, Subject::kCrossing,
     "8.4.1.4.1.2.1.1",
     "Where an exit crosses a border, the level has a map frame with roads on the other side.",
     "The map was cut to a smaller area and its guidance was not, or the neighbour is missing from "
     "its block.",
     "16 19"},
    {"EXT006", "approach-off-end", Severity::kError, Basis::kSecondary, Subject::kApproach,
     "8.4.1.4.1",
     "A sign's approach comes along its link string: not forward into the first node or backward "
     "into the last, unless the node is on the parcel's border.",
     "The direction was taken from the node toward the sign, or the link string was reversed.",
     "13"},
    {"EXT007", "exit-against-one-way", Severity::kWarning, Basis::kSecondary, Subject::kCourse,
     "8.4.1.4.1.2",
     "An exit and its approach should not travel a link in a direction that the link's validated "
     "one-way code closes.",
     "Forward and backward are swapped, or the street became one-way after guidance was compiled.",
     "13 17"},
    {"EXT008", "exit-turns-back", Severity::kWarning, Basis::kAdvice, Subject::kFollowedExit,
     "8.4.1.4.1.2",
     "An exit should not travel a link that the exit or its approach has used already. That would "
     "be a U-turn or a loop.",
     "The direction of the exit or of the approach is reversed.", "13 17"},
    {"EXT009", "exit-without-link", Severity::kWarning, Basis::kAdvice, Subject::kFollowedExit,
     "8.4.1.4.1.2.1.1",
     "The last connected node of an exit should have the direction forward or backward, unless the "
     "node is on the border. With direction 00 the exit names no road to leave by.",
     "The list of connected nodes ends before the second node of a change of link string.", "17"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_EXITS_H_
