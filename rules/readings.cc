#include "rules/readings.h"

#include <string>

namespace kiwicheck {

std::vector<Reading> ReadingsOf(const Rule& rule) {
  const auto spaced = [](std::string_view text) {
    return std::string(" ").append(text).append(" ");
  };
  const std::string listed = spaced(rule.readings);
  std::vector<Reading> readings;
  for (const Reading& reading : kReadings) {
    if (listed.find(spaced(std::to_string(reading.number))) != std::string::npos)
      readings.push_back(reading);
  }
  return readings;
}

}  // namespace kiwicheck
