#include "validator/tables/virtual_tables.h"

#include <algorithm>
#include <new>
#include <optional>
#include <string_view>

namespace kiwicheck {
namespace {

using Entry = VirtualTables::Entry;

constexpr int kIdColumn = 0;
constexpr int kFrameColumn = 1;
constexpr int kWholeTable = -1;

struct Handle : sqlite3_vtab {
  const Table& table() const { return source->tables->schema()[source->table]; }

  const VirtualTables::Source* source = nullptr;
};

// It runs through the rows from `next` to `end`, or through these entries of an index.
struct Cursor : sqlite3_vtab_cursor {
  const Handle& handle() const { return *static_cast<const Handle*>(pVtab); }
  uint32_t row() const {
    return entries.empty() ? static_cast<uint32_t>(next) : entries[next].second;
  }

  size_t next = 0;
  size_t end = 0;
  std::span<const Entry> entries;
};

// No exception may pass through SQLite.
template <typename Work>
int Guarded(Work work) {
  try {
    work();
    return SQLITE_OK;
  } catch (const std::bad_alloc&) {
    return SQLITE_NOMEM;
  }
}

int Connect(sqlite3* database, void* data, int /*count*/, const char* const* /*arguments*/,
            sqlite3_vtab** out, char** /*error*/) {
  const auto* const source = static_cast<const VirtualTables::Source*>(data);
  if (const int code = sqlite3_declare_vtab(database, source->definition.c_str())) return code;
  return Guarded([&] { *out = new Handle{{}, source}; });
}

int Disconnect(sqlite3_vtab* handle) {
  delete static_cast<Handle*>(handle);
  return SQLITE_OK;
}

// Prefers `id` to another indexed column. SQLite still tests each row that it is given.
int ChooseIndex(sqlite3_vtab* handle, sqlite3_index_info* plan) {
  const std::vector<Column>& columns = static_cast<Handle*>(handle)->table().columns;
  std::optional<size_t> best;
  const std::span constraints(plan->aConstraint, static_cast<size_t>(plan->nConstraint));
  for (size_t i = 0; i < constraints.size(); ++i) {
    const int column = constraints[i].iColumn;
    if (constraints[i].usable == 0 || constraints[i].op != SQLITE_INDEX_CONSTRAINT_EQ ||
        column < 0 || column == kFrameColumn)
      continue;
    const Column::Type type = columns[static_cast<size_t>(column)].type;
    if ((type == Column::Type::kRow || type == Column::Type::kKey) &&
        (!best || column == kIdColumn))
      best = i;
  }
  plan->idxNum = best ? constraints[*best].iColumn : kWholeTable;
  plan->estimatedRows = !best ? 1000 : plan->idxNum == kIdColumn ? 1 : 3;
  plan->estimatedCost = static_cast<double>(plan->estimatedRows);
  if (best) plan->aConstraintUsage[*best].argvIndex = 1;
  return SQLITE_OK;
}

int Open(sqlite3_vtab* /*handle*/, sqlite3_vtab_cursor** out) {
  return Guarded([out] { *out = new Cursor(); });
}

int Close(sqlite3_vtab_cursor* cursor) {
  delete static_cast<Cursor*>(cursor);
  return SQLITE_OK;
}

void Seek(Cursor& cursor, int column, sqlite3_value* wanted) {
  const VirtualTables::Source& source = *cursor.handle().source;
  cursor.next = 0;
  cursor.end = cursor.handle().table().count(source.tables->rows());
  cursor.entries = {};
  const int type = column == kWholeTable ? SQLITE_BLOB : sqlite3_value_type(wanted);
  if (type == SQLITE_NULL) cursor.end = 0;
  if (type != SQLITE_INTEGER) return;
  const int64_t value = sqlite3_value_int64(wanted);
  if (column == kIdColumn) {
    cursor.end =
        value >= 1 && std::cmp_less_equal(value, cursor.end) ? static_cast<size_t>(value) : 0;
    cursor.next = std::max<size_t>(cursor.end, 1) - 1;
  } else {
    cursor.entries = source.tables->Find(source.table, static_cast<uint32_t>(column), value);
    cursor.end = cursor.entries.size();
  }
}

int Filter(sqlite3_vtab_cursor* cursor, int column, const char* /*plan*/, int count,
           sqlite3_value** values) {
  return Guarded(
      [&] { Seek(*static_cast<Cursor*>(cursor), column, count > 0 ? values[0] : nullptr); });
}

int Next(sqlite3_vtab_cursor* cursor) {
  ++static_cast<Cursor*>(cursor)->next;
  return SQLITE_OK;
}

int IsAtEnd(sqlite3_vtab_cursor* cursor) {
  return static_cast<Cursor*>(cursor)->next >= static_cast<Cursor*>(cursor)->end ? 1 : 0;
}

std::optional<int64_t> NumberIn(const Cell& cell) {
  if (const auto* const number = std::get_if<int64_t>(&cell)) return *number;
  if (const auto* const other = std::get_if<RowRef>(&cell)) return int64_t{other->row} + 1;
  return std::nullopt;
}

int Read(sqlite3_vtab_cursor* base, sqlite3_context* result, int column) {
  return Guarded([&] {
    const Cursor& cursor = *static_cast<Cursor*>(base);
    const Cell cell = cursor.handle().table().columns[static_cast<size_t>(column)].get(
        cursor.handle().source->tables->rows(), cursor.row());
    if (const std::optional<int64_t> number = NumberIn(cell)) {
      sqlite3_result_int64(result, *number);
    } else if (const auto* const real = std::get_if<double>(&cell)) {
      sqlite3_result_double(result, *real);
    } else if (const auto* const text = std::get_if<std::string_view>(&cell)) {
      sqlite3_result_text64(result, text->empty() ? "" : text->data(), text->size(), SQLITE_STATIC,
                            SQLITE_UTF8);
    }
  });
}

int RowId(sqlite3_vtab_cursor* cursor, sqlite3_int64* id) {
  *id = int64_t{static_cast<Cursor*>(cursor)->row()} + 1;
  return SQLITE_OK;
}

// Without xCreate, each module is one table of its own name.
const sqlite3_module& Module() {
  static const sqlite3_module kModule = [] {
    sqlite3_module methods = {};
    methods.xConnect = Connect;
    methods.xBestIndex = ChooseIndex;
    methods.xDisconnect = Disconnect;
    methods.xOpen = Open;
    methods.xClose = Close;
    methods.xFilter = Filter;
    methods.xNext = Next;
    methods.xEof = IsAtEnd;
    methods.xColumn = Read;
    methods.xRowid = RowId;
    return methods;
  }();
  return kModule;
}

// Statements with these collations are only compiled, and never run.
int CompareNothing(void* /*data*/, int /*size*/, const void* /*one*/, int /*other_size*/,
                   const void* /*other*/) {
  return 0;
}

}  // namespace

std::string CollationOf(size_t table, size_t column) { return Cat("c", table, "_", column); }

absl::Status VirtualTables::AddTo(sqlite3* database, bool name_choices) {
  sqlite3_drop_modules(database, nullptr);
  sources_.reserve(schema_.size());  // SQLite keeps their addresses.
  for (uint32_t index = 0; index < schema_.size(); ++index) {
    const Table& table = schema_[index];
    std::vector<std::string> columns;
    for (const Column& column : table.columns) {
      const std::string collation = CollationOf(index, columns.size());
      columns.push_back(DefinitionOf(column));
      if (!name_choices || column.choices.empty()) continue;
      sqlite3_create_collation(database, collation.c_str(), SQLITE_UTF8, nullptr, CompareNothing);
      Append(columns.back(), " COLLATE ", collation);
    }
    sources_.push_back({this, index, Cat("CREATE TABLE x(", Joined(columns, ", "), ")")});
    sqlite3_create_module(database, table.name.c_str(), &Module(), &sources_.back());
    // This connects the table, which an authorizer would take for a change of the database.
    KIWI_RETURN_IF_ERROR(Prepare(database, Cat("SELECT 1 FROM \"", table.name, "\"")).status());
  }
  return absl::OkStatus();
}

std::span<const Entry> VirtualTables::Find(uint32_t table, uint32_t column, int64_t value) {
  const auto [found, is_new] = indexes_.try_emplace({table, column});
  std::vector<Entry>& index = found->second;
  if (is_new) {
    const size_t count = schema_[table].count(*rows_);
    index.reserve(count);
    for (uint32_t row = 0; row < count; ++row) {
      if (const std::optional<int64_t> number =
              NumberIn(schema_[table].columns[column].get(*rows_, row)))
        index.emplace_back(*number, row);
    }
    if (!std::ranges::is_sorted(index)) std::ranges::sort(index);
  }
  const auto first = std::ranges::lower_bound(index, value, {}, &Entry::first);
  return {first, std::find_if(first, index.end(),
                              [value](const Entry& entry) { return entry.first != value; })};
}

}  // namespace kiwicheck
