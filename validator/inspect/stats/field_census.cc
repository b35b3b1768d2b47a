#include "validator/inspect/stats/field_census.h"

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "rules/support/text.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/pattern_frame.h"

namespace kiwicheck {
namespace {

using Scale = Histogram::Scale;

Scale ScaleOf(const Field& field) {
  switch (field.kind) {
    case Kind::kReserved: return Scale::kBits;
    case Kind::kChoice:
    case Kind::kCount:
    case Kind::kDistance: return Scale::kValues;
    // Numbers of more than 4 bits name nodes and pictures, or are coordinates.
    default: return field.high - field.low < 4 ? Scale::kValues : Scale::kRanges;
  }
}

// Colors and the steps of outlines are the pictures themselves.
bool IsPictureContent(const Layout& layout, const Field& field) {
  return field.kind == Kind::kSigned ||
         (&layout == &color_table::kColor && field.kind != Kind::kReserved);
}

}  // namespace

FieldCensus::Fields& FieldCensus::FieldsOf(const Layout& layout) {
  const auto [entry, is_new] = layouts_.try_emplace(&layout);
  for (const Field& field : is_new ? layout.fields() : std::span<const Field>()) {
    const bool are_flags = &layout == &basic_data::kLayout && field.at == basic_data::kTables.at &&
                           field.mask() == basic_data::kTables.mask();
    if (!field.is_number() || field.width > 4 || IsPictureContent(layout, field)) continue;
    entry->second.push_back({field, Histogram(are_flags ? Scale::kBits : ScaleOf(field))});
    // Bits keep the numbers that they have in their word.
    if (are_flags) entry->second.back().field.kind = Kind::kReserved;
  }
  return entry->second;
}

void FieldCensus::Count(Fields& fields, const ByteView& record) {
  for (Counted& one : fields) {
    if (!record.Has(one.field)) return;
    const uint32_t word = record.WordOf(one.field);
    one.histogram.Add(one.field.kind == Kind::kReserved ? word & one.field.mask()
                                                        : one.field.Of(word));
  }
}

void FieldCensus::OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                           const std::optional<uint64_t>& /*base*/) {
  Count(FieldsOf(layout), bytes);
}

void FieldCensus::Add(const DecodedFrame& decoded, const ByteView& pattern,
                      const FormatOptions& format) {
  // An observer of the guidance frame would spend most of its time on paths.
  const Guidance& guidance = decoded.guidance;
  const auto count_all = [&](const Layout& layout, const auto& items) {
    Fields& fields = FieldsOf(layout);
    for (const auto& item : items) Count(fields, guidance.BytesAt(item.at));
  };
  count_all(basic_data::kLayout, guidance.records);
  count_all(table_entry::kEntry, guidance.tables);
  count_all(toward::kLayout, guidance.names);
  count_all(point::kLayout, guidance.points);
  Fields& of_nodes = FieldsOf(kConnectedNodeLayout);
  for (const Guidance::Point& point : guidance.points) {
    for (uint32_t i = 0; i < point.nodes().count; ++i)
      Count(of_nodes, guidance.BytesAt(point.AtOfNode(point.first_node + i)));
  }
  for (const Guidance::Record& record : guidance.whole_records()) {
    if (record.has_extended_offset())
      Count(FieldsOf(basic_data::kExtendedEntry),
            basic_data::ExtendedEntryOf(guidance.BytesAt(record.at), record.header_size));
  }
  AddDeclared(guidance.declared);
  if (pattern.empty()) return;
  Context context(format, {.observer = this});
  CheckPatternFrame(context, kRootPath, pattern, pattern_);
}

void FieldCensus::AddDeclared(const Declared& declared) {
  using Type = DeclaredField::Type;
  for (const Declared::Record& record : declared.records) {
    for (const DeclaredValue& value : declared.ValuesOf(record)) {
      const DeclaredField& field = *value.field;
      // As for our own fields, a signed number may be the step of an outline.
      if (!field.is_number() || field.type == Type::kSigned) continue;
      const auto [entry, is_new] = declared_.try_emplace(
          {record.layout->number, static_cast<size_t>(&field - record.layout->fields.data())});
      const bool has_few_values =
          field.type == Type::kNumber && (!field.values.empty() || field.bits <= 4);
      if (is_new)
        entry->second = {record.layout->name, &field,
                         Histogram(field.type == Type::kReserved ? Scale::kBits
                                   : has_few_values              ? Scale::kValues
                                                                 : Scale::kRanges)};
      entry->second.histogram.Add(static_cast<uint64_t>(value.number - field.plus));
    }
  }
}

void FieldCensus::Add(const FieldCensus& other) {
  for (const auto& [key, field] : other.declared_)
    declared_.try_emplace(key, OfDeclared{field.layout, field.field, Histogram()})
        .first->second.histogram.Add(field.histogram);
  for (const auto& [layout, fields] : other.layouts_) {
    Fields& own = FieldsOf(*layout);
    for (size_t i = 0; i < fields.size(); ++i) own[i].histogram.Add(fields[i].histogram);
  }
}

void FieldCensus::AddTo(std::vector<Distribution>& distributions) const {
  std::map<std::pair<std::string_view, std::string_view>, const Fields*> by_name;
  for (const auto& [layout, fields] : layouts_)
    by_name.emplace(std::pair(layout->name(), layout->fields()[0].name), &fields);
  for (const auto& [name, fields] : by_name) {
    for (const auto& [field, histogram] : *fields) {
      const std::string bits = field.high == field.low ? Cat("bit ", field.low)
                                                       : Cat("bits ", field.high, "-", field.low);
      distributions.push_back(
          histogram.Shown("fields", std::string(name.first),
                          Cat(field.name, " (byte ", field.at, ", ", bits, ")")));
    }
  }
  for (const auto& [key, one] : declared_)
    distributions.push_back(one.histogram.Shown(
        "declared fields", Cat(one.layout),
        Cat(one.field->name.empty() ? "reserved" : one.field->name, " (field ", key.second + 1,
            ", ", ::kiwicheck::Counted(one.field->bits, "bit"), ")")));
}

}  // namespace kiwicheck
