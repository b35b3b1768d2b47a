#include "rules/policy/policy_reader.h"

#include <algorithm>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/policy/format_reader.h"
#include "rules/policy/layout_reader.h"
#include "rules/policy/requirement_reader.h"
#include "rules/policy/toml.h"
#include "rules/policy/toml_guard.h"
#include "rules/policy/toml_reader.h"
#include "rules/support/text_file.h"

namespace kiwicheck {

namespace {

constexpr int kMostMetres = 100'000;

class PolicyReader : private TomlReader {
 public:
  explicit PolicyReader(std::string_view name) : TomlReader(name) { policy_.name = name; }

  absl::StatusOr<Policy> Read(const toml::table& root) {
    KIWI_RETURN_IF_ERROR(
        OnlyKeys(root, {"fail_on", "fail_on_unused_waiver", "fail_on_stale_baseline",
                        "match_within", "max_loss", "rules", "budgets", "floors", "waiver",
                        "format", "inputs", "coverage", "require", "layout", "statement"}));
    if (const toml::node* node = root.get("fail_on")) {
      KIWI_ASSIGN_OR_RETURN(policy_.fail_on, SeverityOf(*node, {"error", "warning", "note"}));
    }
    KIWI_RETURN_IF_ERROR(ReadSwitch(root, "fail_on_unused_waiver", policy_.fail_on_unused_waiver));
    KIWI_RETURN_IF_ERROR(
        ReadSwitch(root, "fail_on_stale_baseline", policy_.fail_on_stale_baseline));
    KIWI_RETURN_IF_ERROR(ReadMetres(root, "match_within", policy_.match_within));
    if (const toml::node* node = root.get("max_loss")) {
      KIWI_ASSIGN_OR_RETURN(policy_.max_loss, ShareOf(*node, "max_loss"));
    }
    KIWI_RETURN_IF_ERROR(ReadRequirements(*this, root.get("require"), policy_));
    KIWI_RETURN_IF_ERROR(Section(root, "floors", &PolicyReader::ReadFloors));
    KIWI_RETURN_IF_ERROR(Section(root, "inputs", &PolicyReader::ReadInputs));
    KIWI_RETURN_IF_ERROR(Section(root, "rules", &PolicyReader::ReadRules));
    KIWI_RETURN_IF_ERROR(Section(root, "budgets", &PolicyReader::ReadBudgets));
    KIWI_RETURN_IF_ERROR(Section(root, "format", &PolicyReader::ReadFormat));
    KIWI_RETURN_IF_ERROR(Section(root, "layout", &PolicyReader::ReadLayoutTables));
    KIWI_RETURN_IF_ERROR(Section(root, "statement", &PolicyReader::ReadStatement));
    toml::table portable;
    for (const char* key : {"layout", "require"}) {
      if (const toml::node* node = root.get(key)) portable.insert(key, *node);
    }
    policy_.portable = (std::ostringstream() << portable).str();
    KIWI_RETURN_IF_ERROR(Section(root, "coverage", &PolicyReader::ReadCoverage));
    KIWI_ASSIGN_OR_RETURN(const auto waivers, TablesOf(root.get("waiver"), "waiver", "waiver"));
    for (const toml::table* waiver : waivers) KIWI_RETURN_IF_ERROR(ReadWaiver(*waiver));
    return std::move(policy_);
  }

 private:
  absl::Status Section(const toml::table& root, std::string_view key,
                       absl::Status (PolicyReader::*read)(const toml::table&)) {
    const toml::node* node = root.get(key);
    if (node == nullptr) return absl::OkStatus();
    return node->is_table() ? (this->*read)(*node->as_table())
                            : At(*node, key, " must be a table, written [", key, "]");
  }

  // These two leave the value as it is if the key is not there.
  absl::Status ReadSwitch(const toml::table& table, std::string_view key, bool& value) const {
    const toml::node* node = table.get(key);
    if (node == nullptr) return absl::OkStatus();
    if (!node->is_boolean()) return At(*node, key, " must be true or false, without quotes");
    value = node->as_boolean()->get();
    return absl::OkStatus();
  }

