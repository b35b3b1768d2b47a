#include "validator/cli/values.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "rules/support/text.h"
#include "validator/cli/words.h"

namespace kiwicheck {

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

Position PositionOf(const std::string& flag, std::string_view typed) {
  const auto degrees = [](std::string_view text, double most) -> std::optional<double> {
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    return error == std::errc() && end == text.end() && std::abs(value) <= most
               ? std::optional(value)
               : std::nullopt;
  };
  const std::vector<std::string_view> parts = Split(typed, ',');
  const std::optional<double> latitude =
      parts.size() == 2 ? degrees(Trimmed(parts[0]), 90) : std::nullopt;
  const std::optional<double> longitude =
      parts.size() == 2 ? degrees(Trimmed(parts[1]), 180) : std::nullopt;
  if (latitude && longitude) return {*latitude, *longitude};
  throw CLI::ValidationError(
      flag,
      Cat("\"", typed, "\" is not a latitude and a longitude in degrees, such as -35.472,142.961"));
}

}  // namespace kiwicheck
