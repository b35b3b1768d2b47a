#include "validator/cli/values.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/text.h"
#include "validator/cli/words.h"

namespace kiwicheck {

namespace {

// Pairs of a latitude and a longitude, all separated by commas. None if any number is wrong.
std::vector<Position> PositionsIn(std::string_view typed) {
  std::vector<double> numbers;
  for (const std::string_view part : Split(typed, ',')) {
    const std::string_view text = Trimmed(part);
    const double most = numbers.size() % 2 == 0 ? 90 : 180;
    double& value = numbers.emplace_back();
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc() || end != text.end() || !(std::abs(value) <= most)) return {};
  }
  std::vector<Position> positions;
  for (size_t i = 0; numbers.size() % 2 == 0 && i < numbers.size(); i += 2)
    positions.push_back({numbers[i], numbers[i + 1]});
  return positions;
}

}  // namespace

size_t Choose(const std::string& flag, std::string_view typed, Names names) {
  const auto found = std::ranges::find(names, typed);
  if (found != names.end()) return static_cast<size_t>(found - names.begin());
  throw CLI::ValidationError(flag, Cat("\"", typed, "\" is not one of ", Joined(names, ", ")));
}

uint64_t Number(const std::string& flag, std::string_view typed, uint64_t least, uint64_t most) {
  const bool hex = typed.starts_with("0x") || typed.starts_with("0X");
  const std::string_view digits = typed.substr(hex ? 2 : 0);
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, hex ? 16 : 10);
  if (error == std::errc() && end == digits.end() && value >= least && value <= most) return value;
  throw CLI::ValidationError(flag, Cat("\"", typed, "\" is not a whole number",
                                       most == UINT64_MAX ? ", in decimal or as 0x..."
                                                          : Cat(" from ", least, " to ", most)));
}

CLI::Option* AddText(CLI::App& command, const std::string& flag, const std::string& type,
                     const std::string& help, const std::function<void(const std::string&)>& take) {
  return command
      .add_option_function<std::string>(
          flag, [take](const std::string& word) { take(Unmarked(word)); }, help)
      ->type_name(type);
}

void AddChoice(CLI::App& command, const std::string& flag, Names names, const std::string& help,
               const std::function<void(size_t)>& take) {
  AddText(command, flag, Joined(names, "|"), help,
          [=](const std::string& typed) { take(Choose(flag, typed, names)); });
}

CLI::Option* AddTexts(CLI::App& command, const std::string& flag, const std::string& type,
                      const std::string& help,
                      const std::function<void(const std::string&)>& take) {
  const auto take_all = [take](const std::vector<std::string>& words) {
    for (const std::string& word : words) take(Unmarked(word));
  };
  return command.add_option_function<std::vector<std::string>>(flag, take_all, help)
      ->type_name(type);
}

uint64_t Offset(const std::string& flag, const std::string& typed) {
  const bool from_dump =
      typed.size() >= 8 && typed.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos &&
      (typed[0] == '0' || typed.find_first_not_of("0123456789") != std::string::npos);
  return Number(flag, from_dump ? "0x" + typed : typed, 0, UINT64_MAX);
}

Bounds BoundsOf(const std::string& flag, std::string_view typed) {
  const std::vector<Position> corners = PositionsIn(typed);
  if (corners.size() == 2 && corners[0].latitude <= corners[1].latitude)
    return {corners[0].latitude, corners[0].longitude, corners[1].latitude, corners[1].longitude};
  throw CLI::ValidationError(
      flag,
      Cat("\"", typed,
          "\" is not an area in degrees as south,west,north,east, such as 35.0,139.0,35.5,139.8"));
}

Position PositionOf(const std::string& flag, std::string_view typed) {
  if (const std::vector<Position> positions = PositionsIn(typed); positions.size() == 1)
    return positions[0];
  throw CLI::ValidationError(
      flag,
      Cat("\"", typed, "\" is not a latitude and a longitude in degrees, such as -35.472,142.961"));
}

}  // namespace kiwicheck