  absl::Status ReadMetres(const toml::table& table, std::string_view key, double& metres) const {
    const toml::node* node = table.get(key);
    if (node == nullptr) return absl::OkStatus();
    metres = node->is_number() ? node->value_or(-1.0) : -1.0;
    if (metres >= 0 && metres <= kMostMetres) return absl::OkStatus();  // Not so for nan.
    return At(*node, key, " must be a number of metres from 0 to ", Grouped(kMostMetres));
  }

  absl::StatusOr<Severity> SeverityOf(const toml::node& node, const Names& known) const {
    KIWI_ASSIGN_OR_RETURN(const size_t index, Choice(node, known));
    return SeverityNamed(known[index]).value_or(Severity::kError);
  }

  // One rule for a code or a name; several for a family.
  template <typename Node>
  absl::StatusOr<std::vector<RuleId>> Select(const Node& where, std::string_view text) const {
    if (const std::optional<RuleId> rule = policy_.rules.Find(text)) return std::vector{*rule};
    const Family* const family = policy_.rules.FindFamily(text);
    if (family == nullptr) return At(where, policy_.rules.Unknown(text));
    std::vector<RuleId> rules = policy_.rules.Of(*family);
    std::erase_if(rules, SaysNothingWasChecked);
    return rules;
  }

  absl::Status ReadRules(const toml::table& table) {
    // The wider choice comes first, so that the narrower one wins wherever it stands.
    enum Width : uint8_t { kAll, kFamily, kOne };
    for (const Width width : {kAll, kFamily, kOne}) {
      PerRule<bool> set;
      for (const auto& [key, value] : table) {
        if ((key == "*" ? kAll : policy_.rules.Find(key.str()) ? kOne : kFamily) != width) continue;
        std::vector<RuleId> rules = policy_.rules.all();
        std::erase_if(rules, SaysNothingWasChecked);
        if (width != kAll) {
          KIWI_ASSIGN_OR_RETURN(rules, Select(key, key.str()));
        }
        KIWI_ASSIGN_OR_RETURN(const Severity severity,
                              SeverityOf(value, {"error", "warning", "note", "off"}));
        for (const RuleId rule : rules) {
          if (std::exchange(set[rule], true) && policy_.severity[rule] != severity)
            return At(key, rule->code, " is given two severities; keep one");
          policy_.severity[rule] = severity;
        }
      }
    }
    return absl::OkStatus();
  }

  absl::StatusOr<uint64_t> CountOf(const toml::node& node, std::string_view key) const {
    if (!node.is_integer() || node.as_integer()->get() < 0)
      return At(node, key, " must be a whole number, 0 or more");
    return static_cast<uint64_t>(node.as_integer()->get());
  }

  absl::StatusOr<double> ShareOf(const toml::node& node, std::string_view key) const {
    const double share = node.is_number() ? node.value_or(-1.0) : -1.0;
    if (share >= 0 && share <= 1) return share;  // Not so for nan.
    return At(node, key, " must be a number from 0 to 1, such as 0.05 for 5%");
  }

  absl::Status ReadFloors(const toml::table& table) {
    Names known;
    for (const DecodedCount& count : kDecodedCounts) known.push_back(count.key);
    KIWI_RETURN_IF_ERROR(OnlyKeys(table, known));
    for (size_t i = 0; i < known.size(); ++i) {
      const toml::node* node = table.get(known[i]);
      if (node == nullptr) continue;
      KIWI_ASSIGN_OR_RETURN(policy_.floors[i], CountOf(*node, known[i]));
    }
    return absl::OkStatus();
  }

