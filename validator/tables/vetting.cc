#include "validator/tables/vetting.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "rules/support/suggest.h"
#include "validator/tables/requirements.h"
#include "validator/tables/sandbox.h"

namespace kiwicheck {
namespace {

using Names = std::vector<std::string_view>;

// A short text can make SQLite's compiler expand subqueries without end, and only its heap limit
// stops that. The limit is the process's, so it is set only while requirements are vetted.
class HeapLimit {
 public:
  HeapLimit()
      : lock_(Mutex()),
        soft_(sqlite3_soft_heap_limit64(-1)),
        hard_(sqlite3_hard_heap_limit64(sqlite3_memory_used() + kMostBytes)) {}
  HeapLimit(const HeapLimit&) = delete;
  HeapLimit& operator=(const HeapLimit&) = delete;
  ~HeapLimit() {
    sqlite3_hard_heap_limit64(hard_);
    sqlite3_soft_heap_limit64(soft_);
  }

 private:
  static constexpr int64_t kMostBytes = 24 << 20;

  static std::mutex& Mutex() {
    static std::mutex mutex;
    return mutex;
  }

  std::lock_guard<std::mutex> lock_;
  int64_t soft_;
  int64_t hard_;
};

// A row of EXPLAIN.
struct Instruction {
  std::string opcode;
  int p1 = 0;
  int p2 = 0;
  int p3 = 0;
  std::string p4;
};

std::string Hint(std::string_view typed, const Names& known, std::string_view listed_as,
                 const Names& listed) {
  const std::string hint = DidYouMean(typed, known);
  return hint.empty() ? Cat("; ", listed_as, ": ", Joined(listed, ", ")) : hint;
}

// Reads SQLite's program for the words that choice columns are compared with. A comparison, and the
// set of an IN list, name the column's collation. SQLite does not promise the form of its programs;
// with another form, this finds nothing.
class ChoiceCheck {
 public:
  ChoiceCheck(const Schema& schema, const std::vector<Instruction>& program) : program_(program) {
    for (size_t table = 0; table < schema.size(); ++table) {
      for (size_t i = 0; i < schema[table].columns.size(); ++i)
        columns_[CollationOf(table, i)] = &schema[table].columns[i];
    }
    // Constants are loaded once, by the instructions that the first one jumps to.
    for (auto i = static_cast<size_t>(program[0].p2); i < program.size(); ++i) {
      if (program[i].opcode == "String8") constants_[program[i].p2] = program[i].p4;
    }
  }

  absl::Status Check() const {
    std::map<int, std::string> sets;  // The collation of each.
    for (size_t i = 2; i < program_.size(); ++i) {
      const Instruction& one = program_[i];
      if (one.opcode == "Eq" || one.opcode == "Ne") {
        for (const int operand : {one.p1, one.p3})
          KIWI_RETURN_IF_ERROR(CheckWord(one.p4.substr(0, one.p4.find('-')), i, operand));
      } else if (one.opcode == "OpenEphemeral" && one.p4.starts_with("k(1,")) {
        sets[one.p1] = one.p4.substr(4, one.p4.size() - 5);
      } else if (one.opcode == "IdxInsert" && program_[i - 1].opcode == "MakeRecord") {
        KIWI_RETURN_IF_ERROR(CheckWord(sets[one.p1], i - 1, program_[i - 1].p1));
      }
    }
    return absl::OkStatus();
  }

 private:
  // The instruction at `at` reads the register `operand`.
  absl::Status CheckWord(const std::string& collation, size_t at, int operand) const {
    const auto column = columns_.find(collation);
    const Instruction& before = program_[at - 1];
    const bool just_loaded = before.opcode == "String8" && before.p2 == operand;
    if (column == columns_.end() || (!just_loaded && !constants_.contains(operand)))
      return absl::OkStatus();
    const std::string& word = just_loaded ? before.p4 : constants_.at(operand);
    const Names choices(column->second->choices.begin(), column->second->choices.end());
    if (std::ranges::count(choices, word) > 0) return absl::OkStatus();
    return Error(column->second->name, " is never '", word.substr(0, 80), "'",
                 Hint(word, choices, "it is one of", choices));
  }

  const std::vector<Instruction>& program_;
  std::map<std::string, const Column*> columns_;
  std::map<int, std::string> constants_;  // By register.
};

class Vetter {
 public:
  Vetter(const Policy& policy, const Schema& schema, Sandbox& sandbox)
      : policy_(policy), schema_(schema), sandbox_(sandbox) {
    for (const Table& table : schema) tables_.emplace_back(table.name);
  }

  absl::Status Vet(const Requirement& requirement) {
    const auto at = [&](const Requirement::Text& text, std::string_view key,
                        const absl::Status& status) {
      return status.ok() ? status
                         : Error(policy_.name, ":", text.line, ": ", requirement.rule->code,
                                 ": in `", key, "`, ", Why(status));
    };
    const std::optional<uint32_t> index = FindTable(schema_, requirement.table.text);
    if (!index) return at(requirement.table, "of", UnknownTable(requirement.table.text));
    const Table& table = schema_[*index];
    KIWI_RETURN_IF_ERROR(at(requirement.must, "must", VetExpression(table, requirement.must.text)));
    if (!requirement.where.text.empty())
      KIWI_RETURN_IF_ERROR(
          at(requirement.where, "where", VetExpression(table, requirement.where.text)));
    // All statements are kept, so that the heap limit bounds what a thread holds of them.
    absl::StatusOr<Sandbox::Query> query = sandbox_.Compile(QueryOf(requirement, table));
    if (!query.ok()) return at(requirement.must, "must", Explained(table, query.status()));
    kept_.push_back(*std::move(query));
    return absl::OkStatus();
  }

