// Shows the rows of one frame to SQLite, as virtual tables. A cell is worked out when it is read.

#ifndef KIWICHECK_VALIDATOR_TABLES_VIRTUAL_TABLES_H_
#define KIWICHECK_VALIDATOR_TABLES_VIRTUAL_TABLES_H_

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "validator/tables/schema.h"
#include "validator/tables/sqlite.h"

namespace kiwicheck {

class VirtualTables {
 public:
  // A value of a column, and a row that has it.
  using Entry = std::pair<int64_t, uint32_t>;
  // What SQLite is given for each table.
  struct Source {
    VirtualTables* tables = nullptr;
    uint32_t table = 0;
    std::string definition;
  };

  explicit VirtualTables(const Schema& schema) : schema_(schema) {}
  VirtualTables(const VirtualTables&) = delete;
  VirtualTables& operator=(const VirtualTables&) = delete;

  // This object must outlive the database. With `name_choices`, each choice column gets a collation
  // of its own, by which vetting.cc finds it in a program.
  absl::Status AddTo(sqlite3* database, bool name_choices);

  // The rows must stay until the next call.
  void Show(FrameRows* rows) {
    rows_ = rows;
    indexes_.clear();
  }

  const Schema& schema() const { return schema_; }
  FrameRows& rows() const { return *rows_; }
  // The rows in which an indexed column has this value.
  std::span<const Entry> Find(uint32_t table, uint32_t column, int64_t value);

 private:
  const Schema& schema_;
  std::vector<Source> sources_;
  FrameRows* rows_ = nullptr;
  std::map<std::pair<uint32_t, uint32_t>, std::vector<Entry>> indexes_;
};

std::string CollationOf(size_t table, size_t column);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_VIRTUAL_TABLES_H_
