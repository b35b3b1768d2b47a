// From the bytes of a guidance frame to its records, tables, toward names, guidance points and
// connected nodes. It reports nothing: what does not fit is noted in the value.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_RECORDS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_RECORDS_H_

#include "rules/catalogue/readings.h"
#include "validator/decode/guidance/guidance.h"
#include "validator/decode/guidance/table_kinds.h"

namespace kiwicheck {

void DecodeRecords(const ByteView& frame, const FormatOptions& format, Guidance& guidance);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_RECORDS_H_
