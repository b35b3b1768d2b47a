// The tables that requirements read and that the GeoPackage holds. Each is defined once, with the
// words that the manual has for it.

#ifndef KIWICHECK_VALIDATOR_TABLES_SCHEMA_H_
#define KIWICHECK_VALIDATOR_TABLES_SCHEMA_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "validator/tables/frame_rows.h"

namespace kiwicheck {

// A row of a frame. Its `id` is one more than `row`.
struct RowRef {
  uint32_t table = 0;  // An index into the schema.
  uint32_t row = 0;
};

// NULL, or a value. A text lives as long as the frame's rows.
using Cell = std::variant<std::monostate, int64_t, double, std::string_view, RowRef>;

template <typename Number>
Cell Whole(Number number) {
  return static_cast<int64_t>(number);
}
template <typename Number>
Cell Whole(const std::optional<Number>& number) {
  return number ? Whole(*number) : Cell();
}

struct Column {
  // Rows can be looked up quickly by a kKey and by a kRow, which is the `id` of some row.
  enum class Type : uint8_t { kInteger, kKey, kRow, kReal, kText };

  std::string name;
  Type type = Type::kInteger;
  std::string meaning;
  std::function<Cell(FrameRows&, uint32_t row)> get;
  std::vector<std::string> choices = {};  // All texts that it can have, if it is a choice.
};

// Where a row is, as a finding says it.
struct RowSite {
  StoredPath path;
  Location bytes;
};

struct Table {
  std::string name;
  std::string meaning;  // What each row is.
  // False if a fault hides some of the frame's rows.
  std::function<bool(FrameRows&)> is_readable;
  std::function<size_t(FrameRows&)> count;
  std::function<RowSite(FrameRows&, uint32_t row)> site;
  // The node that gives a row its position. Without one it has its parcel's centre.
  std::function<RoadNode(FrameRows&, uint32_t row)> node;
  std::vector<Column> columns;  // From `id`, `frame`, `level`, `lat` and `lon` on.
};

// The first tables of every schema.
enum BuiltInTable : uint8_t {
  kFramesTable,
  kRecordsTable,
  kTowardNamesTable,
  kGuidancePointsTable,
  kImagesTable,
  kJunctionsTable
};

using Schema = std::vector<Table>;

Schema SchemaOf(const FormatOptions& format);
// The index of a table, in any letter case.
std::optional<uint32_t> FindTable(const Schema& schema, std::string_view name);
// `"name" TYPE`, as a table's definition has it.
std::string DefinitionOf(const Column& column);
// The manual's page.
std::string SchemaAsMarkdown(const Schema& schema);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_SCHEMA_H_
