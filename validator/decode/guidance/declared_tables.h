// Reads the tables and the strings whose layouts the policy declares.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_DECLARED_TABLES_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_DECLARED_TABLES_H_

#include "rules/catalogue/readings.h"
#include "validator/decode/guidance/guidance.h"
#include "validator/decode/guidance/surroundings.h"

namespace kiwicheck {

// After DecodeRecords(), which has left those tables opaque. It gives their bytes a new use.
void ReadDeclared(const FormatOptions& format, const Surroundings& around, Guidance& guidance);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_DECLARED_TABLES_H_
