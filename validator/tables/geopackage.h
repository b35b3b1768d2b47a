// Writes the tables of a whole input as an OGC GeoPackage 1.2. Each table is a layer of points.

#ifndef KIWICHECK_VALIDATOR_TABLES_GEOPACKAGE_H_
#define KIWICHECK_VALIDATOR_TABLES_GEOPACKAGE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "validator/tables/schema.h"
#include "validator/tables/sqlite.h"

namespace kiwicheck {

class GeoPackage {
 public:
  // The rows of one frame, apart from the decoder.
  struct Rows {
    struct OfTable {
      std::vector<Cell> cells;  // Row by row.
      std::vector<std::string> paths;
    };
    std::vector<OfTable> tables;
    std::set<std::string, std::less<>> texts;  // The cells' texts lie here.
  };

  // The file must be new.
  static absl::StatusOr<std::unique_ptr<GeoPackage>> Create(const std::string& path, Schema schema);

  // On any thread. A table in which a fault hides rows gives the rows that can be read.
  std::shared_ptr<const Rows> Read(FrameRows& frame) const;

  // Lets the file grow by this many bytes more.
  absl::Status Allow(uint64_t bytes);
  absl::Status Add(const Rows& rows, std::string_view release);
  absl::Status Finish();

 private:
  explicit GeoPackage(Schema schema) : schema_(std::move(schema)), earlier_rows_(schema_.size()) {}

  absl::Status Execute(const std::string& sql);
  absl::Status Failure() const;
  absl::Status AddTable(const Table& table);
  void Bind(sqlite3_stmt* insert, int index, const Cell& cell) const;

  Schema schema_;
  Database database_;
  std::vector<Statement> inserts_;
  std::vector<int64_t> earlier_rows_;  // In each table, before the frame that is being added.
  uint64_t most_bytes_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_GEOPACKAGE_H_
