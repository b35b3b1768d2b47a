// What the readers of a policy's sections share. Every error names the file and the line.

#ifndef KIWICHECK_RULES_POLICY_TOML_READER_H_
#define KIWICHECK_RULES_POLICY_TOML_READER_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "rules/policy/release_pattern.h"
#include "rules/policy/toml.h"
#include "rules/support/status.h"

namespace kiwicheck {

using Names = std::vector<std::string_view>;

// `unknown key "x"`, with a suggestion or else all that is allowed.
std::string Unknown(std::string_view what, std::string_view typed, const Names& known);

class TomlReader {
 public:
  explicit TomlReader(std::string_view name) : name_(name) {}

  template <typename Node, typename... Parts>
  absl::Status At(const Node& node, const Parts&... parts) const {
    return Error(name_, ":", node.source().begin.line, ": ", parts...);
  }

  absl::Status OnlyKeys(const toml::table& table, const Names& known) const;
  // The index of the node's text.
  absl::StatusOr<size_t> Choice(const toml::node& node, const Names& known) const;
  // The text of a key that `owner`, such as "waiver", must have.
  absl::StatusOr<std::string> TextOf(const toml::table& table, std::string_view owner,
                                     std::string_view key) const;
  // The tables of a key that is written [[header]]. None if the key is not there.
  absl::StatusOr<std::vector<const toml::table*>> TablesOf(const toml::node* node,
                                                           std::string_view noun,
                                                           std::string_view header) const;
  absl::StatusOr<SharedPattern> Compile(const toml::node& node, const std::string& pattern);

 private:
  std::string name_;
  int pattern_program_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_TOML_READER_H_
