#include "rules/support/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <optional>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

bool IsControl(char c) { return static_cast<uint8_t>(c) >> 5 == 4; }  // 0x80 to 0x9F.

// Windows's variant, in which a backslash stays one.
std::optional<std::string> FromShiftJis(std::string bytes) {
  iconv_t converter = iconv_open("UTF-8", "CP932");
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  std::string text(bytes.size() * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  // A field of fixed width can end inside a character.
  if (in_left > 1 || (in_left == 1 && IsUtf8(bytes.substr(0, bytes.size() - 1))))
    return std::nullopt;
  return text + bytes.substr(bytes.size() - in_left);
}

// Kana and the common kanji start with a byte that ISO 8859-1 leaves to controls. Half-width kana
// come in longer runs than accented letters do.
bool LooksJapanese(std::string_view bytes) {
  const auto high = [](char c, int /*unused*/) { return static_cast<uint8_t>(c) >= 0x80; };
  return std::ranges::any_of(bytes, IsControl) ||
         std::search_n(bytes.begin(), bytes.end(), 3, 0, high) != bytes.end();
}

std::string FromLatin1(std::string_view bytes) {
  std::string text;
  for (const char c : bytes) {
    if (IsControl(c)) {
      text += c;
    } else {
      AppendUtf8(text, static_cast<uint8_t>(c));
    }
  }
  return text;
}

}  // namespace

std::string Decoded(std::string_view bytes, TextEncoding encoding) {
  if (encoding == TextEncoding::kLatin1) return FromLatin1(bytes);
  if (encoding == TextEncoding::kShiftJis)
    return FromShiftJis(std::string(bytes)).value_or(std::string(bytes));
  if (encoding == TextEncoding::kUtf8 || IsUtf8(bytes)) return std::string(bytes);
  if (std::optional<std::string> text =
          LooksJapanese(bytes) ? FromShiftJis(std::string(bytes)) : std::nullopt)
    return *std::move(text);
  return std::ranges::any_of(bytes, IsControl) ? std::string(bytes) : FromLatin1(bytes);
}

std::string DecodedPath(std::string_view path, TextEncoding encoding) {
  std::string text;
  while (!path.empty()) {
    const std::string_view name = path.substr(0, std::min(path.find('/'), path.size() - 1) + 1);
    Append(text, IsUtf8(name) ? std::string(name) : Decoded(name, encoding));
    path.remove_prefix(name.size());
  }
  return text;
}

}  // namespace kiwicheck
