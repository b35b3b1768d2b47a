// What the rest of the program needs to know about a rule. Only the code that judges a rule names
// its code; all other code asks these traits.

#ifndef KIWICHECK_RULES_CATALOGUE_TRAITS_H_
#define KIWICHECK_RULES_CATALOGUE_TRAITS_H_

#include <cstdint>
#include <string_view>

namespace kiwicheck {

// The part of a run that judges the rule.
enum class Stage : uint8_t {
  kManagement,   // The first pass, over the data volume and the management data.
  kFrame,        // The check of one frame, which needs no roads.
  kSignOnRoads,  // The nodes and exits that a guidance frame names, looked up in the roads.
  kRoadData,     // The road frames themselves.
  kRequirement,  // The policy's SQL, on the tables of one frame.
  kEmptiness,    // After the last frame: the release had no guidance to check.
  kSuccession,   // After the last frame: the release against a baseline or the policy's limits.
};

// The guidance that a finding can keep from being decoded or followed.
enum class Hides : uint8_t {
  kNothing,
  kOneExit,  // Each finding ends one exit.
  kExits,    // This value and the next four apply to the finding's frame.
  kTables,   // The tables of records, with the toward names and all that those hold.
  kRecords,
  kImages,
  kFrame,
  kFramesBelow,     // The frames of the level, block set or block in the finding's path.
  kFramesAnywhere,  // One finding stands for faults all over the release.
};

// The fields that a fix may change.
struct Repair {
  enum class Kind : uint8_t { kNone, kZeroBits, kOwnNode, kExit, kWordCounts };

  static constexpr Repair None() { return {}; }
  // `mask` has the bits that must be 0, among the bytes of the finding. `word` names those bytes.
  static constexpr Repair ZeroBits(std::string_view word, uint64_t mask) {
    return {Kind::kZeroBits, word, mask};
  }
  static constexpr Repair OwnNode() { return {Kind::kOwnNode}; }
  // The directions, the identification and the connected nodes of an exit, or its approach.
  static constexpr Repair Exit() { return {Kind::kExit}; }
  // The finding's bytes are an offset and then a size, with these widths; 0 if one is not there.
  // Both count words, and a compiler may have counted bytes.
  static constexpr Repair WordCounts(uint16_t offset_width, uint16_t size_width) {
    return {Kind::kWordCounts, {}, 0, offset_width, size_width};
  }

  Kind kind = Kind::kNone;
  std::string_view word = {};
  uint64_t mask = 0;
  uint16_t offset_width = 0;
  uint16_t size_width = 0;
};

// What many findings of the rule can share, if one wrong value causes them.
enum class Alike : uint8_t {
  kBytes,  // The reserved bits that are set; else the message, or the bytes of the finding.
  kNode,   // As kBytes, for a node's number. One wrong node is a simpler cause than other roads.
  kField,  // The value of the finding's field.
  kNever,  // The field has so few values that unrelated faults share one by chance.
};

// The mistake of a compiler that a flood of the rule's findings points to.
enum class Suspect : uint8_t {
  kNone,
  kBrokenExits,
  kWrongCourses,
  kWrongApproaches,  // Counts both as kBrokenExits and as kWrongCourses.
  kSubframeOffsets,
  kRecordSizes,
  kTableOffsets,
  kExtendedOffsets,
  kStringOffsets,
  kPatternOffsets,
  kColorOffsets,
  kImageOffsets,
  kRouteOffsets,
  kSegmentSize,
};

// How the HTML report draws a finding.
struct Drawn {
  enum Kind : uint8_t {
    kPlain,  // In an image, the shape that holds the byte is marked. No roads are drawn.
    // On a junction's roads.
    kNoRoads,          // There are none to draw; the caption says so.
    kRoadFault,        // The faulty link string, or its same-node pointer.
    kJunction,         // The link strings that meet at the record's node.
    kMissingApproach,  // The approach, where no road is.
    kDeadEnd,          // The exit, on past the end of its last link string.
    kStep,             // The exit, and its step to the connected node of the finding.
    kLink,             // The exit or the approach, up to the link that the direction leads onto.
    // On a picture.
    kGap,
    kStartPoint,
    kEndPoint,
    kFirstPointOutside,
    kEndOfRuns,
    kRun,
    kOwnSize,
  };

  Kind kind = Kind::kPlain;
  // "{}" stands for the connected node of the finding.
  std::string_view caption = {};
  std::string_view caption_of_approach = {};  // For a finding at a toward name.
};

// The constructor makes every row of the catalogue give every trait.
struct Traits {
  constexpr Traits(Stage judged_in, Hides hidden, Repair fixed_by, Alike shared, Suspect suspected,
                   Drawn drawn_as)
      : stage(judged_in),
        hides(hidden),
        repair(fixed_by),
        alike(shared),
        suspect(suspected),
        drawn(drawn_as) {}

  Stage stage;
  Hides hides;
  Repair repair;
  Alike alike;
  Suspect suspect;
  Drawn drawn;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_TRAITS_H_
