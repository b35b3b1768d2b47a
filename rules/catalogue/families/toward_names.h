// TWD: toward names, their guidance points and connected nodes.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_TOWARD_NAMES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_TOWARD_NAMES_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kTowardNameRules = std::to_array<Rule>({
    {"TWD001", "toward-list-truncated", Severity::kError, Basis::kLayout, Subject::kTowardList,
     "8.4.1.4",
     Traits(Stage::kFrame, Hides::kTables, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A list of toward names must end before the next table, or before the end of the record. That "
     "includes all guidance points and connected nodes that it counts.",
     "One of the three counts is too high, or a record was dropped after counting.", "4 5"},
    {"TWD002", "toward-header-reserved", Severity::kError, Basis::kLayout, Subject::kTowardName,
     "8.4.1.4.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("attribute header", 0x7FF),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 10-0 of a toward name's attribute header must be zero.",
     "The number of guidance points was not shifted up to bits 13-11.", "14"},
    {"TWD003", "no-guidance-points", Severity::kWarning, Basis::kLayout, Subject::kTowardName,
     "8.4.1.4.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A toward name should have at least one guidance point.",
     "All its destinations were filtered out, or a count of 8 wrapped to 0."},
    {"TWD004", "distance-reserved", Severity::kError, Basis::kLayout, Subject::kTowardName,
     "8.4.1.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("distance word", 0x7F), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "Bits 6-0 of the distance word must be zero.", "The distance was not shifted up to bits 13-7.",
     "14"},
    {"TWD005", "distance-unknown", Severity::kNote, Basis::kText, Subject::kTowardName,
     "8.4.1.4.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Distance 7F is legal. It says that the distance from the signboard to the node is not known. "
     "Such signs are counted, to show how complete the data is.",
     "The signboard was not surveyed, or a long distance was clamped instead of given a larger "
     "unit.",
     "15"},
    {"TWD006", "name-attribute-reserved", Severity::kError, Basis::kLayout, Subject::kGuidancePoint,
     "8.4.1.4.1.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("name attribute header", 0x6),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 2-1 of a name attribute header must be zero.",
     "The name attribute was not shifted up to bits 5-3.", "14"},
    {"TWD007", "link-string-id", Severity::kError, Basis::kText, Subject::kGuidancePoint,
     "8.4.1.4.1.2",
     Traits(Stage::kFrame, Hides::kOneExit, Repair::Exit(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The link string identification must be 0 to 14.",
     "A failed look-up returned -1, which was stored as 15."},
    {"TWD008", "node-count-reserved", Severity::kError, Basis::kLayout, Subject::kGuidancePoint,
     "8.4.1.4.1.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("connected node count word", 0xFF),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 7-0 of the connected node count word must be zero.",
     "The count was written as a whole word instead of in the high byte.", "14"},
    {"TWD009", "string-offset-bounds", Severity::kError, Basis::kText, Subject::kGuidancePoint,
     "8.4.1.4.1.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::WordCounts(2, 0), Alike::kBytes,
            Suspect::kStringOffsets, {Drawn::kPlain}),
     "A guidance point's string offset must not be null, and must lead into the parcel's string "
     "frame.",
     "The offset is in bytes instead of words, or the string frame was rebuilt or left out.",
     "1 5"},
    {"TWD010", "connected-node-reserved", Severity::kError, Basis::kLayout, Subject::kConnectedNode,
     "8.4.1.4.1.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("node information", 0xE0000000),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 31-29 of a connected node's information must be zero. A value of all ones is allowed: "
     "it is an invalid node.",
     "The outside flag or the parcel position is shifted too far.", "14"},
    {"TWD011", "parcel-position-unused", Severity::kNote, Basis::kAdvice, Subject::kConnectedNode,
     "8.4.1.4.1.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("node information", 0xE000000),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "The connected parcel position has a meaning only for a node outside the parcel. A node "
     "inside the parcel may have a position too. Such nodes are counted.",
     "The outside flag was forgotten, or the position was carried over from the node before."},
    {"TWD012", "connected-node-invalid", Severity::kNote, Basis::kText, Subject::kConnectedNode,
     "8.4.1.4.1.2.1.1",
     Traits(Stage::kFrame, Hides::kOneExit, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Link string number 4095 is legal. It says that the connected node does not exist. Such nodes "
     "are counted, because the exit cannot be followed.",
     "The exit road was removed or renumbered after guidance was compiled.", "15"},
    {"TWD013", "direction-undefined", Severity::kError, Basis::kLayout, Subject::kConnectedNode,
     "8.4.1.4.1.2.1.1",
     Traits(Stage::kFrame, Hides::kOneExit, Repair::Exit(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A connected node's link direction must be 00, 01 or 10.",
     "The code for both directions, which other fields allow, was used here."},
    {"TWD014", "direction-reserved", Severity::kError, Basis::kLayout, Subject::kConnectedNode,
     "8.4.1.4.1.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("direction word", 0x3FFF),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 13-0 of a connected node's direction word must be zero.",
     "The direction was not shifted up to bits 15-14.", "14"},
    {"TWD015", "route-information-format", Severity::kWarning, Basis::kText, Subject::kRouteString,
     "8.4.1.4.1.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The string of a route information name should hold a type code in digits, a tab, the route "
     "number and another tab. kiwicheck looks for them up to the next string that a toward name "
     "uses, and skips zero bytes.",
     "A place name was given name type 11, or the tabs became spaces or hyphens.", "5"},
    {"TWD016", "strings-wiped", Severity::kError, Basis::kAdvice, Subject::kGuidancePoint,
     "8.4.1.4.1.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A string offset must not lead to blank data: a string frame, or 32 bytes of it, that is all "
     "00 or all FF. A guidance frame gets this finding once.",
     "Room was reserved for the texts and they were never written, or sectors were lost in "
     "copying.",
     "1 5"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_TOWARD_NAMES_H_
