// One field of a record that was read by a declared layout.

#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_DECLARED_VALUE_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_DECLARED_VALUE_H_

#include <cstdint>
#include <string>

#include "rules/catalogue/declared.h"
#include "rules/support/text.h"
#include "validator/decode/core/byte_view.h"

namespace kiwicheck {

struct DeclaredValue {
  // The bytes that hold the field.
  ByteView BytesIn(const ByteView& record) const {
    return record.Sub(bit / 8, (bit % 8 + bits + 7) / 8);
  }

  const DeclaredField* field = nullptr;
  int64_t number =
      0;  // With its sign and its `plus`. A text has the bytes that are not padding here.
  uint32_t bit = 0;  // From the record's first and highest bit.
  uint32_t bits = 0;
  bool is_null = false;
  bool is_elsewhere = false;  // A node that lies in another parcel.
};

// What the field alone shows to be wrong with a value.
inline bool HasReservedBits(const DeclaredValue& value) {
  using Type = DeclaredField::Type;
  constexpr int kNodeBits = 25;
  return value.field->type == Type::kReserved
             ? value.number != 0
             : value.field->type == Type::kNode && value.number >> kNodeBits != 0 &&
                   value.number != UINT32_MAX && value.field->null != value.number;
}
inline bool IsIllegal(const DeclaredValue& value) {
  const DeclaredField& field = *value.field;
  return !value.is_null && (value.number < field.min || value.number > field.max ||
                            (!field.values.empty() && field.NameOf(value.number).empty()));
}

// A text without its padding, as it is stored.
inline ByteView TextIn(const ByteView& record, const DeclaredValue& text) {
  return text.BytesIn(record).UpTo(static_cast<uint64_t>(text.number));
}
inline const TextEncoding& EncodingOf(const DeclaredField& text, const TextEncoding& by_default) {
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): both outlive the decoding.
  return text.encoding.given() ? text.encoding : by_default;
}

// For messages: "spot_guides.hour", or "field 4 of spot_guides".
inline std::string NameOf(const DeclaredLayout& layout, const DeclaredField& field) {
  return field.name.empty() ? Cat("field ", &field - layout.fields.data() + 1, " of ", layout.name)
                            : Cat(layout.name, ".", field.name);
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_DECLARED_VALUE_H_
