// Titles, versions and file names carry no mark of their encoding.

#ifndef KIWICHECK_RULES_SUPPORT_ENCODING_H_
#define KIWICHECK_RULES_SUPPORT_ENCODING_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace kiwicheck {

enum class TextEncoding : uint8_t { kAuto, kUtf8, kShiftJis, kLatin1 };
inline constexpr std::array<std::string_view, 4> kTextEncodingNames = {"auto", "utf-8", "shift-jis",
                                                                       "iso-8859-1"};

// As UTF-8. Bytes that have no meaning in the encoding stay as they are, for Printable() to show.
std::string Decoded(std::string_view bytes, TextEncoding encoding);
// Name by name. One that is UTF-8 stays so: file systems and archives have converted it.
std::string DecodedPath(std::string_view path, TextEncoding encoding);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_ENCODING_H_
