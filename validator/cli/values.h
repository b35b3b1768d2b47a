// Options and their values, for CLI11. A value that is not valid throws its ValidationError.

#ifndef KIWICHECK_VALIDATOR_CLI_VALUES_H_
#define KIWICHECK_VALIDATOR_CLI_VALUES_H_

#include <CLI/CLI.hpp>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/catalogue.h"
#include "rules/results/position.h"

namespace kiwicheck {

using Names = std::span<const std::string_view>;

size_t Choose(const std::string& flag, std::string_view typed, Names names);
// Decimal, or hexadecimal after 0x. A leading 0 is not octal.
uint64_t Number(const std::string& flag, std::string_view typed, uint64_t least, uint64_t most);
// Also as a hex dump has it: eight digits or more, that start with 0 or hold a letter.
uint64_t Offset(const std::string& flag, const std::string& typed);
// "LAT,LON"
Position PositionOf(const std::string& flag, std::string_view typed);

// "S,W,N,E"
Bounds BoundsOf(const std::string& flag, std::string_view typed);

// `take` gets the value as it was typed.
CLI::Option* AddText(CLI::App& command, const std::string& flag, const std::string& type,
                     const std::string& help, const std::function<void(const std::string&)>& take);
CLI::Option* AddTexts(CLI::App& command, const std::string& flag, const std::string& type,
                      const std::string& help, const std::function<void(const std::string&)>& take);
void AddChoice(CLI::App& command, const std::string& flag, Names names, const std::string& help,
               const std::function<void(size_t)>& take);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_VALUES_H_
