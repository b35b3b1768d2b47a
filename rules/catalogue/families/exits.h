// EXT: the exits of guidance points, followed along the roads.

#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_EXITS_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_EXITS_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kExitRules = std::to_array<Rule>({
    {"EXT001", "exit-link-missing", Severity::kError, Basis::kSecondary, Subject::kExit,
     "8.4.1.4.1.2",
     Traits(Stage::kSignOnRoads, Hides::kOneExit, Repair::Exit(), Alike::kField,
            Suspect::kBrokenExits,
            {Drawn::kJunction, "The exit starts on none of the link strings that meet here."}),
     "The link string identification must name a link string that meets at the junction. 0 is the "
     "link string of the record's own node, 1 is the link string that its same-node pointer leads "
     "to, and so on.",
     "Link strings were counted from 1, or a road was removed from the junction after guidance was "
     "compiled.",
     "13"},
    {"EXT002", "exit-off-end", Severity::kError, Basis::kSecondary, Subject::kExit, "8.4.1.4.1.2",
     Traits(Stage::kSignOnRoads, Hides::kOneExit, Repair::Exit(), Alike::kNever,
            Suspect::kBrokenExits, {Drawn::kDeadEnd, "The exit goes on where its road ends."}),
     "If an exit ends going forward or backward, its link string must go on in that direction. "
     "This does not apply to a node on the parcel's border, or to a link string that ends where it "
     "starts.",
     "Forward and backward are swapped, or the link string was reversed or cut after guidance was "
     "compiled.",
     "13 17 19"},
    {"EXT003", "exit-chain-broken", Severity::kError, Basis::kSecondary, Subject::kExitStep,
     "8.4.1.4.1.2.1.1",
     Traits(
         Stage::kSignOnRoads, Hides::kOneExit, Repair::Exit(), Alike::kNode, Suspect::kBrokenExits,
         {Drawn::kStep, "The exit goes on to node {} of another parcel, and no road leads there."}),
     "An exit must follow the roads. Each connected node must be at the same place as the node "
     "before it, or at the next node of the road in the given direction. A node that is marked as "
     "outside must be across the border that the exit has reached.",
     "Roads and guidance come from different builds, or a direction or a parcel position is wrong.",
     "13 16 17 18 19"},
    {"EXT004", "exit-skips-node", Severity::kWarning, Basis::kSecondary, Subject::kExitStep,
     "8.4.1.4.1.2.1.1",
     Traits(Stage::kSignOnRoads, Hides::kNothing, Repair::Exit(), Alike::kNever,
            Suspect::kBrokenExits,
            {Drawn::kStep, "The exit jumps to node {}, and leaves out the nodes between."}),
     "An exit should list every node that it passes. If it leaves out a node but stays on its "
     "road, it is still followed.",
     "Only junctions were listed, or a node was added to the road after guidance was compiled.",
     "13 16 17 18 19"},
    {"EXT005", "exit-into-void", Severity::kError, Basis::kSecondary, Subject::kCrossing,
     "8.4.1.4.1.2.1.1",
     Traits(
         Stage::kSignOnRoads, Hides::kOneExit, Repair::Exit(), Alike::kNever, Suspect::kBrokenExits,
         {Drawn::kStep, "The exit goes on to node {} of another parcel, and no road leads there."}),
     "If an exit crosses a border, the parcel on the other side must have a map frame with roads.",
     "The map was cut to a smaller area and its guidance was not, or the neighbour is missing from "
     "its block.",
     "16 19"},
    {"EXT006", "approach-off-end", Severity::kError, Basis::kSecondary, Subject::kApproach,
     "8.4.1.4.1",
     Traits(Stage::kSignOnRoads, Hides::kNothing, Repair::Exit(), Alike::kNever,
            Suspect::kWrongApproaches,
            {Drawn::kMissingApproach,
             "No road leads to the junction in the direction of the approach."}),
     "A driver must be able to reach the sign's node in the direction of the approach. So the "
     "approach must not be forward at the first node of a link string, or backward at the last "
     "node. This does not apply to a node on the parcel's border, or to a link string that ends "
     "where it starts.",
     "The direction was taken from the node toward the sign, or the link string was reversed.",
     "13"},
    {"EXT007", "exit-against-one-way", Severity::kWarning, Basis::kSecondary, Subject::kCourse,
     "8.4.1.4.1.2",
     Traits(Stage::kSignOnRoads, Hides::kNothing, Repair::Exit(), Alike::kNever,
            Suspect::kWrongCourses,
            {Drawn::kLink, "The exit goes against a one-way street.",
             "The approach goes against a one-way street."}),
     "An exit and its approach should not go the wrong way along a one-way street. Only one-way "
     "codes that are marked as validated count.",
     "Forward and backward are swapped, or the street became one-way after guidance was compiled.",
     "13 17 20"},
    {"EXT008", "exit-turns-back", Severity::kWarning, Basis::kAdvice, Subject::kFollowedExit,
     "8.4.1.4.1.2",
     Traits(Stage::kSignOnRoads, Hides::kNothing, Repair::Exit(), Alike::kNever,
            Suspect::kWrongCourses,
            {Drawn::kLink, "The exit turns back onto a link that the driver has just used."}),
     "An exit should not go straight back along the link that it or its approach has just used: "
     "that is a U-turn. It should not travel a link again in the same direction: that is a loop. "
     "It may come back by way of other links, as round a roundabout.",
     "The direction of the exit or of the approach is reversed.", "13 17"},
    {"EXT009", "exit-without-link", Severity::kWarning, Basis::kAdvice, Subject::kFollowedExit,
     "8.4.1.4.1.2.1.1",
     Traits(Stage::kSignOnRoads, Hides::kNothing, Repair::Exit(), Alike::kBytes, Suspect::kNone,
            {Drawn::kLink, "The exit ends here, and names no road to leave by."}),
     "The last connected node of an exit should have the direction forward or backward, unless the "
     "node is on the border. With direction 00 the exit names no road to leave by.",
     "The list of connected nodes ends before the second node of a change of link string.", "17"},

});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_EXITS_H_
