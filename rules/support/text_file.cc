#include "rules/support/text_file.h"

#include <optional>
#include <utility>

namespace kiwicheck {

namespace {

constexpr size_t kLongestLine = size_t{1} << 20;
constexpr const char* kBareReturn = "a line ends in CR alone; save the file with LF or CRLF";

enum class Encoding : uint8_t { kUtf8, kBig, kLittle };

// Without a byte-order mark, the zero half of the first ASCII character gives UTF-16 away.
Encoding EncodingOf(std::string_view start) {
  if (start.starts_with("\xFE\xFF") || (start.size() >= 2 && start[0] == '\0'))
    return Encoding::kBig;
  if (start.starts_with("\xFF\xFE") || (start.size() >= 2 && start[1] == '\0'))
    return Encoding::kLittle;
  return Encoding::kUtf8;
}

// Moves the whole characters of `bytes` to `text`. False at one that is not UTF-16.
bool MoveUtf16(std::string& bytes, bool big_endian, std::string& text) {
  const auto unit = [&](size_t at) {
    const uint32_t first = static_cast<uint8_t>(bytes[at]);
    const uint32_t second = static_cast<uint8_t>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  size_t at = 0;
  for (; at + 2 <= bytes.size(); at += 2) {
    uint32_t c = unit(at);
    if (c >> 10 == 0x36 && at + 4 > bytes.size()) break;
    if (c >> 10 == 0x36 && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unit(at) & 0x3FF));
    } else if (c >> 11 == 0x1B || c == 0) {
      return false;
    }
    AppendUtf8(text, c);
  }
  bytes.erase(0, at);
  return true;
}

}  // namespace

ReadPiece PiecesOf(std::string_view bytes) {
  return [bytes]() mutable { return std::exchange(bytes, {}); };
}

absl::Status ForEachLine(std::string_view name, const ReadPiece& read,
                         const std::function<absl::Status(std::string_view)>& take) {
  std::optional<Encoding> encoding;
  std::string bytes;
  std::string text;
  uint64_t number = 1;
  const auto at_line = [&](std::string_view why) { return Error(name, ":", number, ": ", why); };
  for (bool last = false; !last;) {
    KIWI_ASSIGN_OR_RETURN(const std::string_view piece, read());
    last = piece.empty();
    bytes += piece;
    if (!encoding && bytes.size() < 2 && !last) continue;
    encoding = encoding.value_or(EncodingOf(bytes));
    bool sound = true;
    if (encoding == Encoding::kUtf8) {
      text += std::exchange(bytes, {});
    } else {
      sound = MoveUtf16(bytes, encoding == Encoding::kBig, text) && (!last || bytes.empty());
    }
    if (last && sound && !text.empty()) text += '\n';
    size_t start = 0;
    for (size_t end = 0; (end = text.find('\n', start)) != std::string::npos;
         start = end + 1, ++number) {
      std::string_view line = std::string_view(text).substr(start, end - start);
      if (number == 1 && line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
      if (line.ends_with('\r')) line.remove_suffix(1);
      if (const absl::Status status = take(line); !status.ok())
        return at_line(line.find('\r') == std::string_view::npos ? Why(status) : kBareReturn);
    }
    text.erase(0, start);
    if (!sound) return at_line("the text is neither UTF-8 nor UTF-16; save it as UTF-8");
    if (text.size() > kLongestLine)
      return at_line(Cat("a line may have at most ", Grouped(kLongestLine), " bytes"));
  }
  return absl::OkStatus();
}

}  // namespace kiwicheck
