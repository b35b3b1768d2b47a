// What decodes one kind of table of a basic data record.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_DECODER_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_DECODER_H_

#include <cstdint>

#include "validator/decode/core/context.h"

namespace kiwicheck {

// Both functions get the bytes up to the next table or the record's end, and the header's count.
struct TableDecoder {
  // How many bytes the records take. More than `space` has, if they do not fit.
  uint64_t (*measure)(const ByteView& space, uint32_t count) = nullptr;
  // Reports the table's faults, also that it does not fit, and tells the observer its records.
  void (*check)(Context& context, const Path& path, const ByteView& space,
                uint32_t count) = nullptr;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_DECODER_H_
