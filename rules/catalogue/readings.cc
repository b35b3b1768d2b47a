#include "rules/catalogue/readings.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

template <auto kMember>
FormatKey KeyOf(std::string_view name, std::vector<std::string_view> values) {
  return {name, std::move(values),
          [](const FormatOptions& format) { return static_cast<size_t>(format.*kMember); },
          [](FormatOptions& format, size_t value) {
            format.*kMember =
                static_cast<std::remove_reference_t<decltype(format.*kMember)>>(value);
          }};
}

}  // namespace

std::span<const Subframe> Listed(const Subframes& frames) {
  size_t size = frames.size();
  while (size > 0 && frames[size - 1] == Subframe::kOpaque) --size;
  return std::span(frames).first(size);
}

Subframes Completed(std::span<const Subframe> basic, const Subframes& extended) {
  Subframes all = {};
  auto* next = std::ranges::copy(basic, all.begin()).out;
  for (const Subframe kind :
       {Subframe::kGuidance, Subframe::kStrings, Subframe::kShapes, Subframe::kPattern}) {
    if (next != all.end() &&
        std::ranges::count(basic, kind) + std::ranges::count(extended, kind) == 0)
      *next++ = kind;
  }
  return all;
}

FormatOptions FormatOptions::With(Subframe kind, bool extended, size_t index) const {
  FormatOptions other = *this;
  Subframe& place = (extended ? other.extended_frames : other.basic_frames).at(index);
  const Subframe displaced = extended ? Subframe::kOpaque : place;
  std::ranges::replace(other.basic_frames, kind, displaced);
  std::ranges::replace(other.extended_frames, kind, Subframe::kOpaque);
  place = kind;
  other.basic_frames = Completed(Listed(other.basic_frames), other.extended_frames);
  return other;
}

const std::vector<FormatKey>& FormatKeys() {
  static const std::vector<FormatKey> kKeys = {
      KeyOf<&FormatOptions::fixed_record_header>("record_header", {"flagged", "fixed"}),
      KeyOf<&FormatOptions::table_offsets_from_record>("table_offsets", {"frame", "record"}),
      KeyOf<&FormatOptions::image_offsets_from_pattern>("image_offsets", {"images", "pattern"}),
      KeyOf<&FormatOptions::two_byte_segment_is_001>("two_byte_segment", {"010", "001"}),
      KeyOf<&FormatOptions::outside_of_record>("outside_of", {"previous", "record"}),
      KeyOf<&FormatOptions::node_classes>("node_classes", {"auto", "index", "code"}),
      KeyOf<&FormatOptions::one_way>("one_way", {"forward", "reversed", "ignored"})};
  return kKeys;
}

std::vector<std::string> PolicyLines(const FormatOptions& format, const FormatOptions& from) {
  std::vector<std::string> lines;
  const auto add_list = [&lines](std::string_view key, const Subframes& frames) {
    std::vector<std::string> names;
    for (const Subframe frame : Listed(frames))
      names.push_back(Cat("\"", kSubframeNames[static_cast<size_t>(frame)], "\""));
    lines.push_back(Cat(key, " = [", Joined(names, ", "), "]"));
  };
  const bool from_default = from.basic_frames == FormatOptions().basic_frames;
  if (format.basic_frames !=
      (from_default ? Completed({}, format.extended_frames) : from.basic_frames))
    add_list("basic_frames", format.basic_frames);
  if (format.extended_frames != from.extended_frames)
    add_list("extended_frames", format.extended_frames);
  for (const FormatKey& key : FormatKeys()) {
    if (key.get(format) != key.get(from))
      lines.push_back(Cat(key.name, " = \"", key.ValueIn(format), "\""));
  }
  if (format.own_bits != from.own_bits) {
    std::vector<std::string> masks;
    masks.reserve(format.own_bits.size());
    for (const auto& [rule, bits] : format.own_bits)
      masks.push_back(Cat(rule->code, " = ", Hex(bits)));
    lines.push_back(Cat("own_bits = { ", Joined(masks, ", "), " }"));
  }
  if (format.text_encoding != from.text_encoding)
    lines.push_back(Cat("text_encoding = \"",
                        format.text_encoding.given() ? format.text_encoding.name : "auto", "\""));
  return lines;
}

std::vector<Reading> ReadingsOf(const Rule& rule) {
  const auto spaced = [](std::string_view text) {
    return std::string(" ").append(text).append(" ");
  };
  const std::string listed = spaced(rule.readings);
  std::vector<Reading> readings;
  for (const Reading& reading : kReadings) {
    if (listed.find(spaced(Cat(reading.number))) != std::string::npos) readings.push_back(reading);
  }
  return readings;
}

}  // namespace kiwicheck
