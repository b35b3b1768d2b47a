#include "validator/inspect/show/sign_guess.h"

#include <string>

#include "rules/support/text.h"

namespace kiwicheck {

std::string GuessSignText(const ByteView& string, const TextEncoding& encoding) {
  constexpr uint64_t kMostBytes = 96;
  std::string bytes;
  for (const uint8_t byte : string.UpTo(kMostBytes).bytes()) {
    // Zeros may pad a text, or stand between its letters. Other control bytes may part two texts.
    if (byte >= ' ' && byte != 0x7F && byte != 0xFF) {
      bytes += static_cast<char>(byte);
    } else if (byte != 0 && !bytes.ends_with(' ')) {
      bytes += ' ';
    }
  }
  return Printable(Decoded(Trimmed(bytes), encoding));
}

}  // namespace kiwicheck
