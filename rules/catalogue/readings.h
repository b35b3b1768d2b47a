// The choices made where the specification is silent or contradicts itself.
#ifndef KIWICHECK_RULES_CATALOGUE_READINGS_H_
#define KIWICHECK_RULES_CATALOGUE_READINGS_H_

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/declared.h"
#include "rules/catalogue/rule.h"
#include "rules/support/encoding.h"

namespace kiwicheck {

enum class Subframe : uint8_t { kOpaque, kGuidance, kStrings, kShapes, kPattern };
inline constexpr auto kSubframeNames =
    std::to_array<std::string_view>({"opaque", "guidance", "strings", "shapes", "pattern"});
// What each basic, or each extended, sub-frame is read as. A level record can count 15 of each.
using Subframes = std::array<Subframe, 15>;

// Up to the last that is not opaque.
std::span<const Subframe> Listed(const Subframes& frames);
// The `basic` sub-frames, and after them the kinds that neither list names, in the default order.
Subframes Completed(std::span<const Subframe> basic, const Subframes& extended);

enum class OneWay : uint8_t { kForward, kReversed, kIgnored };

enum class NodeClasses : uint8_t { kAuto, kIndex, kCode };

// The readings that a policy can change.
struct FormatOptions {
  // Reads this sub-frame as `kind`. The sub-frame that was read so takes its old role, if it can.
  FormatOptions With(Subframe kind, bool extended, size_t index) const;
  // The reserved bits that the rule leaves to the maker.
  uint64_t OwnBitsOf(RuleId rule) const {
    const auto found = own_bits.find(rule);
    return found == own_bits.end() ? 0 : found->second;
  }

  Subframes basic_frames = {Subframe::kGuidance, Subframe::kStrings, Subframe::kShapes,
                            Subframe::kPattern};
  Subframes extended_frames = {};
  bool table_offsets_from_record = false;
  bool image_offsets_from_pattern = false;
  bool two_byte_segment_is_001 = false;
  bool outside_of_record = false;
  NodeClasses node_classes = NodeClasses::kAuto;
  bool fixed_record_header = false;
  OneWay one_way = OneWay::kForward;
  std::map<RuleId, uint64_t> own_bits = {};
  TextEncoding text_encoding = {};
  SharedLayouts layouts = {};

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
// The keys that take one word.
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
     "pattern. No source confirms this. To choose another order or number, set basic_frames in the "
     "policy. For a pattern frame among the extended sub-frames, set extended_frames."},
    {2,
     "A record's header has an offset and a count only for each table whose flag is set, in flag "
     "order, and then the extended offset if bit 13 is set. The time flag has no field. The "
     "specification also prints a header that always has 42 bytes. To choose that header, set "
     "record_header in the policy; the fields of clear flags are then not checked."},
    {3,
     "Table offsets count from the start of the guidance frame. To make them count from the start "
     "of the record, set table_offsets in the policy."},
    {4, "The district name table and the toward name table are one table, that of flag bit 9."},
    {5,
     "The layouts of the seven other tables, and of the string, shape and extended frames, are not "
     "public. So only their offsets and sizes are checked. A table ends where the next table "
     "starts, or where its record ends."},
    {6,
     "A pattern frame without content may store header size 1 or 2. Any other header has at least "
     "28 bytes. What follows the last sub-frame is opaque extended data."},
    {7,
     "An image's attribute header has 14 bytes, or 18 with a route offset. The specification "
     "prints 12, but its fields add up to 14. The route flag is bit 0."},
    {8,
     "Image offsets count from the start of the image data frame. To make them count from the "
     "pattern frame, set image_offsets in the policy. For images and color tables, a null offset "
     "with size 0 is an empty entry."},
    {9,
     "A CLUT run may go on into the next row, and rows are drawn from the top. Two-byte segments "
     "have size code 010; to choose 001, set two_byte_segment in the policy. Palette sets and "
     "color tables with a number below the head number are stored elsewhere, and are not checked."},
    {10, "Every multiplication constant from 0 to 7 is accepted."},
    {11,
     "A vector pattern has the width and height of its image's attribute header. An image holds "
     "one pattern record or several."},
    {12, "A route's point count may include its start point or leave it out."},
    {13,
     "A node's display class is either an index into the road frame's classes, or a code from the "
     "level record's list. A guidance frame uses one of the two for all its nodes. kiwicheck takes "
     "the reading under which more of the records' nodes exist, and in a tie the reading with "
     "fewer findings. To choose one, set node_classes in the policy."},
    {14,
     "Reserved bits must be zero. A policy can lower the rule, or name the bits that a maker uses "
     "in own_bits."},
    {15,
     "Distance 7F and link string number 4095 are legal. They are notes, and a policy can give "
     "them a budget."},
    {16,
     "A connected node that is marked as outside lies in a parcel next to the parcel of the node "
     "before it. Later nodes without the mark are in that new parcel too. Next to an integrated "
     "parcel, it is the parcel straight across the border; where two parcels meet there, either is "
     "accepted. To make the mark and the position count from the record's own parcel, set "
     "outside_of in the policy."},
    {17,
     "An exit lists each node that it passes. Where it changes to another link string, it lists "
     "the node on the old link string and the node on the new link string; it may leave out the "
     "first. An exit may also start with the record's own node."},
    {18,
     "Two nodes of one parcel are at the same place if their coordinates are equal. Across a "
     "border they may differ by 2 units on each axis."},
    {19,
     "The parts of a divided parcel use the coordinates of the whole parcel, and each part has the "
     "borders of its own share. An exit enters the part across from the point where it crosses the "
     "border. An empty part has no roads. If a node of a part lies more than 2 units outside that "
     "share, the part has its own scale. Then its findings get the centre of the whole parcel as "
     "their position, and exits are not followed across its border."},
    {20,
     "One-way code 01 means forward only, and 10 backward only. Nobody has compared this with a "
     "known street. To reverse the codes or to ignore them, set one_way in the policy."},
    {21,
     "Positions are in the release's own datum, and are not converted. An old Japanese disc may "
     "use the Tokyo datum, which lies some 450 m from WGS 84."},
});

// The readings that a rule depends on.
std::vector<Reading> ReadingsOf(const Rule& rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_READINGS_H_
