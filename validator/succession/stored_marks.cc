#include "validator/succession/stored_marks.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "rules/support/text.h"
#include "validator/decode/core/layout.h"
#include "validator/succession/scanner.h"

namespace kiwicheck {
namespace {

// The first word of stored marks.
constexpr Field kIn = Field{"", 0, 4}.Bits(1, 0);
constexpr Field kShared = Field{"", 0, 4}.Bits(2, 2);
constexpr Field kExits = Field{"", 0, 4}.Bits(5, 3);
constexpr Field kCode = Field{"", 0, 4}.Bits(7, 6);
constexpr Field kApproach = Field{"", 0, 4}.Bits(19, 8);
constexpr Field kHasImage = Field{"", 0, 4}.Bits(20, 20);
constexpr Field kImageType = Field{"", 0, 4}.Bits(28, 21);

bool TakeWord(std::string_view& text, std::string_view word) {
  if (!text.starts_with(word)) return false;
  text.remove_prefix(word.size());
  return true;
}

bool TakeBearing(std::string_view& text, Bearing& bearing) {
  return TakeNumber(text, "", bearing.tenths) && bearing.tenths < Bearing::kFullTurn;
}

bool TakeApproach(std::string_view& text, Marks& marks) {
  const bool read = TakeNumber(text, "code-", marks.approach_code)
                        ? marks.approach_code <= kCode.max()
                        : TakeBearing(text, marks.approach);
  marks.approach_shared = TakeWord(text, ",shared");
  return read;
}

bool TakeExits(std::string_view& text, Marks& marks) {
  for (marks.exit_count = 0; !text.empty(); ++marks.exit_count) {
    if (marks.exit_count == marks.all_exits.size()) return false;
    Marks::Exit& exit = marks.all_exits[marks.exit_count] = {};
    if (!TakeNumber(text, marks.exit_count == 0 ? "0x" : ",0x", exit.text, 16) ||
        !TakeWord(text, "/") || !(TakeWord(text, "-") || TakeBearing(text, exit.road)))
      return false;
  }
  return true;
}

// Two that are both unknown are the same.
bool IsSameRoad(Bearing entry, Bearing finding) {
  if (entry.tenths == Bearing::kNone || finding.tenths == Bearing::kNone)
    return entry.tenths == finding.tenths;
  const int apart = std::abs(entry.tenths - finding.tenths);
  return std::min(apart, Bearing::kFullTurn - apart) <= finding.slack;
}

bool ShareTextOrRoad(const Marks& entry, const Marks& finding) {
  if (entry.exits().empty() && finding.exits().empty()) return true;
  return std::ranges::find_first_of(entry.exits(), finding.exits(),
                                    [](const Marks::Exit& known, const Marks::Exit& found) {
                                      return known.text == found.text ||
                                             IsSameRoad(known.road, found.road);
                                    }) != entry.exits().end();
}

}  // namespace

std::string TextOf(const Marks& marks) {
  std::string text;
  if (marks.image_bytes != 0) Append(text, "bytes:", Hex(marks.image_bytes), " ");
  if (marks.image_length != 0)
    Append(text, "form:", marks.image_type, ",", marks.image_length, " ");
  if (marks.in == Marks::In::kNoSign) return text;
  Append(text, "from:",
         marks.approach.tenths == Bearing::kNone ? Cat("code-", marks.approach_code)
                                                 : Cat(marks.approach.tenths),
         marks.approach_shared ? ",shared" : "",
         marks.in == Marks::In::kTowardName ? " name:" : " point:");
  for (const Marks::Exit& exit : marks.exits())
    Append(text, &exit == marks.exits().data() ? "" : ",", Hex(exit.text), "/",
           exit.road.tenths == Bearing::kNone ? "-" : Cat(exit.road.tenths));
  return text + " ";
}

bool ReadMark(std::string_view word, Marks& marks) {
  bool read = false;
  if (TakeWord(word, "bytes:")) {
    read = TakeNumber(word, "0x", marks.image_bytes, 16);
  } else if (TakeWord(word, "form:")) {
    read = TakeNumber(word, "", marks.image_type) && TakeNumber(word, ",", marks.image_length);
  } else if (TakeWord(word, "from:")) {
    read = TakeApproach(word, marks);
  } else if (const bool is_name = TakeWord(word, "name:"); is_name || TakeWord(word, "point:")) {
    marks.in = is_name ? Marks::In::kTowardName : Marks::In::kGuidancePoint;
    read = TakeExits(word, marks);
  } else {
    return true;
  }
  return read && word.empty();
}

bool IsSameSign(const Marks& entry, const Marks& finding) {
  if (entry.in == Marks::In::kNoSign) return true;
  if (entry.in != finding.in || entry.approach_code != finding.approach_code ||
      !IsSameRoad(entry.approach, finding.approach))
    return false;
  const bool approach_tells =
      entry.in == Marks::In::kTowardName && !entry.approach_shared && !finding.approach_shared;
  return approach_tells || ShareTextOrRoad(entry, finding);
}

bool HasSameForm(const Marks& entry, const Marks& finding) {
  return entry.image_length == 0 ||
         (entry.image_length == finding.image_length && entry.image_type == finding.image_type);
}

uint32_t MarkStore::Add(const Marks& marks) {
  if (marks == Marks()) return 0;
  const auto handle = static_cast<uint32_t>(words_.size());
  const bool has_image = marks.image_bytes != 0 || marks.image_length != 0;
  words_.push_back(kIn.With(0, static_cast<uint32_t>(marks.in)) |
                   kShared.With(0, marks.approach_shared ? 1 : 0) |
                   kExits.With(0, marks.exit_count) | kCode.With(0, marks.approach_code) |
                   kApproach.With(0, marks.approach.tenths) | kHasImage.With(0, has_image ? 1 : 0) |
                   kImageType.With(0, marks.image_type));
  for (const Marks::Exit& exit : marks.exits())
    words_.push_back(uint32_t{exit.text} << 16 | exit.road.tenths);
  if (has_image)
    words_.insert(words_.end(), {static_cast<uint32_t>(marks.image_bytes >> 32),
                                 static_cast<uint32_t>(marks.image_bytes), marks.image_length});
  return handle;
}

Marks MarkStore::Get(uint32_t handle) const {
  if (handle == 0) return {};
  auto word = words_.begin() + handle;
  const uint32_t head = *word++;
  Marks marks = {.image_type = static_cast<uint8_t>(kImageType.Of(head)),
                 .in = static_cast<Marks::In>(kIn.Of(head)),
                 .approach = {static_cast<uint16_t>(kApproach.Of(head))},
                 .approach_code = static_cast<uint8_t>(kCode.Of(head)),
                 .approach_shared = kShared.Of(head) != 0,
                 .exit_count = static_cast<uint8_t>(kExits.Of(head))};
  for (size_t i = 0; i < marks.exit_count; ++i, ++word)
    marks.all_exits[i] = {static_cast<uint16_t>(*word >> 16), {static_cast<uint16_t>(*word)}};
  if (kHasImage.Of(head) != 0) {
    marks.image_bytes = uint64_t{word[0]} << 32 | word[1];
    marks.image_length = word[2];
  }
  return marks;
}

}  // namespace kiwicheck
