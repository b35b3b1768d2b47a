// The choices made where the specification is silent or contradicts itself.
#ifndef KIWICHECK_RULES_CATALOGUE_READINGS_H_
#define KIWICHECK_RULES_CATALOGUE_READINGS_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

enum class BasicFrame : uint8_t { kGuidance, kStrings, kShapes, kPattern };
inline constexpr std::array<std::string_view, 4> kBasicFrameNames = {"guidance", "strings",
                                                                     "shapes", "pattern"};

enum class NodeClasses : uint8_t { kAuto, kIndex, kCode };

// The readings that a policy can change.
struct FormatOptions {
  std::array<BasicFrame, 4> basic_frames = {BasicFrame::kGuidance, BasicFrame::kStrings,
                                            BasicFrame::kShapes, BasicFrame::kPattern};
  bool table_offsets_from_record = false;
  bool image_offsets_from_pattern = false;
  bool two_byte_segment_is_001 = false;
  bool outside_of_record = false;
  NodeClasses node_classes = NodeClasses::kAuto;
  bool fixed_record_header = false;

  friend bool operator==(const FormatOptions&, const FormatOptions&) = default;
};

// A key of a policy's [format] that chooses between values. The first is the default.
struct FormatKey {
  std::string_view name;
  std::vector<std::string_view> values;
  size_t (*get)(const FormatOptions&);
  void (*set)(FormatOptions&, size_t);

  std::string_view ValueIn(const FormatOptions& format) const { return values[get(format)]; }
};
// All but basic_frames. A key comes after those whose wrong value would hide its evidence.
const std::vector<FormatKey>& FormatKeys();

// The policy lines that make `format` of `from`, such as `table_offsets = "record"`.
std::vector<std::string> PolicyLines(const FormatOptions& format, const FormatOptions& from = {});

struct Reading {
  int number;
  std::string_view text;
};

inline constexpr auto kReadings = std::to_array<Reading>({
    {1,
     "The basic sub-frames come in the order of their sections: guidance, strings, shapes, "
     "pattern. No source confirms this; a policy can reorder them."},
    {2,
     "A record's header has an offset and a count only for each table whose flag is set, in flag "
     "order, and then the extended offset if bit 13 is set. The time flag has no field. A policy "
     "can choose the header that the section prints: always 42 bytes, where the fields of clear "
     "flags are not judged."},
    {3,
     "Table offsets count from the start of the guidance frame. A policy can make them count from "
     "the record."},
    {4, "The district name table and the toward name table are one table, that of flag bit 9."},
    {5,
     "The seven other tables and the string, shape and extended frames have no public layout, so "
     "only their bounds are judged. A table ends where the next one starts, or with its record."},
    {6,
     "A pattern frame without content may store header size 1 or 2. Any other header has at least "
     "28 bytes. What follows the last sub-frame is opaque extended data."},
    {7,
     "An image's attribute header has the 14 bytes that its fields add up to, not the printed 12, "
     "and 18 with a route offset. The route flag is bit 0."},
    {8,
     "Image offsets count from the start of the image data frame; a policy can make them count "
     "from the pattern frame. Among images and color tables, a null offset with size 0 is an empty "
     "entry."},
    {9,
     "A CLUT run may cross into the next row, and rows are drawn from the top. Two-byte segments "
     "have size code 010; a policy can choose 001. Palette sets and color tables numbered below "
     "the head number are elsewhere and not judged."},
    {10, "Every multiplication constant from 0 to 7 is accepted."},
    {11,
     "A vector pattern has the width and height of its image's attribute header. An image holds "
     "one pattern record or several."},
    {12, "A route's point count may include its start point or leave it out."},
    {13,
     "A node's display class is an index into the road frame's classes, or a code from the level "
     "record's list, throughout a guidance frame: a code if more of its live records' nodes exist "
     "that way. In a tie, the reading with fewer findings holds. To choose one, set node_classes "
     "in the policy."},
    {14, "Reserved bits must be zero. A policy can lower or switch off the rule."},
    {15,
     "Distance 7F and link string number 4095 are legal. They are notes, and a policy can give "
     "them a budget."},
    {16,
     "A connected node marked outside lies beside the parcel of the node before it, and later "
     "nodes without the mark stay there. Beside an integrated parcel that is the slot across from "
     "the border point, or either slot at a seam. A policy can make mark and position count from "
     "the record's own parcel."},
    {17,
     "An exit lists each node that it passes, and both nodes where it changes link string. It may "
     "leave out the first of those two, and may start with the record's own node."},
    {18,
     "Two nodes of one parcel are at the same place if their coordinates are equal. Across a "
     "border they may differ by 2 units on each axis."},
    {19,
     "Each part of a divided parcel keeps its parent's coordinates, and has the borders of its "
     "share. An exit enters the part across from the border point, and an empty part is a void. "
     "But a part with a node more than 2 units outside its share has its own scale: its position "
     "is its parent's centre, and exits are not followed across its border."},
});

// The readings that a rule depends on.
std::vector<Reading> ReadingsOf(const Rule& rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_READINGS_H_
