#include "validator/inspect/show/field_text.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/formatted.h"
#include "rules/support/text.h"
#include "validator/decode/guidance/layouts.h"
#include "validator/decode/guidance/sign_texts.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/roads/road_frame.h"

namespace kiwicheck {

namespace {

std::string BytesText(const ByteView& bytes, uint64_t most = 8) {
  std::string text;
  for (const uint8_t byte : bytes.UpTo(most).bytes()) text += Formatted("%02x", byte);
  return bytes.size() > most ? text + "..." : text;
}

// Null unless another field of the record leaves this one without a meaning.
const char* WhyUnused(const Layout& layout, const Field& field, const ByteView& record) {
  const auto is = [&field](const Field& other) {
    return field.at == other.at && field.mask() == other.mask();
  };
  if (&layout == &kConnectedNodeLayout && is(node_info::kPosition) &&
      record[connected::kOutside] == 0)
    return "not used: the node is inside";
  if (std::string_view(layout.name()) == "connection record" && is(node_info::kPosition) &&
      record[connection::kBorder] == 0)
    return "not used: the node is not on the border";
  if (&layout == &image_header::kLayout && is(image_header::kSegments) &&
      record[image_header::kType] != 0)
    return "not used: it is no CLUT image";
  if (&layout == &toward::kLayout && is(toward::kUnit) &&
      record[toward::kDistance] == kUnknownDistance)
    return "not used: the distance is unknown";
  if (&layout == &node_shape::kLayout && is(node_shape::kOneWay) &&
      record[node_shape::kUnvalidated] != 0)
    return "not used: the code is not validated";
  return nullptr;
}

std::string Meaning(const ByteView& record, const Field& field, std::optional<uint64_t> base,
                    const Sectors& sectors) {
  const uint64_t value = record[field];
  const bool all_ones = value == field.max();
  const std::vector<std::string_view> labels = Split(field.labels, '|');
  switch (field.kind) {
    case Kind::kReserved: return value == 0 ? "reserved" : "reserved: must be 0";
    case Kind::kLessOne: return Cat("means ", value + 1);
    case Kind::kChoice: return std::string(value < labels.size() ? labels[value] : "undefined");
    case Kind::kCode: return all_ones ? field.labels : "";
    case Kind::kDistance: {
      return value == kUnknownDistance ? "unknown"
                                       : Cat(value * kUnitMetres[record.WordOf(field) >> 14], " m");
    }
    case Kind::kOwnSize:
    case Kind::kStride:
    case Kind::kSize: return Cat(value * 2, " bytes");
    case Kind::kOffset:
      return all_ones ? "null"
                      : Cat("byte ", value * 2, base ? Cat(", at ", Hex(*base + value * 2)) : "");
    case Kind::kAddress:
      return all_ones ? "null" : Cat("byte ", Hex(sectors.OffsetOf(record[field])));
    case Kind::kSectors: return Cat(value * sectors.logical, " bytes");
    case Kind::kAngle:
      return Cat(Formatted("%.5f degrees ", static_cast<double>(value & 0x7FFFFF) / (8 * 3600)),
                 labels[value >> 23]);
    default: return "";
  }
}

}  // namespace

FieldText Describe(const ByteView& record, const Field& field, std::optional<uint64_t> base,
                   const Sectors& sectors) {
  if (field.kind == Kind::kBytes)
    return {BytesText(record.Sub(field)), Counted(field.width, "byte")};
  if (field.kind == Kind::kSigned) return {Cat(record.Signed(field)), ""};
  const bool in_hex =
      field.kind == Kind::kAddress || field.kind == Kind::kAngle || record[field] >= 0xFFFF;
  return {in_hex ? Hex(record[field]) : Cat(record[field]), Meaning(record, field, base, sectors)};
}

std::vector<ShownField> FieldsOf(const Layout& layout, const ByteView& record,
                                 std::optional<uint64_t> base, const Sectors& sectors,
                                 const TextEncoding& encoding, std::optional<uint64_t> selected) {
  std::vector<ShownField> fields;
  for (const Field& field : layout.fields()) {
    if (!record.Has(field)) continue;
    const Location bytes = record.At(field);
    ShownField& shown = fields.emplace_back();
    shown.offset = bytes.offset;
    shown.name = field.name;
    shown.selected = selected && bytes.Contains(bytes.file, *selected);
    shown.text =
        field.kind == Kind::kText
            ? FieldText{Cat("\"", Printable(Decoded(record.Sub(field).Text(), encoding)), "\""), ""}
            : Describe(record, field, base, sectors);
    if (const char* const why = WhyUnused(layout, field, record)) shown.text.meaning = why;
    if (!field.is_number()) continue;
    shown.number =
        field.kind == Kind::kSigned ? int64_t{record.Signed(field)} : int64_t{record[field]};
    if (field.high - field.low + 1 < field.width * 8)
      shown.bits = field.high == field.low ? Cat(field.low) : Cat(field.high, "-", field.low);
  }
  return fields;
}

FieldText Describe(const ByteView& record, const DeclaredValue& value,
                   const TextEncoding& encoding) {
  using Type = DeclaredField::Type;
  const DeclaredField& field = *value.field;
  if (field.type == Type::kText)
    return {Cat("\"", PrintableText(record, value, encoding), "\""), ""};
  if (field.type == Type::kOpaque)
    return {BytesText(value.BytesIn(record)), Cat("opaque, ", Counted(value.bits / 8, "byte"))};
  const std::string number =
      field.type == Type::kNode ? NodeText(static_cast<uint32_t>(value.number)) : Cat(value.number);
  if (value.is_null) return {number, "none"};
  if (HasReservedBits(value))
    return {number,
            field.type == Type::kNode ? "its reserved bits must be 0" : "reserved: must be 0"};
  if (IsIllegal(value)) return {number, "not allowed"};
  switch (field.type) {
    case Type::kReserved: return {number, "reserved"};
    case Type::kSize: return {number, Cat(value.number * 2, " bytes")};
    case Type::kOffset:
    case Type::kStringOffset:
    case Type::kShapeOffset: return {number, Cat("byte ", value.number * 2)};
    case Type::kNode: return {number, value.is_elsewhere ? "in another parcel" : ""};
    default: return {number, Cat(field.NameOf(value.number))};
  }
}

std::vector<ShownField> FieldsOf(const ByteView& record, std::span<const DeclaredValue> values,
                                 const TextEncoding& encoding, std::optional<uint64_t> selected) {
  std::vector<ShownField> fields;
  for (const DeclaredValue& value : values) {
    const DeclaredField& field = *value.field;
    const Location bytes = value.BytesIn(record).location();
    ShownField& shown = fields.emplace_back();
    shown.offset = bytes.offset;
    shown.name = !field.name.empty() ? field.name : field.is_number() ? "reserved" : "opaque";
    shown.selected = selected && bytes.Contains(bytes.file, *selected);
    shown.text = Describe(record, value, encoding);
    if (!field.is_number()) continue;
    shown.number = value.number - field.plus;
    const uint64_t high = bytes.length * 8 - 1 - value.bit % 8;
    if (value.bits < bytes.length * 8)
      shown.bits = value.bits == 1 ? Cat(high) : Cat(high, "-", high + 1 - value.bits);
  }
  return fields;
}

ShownField BytesOfRange(const ByteView& bytes, std::optional<uint64_t> selected) {
  constexpr uint64_t kMostBytes = 64;
  const bool is_far =
      selected && *selected >= bytes.position() + kMostBytes && *selected < bytes.location().end();
  const ByteView shown = bytes.From(is_far ? (*selected - bytes.position()) / 16 * 16 : 0);
  return {shown.position(), "", "bytes", {BytesText(shown, kMostBytes), ""}};
}

}  // namespace kiwicheck
