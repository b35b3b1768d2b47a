#include "rules/policy/requirement_reader.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "re2/re2.h"

namespace kiwicheck {
namespace {

constexpr size_t kMostTextBytes = 4000;

// For reports: printable, and on one line.
std::string OneLine(std::string text) {
  static const RE2 kBlanks(R"(\s+)");
  RE2::GlobalReplace(&text, kBlanks, " ");
  return Printable(Trimmed(text));
}

class RequirementReader {
 public:
  RequirementReader(const TomlReader& reader, const toml::table& table, Policy& policy)
      : reader_(reader), table_(table), policy_(policy) {}

  absl::Status Read() {
    KIWI_RETURN_IF_ERROR(reader_.OnlyKeys(
        table_, {"code", "text", "of", "must", "where", "name", "severity", "source"}));
    KIWI_RETURN_IF_ERROR(ReadCode());
    KIWI_ASSIGN_OR_RETURN(const std::string name, NameOfRule());
    KIWI_ASSIGN_OR_RETURN(const Requirement::Text text, Needed("text"));
    KIWI_ASSIGN_OR_RETURN(const Requirement::Text of, Needed("of"));
    KIWI_ASSIGN_OR_RETURN(const Requirement::Text must, Needed("must"));
    KIWI_ASSIGN_OR_RETURN(const Requirement::Text where, Optional("where"));
    KIWI_ASSIGN_OR_RETURN(const Requirement::Text source, Optional("source"));
    Severity severity = Severity::kError;
    if (const toml::node* node = table_.get("severity")) {
      const Names names = {"error", "warning", "note", "off"};
      KIWI_ASSIGN_OR_RETURN(const size_t index, reader_.Choice(*node, names));
      severity = SeverityNamed(names[index]).value_or(severity);
    }
    const std::string test = Cat("Each row of ", of.text, where.text.empty() ? "" : " where ",
                                 where.text, " must have: ", must.text);
    const RuleId rule = policy_.rules.Add(
        {code_, name, severity, OneLine(text.text), OneLine(source.text), OneLine(test)});
    policy_.severity[rule] = severity;
    policy_.requirements.push_back({rule, of, must, where});
    return absl::OkStatus();
  }

 private:
  absl::Status ReadCode() {
    KIWI_ASSIGN_OR_RETURN(code_, reader_.TextOf(table_, "requirement", "code"));
    if (!IsRequirementCode(code_))
      return reader_.At(
          table_.at("code"), "the code \"", code_.substr(0, 80),
          "\" must be 2 to 8 capitals, a hyphen and 1 to 4 digits, such as \"BUY-12\"");
    if (policy_.rules.Find(code_))
      return reader_.At(table_.at("code"), "two requirements have the code ", code_,
                        "; change one");
    return absl::OkStatus();
  }

  absl::StatusOr<std::string> NameOfRule() const {
    static const RE2 kName("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    KIWI_ASSIGN_OR_RETURN(const Requirement::Text name, Optional("name"));
    if (name.text.empty() || SameIgnoringCase(name.text, code_)) return std::string();
    if (name.text.size() > 60 || !RE2::FullMatch(name.text, kName))
      return reader_.At(
          table_.at("name"), code_,
          ": a name is up to 60 small letters, digits and hyphens, such as \"sign-too-early\"");
    if (policy_.rules.Find(name.text) || policy_.rules.FindFamily(name.text) != nullptr ||
        IsRequirementCode(ToUpper(name.text)))
      return reader_.At(table_.at("name"), code_, ": \"", name.text,
                        "\" can be taken for another rule or family; choose another name");
    return name.text;
  }

  absl::StatusOr<Requirement::Text> Needed(std::string_view key) const {
    if (!table_.contains(key))
      return reader_.At(table_, "the requirement ", code_, " needs the key `", key, "`");
    KIWI_ASSIGN_OR_RETURN(std::string text,
                          reader_.TextOf(table_, Cat("requirement ", code_), key));
    if (text.size() > kMostTextBytes || text.find('\0') != std::string::npos)
      return reader_.At(table_.at(key), code_, ": `", key, "` may have at most ",
                        Grouped(kMostTextBytes), " bytes, and no zero byte");
    return Requirement::Text{std::move(text), table_.at(key).source().begin.line};
  }

  absl::StatusOr<Requirement::Text> Optional(std::string_view key) const {
    return table_.contains(key) ? Needed(key) : Requirement::Text();
  }

  const TomlReader& reader_;
  const toml::table& table_;
  Policy& policy_;
  std::string code_;
};

}  // namespace

absl::Status ReadRequirements(const TomlReader& reader, const toml::node* node, Policy& policy) {
  KIWI_ASSIGN_OR_RETURN(const auto tables, reader.TablesOf(node, "requirement", "require"));
  for (const toml::table* table : tables) {
    if (policy.requirements.size() == RuleSet::kMostRequirements)
      return reader.At(*table, "a policy may have at most ", Grouped(RuleSet::kMostRequirements),
                       " requirements");
    KIWI_RETURN_IF_ERROR(RequirementReader(reader, *table, policy).Read());
  }
  return absl::OkStatus();
}

}  // namespace kiwicheck
