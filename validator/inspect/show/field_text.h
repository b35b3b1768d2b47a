// A field's value and what it means, in words.

#ifndef KIWICHECK_VALIDATOR_INSPECT_SHOW_FIELD_TEXT_H_
#define KIWICHECK_VALIDATOR_INSPECT_SHOW_FIELD_TEXT_H_

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rules/results/listing.h"
#include "rules/support/encoding.h"
#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/declared_value.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck {

// `record` holds the field, which is no text.
FieldText Describe(const ByteView& record, const Field& field, std::optional<uint64_t> base,
                   const Sectors& sectors);

// The fields of a layout that the record has. `base` is where its offsets count from, if that is
// known. Those that hold the byte at `selected` are marked.
std::vector<ShownField> FieldsOf(const Layout& layout, const ByteView& record,
                                 std::optional<uint64_t> base, const Sectors& sectors,
                                 const TextEncoding& encoding, std::optional<uint64_t> selected);

// The same for a record of a declared layout.
std::vector<ShownField> FieldsOf(const ByteView& record, std::span<const DeclaredValue> values,
                                 const TextEncoding& encoding, std::optional<uint64_t> selected);
FieldText Describe(const ByteView& record, const DeclaredValue& value,
                   const TextEncoding& encoding);

// Up to 64 bytes in hexadecimal, from the row of 16 that holds the selected byte.
ShownField BytesOfRange(const ByteView& bytes, std::optional<uint64_t> selected);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_SHOW_FIELD_TEXT_H_
