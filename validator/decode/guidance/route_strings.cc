#include "validator/decode/guidance/route_strings.h"

namespace kiwicheck {
namespace {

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

}  // namespace

void RouteStrings::Check(Context& context, const Path& guidance) {
  context.Count(Subject::kRouteString, count_);
  for (const Name& name : std::span(names_).first(count_)) {
    const uint64_t first = name.string_word;
    if (words_[first] == Mark::kUsed) {
      uint64_t end = first + 1;
      while (end < words_.size() && words_[end] == Mark::kUnused) ++end;
      const ByteView string = strings_.Sub(first * 2, (end - first) * 2);
      context.Scanned(string.size());
      words_[first] = HoldsRouteInformation(string) ? Mark::kWellFormed : Mark::kMalformed;
    }
    if (words_[first] == Mark::kWellFormed) continue;
    const Path record(guidance, Step::Node(name.node));
    const Path toward(record, "toward", name.toward);
    context.Report("TWD015", Path(toward, "point", name.point),
                   {strings_.location().file, name.field_position, 2},
                   "the name has type 11 (route information), but its string at {x} does not hold "
                   "a digit, a tab, the route number and a tab",
                   strings_.position() + first * 2);
  }
}

}  // namespace kiwicheck
