#include "validator/tables/functions.h"

#include <array>
#include <span>

namespace kiwicheck {
namespace {

struct Metered {
  const char* name;
  int least_arguments;
  int most_arguments;
  bool multiplies = false;
};

constexpr auto kMetered = std::to_array<Metered>({{"glob", 2, 2, true},
                                                  {"hex", 1, 1},
                                                  {"instr", 2, 2, true},
                                                  {"length", 1, 1},
                                                  {"like", 2, 3, true},
                                                  {"lower", 1, 1},
                                                  {"ltrim", 1, 2, true},
                                                  {"replace", 3, 3, true},
                                                  {"rtrim", 1, 2, true},
                                                  {"substr", 2, 3},
                                                  {"substring", 2, 3},
                                                  {"trim", 1, 2, true},
                                                  {"upper", 1, 1}});

constexpr auto kOthers = std::to_array<std::string_view>(
    {"abs",      "acos",   "asin",  "atan",    "atan2", "avg",     "ceil",   "ceiling", "char",
     "coalesce", "cos",    "count", "degrees", "floor", "ifnull",  "iif",    "max",     "min",
     "mod",      "nullif", "pi",    "pow",     "power", "radians", "regexp", "round",   "sign",
     "sin",      "sqrt",   "sum",   "tan",     "total", "trunc",   "typeof", "unicode"});

constexpr uint64_t kStepsOfCall = 20;
constexpr uint64_t kBytesOfStep = 8;

std::string_view TextOf(sqlite3_value* value) {
  const auto* const text = reinterpret_cast<const char*>(sqlite3_value_text(value));
  return {text, static_cast<size_t>(sqlite3_value_bytes(value))};
}

// A number is short, and asking for its length would turn it into a text.
uint64_t LengthOf(sqlite3_value* value) {
  const int type = sqlite3_value_type(value);
  return type == SQLITE_TEXT || type == SQLITE_BLOB
             ? static_cast<uint64_t>(sqlite3_value_bytes(value))
             : 1;
}

}  // namespace

const std::vector<std::string_view>& AllowedFunctions() {
  static const std::vector<std::string_view> kAll = [] {
    std::vector<std::string_view> names(kOthers.begin(), kOthers.end());
    for (const Metered& function : kMetered) names.emplace_back(function.name);
    std::ranges::sort(names);
    return names;
  }();
  return kAll;
}

std::unique_ptr<RE2> CompilePattern(std::string_view pattern) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(256 << 10);
  return std::make_unique<RE2>(re2::StringPiece(pattern.data(), pattern.size()), options);
}

absl::Status MeteredFunctions::AddTo(sqlite3* database) {
  constexpr int kFlags = SQLITE_UTF8 | SQLITE_DETERMINISTIC;
  KIWI_ASSIGN_OR_RETURN(helper_, OpenDatabase(":memory:"));
  sqlite3_limit(helper_.get(), SQLITE_LIMIT_LENGTH,
                sqlite3_limit(database, SQLITE_LIMIT_LENGTH, -1));
  functions_.reserve(kMetered.size() * 2);  // SQLite keeps their addresses.
  for (const Metered& metered : kMetered) {
    for (int count = metered.least_arguments; count <= metered.most_arguments; ++count) {
      const std::vector<std::string_view> holes(static_cast<size_t>(count), "?");
      functions_.push_back({this, Cat("SELECT ", metered.name, "(", Joined(holes, ","), ")"),
                            metered.multiplies && count > 1});
      if (sqlite3_create_function(database, metered.name, count, kFlags, &functions_.back(), Call,
                                  nullptr, nullptr) != SQLITE_OK)
        return Error(sqlite3_errmsg(database));
    }
  }
  if (sqlite3_create_function(database, "regexp", 2, kFlags, this, Match, nullptr, nullptr) !=
      SQLITE_OK)
    return Error(sqlite3_errmsg(database));
  return absl::OkStatus();
}

void MeteredFunctions::Call(sqlite3_context* result, int count, sqlite3_value** arguments) {
  Function& function = *static_cast<Function*>(sqlite3_user_data(result));
  const uint64_t work = LengthOf(arguments[0]) * (function.multiplies ? LengthOf(arguments[1]) : 1);
  if (!function.all->budget_.Spend(kStepsOfCall + work / kBytesOfStep))
    return sqlite3_result_error_code(result, SQLITE_INTERRUPT);
  sqlite3* const helper = function.all->helper_.get();
  if (function.statement == nullptr)
    function.statement = Prepare(helper, function.call).value_or(nullptr);
  sqlite3_stmt* const statement = function.statement.get();
  if (statement == nullptr) return sqlite3_result_error_nomem(result);
  for (int i = 0; i < count; ++i) sqlite3_bind_value(statement, i + 1, arguments[i]);
  if (sqlite3_step(statement) == SQLITE_ROW) {
    sqlite3_result_value(result, sqlite3_column_value(statement, 0));
  } else {
    sqlite3_result_error(result, sqlite3_errmsg(helper), -1);
  }
  sqlite3_reset(statement);
}

// `text REGEXP pattern` calls regexp(pattern, text).
void MeteredFunctions::Match(sqlite3_context* result, int /*count*/, sqlite3_value** arguments) {
  constexpr uint64_t kStepsOfInstruction = 20;
  constexpr uint64_t kStepsOfCompiling = 1000;
  if (sqlite3_value_type(arguments[0]) == SQLITE_NULL ||
      sqlite3_value_type(arguments[1]) == SQLITE_NULL)
    return;
  StepBudget& budget = static_cast<MeteredFunctions*>(sqlite3_user_data(result))->budget_;
  // SQLite keeps a constant pattern until the statement is reset, which is at the frame's end.
  const auto* pattern = static_cast<const RE2*>(sqlite3_get_auxdata(result, 0));
  std::unique_ptr<RE2> compiled;
  if (pattern == nullptr) {
    compiled = CompilePattern(TextOf(arguments[0]));
    pattern = compiled.get();
    if (!pattern->ok())
      return sqlite3_result_error(
          result, Cat("the pattern of REGEXP is not valid: ", pattern->error()).c_str(), -1);
    budget.Spend(kStepsOfCompiling +
                 kStepsOfInstruction *
                     (LengthOf(arguments[0]) + static_cast<uint64_t>(pattern->ProgramSize())));
  }
  const std::string_view text = TextOf(arguments[1]);
  if (!budget.Spend(kStepsOfCall +
                    text.size() * static_cast<uint64_t>(pattern->ProgramSize()) / kBytesOfStep))
    return sqlite3_result_error_code(result, SQLITE_INTERRUPT);
  sqlite3_result_int(result, RE2::PartialMatch({text.data(), text.size()}, *pattern) ? 1 : 0);
  if (compiled != nullptr)
    sqlite3_set_auxdata(result, 0, compiled.release(),
                        [](void* kept) { delete static_cast<RE2*>(kept); });
}

}  // namespace kiwicheck
