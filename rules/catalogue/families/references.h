// REF: node references, judged where a route guidance frame has its map frame.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_REFERENCES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_REFERENCES_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kReferenceRules = std::to_array<Rule>({
    {"REF001", "node-dangling", Severity::kError, Basis::kSecondary, Subject::kNodeReference,
     "8.4.1.1", "The valid node of a live record exists in the parcel's road frame.",
     "Roads and guidance come from different builds, or numbering starts at 1.", "13"},
    {"REF002", "connected-node-dangling", Severity::kError, Basis::kSecondary,
     Subject::kConnectedReference, "8.4.1.4.1.2.1.1",
     "A valid connected node exists in the road frame of its parcel. Beyond the record's own "
     "parcel this is judged as far as the exit can be followed.",
     "The outside flag is missing on a node of the next parcel, or roads were renumbered.",
     "13 16 19"},
    {"REF003", "guidance-without-roads", Severity::kWarning, Basis::kSecondary,
     Subject::kPairedFrame, "",
     "The map frame of a route guidance frame has a road frame. Without one, no node can be "
     "looked up.",
     "Roads were dropped from the parcel and its guidance was kept."},
    {"REF004", "road-frame-unreadable", Severity::kWarning, Basis::kSecondary, Subject::kRoadFrame,
     "",
     "The road frame lies within its map frame, and its link strings within the road frame. "
     "Otherwise no node can be looked up.",
     "An offset or size in the road data is wrong, or its layout differs from the one that public "
     "readers describe."},
    {"REF005", "road-network-unreadable", Severity::kWarning, Basis::kSecondary, Subject::kExit, "",
     "The link strings that exits use hold their shape and connection records, and each same-node "
     "pointer that they follow names a node at the same place. An exit that needs a faulty one is "
     "not judged.",
     "Link strings were renumbered without their pointers, or the road layout differs from the one "
     "that public readers describe.",
     "18"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_REFERENCES_H_
