#include "rules/policy/toml_reader.h"

#include <algorithm>

#include "rules/support/suggest.h"

namespace kiwicheck {
namespace {

// Bounds the memory of all patterns together, however many the file holds.
constexpr int kMaxPatternProgram = 2'000'000;

std::string ListOf(const Names& names) { return Joined(names, ", "); }

}  // namespace

std::string Unknown(std::string_view what, std::string_view typed, const Names& known) {
  const std::string hint = DidYouMean(typed, known);
  return Cat("unknown ", what, " \"", typed.substr(0, 80), "\"",
             hint.empty() ? Cat("; allowed: ", ListOf(known)) : hint);
}

absl::Status TomlReader::OnlyKeys(const toml::table& table, const Names& known) const {
  for (const auto& [key, value] : table) {
    if (std::ranges::find(known, key.str()) == known.end())
      return At(key, Unknown("key", key.str(), known));
  }
  return absl::OkStatus();
}

absl::StatusOr<size_t> TomlReader::Choice(const toml::node& node, const Names& known) const {
  if (!node.is_string()) return At(node, "expected one of these in quotes: ", ListOf(known));
  const std::string& typed = node.as_string()->get();
  const auto found = std::ranges::find(known, typed);
  if (found == known.end()) return At(node, Unknown("value", typed, known));
  return static_cast<size_t>(found - known.begin());
}

absl::StatusOr<std::string> TomlReader::TextOf(const toml::table& table, std::string_view owner,
                                               std::string_view key) const {
  const toml::node* node = table.get(key);
  if (node == nullptr) return At(table, "the ", owner, " needs a ", key);
  std::string text = node->value_or(std::string());
  if (text.find_first_not_of(" \t\n") == std::string::npos)
    return At(*node, "the ", owner, "'s ", key, " must be text in quotes, and not empty");
  return text;
}

absl::StatusOr<std::vector<const toml::table*>> TomlReader::TablesOf(
    const toml::node* node, std::string_view noun, std::string_view header) const {
  std::vector<const toml::table*> tables;
  if (node == nullptr) return tables;
  if (!node->is_array()) return At(*node, "write each ", noun, " under its own [[", header, "]]");
  for (const toml::node& entry : *node->as_array()) {
    if (!entry.is_table()) return At(entry, "write each ", noun, " under its own [[", header, "]]");
    tables.push_back(entry.as_table());
  }
  return tables;
}

absl::StatusOr<SharedPattern> TomlReader::Compile(const toml::node& node,
                                                  const std::string& pattern) {
  absl::StatusOr<SharedPattern> compiled = CompilePattern(pattern);
  if (!compiled.ok()) return At(node, Why(compiled.status()));
  pattern_program_ += (*compiled)->ProgramSize();
  if (pattern_program_ > kMaxPatternProgram)
    return At(node, "the patterns are too large together; use fewer or simpler ones");
  return compiled;
}

}  // namespace kiwicheck