 private:
  absl::Status UnknownTable(std::string_view name) const {
    return Error("there is no table \"", name.substr(0, 80), "\"",
                 Hint(name, tables_, "the tables are", tables_));
  }

  absl::Status UnknownColumn(const Table& own, std::string_view typed) const {
    const size_t dot = typed.rfind('.');
    const std::string_view name = typed.substr(dot + 1);
    const std::optional<uint32_t> named =
        dot == std::string_view::npos ? std::nullopt : FindTable(schema_, typed.substr(0, dot));
    const Table& table = named ? schema_[*named] : own;
    Names columns;
    for (const Column& column : table.columns) columns.emplace_back(column.name);
    const std::string start = Cat("there is no column \"", typed.substr(0, 80), "\"");
    Names all;
    for (const Table& other : schema_) {
      for (const Column& column : other.columns) {
        if (SameIgnoringCase(column.name, name))
          return Error(start, " here; the table ", other.name, " has a column ", column.name,
                       ", which a subquery can read");
        if (std::ranges::count(column.choices, name) > 0)
          return Error(start, "; write a word in single quotes: '", name, "'");
        all.emplace_back(column.name);
      }
    }
    return Error(start, Hint(name, DidYouMean(name, columns).empty() ? all : columns,
                             Cat(table.name, " has"), columns));
  }

  absl::Status Explained(const Table& table, const absl::Status& status) const {
    const std::string why = Why(status);
    std::string_view name = why;
    const auto take = [&name](std::string_view start) {
      if (!name.starts_with(start)) return false;
      name.remove_prefix(start.size());
      return true;
    };
    if (take("no such column: ")) return UnknownColumn(table, name);
    if (take("no such table: ")) return UnknownTable(name);
    if (take("no such function: "))
      return Error("there is no function \"", name.substr(0, 80), "\"",
                   Hint(name, AllowedFunctions(), "allowed", AllowedFunctions()));
    if (take("misuse of aggregate"))
      return Error(
          "count, sum, min, max and their like need a subquery, such as (SELECT count(*) FROM "
          "images)");
    if (take("too many SQL variables") || take("variable number"))
      return Error("parameters such as ? are not allowed; write the value itself");
    if (take("out of memory"))
      return Error("the SQL is too large once its subqueries are expanded; make it simpler");
    if (why.ends_with("syntax error") || why == "incomplete input")
      return Error("this is not one SQL expression (", why.substr(0, 200), ")");
    return status;
  }

  absl::Status VetExpression(const Table& table, const std::string& expression) {
    // Each sort or set may fill a cache of 2 MB.
    constexpr int kMostCaches = 24;
    const std::string select = Cat("SELECT 1 FROM \"", table.name, "\" WHERE ");
    // A text that is right both without brackets and within them is one expression.
    absl::StatusOr<Sandbox::Query> query =
        sandbox_.Compile(Cat(select, "CASE WHEN\n", expression, "\nTHEN 1 END"));
    if (query.ok()) query = sandbox_.Compile(Cat("EXPLAIN ", select, "NOT (\n", expression, "\n)"));
    if (!query.ok()) return Explained(table, query.status());
    std::vector<Instruction> program;
    KIWI_RETURN_IF_ERROR(sandbox_.Run(*query, UINT64_MAX, [&program](sqlite3_stmt* row) {
      program.push_back({std::string(TextIn(row, 1)), sqlite3_column_int(row, 2),
                         sqlite3_column_int(row, 3), sqlite3_column_int(row, 4),
                         std::string(TextIn(row, 5))});
    }));
    const auto has_cache = [](const Instruction& one) {
      return one.opcode == "OpenEphemeral" || one.opcode == "OpenAutoindex" ||
             one.opcode == "SorterOpen";
    };
    if (std::ranges::count_if(program, has_cache) > kMostCaches)
      return Error("there are more than ", kMostCaches,
                   " lists, sorts and sets; make it several requirements");
    return ChoiceCheck(schema_, program).Check();
  }

  const Policy& policy_;
  const Schema& schema_;
  Sandbox& sandbox_;
  Names tables_;
  std::vector<Sandbox::Query> kept_;
};

}  // namespace

absl::Status VetRequirements(const Policy& policy) {
  if (policy.requirements.empty()) return absl::OkStatus();
  const Schema schema = SchemaOf(policy.format);
  KIWI_ASSIGN_OR_RETURN(const std::unique_ptr<Sandbox> sandbox, Sandbox::Open(schema, true));
  const HeapLimit limit;
  Vetter vetter(policy, schema, *sandbox);
  for (const Requirement& requirement : policy.requirements)
    KIWI_RETURN_IF_ERROR(vetter.Vet(requirement));
  return absl::OkStatus();
}

}  // namespace kiwicheck