  absl::Status ReadCoverage(const toml::table& table) {
    KIWI_RETURN_IF_ERROR(OnlyKeys(table, {"max_unreadable", "max_opaque", "min_exits_followed"}));
    CoverageLimits& limits = policy_.coverage;
    for (const auto& [key, limit] : {std::pair("max_unreadable", &limits.max_unreadable),
                                     {"max_opaque", &limits.max_opaque},
                                     {"min_exits_followed", &limits.min_exits_followed}}) {
      if (!table.contains(key)) continue;
      KIWI_ASSIGN_OR_RETURN(*limit, ShareOf(table.at(key), key));
    }
    return absl::OkStatus();
  }

  absl::Status ReadLayoutTables(const toml::table& table) {
    return ReadLayouts(*this, table, policy_);
  }
  absl::Status ReadStatement(const toml::table& table) {
    KIWI_RETURN_IF_ERROR(OnlyKeys(table, {"buyer", "supplier", "contract", "date"}));
    Parties& parties = policy_.statement;
    for (const auto& [key, text] : {std::pair("buyer", &parties.buyer),
                                    {"supplier", &parties.supplier},
                                    {"contract", &parties.contract},
                                    {"date", &parties.date}}) {
      if (const toml::value<toml::date>* const date = table[key].as_date()) {
        *text = absl::FormatCivilTime(absl::CivilDay((*date)->year, (*date)->month, (*date)->day));
      } else if (table.contains(key)) {
        KIWI_ASSIGN_OR_RETURN(*text, TextOf(table, "statement", key));
      }
    }
    return absl::OkStatus();
  }

  absl::Status ReadFormat(const toml::table& table) { return ReadFormats(*this, table, policy_); }

  absl::StatusOr<Budget> ReadBudget(const toml::node& node) const {
    const toml::table* table = node.as_table();
    if (table != nullptr)
      KIWI_RETURN_IF_ERROR(OnlyKeys(*table, {"max", "max_share", "per_release"}));
    if (table == nullptr || !(table->contains("max") || table->contains("max_share")))
      return At(node, "a budget is { max = COUNT } or { max_share = FRACTION }");
    Budget budget;
    KIWI_RETURN_IF_ERROR(ReadSwitch(*table, "per_release", budget.per_release));
    if (const toml::node* max = table->get("max")) {
      KIWI_ASSIGN_OR_RETURN(budget.max, CountOf(*max, "max"));
    }
    if (const toml::node* share = table->get("max_share")) {
      KIWI_ASSIGN_OR_RETURN(budget.max_share, ShareOf(*share, "max_share"));
    }
    return budget;
  }

  absl::Status ReadBudgets(const toml::table& table) {
    for (const auto& [key, value] : table) {
      KIWI_ASSIGN_OR_RETURN(const std::vector<RuleId> rules, Select(key, key.str()));
      if (!policy_.rules.Find(key.str()))
        return At(key, "a budget is for one rule, not for the family ", key.str());
      if (policy_.budgets[rules[0]]) return At(key, rules[0]->code, " has two budgets; keep one");
      KIWI_ASSIGN_OR_RETURN(policy_.budgets[rules[0]], ReadBudget(value));
    }
    return absl::OkStatus();
  }

