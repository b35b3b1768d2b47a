// The choices made where the specification is silent or contradicts itself.
#ifndef KIWICHECK_RULES_CATALOGUE_READINGS_H_
#define KIWICHECK_RULES_CATALOGUE_READINGS_H_

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

enum class BasicFrame : uint8_t { kGuidance, kStrings, kShapes, kPattern };
inline constexpr std::array<std::string_view, 4> kBasicFrameNames = {"guidance", "strings",
                                                                     "shapes", "pattern"};

// Readings 1 and 3, which a policy can change.
struct FormatOptions {
  std::array<BasicFrame, 4> basic_frames = {BasicFrame::kGuidance, BasicFrame::kStrings,
                                            BasicFrame::kShapes, BasicFrame::kPattern};
  bool table_offsets_from_record = false;

  friend bool operator==(const FormatOptions&, const FormatOptions&) = default;
};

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
     "order, and then the extended offset if bit 13 is set. The time flag has no field."},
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
     "Image offsets count from the start of the image data frame. Among images and color tables, a "
     "null offset with size 0 is an empty entry."},
    {9,
     "A CLUT run may cross into the next row, and rows are drawn from the top. Segment size 001 is "
     "undefined. Palette sets and color tables numbered below the head number are elsewhere and "
     "not judged."},
    {10, "Every multiplication constant from 0 to 7 is accepted."},
    {11,
     "A vector pattern has the width and height of its image's attribute header. An image holds "
     "one pattern record or several."},
    {12, "A route's point count may include its start point or leave it out."},
    {13,
     "A node's display class may be an index into the road frame's classes, or a code from the "
     "level record's list. A node found either way exists."},
    {14, "Reserved bits must be zero. A policy can lower or switch off the rule."},
    {15,
     "Distance 7F and link string number 4095 are legal. They are notes, and a policy can give "
     "them a budget."},
});

// The readings that a rule depends on.
std::vector<Reading> ReadingsOf(const Rule& rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_READINGS_H_
