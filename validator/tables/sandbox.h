// A connection in which SQL from a policy can read one frame's tables, and do nothing else.
//
//   the authorizer     allows SELECT, our tables and the functions of a list
//   SQLite's limits    bound the size of a statement and of a value
//   a step budget      bounds the time, in proportion to the frame's rows
//   a VFS without files   turns a sort or a set that outgrows SQLite's cache into an error

#ifndef KIWICHECK_VALIDATOR_TABLES_SANDBOX_H_
#define KIWICHECK_VALIDATOR_TABLES_SANDBOX_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "validator/tables/functions.h"
#include "validator/tables/virtual_tables.h"

namespace kiwicheck {

class Sandbox {
 public:
  static constexpr int kMostValueBytes = 4096;

  struct Query {
    Statement statement;
    std::set<uint32_t> tables;                        // The tables that it reads.
    std::set<std::pair<uint32_t, uint32_t>> columns;  // Each with its table.
  };

  // See VirtualTables::AddTo() for `name_choices`. The schema must outlive the sandbox.
  static absl::StatusOr<std::unique_ptr<Sandbox>> Open(const Schema& schema,
                                                       bool name_choices = false);

  // Queries must not outlive the sandbox.
  absl::StatusOr<Query> Compile(const std::string& sql);
  void Show(FrameRows* rows) { tables_.Show(rows); }
  // Calls `take` for each row of the result. The steps count from 0.
  absl::Status Run(const Query& query, uint64_t most_steps,
                   const std::function<void(sqlite3_stmt*)>& take);

 private:
  explicit Sandbox(const Schema& schema) : tables_(schema) {}

  int Authorize(int action, std::string_view first, std::string_view second);

  VirtualTables tables_;
  StepBudget budget_;
  MeteredFunctions functions_{budget_};
  Query* compiling_ = nullptr;
  std::string refusal_;
  Database database_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_SANDBOX_H_
