// A field's value and what it means, in words.

#ifndef KIWICHECK_VALIDATOR_INSPECT_SHOW_FIELD_TEXT_H_
#define KIWICHECK_VALIDATOR_INSPECT_SHOW_FIELD_TEXT_H_

#include <optional>
#include <string>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck {

struct FieldText {
  std::string value;
  std::string meaning;
};

// `record` holds the field, which is no text. `base` is where its offsets count from, if that is
// known.
FieldText Describe(const ByteView& record, const Field& field, std::optional<uint64_t> base,
                   const Sectors& sectors);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_SHOW_FIELD_TEXT_H_
