#include "validator/tables/geopackage.h"

#include <array>
#include <bit>
#include <span>

namespace kiwicheck {
namespace {

constexpr uint64_t kPageBytes = 4096;
constexpr size_t kLatitude = 3;  // The longitude follows.

// The tables and rows that the standard asks for, in its annex C and its section 1.1.2.
constexpr const char* kStart = R"sql(
PRAGMA page_size = 4096;
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
BEGIN;
CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
  organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
  description TEXT);
CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
  identifier TEXT UNIQUE, description TEXT DEFAULT '',
  last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
  srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL,
  srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
  z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
  ('WGS 84', 4326, 'EPSG', 4326,
   'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' ||
   'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]',
   'Positions are as the release stores them. They are not converted from its own datum.');
)sql";

// A header with the flag "little-endian" and the SRS 4326, and then the point as well-known binary.
std::array<uint8_t, 29> PointAt(double longitude, double latitude) {
  std::array<uint8_t, 29> blob = {'G', 'P', 0, 1, 4326 & 0xFF, 4326 >> 8, 0, 0, 1, 1, 0, 0, 0};
  size_t at = 13;
  for (const double degrees : {longitude, latitude}) {
    for (int shift = 0; shift < 64; shift += 8)
      blob[at++] = static_cast<uint8_t>(std::bit_cast<uint64_t>(degrees) >> shift);
  }
  return blob;
}

}  // namespace

absl::StatusOr<std::unique_ptr<GeoPackage>> GeoPackage::Create(const std::string& path,
                                                               Schema schema) {
  std::unique_ptr<GeoPackage> file(new GeoPackage(std::move(schema)));
  // SQLite would take a name that starts with "file:" for a URI.
  absl::StatusOr<Database> database =
      OpenDatabase(Cat(path.starts_with('/') ? "" : "./", path).c_str());
  if (!database.ok()) return Error("cannot write the GeoPackage: ", Why(database.status()));
  file->database_ = *std::move(database);
  KIWI_RETURN_IF_ERROR(file->Execute(kStart));
  for (const Table& table : file->schema_) KIWI_RETURN_IF_ERROR(file->AddTable(table));
  return file;
}

absl::Status GeoPackage::Failure() const {
  const bool is_full = sqlite3_errcode(database_.get()) == SQLITE_FULL;
  return Error(
      "cannot write the GeoPackage: ",
      is_full ? Cat("the disk is full, or it would have more than ", Grouped(most_bytes_),
                    " bytes, which is the limit for the input's size; export a part with --area")
              : sqlite3_errmsg(database_.get()));
}

absl::Status GeoPackage::Execute(const std::string& sql) {
  return sqlite3_exec(database_.get(), sql.c_str(), nullptr, nullptr, nullptr) == SQLITE_OK
             ? absl::OkStatus()
             : Failure();
}

absl::Status GeoPackage::AddTable(const Table& table) {
  std::string columns = "id INTEGER PRIMARY KEY NOT NULL";
  std::string holes = "?";
  for (const Column& column : std::span(table.columns).subspan(1)) {
    Append(columns, ", ", DefinitionOf(column));
    holes += ", ?";
  }
  // The date is fixed, so that the same input gives the same bytes.
  KIWI_RETURN_IF_ERROR(Execute(Cat(
      "CREATE TABLE \"", table.name, "\" (", columns, ", \"release\" TEXT, path TEXT, geom POINT);",
      "INSERT INTO gpkg_contents (table_name, data_type, identifier, last_change, srs_id) VALUES "
      "('",
      table.name, "', 'features', '", table.name, "', '1970-01-01T00:00:00.000Z', 4326);",
      "INSERT INTO gpkg_geometry_columns VALUES ('", table.name,
      "', 'geom', 'POINT', 4326, 0, 0)")));
  KIWI_ASSIGN_OR_RETURN(inserts_.emplace_back(),
                        Prepare(database_.get(), Cat("INSERT INTO \"", table.name, "\" VALUES (",
                                                     holes, ", ?, ?, ?)")));
  return absl::OkStatus();
}

