// Which toward name of a record is which, and which guidance point of a toward name, whatever their
// order. As in a baseline, a sign is known by its approach, and then by a text or a first road.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_SIGN_PAIRS_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_SIGN_PAIRS_H_

#include <optional>
#include <span>
#include <vector>

#include "validator/inspect/diff/content.h"

namespace kiwicheck {

// The tokens of a toward name or of a guidance point.
using SignTokens = std::span<const Token>;

// Each token of that kind, with those up to the next.
std::vector<SignTokens> SplitAt(std::span<const Token> tokens, Token::Kind kind);

// For each new sign, the index of the old sign that it is.
std::vector<std::optional<size_t>> PairSigns(const std::vector<SignTokens>& before,
                                             const std::vector<SignTokens>& now);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_SIGN_PAIRS_H_
