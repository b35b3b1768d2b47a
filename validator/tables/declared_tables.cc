#include "validator/tables/declared_tables.h"

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <optional>

#include "rules/support/text.h"
#include "validator/decode/guidance/declared_path.h"

namespace kiwicheck {
namespace {

using Record = Declared::Record;
using Type = DeclaredField::Type;

const Record& RecordOf(FrameRows& rows, uint32_t layout, uint32_t row) {
  return rows.guidance().declared.records[rows.declared_records(layout)[row]];
}

// The index of the basic data record; nothing for a part of a string.
std::optional<uint32_t> OwnerOf(FrameRows& rows, const Record& record) {
  const uint32_t table = rows.guidance().declared.lists[record.list].table;
  return table == Declared::kNone ? std::nullopt
                                  : std::optional(rows.guidance().tables[table].record);
}

Cell CellOf(FrameRows& rows, const Record& record, const DeclaredValue& value) {
  const DeclaredField& field = *value.field;
  if (value.is_null) return {};
  if (!field.values.empty())
    return field.NameOf(value.number).empty() ? Cell() : field.NameOf(value.number);
  switch (field.type) {
    case Type::kText:
      return rows.Keep(PrintableText(record.bytes, value, rows.format().text_encoding));
    case Type::kNode: return rows.Keep(NodeText(static_cast<uint32_t>(value.number)));
    case Type::kStringOffset:
      if (!rows.guidance().declared.has_strings) return value.number * 2;
      return rows.HasText(static_cast<size_t>(value.number))
                 ? Cell(rows.TextAt(static_cast<size_t>(value.number)))
                 : Cell();
    case Type::kOffset:
    case Type::kShapeOffset: return value.number * 2;
    default: return value.number;
  }
}

Column ColumnOf(const SharedLayouts& layouts, const DeclaredLayout& layout, size_t index) {
  const DeclaredField& field = layout.fields[index];
  const bool is_string = field.type == Type::kStringOffset && layouts.has_strings();
  const bool is_text =
      is_string || !field.values.empty() || field.type == Type::kText || field.type == Type::kNode;
  const char* const meaning = is_string                     ? "The text that it leads to."
                              : field.type == Type::kNode   ? "A node, as a path writes it."
                              : field.type == Type::kOpaque ? "How many bytes it has."
                              : field.type == Type::kSize   ? "In words."
                              : field.type >= Type::kOffset && field.type <= Type::kShapeOffset
                                  ? "In bytes."
                                  : "As the policy declares it.";
  return {field.name,
          is_text                        ? Column::Type::kText
          : field.type == Type::kImageId ? Column::Type::kKey
                                         : Column::Type::kInteger,
          meaning,
          [number = layout.number, index](FrameRows& rows, uint32_t row) {
            const Record& record = RecordOf(rows, number, row);
            const DeclaredValue* const value = rows.guidance().declared.ValueOf(record, index);
            return value == nullptr ? Cell() : CellOf(rows, record, *value);
          },
          field.values};
}

bool Holds(const DeclaredLayouts& all, uint32_t use, uint32_t number) {
  return all.uses[use].number == number ||
         std::ranges::any_of(all.uses[use].fields, [&](const DeclaredField& field) {
           return field.type == Type::kRepeat && Holds(all, field.layout, number);
         });
}

// Whether every table and string that can hold records of the layout has been read.
bool HasAll(FrameRows& rows, std::bitset<kTableNames.size()> kinds, bool in_strings) {
  for (size_t kind = 0; kind < kinds.size(); ++kind) {
    if (kinds[kind] && !rows.HasAllOfTable(kind)) return false;
  }
  const auto is_cut_string = [](const Declared::List& list) {
    return list.table == Declared::kNone && list.cut;
  };
  return !in_strings || (rows.decoded().Knows(Subframe::kStrings) &&
                         std::ranges::none_of(rows.guidance().declared.lists, is_cut_string));
}

Table TableOf(const SharedLayouts& layouts, const DeclaredLayout& layout, uint32_t first_table) {
  const DeclaredLayouts& all = *layouts.get();
  const uint32_t number = layout.number;
  std::bitset<kTableNames.size()> kinds;
  for (size_t kind = 0; kind < kinds.size(); ++kind) {
    const std::optional<uint32_t> use = all.of_tables[kind];
    kinds[kind] = use && Holds(all, *use, number);
  }
  const bool in_strings = all.of_strings && Holds(all, *all.of_strings, number);
  // Strings have no table, so the layouts after theirs move up by one.
  const uint32_t of_strings = all.of_strings ? all.uses[*all.of_strings].number : UINT32_MAX;
  Table table = {
      layout.name,
      "record of that layout, which the policy declares",
      [kinds, in_strings](FrameRows& rows) { return HasAll(rows, kinds, in_strings); },
      [number](FrameRows& rows) { return rows.declared_records(number).size(); },
      [number](FrameRows& rows, uint32_t row) {
        const Record& record = RecordOf(rows, number, row);
        return RowSite{StoredPath(DeclaredPath(rows.path(), rows.guidance(), record).get()),
                       record.bytes.location()};
      },
      [number](FrameRows& rows, uint32_t row) {
        const std::optional<uint32_t> owner = OwnerOf(rows, RecordOf(rows, number, row));
        return owner ? rows.guidance().records[*owner].own : RoadNode();
      },
      {{"record", Column::Type::kRow, "The `id` of its basic data record.",
        [number](FrameRows& rows, uint32_t row) {
          const std::optional<uint32_t> owner = OwnerOf(rows, RecordOf(rows, number, row));
          return owner ? RowRef{kRecordsTable, rows.RowOfRecord(*owner)} : Cell();
        }}}};
  const auto repeats_it = [&](const DeclaredLayout& other) {
    return std::ranges::any_of(other.fields, [&](const DeclaredField& field) {
      return field.type == Type::kRepeat && all.uses[field.layout].number == number;
    });
  };
  if (std::ranges::any_of(all.uses, repeats_it)) {
    table.columns.push_back(
        {"parent", Column::Type::kRow, "The `id` of the declared record that holds it.",
         [=](FrameRows& rows, uint32_t row) {
           const uint32_t parent = RecordOf(rows, number, row).parent;
           const uint32_t holder = parent == Declared::kNone
                                       ? of_strings
                                       : rows.guidance().declared.records[parent].layout->number;
           return holder == of_strings
                      ? Cell()
                      : RowRef{first_table + holder - (holder > of_strings ? 1 : 0),
                               rows.RowOfDeclared(parent)};
         }});
  }
  for (size_t i = 0; i < layout.fields.size(); ++i) {
    if (!layout.fields[i].name.empty() && layout.fields[i].type != Type::kRepeat)
      table.columns.push_back(ColumnOf(layouts, layout, i));
  }
  return table;
}

}  // namespace

void AddDeclaredTables(const SharedLayouts& layouts, Schema& schema) {
  if (layouts.get() == nullptr) return;
  const auto first_table = static_cast<uint32_t>(schema.size());
  for (const uint32_t use : layouts.get()->first_uses) {
    if (use != layouts.get()->of_strings)
      schema.push_back(TableOf(layouts, layouts.get()->uses[use], first_table));
  }
}

}  // namespace kiwicheck
