// Everything that a walk counts. Tallies add, so frames can be checked in any order.
#ifndef KIWICHECK_RULES_RESULTS_TALLY_H_
#define KIWICHECK_RULES_RESULTS_TALLY_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>

#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/per_rule.h"
#include "rules/catalogue/subject.h"

namespace kiwicheck {

// What became of a byte of guidance data.
enum class Use : uint8_t { kChecked, kOpaque, kPadding, kUnreferenced, kUnreadable };
inline constexpr std::array<std::string_view, 5> kUseNames = {"checked", "opaque", "padding",
                                                              "unreferenced", "unreadable"};

// What a walk met and could not judge. In the order of kUnchecked.
enum class Unchecked : uint8_t {
  kTables,
  kStringFrames,
  kShapeFrames,
  kExtendedFrames,
  kExtendedData,
  kImageContents,
  kLargePictures,
  kUnsupportedPictures,
  kDeletedRecords,
  kOutsidePalettes,
  kOutsideNodes,
  kFramesWithoutRoads,
  kBackOffsets,
  kExitsWithoutRoads,
  kExitsWithoutNode,
  kExitsRingLeaves,
  kExitsAtDividedParcel,
  kExitsOnUnreadableRoads,
  kExitsOnUnknownLayout,
  kExitsTooFar,
  kExitsBroken,
  kExitsInSharedTable,
  kLoneGuidanceFrames,
  kUnreadableRanges,
  kUnreachableParts,
  kReshapedParcels,
  kRequirementFrames,
  kUndeclaredBytes,
  kDeclaredReferences,
};

struct UncheckedText {
  std::string_view what;
  std::string_view why;
  std::string_view exit_reason = {};  // The JSON report's key, if it counts exits not followed.
};

inline constexpr auto kUnchecked = std::to_array<UncheckedText>({
    {"guidance tables other than toward names", "opaque: the layout is not public"},
    {"string frames", "opaque: the layout is not public"},
    {"shape frames", "opaque: the layout is not public"},
    {"extended frames", "opaque: the layout is not public"},
    {"extended data in headers and pattern frames", "opaque: the layout is not public"},
    {"contents of embedded images",
     "opaque: of BMP and TIFF data only the extents are checked, and of EPSF data the signature"},
    {"embedded pictures over 64 megapixels", "they are not decoded"},
    {"embedded pictures of a rare coding", "kiwicheck and its picture libraries do not decode it"},
    {"bodies of deleted records", "a deleted record's tables are not judged"},
    {"references to system or shared palettes", "they are stored outside the pattern frame"},
    {"connected nodes beyond their parcel", "the exit's walk ended before them"},
    {"frames whose nodes were not looked up",
     "that takes one map frame in all the frame's slots, with readable roads"},
    {"offsets from road nodes back to their basic data", "opaque: the layout is not public"},
    {"exits without roads", "their frame's nodes were not looked up", "no_roads"},
    {"exits that name no way on",
     "a node is invalid or dangling, or an identification or a direction is undefined", "no_node"},
    {"exits whose ring leaves the parcel",
     "how link strings are counted across a border is not public", "ring_leaves_parcel"},
    {"exits at the border of a part with its own scale",
     "that part's nodes lie outside its share of the divided parcel", "divided_parcel"},
    {"exits on roads that cannot be read", "a fault in the road or management data hides them",
     "unreadable_roads"},
    {"exits on roads of an unknown layout",
     "that display class leaves out parts of its link strings, and which parts is not public",
     "unknown_layout"},
    {"exits too far from their frame",
     "one frame's exits are followed into 64 other parcels at most", "too_far"},
    {"exits past their first error", "the walk ends there", "broken"},
    {"exits of a table that an earlier record holds", "they are followed only from that record",
     "shared_table"},
    {"lone guidance frames' string and extended offsets",
     "the frames that they lead into are not in the input"},
    {"unreadable ranges of guidance data", "a faulty offset, size or count hides them"},
    {"parts of the release that could not be reached",
     "a faulty address, table or file name hides them"},
    {"texts, distances, colors and sub-frames of parcels that were joined or divided",
     "CHG005, and CHG003's counts of parcels, compare only parcels that have kept their extent"},
    {"requirements in frames, counted for each requirement",
     "a table that it reads cannot be read there"},
    {"ranges that a declared layout does not cover",
     "opaque: the layout leaves them so, or no offset leads there"},
    {"declared offsets, image IDs and nodes",
     "what they lead into is in another parcel, is not in the input, or cannot be read"},
});
static_assert(kUnchecked.size() == static_cast<size_t>(Unchecked::kDeclaredReferences) + 1);

inline constexpr std::string_view kScopeStatement =
    "The rest of a release (backgrounds, route planning, indexes) is outside kiwicheck's scope.";

template <typename Key, size_t kSize>
struct Counters {
  std::array<uint64_t, kSize> values{};

  uint64_t& operator[](Key key) { return values[static_cast<size_t>(key)]; }
  uint64_t operator[](Key key) const { return values[static_cast<size_t>(key)]; }
  friend bool operator==(const Counters&, const Counters&) = default;
};

// What one requirement has met.
struct RequirementCounts {
  friend bool operator==(const RequirementCounts&, const RequirementCounts&) = default;

  uint64_t rows = 0;  // The rows that it applies to.
  uint64_t skipped_frames = 0;
};

struct Tally {
  PerRule<uint64_t> fired;
  Counters<Subject, kSubjectCount> seen;
  std::map<RuleId, RequirementCounts> requirements;
  // `guidance_bytes` is counted apart from `bytes`, so that their agreement can be tested.
  uint64_t guidance_bytes = 0;
  Counters<Use, kUseNames.size()> bytes;
  Counters<Unchecked, kUnchecked.size()> unchecked;
  // Bytes read or searched, beyond the steps that `seen` counts.
  uint64_t scanned = 0;
  // The roads of other parcels that exits needed, counted for each frame whatever was cached.
  uint64_t neighbour_bytes = 0;
  uint64_t jpeg_pixels = 0;  // The pixels of all pictures that were to be decoded.
  // Findings of our own rules that are errors by default.
  uint64_t errors = 0;

  void Add(const Tally& other);
  uint64_t Findings() const;
  // The findings of the catalogue's errors and warnings.
  uint64_t Faults() const;
  // How many things the rule had to judge.
  uint64_t SubjectsOf(RuleId rule) const {
    return rule->IsRequirement() ? CountsOf(rule).rows : seen[rule->subject];
  }
  RequirementCounts CountsOf(RuleId requirement) const;
  uint64_t CoveredBytes() const;
  // Steps taken, for tests that the work is linear in the input.
  uint64_t Work() const;
  friend bool operator==(const Tally&, const Tally&) = default;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_TALLY_H_