absl::Status GeoPackage::Allow(uint64_t bytes) {
  most_bytes_ += bytes;
  return Execute(Cat("PRAGMA max_page_count = ", most_bytes_ / kPageBytes));
}

std::shared_ptr<const GeoPackage::Rows> GeoPackage::Read(FrameRows& frame) const {
  auto rows = std::make_shared<Rows>();
  for (const Table& table : schema_) {
    Rows::OfTable& out = rows->tables.emplace_back();
    const size_t count = table.count(frame);
    out.cells.reserve(count * table.columns.size());
    for (uint32_t row = 0; row < count; ++row) {
      out.paths.push_back(table.site(frame, row).path.Text());
      for (const Column& column : table.columns) {
        Cell& cell = out.cells.emplace_back(column.get(frame, row));
        // A choice's words outlive the frame.
        if (auto* const text = std::get_if<std::string_view>(&cell);
            text != nullptr && column.choices.empty())
          *text = *rows->texts.emplace(*text).first;
      }
    }
  }
  return rows;
}

void GeoPackage::Bind(sqlite3_stmt* insert, int index, const Cell& cell) const {
  if (const auto* const number = std::get_if<int64_t>(&cell)) {
    sqlite3_bind_int64(insert, index, *number);
  } else if (const auto* const other = std::get_if<RowRef>(&cell)) {
    sqlite3_bind_int64(insert, index, earlier_rows_[other->table] + other->row + 1);
  } else if (const auto* const real = std::get_if<double>(&cell)) {
    sqlite3_bind_double(insert, index, *real);
  } else if (const auto* const text = std::get_if<std::string_view>(&cell)) {
    sqlite3_bind_text64(insert, index, text->empty() ? "" : text->data(), text->size(),
                        SQLITE_STATIC, SQLITE_UTF8);
  } else {
    sqlite3_bind_null(insert, index);
  }
}

absl::Status GeoPackage::Add(const Rows& rows, std::string_view release) {
  for (size_t table = 0; table < schema_.size(); ++table) {
    sqlite3_stmt* const insert = inserts_[table].get();
    const size_t width = schema_[table].columns.size();
    const Rows::OfTable& of = rows.tables[table];
    for (size_t row = 0; row < of.paths.size(); ++row) {
      const std::span<const Cell> cells = std::span(of.cells).subspan(row * width, width);
      int index = 0;
      for (const Cell& cell : cells) Bind(insert, ++index, cell);
      Bind(insert, ++index, release);
      Bind(insert, ++index, std::string_view(of.paths[row]));
      const auto* const latitude = std::get_if<double>(&cells[kLatitude]);
      const std::array point = latitude == nullptr
                                   ? PointAt(0, 0)
                                   : PointAt(std::get<double>(cells[kLatitude + 1]), *latitude);
      sqlite3_bind_blob64(insert, ++index, latitude == nullptr ? nullptr : point.data(),
                          point.size(), SQLITE_STATIC);
      sqlite3_step(insert);
      if (sqlite3_reset(insert) != SQLITE_OK) return Failure();
    }
  }
  for (size_t table = 0; table < schema_.size(); ++table)
    earlier_rows_[table] += std::ssize(rows.tables[table].paths);
  return absl::OkStatus();
}

absl::Status GeoPackage::Finish() {
  for (const Table& table : schema_) {
    for (const Column& column : std::span(table.columns).subspan(1)) {
      if (column.type == Column::Type::kRow)
        KIWI_RETURN_IF_ERROR(Execute(Cat("CREATE INDEX \"", table.name, " by ", column.name,
                                         "\" ON \"", table.name, "\" (\"", column.name, "\")")));
    }
  }
  return Execute("COMMIT");
}

}  // namespace kiwicheck
