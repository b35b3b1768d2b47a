// The SQL functions that a requirement may call. All give the same result every time.

#ifndef KIWICHECK_VALIDATOR_TABLES_FUNCTIONS_H_
#define KIWICHECK_VALIDATOR_TABLES_FUNCTIONS_H_

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "re2/re2.h"
#include "rules/results/baseline_outcome.h"
#include "validator/tables/sqlite.h"

namespace kiwicheck {

// In lower case, with the operators LIKE, GLOB and REGEXP.
const std::vector<std::string_view>& AllowedFunctions();

// The steps that a statement may still take.
struct StepBudget {
  // False once there are none left.
  bool Spend(uint64_t steps) {
    exceeded |= steps > left;
    left -= std::min(steps, left);
    return !exceeded;
  }

  uint64_t left = 0;
  bool exceeded = false;
};

// One call of a text function can take as long as a million of SQLite's steps. So each is replaced
// by one that first spends steps for the length of its arguments, and then calls SQLite's own
// through a second connection.
class MeteredFunctions {
 public:
  struct Function {
    MeteredFunctions* all = nullptr;
    std::string call;
    bool multiplies = false;  // Its time follows the product of two lengths.
    Statement statement = nullptr;
  };

  explicit MeteredFunctions(StepBudget& budget) : budget_(budget) {}
  MeteredFunctions(const MeteredFunctions&) = delete;
  MeteredFunctions& operator=(const MeteredFunctions&) = delete;

  // This object must outlive the database, whose limits must be set.
  absl::Status AddTo(sqlite3* database);

 private:
  static void Call(sqlite3_context* result, int count, sqlite3_value** arguments);
  static void Match(sqlite3_context* result, int count, sqlite3_value** arguments);

  StepBudget& budget_;
  Database helper_;
  std::vector<Function> functions_;
};

// The pattern of a REGEXP. Its error() says what is wrong with it.
std::unique_ptr<RE2> CompilePattern(std::string_view pattern);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_FUNCTIONS_H_
