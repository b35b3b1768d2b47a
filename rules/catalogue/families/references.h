// REF: node references, judged where a route guidance frame has its map frame.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_REFERENCES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_REFERENCES_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kReferenceRules = std::to_array<Rule>({
    {"REF001", "node-dangling", Severity::kError, Basis::kSecondary, Subject::kNodeReference,
     "8.4.1.1",
     Traits(Stage::kSignOnRoads, Hides::kExits, Repair::OwnNode(), Alike::kNode,
            Suspect::kBrokenExits, {Drawn::kJunction}),
     "The node of a record must exist in the parcel's road frame. This does not apply to a deleted "
     "record, or to link string number 4095.",
     "Roads and guidance come from different builds, or numbering starts at 1.", "13"},
    {"REF002", "connected-node-dangling", Severity::kError, Basis::kSecondary,
     Subject::kConnectedReference, "8.4.1.4.1.2.1.1",
     Traits(Stage::kSignOnRoads, Hides::kOneExit, Repair::Exit(), Alike::kNode,
            Suspect::kBrokenExits,
            {Drawn::kStep, "The exit goes on to node {}, which does not exist."}),
     "A connected node must exist in the road frame of its parcel. A node in another parcel is "
     "checked only if the exit can be followed that far.",
     "The outside flag is missing on a node of the next parcel, or roads were renumbered.",
     "13 16 19"},
    {"REF003", "guidance-without-roads", Severity::kWarning, Basis::kSecondary,
     Subject::kPairedFrame, "",
     Traits(Stage::kRoadData, Hides::kExits, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kNoRoads, "The parcel has no roads that could be drawn."}),
     "A parcel with route guidance should have a road frame. Without roads, no node can be "
     "checked.",
     "Roads were dropped from the parcel and its guidance was kept."},
    {"REF004", "road-frame-unreadable", Severity::kWarning, Basis::kSecondary, Subject::kRoadFrame,
     "",
     Traits(Stage::kRoadData, Hides::kExits, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kNoRoads, "The parcel has no roads that could be drawn."}),
     "The road frame should lie inside its map frame, and each link string inside the road frame. "
     "The link strings of all display classes together should have at most 131,070 bytes, the size "
     "of the largest road frame. Otherwise no node can be checked.",
     "An offset or size in the road data is wrong, or its layout differs from the one that public "
     "readers describe."},
    {"REF005", "road-network-unreadable", Severity::kWarning, Basis::kSecondary, Subject::kExit, "",
     Traits(Stage::kRoadData, Hides::kExits, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kRoadFault}),
     "A link string that an exit uses should be large enough for its shape records and connection "
     "records. Each same-node pointer that an exit uses should name a node at the same place. An "
     "exit on a faulty road is not checked.",
     "Link strings were renumbered without their pointers, or the road layout differs from the one "
     "that public readers describe.",
     "18"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_REFERENCES_H_
