// The rules about toward names, guidance points and connected nodes (8.4.1.4) that need no roads.
#include <algorithm>
#include <vector>

#include "validator/decode/guidance/judge.h"
#include "validator/decode/guidance/sign_texts.h"

namespace kiwicheck {

namespace {

using Name = Guidance::Name;
using Node = Guidance::Node;
using Point = Guidance::Point;

void CheckNames(const Judge& judge) {
  Apply(judge.guidance.names, judge.Reserved<&Name::header, toward::kReserved>("TWD002"),
        ItemRule{[](const Name& name) { return toward::kPoints.Of(name.header) == 0; },
                 [&](const Name& name) {
                   judge.Report("TWD003", name, toward::kPoints,
                                "the toward name counts 0 guidance points; expected 1 to 7");
                 }},
        judge.Reserved<&Name::distance_word, toward::kDistanceReserved>("TWD004"),
        ItemRule{
            [](const Name& name) {
              return toward::kDistance.Of(name.distance_word) == kUnknownDistance;
            },
            [&](const Name& name) {
              judge.Report(
                  "TWD005", name, toward::kDistance,
                  "the signboard's distance is 0x7F (unknown); known distances are 0 to 126 units");
            }});
}

void ReportStringOffset(const Judge& judge, const Point& point) {
  const Words offset = judge.BytesOf(point)[point::kString];
  if (offset.null()) {
    judge.Report("TWD009", point, point::kString,
                 "the string offset is null (0xFFFF); every guidance point needs a string");
  } else if (judge.around.string_frame == Presence::kPresent) {
    judge.Report("TWD009", point, point::kString,
                 "the string offset leads to byte {}; the string frame has {} bytes",
                 offset.bytes(), judge.around.strings.size());
  } else if (judge.around.string_frame == Presence::kAbsent) {
    judge.Report("TWD009", point, point::kString,
                 "the string offset leads to byte {}, but the parcel has no string frame",
                 offset.bytes());
  }
}

void CheckPoints(const Judge& judge) {
  const uint64_t string_words = judge.around.strings.size() / 2;
  Apply(
      judge.guidance.points, judge.Reserved<&Point::header, point::kReserved>("TWD006"),
      ItemRule{[](const Point& point) { return point.identification() == kInvalidIdentification; },
               [&](const Point& point) {
                 judge.Report("TWD007", point, point::kLinkString,
                              "the link string identification is 15; allowed: 0 to 14");
               }},
      judge.Reserved<&Point::count_word, point::kNodesReserved>("TWD008"),
      ItemRule{[&](const Point& point) { return point.string_word >= string_words; },
               [&](const Point& point) { ReportStringOffset(judge, point); }});
}

// The bits of the position, on a node that is not marked outside; else 0.
uint32_t UnusedPosition(const Node& node) {
  const bool inside = (node.word & connected::kOutside.mask()) == 0;
  return inside ? node.word & node_info::kPosition.mask() : 0;
}

void CheckNodes(const Judge& judge) {
  Apply(
      judge.guidance.nodes, judge.Reserved<&Node::word, connected::kReserved>("TWD010"),
      ItemRule{[](const Node& node) { return UnusedPosition(node); },
               [&](const Node& node) {
                 judge.Report(
                     "TWD011", node, node_info::kPosition,
                     "the connected parcel position is {} on a node inside the parcel; expected 0",
                     node_info::kPosition.Of(node.word));
               }},
      ItemRule{[](const Node& node) { return node_info::IsInvalid(node.word); },
               [&](const Node& node) {
                 judge.Report(
                     "TWD012", node, node_info::kLink,
                     "the link string number is 4095 (no such node); real ones are 0 to 4094");
               }},
      ItemRule{[](const Node& node) { return node.direction() == direction::kBoth; },
               [&](const Node& node) {
                 judge.Report("TWD013", node, connected::kDirection,
                              "the link direction is 11; allowed: 00 (logical link), 01 (forward), "
                              "10 (backward)");
               }},
      judge.Reserved<&Node::direction_word, connected::kDirectionReserved>("TWD014"));
}

// Whether the bytes, without their zeros, hold: digit TAB text TAB.
bool HoldsRouteInformation(const ByteView& string) {
  bool after_digit = false;
  bool in_number = false;  // Since a tab that followed a digit.
  bool has_text = false;
  for (const uint8_t byte : string.bytes()) {
    if (byte == 0) continue;
    if (byte == '\t') {
      if (in_number && has_text) return true;
      in_number = after_digit;
    }
    has_text = byte != '\t';
    after_digit = byte >= '0' && byte <= '9';
  }
  return false;
}

// All zeros or all ones, as memory is before anything is written to it.
bool IsBlank(const ByteView& bytes) {
  const uint32_t fill = bytes.U8(0);
  return (fill == 0 || fill == 0xFF) &&
         std::ranges::all_of(bytes.bytes(), [fill](uint8_t byte) { return byte == fill; });
}

// True if the strings are wiped.
bool CheckWiped(const Judge& judge, const SignTexts& texts) {
  constexpr uint64_t kLeastWiped = 32;
  const ByteView& strings = judge.around.strings;
  if (strings.empty()) return false;
  const bool whole_frame = IsBlank(strings);
  const auto wiped_at = [&](uint64_t word) {
    if (word * 2 >= strings.size()) return ByteView();
    if (whole_frame) return strings;
    // A declared text has lost its zeros as padding, so only ones can show there.
    const ByteView bytes = texts.are_declared() && !texts.At(word).empty() ? texts.At(word)
                           : strings.Has(word * 2, kLeastWiped) ? strings.Sub(word * 2, kLeastWiped)
                                                                : ByteView();
    return bytes.size() >= 2 && IsBlank(bytes) ? bytes : ByteView();
  };
  const auto is_wiped = [&](uint64_t word) { return !wiped_at(word).empty(); };
  if (!texts.AnyStart(is_wiped)) return false;
  const Point& point = *std::ranges::find_if(judge.guidance.points, is_wiped, &Point::string_word);
  const ByteView wiped = wiped_at(point.string_word);
  judge.Report("TWD016", point, point::kString,
               "the string offset leads to blank data: the {} bytes from {x} are all {x}; expected "
               "the text of a sign",
               wiped.size(), wiped.position(), wiped.U8(0));
  return true;
}

// Many points share a string, so each string is read once.
void CheckRouteInformation(const Judge& judge, const SignTexts& texts) {
  enum class Form : uint8_t { kNotRead, kRight, kWrong };
  std::vector<Form> forms(judge.around.strings.size() / 2, Form::kNotRead);
  for (const Point& point : judge.guidance.points) {
    if (point::kType.Of(point.header) != point::kRouteInformation || !texts.Has(point.string_word))
      continue;
    judge.context.Count(Subject::kRouteString);
    Form& form = forms[point.string_word];
    if (form == Form::kNotRead) {
      const ByteView text = texts.Of(point);
      judge.context.Scanned(text.size());
      form = HoldsRouteInformation(text) ? Form::kRight : Form::kWrong;
    }
    if (form == Form::kRight) continue;
    judge.ListAt(judge.guidance.frame.size());
    judge.context.Report("TWD015", judge.PathOf(point).get(),
                         judge.BytesOf(point).At(point::kString),
                         "the name has type 11 (route information), but its string at {x} does not "
                         "hold a digit, a tab, the route number and a tab",
                         judge.around.strings.position() + point.string_word * uint64_t{2});
  }
}

}  // namespace

void CheckTowardNames(const Judge& judge) {
  CheckNames(judge);
  CheckPoints(judge);
  CheckNodes(judge);
  const SignTexts texts(judge.guidance);
  if (!CheckWiped(judge, texts)) CheckRouteInformation(judge, texts);
}

}  // namespace kiwicheck