  absl::Status ReadInputs(const toml::table& table) {
    KIWI_RETURN_IF_ERROR(OnlyKeys(table, {"skip"}));
    const toml::node* skip = table.get("skip");
    if (skip == nullptr) return absl::OkStatus();
    const auto is_text = [](const toml::node& entry) { return entry.is_string(); };
    if (!skip->is_array() ||
        !std::all_of(skip->as_array()->begin(), skip->as_array()->end(), is_text))
      return At(*skip, "skip must be a list of patterns in quotes, such as ['manuals/.*']");
    for (const toml::node& entry : *skip->as_array()) {
      KIWI_ASSIGN_OR_RETURN(policy_.skip.emplace_back(), Compile(entry, entry.as_string()->get()));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Position> PositionOf(const toml::node& node) const {
    const toml::array* list = node.as_array();
    const auto degrees = [list](size_t i) {
      return list != nullptr && list->size() == 2 ? list->at(i).value_or(999.0) : 999.0;
    };
    if (std::abs(degrees(0)) <= 90 && std::abs(degrees(1)) <= 180)
      return Position{degrees(0), degrees(1), true};
    return At(node, "near must be [latitude, longitude] in degrees, such as [35.005, 139.00625]");
  }

  // The keys that narrow a waiver.
  absl::Status ReadWaiversScope(const toml::table& table, Waiver& waiver) {
    for (const auto& [key, pattern] :
         {std::pair("path", &waiver.path), {"release", &waiver.release}}) {
      if (!table.contains(key)) continue;
      KIWI_ASSIGN_OR_RETURN(const std::string text, TextOf(table, "waiver", key));
      KIWI_ASSIGN_OR_RETURN(*pattern, Compile(table.at(key), text));
    }
    if (const toml::node* node = table.get("near")) {
      KIWI_ASSIGN_OR_RETURN(waiver.near, PositionOf(*node));
    } else if (table.contains("within")) {
      return At(table.at("within"), "within needs a position; add near = [latitude, longitude]");
    }
    waiver.within = policy_.match_within;
    KIWI_RETURN_IF_ERROR(ReadMetres(table, "within", waiver.within));
    if (const toml::node* node = table.get("image")) {
      KIWI_ASSIGN_OR_RETURN(const uint64_t id, CountOf(*node, "image"));
      if (id > UINT32_MAX) return At(*node, "image is too large to be an image's ID");
      waiver.image = static_cast<uint32_t>(id);
    }
    return absl::OkStatus();
  }

  absl::Status ReadWaiver(const toml::table& table) {
    KIWI_RETURN_IF_ERROR(OnlyKeys(
        table, {"rule", "path", "release", "near", "within", "image", "reason", "expires"}));
    Waiver waiver;
    waiver.line = table.source().begin.line;
    KIWI_ASSIGN_OR_RETURN(waiver.rule, TextOf(table, "waiver", "rule"));
    KIWI_ASSIGN_OR_RETURN(waiver.rules, Select(table.at("rule"), waiver.rule));
    KIWI_RETURN_IF_ERROR(ReadWaiversScope(table, waiver));
    KIWI_ASSIGN_OR_RETURN(waiver.reason, TextOf(table, "waiver", "reason"));
    std::ranges::replace_if(waiver.reason, [](char c) { return c == '\n' || c == '\t'; }, ' ');
    if (const toml::node* node = table.get("expires")) {
      if (!node->is_date())
        return At(*node, "expires must be a date without quotes, such as 2027-04-30");
      const toml::date date = node->as_date()->get();
      waiver.expires = absl::CivilDay(date.year, date.month, date.day);
    }
    policy_.waivers.push_back(std::move(waiver));
    return absl::OkStatus();
  }

  Policy policy_;
};

}  // namespace

absl::StatusOr<Policy> ReadPolicy(std::string_view name, std::string_view bytes) {
  if (bytes.size() > kMaxPolicyBytes)
    return Error(name, ": a policy may have at most ", Grouped(kMaxPolicyBytes), " bytes");
  std::string text;
  KIWI_RETURN_IF_ERROR(ForEachLine(name, PiecesOf(bytes), [&text](std::string_view line) {
    Append(text, line, "\n");
    return IsUtf8(line) ? absl::OkStatus()
                        : Error("the text is neither UTF-8 nor UTF-16; save it as UTF-8");
  }));
  if (const std::optional<TomlRefusal> refusal = GuardToml(text))
    return Error(name, ":", refusal->line, ": ", refusal->why);
  const toml::parse_result parsed = toml::parse(text);
  if (!parsed)
    return Error(name, ":", parsed.error().source().begin.line,
                 ": not valid TOML: ", parsed.error().description());
  return PolicyReader(name).Read(parsed.table());
}

}  // namespace kiwicheck
