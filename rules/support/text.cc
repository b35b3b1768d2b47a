#include "rules/support/text.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>

namespace kiwicheck {
namespace {

constexpr std::string_view kHexDigits = "0123456789ABCDEF";

char Upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

bool IsPrintable(uint32_t c) {
  const auto within = [c](uint32_t low, uint32_t high) { return c >= low && c <= high; };
  return !(c < 0x20 || within(0x7F, 0x9F) || c == 0x061C || within(0x200E, 0x200F) ||
           within(0x2028, 0x202E) || within(0x2066, 0x2069) || within(0xFDD0, 0xFDEF) ||
           (c & 0xFFFE) == 0xFFFE);
}

// Takes a character of `length` bytes.
uint32_t CharacterAt(std::string_view text, size_t length) {
  uint32_t c = static_cast<uint8_t>(text[0]) & (length == 1 ? 0x7FU : 0x7FU >> length);
  for (size_t i = 1; i < length; ++i) c = c << 6 | (static_cast<uint8_t>(text[i]) & 0x3FU);
  return c;
}

// The length of the printable character that starts `text`, or 0.
size_t PrintableLength(std::string_view text) {
  const size_t length = Utf8Length(text);
  return length > 0 && IsPrintable(CharacterAt(text, length)) ? length : 0;
}

}  // namespace

std::vector<std::string_view> Split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (size_t at = 0; at < text.size();) {
    const size_t end = std::min(text.find(separator, at), text.size());
    pieces.push_back(text.substr(at, end - at));
    at = end + 1;
  }
  return pieces;
}

std::string ToUpper(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = Upper(c);
  return upper;
}

bool SameIgnoringCase(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return Upper(x) == Upper(y); });
}

std::string Hex(uint64_t value) {
  std::string text;
  do {
    text += kHexDigits[value & 15];
    value >>= 4;
  } while (value != 0);
  text += "x0";
  std::reverse(text.begin(), text.end());
  return text;
}

std::string Grouped(uint64_t value) {
  const std::string digits = Cat(value);
  std::string text;
  for (size_t i = 0; i < digits.size(); ++i) {
    if (i > 0 && (digits.size() - i) % 3 == 0) text += ',';
    text += digits[i];
  }
  return text;
}

std::string Counted(uint64_t count, std::string_view noun) {
  return Grouped(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string Printable(std::string_view bytes) {
  if (std::all_of(bytes.begin(), bytes.end(), [](char c) { return c >= ' ' && c <= '~'; }))
    return std::string(bytes);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const size_t length = PrintableLength(bytes);
    if (length > 0) {
      text += bytes.substr(0, length);
    } else {
      const auto byte = static_cast<uint8_t>(bytes[0]);
      text += {'\\', 'x', kHexDigits[byte >> 4], kHexDigits[byte & 15]};
    }
    bytes.remove_prefix(std::max<size_t>(length, 1));
  }
  return text;
}

size_t Utf8Length(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  for (size_t i = 1; i < length; ++i) {
    if ((static_cast<uint8_t>(text[i]) & 0xC0) != 0x80) return 0;
  }
  constexpr uint32_t kSmallest[] = {0, 0, 0x80, 0x800, 0x10000};
  const uint32_t c = CharacterAt(text, length);
  return c >= kSmallest[length] && c <= 0x10FFFF && c >> 11 != 0x1B ? length : 0;
}

bool IsUtf8(std::string_view text) {
  for (size_t length = 0; !text.empty(); text.remove_prefix(length)) {
    length = Utf8Length(text);
    if (length == 0) return false;
  }
  return true;
}

void AppendUtf8(std::string& text, uint32_t c) {
  const int trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  constexpr uint32_t kLeads[] = {0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLeads[trailing] | c >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
}

std::string_view Trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string ShellWord(std::string_view name) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._/+-:,";
  std::string word = Cat(name.starts_with('-') ? "./" : "", name);
  if (word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::vector<std::string_view> DistinctEnds(const std::vector<std::string_view>& paths) {
  std::vector<size_t> starts(paths.size(), std::string_view::npos);
  std::vector<std::string_view> ends(paths.size());
  for (bool grew = true; grew;) {
    // How many different paths have each end.
    std::map<std::string_view, std::set<std::string_view>> owners;
    for (size_t i = 0; i < paths.size(); ++i) owners[ends[i]].insert(paths[i]);
    grew = false;
    for (size_t i = 0; i < paths.size(); ++i) {
      if (starts[i] == 0 || (!ends[i].empty() && owners[ends[i]].size() == 1)) continue;
      const std::string_view above = paths[i].substr(0, starts[i]);
      starts[i] = FolderOf(above.substr(0, above.find_last_not_of('/') + 1)).size();
      ends[i] = paths[i].substr(starts[i]);
      grew = true;
    }
  }
  return ends;
}

std::string_view FirstCharacters(std::string_view text, size_t count) {
  size_t end = 0;
  for (; count > 0 && end < text.size(); --count)
    end += std::max<size_t>(Utf8Length(text.substr(end)), 1);
  return text.substr(0, end);
}

}  // namespace kiwicheck
