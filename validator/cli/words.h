// The command line's words. CLI11 splits a word in brackets as a list, and ends a command at "--",
// so values go through it with a mark in front.

#ifndef KIWICHECK_VALIDATOR_CLI_WORDS_H_
#define KIWICHECK_VALIDATOR_CLI_WORDS_H_

#include <span>
#include <string>
#include <vector>

namespace kiwicheck {

using CommandWords = std::span<const char* const>;  // Without the program's name.

// In reverse, as CLI11 takes them.
std::vector<std::string> Marked(CommandWords words);
std::string Unmarked(std::string_view word);
std::string WithoutMarks(std::string text);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_WORDS_H_
