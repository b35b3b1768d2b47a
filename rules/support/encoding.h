// Titles, versions and file names carry no mark of their encoding.

#ifndef KIWICHECK_RULES_SUPPORT_ENCODING_H_
#define KIWICHECK_RULES_SUPPORT_ENCODING_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace kiwicheck {

struct TextEncoding {
  // Takes "auto", any name that iconv knows, and some other usual spellings. Nothing for any other.
  static std::optional<TextEncoding> Named(std::string_view name);

  // Without a name, text is taken as UTF-8 or Japanese where it clearly is one of them.
  bool given() const { return !name.empty(); }

  friend bool operator==(const TextEncoding&, const TextEncoding&) = default;

  std::string name;   // As iconv knows it.
  uint32_t unit = 1;  // The bytes of a zero character.
};

// As UTF-8. Bytes that have no meaning in the encoding stay as they are, for Printable() to show.
std::string Decoded(std::string_view bytes, const TextEncoding& encoding);
// Whether every byte has a meaning in an encoding that is given.
bool IsValidIn(std::string_view bytes, const TextEncoding& encoding);
// Name by name. One that is UTF-8 stays so: file systems and archives have converted it.
std::string DecodedPath(std::string_view path, const TextEncoding& encoding);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_ENCODING_H_
