#include "rules/catalogue/readings.h"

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

const std::vector<FormatKey>& FormatKeys() {
  static const std::vector<FormatKey> kKeys = {
      KeyOf<&FormatOptions::fixed_record_header>("record_header", {"flagged", "fixed"}),
      KeyOf<&FormatOptions::table_offsets_from_record>("table_offsets", {"frame", "record"}),
      KeyOf<&FormatOptions::image_offsets_from_pattern>("image_offsets", {"images", "pattern"}),
      KeyOf<&FormatOptions::two_byte_segment_is_001>("two_byte_segment", {"010", "001"}),
      KeyOf<&FormatOptions::outside_of_record>("outside_of", {"previous", "record"}),
      KeyOf<&FormatOptions::node_classes>("node_classes", {"auto", "index", "code"})};
  return kKeys;
}

std::vector<std::string> PolicyLines(const FormatOptions& format, const FormatOptions& from) {
  std::vector<std::string> lines;
  if (format.basic_frames != from.basic_frames) {
    std::string list;
    for (const BasicFrame frame : format.basic_frames)
      Append(list, list.empty() ? "\"" : ", \"", kBasicFrameNames[static_cast<size_t>(frame)],
             "\"");
    lines.push_back(Cat("basic_frames = [", list, "]"));
  }
  for (const FormatKey& key : FormatKeys()) {
    if (key.get(format) != key.get(from))
      lines.push_back(Cat(key.name, " = \"", key.ValueIn(format), "\""));
  }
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
