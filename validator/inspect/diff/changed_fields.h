// Says how a record or an image differs from what it was: "distance 300 m, was 250 m".

#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_CHANGED_FIELDS_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_CHANGED_FIELDS_H_

#include <string>
#include <vector>

#include "validator/inspect/diff/content.h"

namespace kiwicheck {

std::vector<std::string> ChangedFields(std::span<const Token> before, std::span<const Token> now,
                                       const ParcelContent& old_content,
                                       const ParcelContent& content);
std::vector<std::string> ChangedFields(const ImageContent& before, const ImageContent& now);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_CHANGED_FIELDS_H_
