#include "rules/text/text_file.h"

#include <cstdint>

namespace kiwicheck {

namespace {

void AppendUtf8(std::string& text, uint32_t c) {
  const int trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  constexpr uint32_t kLeads[] = {0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLeads[trailing] | c >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
}

absl::StatusOr<std::string> FromUtf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](size_t at) -> uint32_t {
    if (at + 1 >= bytes.size()) return 0;
    const uint32_t first = static_cast<uint8_t>(bytes[at]);
    const uint32_t second = static_cast<uint8_t>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += 2) {
    uint32_t c = unit(at);
    if (c >> 10 == 0x36 && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unit(at) & 0x3FF));
    } else if (c >> 11 == 0x1B || c == 0) {
      return Error("the text looks like UTF-16 but breaks at byte ", at, "; save it as UTF-8");
    }
    AppendUtf8(text, c);
  }
  return text;
}

}  // namespace

absl::StatusOr<std::string> NormalizeTextFile(std::string_view bytes) {
  // Without a byte-order mark, the zero half of the first ASCII character gives UTF-16 away.
  const bool big = bytes.starts_with("\xFE\xFF") || (bytes.size() >= 2 && bytes[0] == '\0');
  const bool little = bytes.starts_with("\xFF\xFE") || (bytes.size() >= 2 && bytes[1] == '\0');
  KIWI_ASSIGN_OR_RETURN(std::string text,
                        big || little ? FromUtf16(bytes, big) : std::string(bytes));
  size_t size = 0;
  for (size_t at = text.starts_with("\xEF\xBB\xBF") ? 3 : 0; at < text.size(); ++at) {
    if (text[at] != '\r' || (at + 1 < text.size() && text[at + 1] != '\n')) text[size++] = text[at];
  }
  text.resize(size);
  return text;
}

}  // namespace kiwicheck
