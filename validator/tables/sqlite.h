// Owners of SQLite's handles.

#ifndef KIWICHECK_VALIDATOR_TABLES_SQLITE_H_
#define KIWICHECK_VALIDATOR_TABLES_SQLITE_H_

#include <sqlite3.h>

#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "rules/support/status.h"

namespace kiwicheck {

struct SqliteCloser {
  void operator()(sqlite3* database) const { sqlite3_close_v2(database); }
  void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
};
using Database = std::unique_ptr<sqlite3, SqliteCloser>;
using Statement = std::unique_ptr<sqlite3_stmt, SqliteCloser>;

// For one thread at a time. `files` names a VFS.
inline absl::StatusOr<Database> OpenDatabase(const char* name, const char* files = nullptr) {
  sqlite3* handle = nullptr;
  const int code = sqlite3_open_v2(
      name, &handle, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, files);
  Database database(handle);
  if (code != SQLITE_OK) return Error(sqlite3_errstr(code));
  return database;
}

// An error has SQLite's own words.
inline absl::StatusOr<Statement> Prepare(sqlite3* database, const std::string& sql) {
  sqlite3_stmt* handle = nullptr;
  const char* rest = nullptr;
  const int code = sqlite3_prepare_v2(database, sql.c_str(), -1, &handle, &rest);
  Statement statement(handle);
  if (code != SQLITE_OK) return Error(sqlite3_errmsg(database));
  if (*rest != '\0') return Error("near \";\": syntax error");
  return statement;
}

// Empty for NULL.
inline std::string_view TextIn(sqlite3_stmt* statement, int column) {
  const unsigned char* const text = sqlite3_column_text(statement, column);
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_SQLITE_H_
