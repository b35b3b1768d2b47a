#include "rules/catalogue/readings.h"

#include <string>

#include "rules/text/text.h"

namespace kiwicheck {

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
