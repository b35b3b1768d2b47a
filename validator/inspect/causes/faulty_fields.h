// What the bytes of a rule's finding are, for the rules whose usual mistakes can be undone.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_FAULTY_FIELDS_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_FAULTY_FIELDS_H_

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "rules/catalogue/catalogue.h"
#include "validator/decode/core/layout.h"

namespace kiwicheck {

// The bits that the rule wants to be 0, among the bytes of its finding.
struct ZeroBits {
  std::string_view word;  // Its name.
  uint64_t mask = 0;
};
std::optional<ZeroBits> ZeroBitsOf(RuleId rule);

// Whether it is about a node, a direction or an identification, whose right value the roads tell.
bool IsAboutSignpost(RuleId rule);

// The offsets and sizes among the bytes of its finding, which count 16-bit words.
std::vector<Field> WordCountsOf(RuleId rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_FAULTY_FIELDS_H_
