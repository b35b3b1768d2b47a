// A guess at the text of a sign. The layout of the string frame is not public, so this only picks
// out the bytes that can be read as characters.
#ifndef KIWICHECK_VALIDATOR_INSPECT_SHOW_SIGN_GUESS_H_
#define KIWICHECK_VALIDATOR_INSPECT_SHOW_SIGN_GUESS_H_

#include <string>

#include "rules/support/encoding.h"
#include "validator/decode/core/byte_view.h"

namespace kiwicheck {

// `string` runs from a guidance point's string offset to the next one in use. The result is
// printable.
std::string GuessSignText(const ByteView& string, const TextEncoding& encoding);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_SHOW_SIGN_GUESS_H_
