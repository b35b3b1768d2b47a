#include "validator/tables/sandbox.h"

#include <algorithm>
#include <optional>
#include <vector>

namespace kiwicheck {
namespace {

constexpr int kStepsOfCheck = 1000;

// The system's VFS, but it opens no file.
const char* VfsWithoutFiles() {
  static sqlite3_vfs vfs = {};
  static const char* const kName = [] {
    vfs = *sqlite3_vfs_find(nullptr);
    vfs.zName = "kiwicheck-without-files";
    vfs.xOpen = [](sqlite3_vfs*, const char*, sqlite3_file* file, int, int*) {
      file->pMethods = nullptr;
      return SQLITE_CANTOPEN;
    };
    sqlite3_vfs_register(&vfs, 0);
    return vfs.zName;
  }();
  return kName;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Sandbox>> Sandbox::Open(const Schema& schema, bool name_choices) {
  std::unique_ptr<Sandbox> sandbox(new Sandbox(schema));
  KIWI_ASSIGN_OR_RETURN(sandbox->database_, OpenDatabase(":memory:", VfsWithoutFiles()));
  sqlite3* const database = sandbox->database_.get();
  if (sqlite3_exec(database, "PRAGMA temp_store = FILE", nullptr, nullptr, nullptr) != SQLITE_OK)
    return Error(sqlite3_errmsg(database));
  KIWI_RETURN_IF_ERROR(sandbox->tables_.AddTo(database, name_choices));
  // Otherwise a mistyped name in double quotes would be a text.
  sqlite3_db_config(database, SQLITE_DBCONFIG_DQS_DML, 0, nullptr);
  sqlite3_limit(database, SQLITE_LIMIT_LENGTH, kMostValueBytes);
  sqlite3_limit(database, SQLITE_LIMIT_VARIABLE_NUMBER, 0);
  sqlite3_limit(database, SQLITE_LIMIT_VDBE_OP, 25'000);
  KIWI_RETURN_IF_ERROR(sandbox->functions_.AddTo(database));
  sqlite3_set_authorizer(
      database,
      [](void* self, int action, const char* first, const char* second, const char*, const char*) {
        return static_cast<Sandbox*>(self)->Authorize(action, first == nullptr ? "" : first,
                                                      second == nullptr ? "" : second);
      },
      sandbox.get());
  return sandbox;
}

int Sandbox::Authorize(int action, std::string_view first, std::string_view second) {
  if (action == SQLITE_SELECT) return SQLITE_OK;
  if (action == SQLITE_FUNCTION) {
    if (std::ranges::binary_search(AllowedFunctions(), second)) return SQLITE_OK;
    refusal_ = Cat("the function ", second,
                   " is not allowed, since a requirement must be quick and give the same result "
                   "every time; allowed: ",
                   Joined(AllowedFunctions(), ", "));
    return SQLITE_DENY;
  }
  const std::optional<uint32_t> table =
      action == SQLITE_READ ? FindTable(tables_.schema(), first) : std::nullopt;
  if (table && compiling_ != nullptr) {
    compiling_->tables.insert(*table);
    const std::vector<Column>& columns = tables_.schema()[*table].columns;
    const auto column = std::ranges::find(columns, second, &Column::name);
    if (column != columns.end()) compiling_->columns.emplace(*table, column - columns.begin());
  }
  // count(*) of a WITH clause is told as a read of no column.
  const std::string name = ToUpper(first);
  if (table || (action == SQLITE_READ && second.empty() && !name.starts_with("SQLITE_") &&
                !name.starts_with("PRAGMA_")))
    return SQLITE_OK;
  refusal_ = action == SQLITE_RECURSIVE ? "recursion is not allowed, since it might never end"
                                        : "a requirement may only read the tables of a frame";
  return SQLITE_DENY;
}

absl::StatusOr<Sandbox::Query> Sandbox::Compile(const std::string& sql) {
  Query query;
  compiling_ = &query;
  refusal_.clear();
  absl::StatusOr<Statement> statement = Prepare(database_.get(), sql);
  compiling_ = nullptr;
  if (!statement.ok()) return refusal_.empty() ? statement.status() : Error(refusal_);
  query.statement = *std::move(statement);
  return query;
}

absl::Status Sandbox::Run(const Query& query, uint64_t most_steps,
                          const std::function<void(sqlite3_stmt*)>& take) {
  sqlite3_stmt* const statement = query.statement.get();
  budget_ = {most_steps};
  // The handler is called by this counter, which would carry over from the thread's last frame.
  sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 1);
  sqlite3_progress_handler(
      database_.get(), kStepsOfCheck,
      [](void* budget) { return static_cast<StepBudget*>(budget)->Spend(kStepsOfCheck) ? 0 : 1; },
      &budget_);
  int code = sqlite3_step(statement);
  for (; code == SQLITE_ROW; code = sqlite3_step(statement)) take(statement);
  sqlite3_progress_handler(database_.get(), 0, nullptr, nullptr);
  absl::Status status;
  if (budget_.exceeded) {
    status = Error("it takes more than ", Grouped(most_steps),
                   " steps, which is the limit for this frame's rows; join its subqueries by `id` "
                   "or by a parent's column");
  } else if (code == SQLITE_CANTOPEN) {
    status = Error(
        "it sorts or collects more rows than fit in SQLite's cache of 2 MB; make its subqueries "
        "smaller");
  } else if (code != SQLITE_DONE) {
    const std::string_view why = sqlite3_errmsg(database_.get());
    status = why == sqlite3_errstr(SQLITE_TOOBIG)
                 ? Error("it makes a value of more than ", Grouped(kMostValueBytes), " bytes")
                 : Error(why);
  }
  sqlite3_reset(statement);
  return status;
}

}  // namespace kiwicheck
