#include "rules/support/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <memory>

#include "rules/support/text.h"

namespace kiwicheck {
namespace {

// Windows's variant of Shift JIS, in which a backslash stays one.
constexpr const char* kShiftJis = "CP932";

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

// Null if iconv lacks one of the two.
Converter Open(const std::string& to, const std::string& from) {
  iconv_t converter = iconv_open(to.c_str(), from.c_str());
  return {reinterpret_cast<intptr_t>(converter) == -1 ? nullptr : converter, iconv_close};
}

struct Converted {
  std::string text;
  std::string_view rest;  // From the first byte that has no meaning.
};

Converted Convert(const Converter& converter, std::string_view bytes) {
  constexpr size_t kMostForByte = 12;
  if (converter == nullptr) return {"", bytes};
  std::string text((bytes.size() + 1) * kMostForByte, '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv does not write there.
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  iconv(converter.get(), nullptr, nullptr, &out, &out_left);  // Ends the text, and resets.
  text.resize(text.size() - out_left);
  return {std::move(text), bytes.substr(bytes.size() - in_left)};
}

// Opening a converter takes far longer than converting a name.
Converted ToUtf8(std::string_view bytes, const std::string& from) {
  thread_local std::map<std::string, Converter> converters;
  auto found = converters.find(from);
  if (found == converters.end()) found = converters.emplace(from, Open("UTF-8", from)).first;
  return Convert(found->second, bytes);
}

// Two kana or common kanji in a row. Their first bytes are punctuation in the code pages of
// Windows.
bool HasJapaneseWord(std::string_view bytes) {
  const auto starts_one = [bytes](size_t at) {
    return static_cast<uint8_t>(bytes[at]) > 0x80 && static_cast<uint8_t>(bytes[at]) < 0xA0;
  };
  for (size_t at = 0; at + 3 < bytes.size(); ++at) {
    if (starts_one(at) && starts_one(at + 2) && static_cast<uint8_t>(bytes[at + 1]) >= 0x40)
      return true;
  }
  return false;
}

}  // namespace

std::optional<TextEncoding> TextEncoding::Named(std::string_view name) {
  std::string plain = ToUpper(name);
  std::erase_if(plain, [](char c) { return c == '-' || c == '_' || c == ' '; });
  if (plain == "AUTO") return TextEncoding();
  if (plain == "SHIFTJIS" || plain == "SJIS") return TextEncoding{kShiftJis};
  if (plain == "LATIN1" || plain == "ISO88591") return TextEncoding{"ISO-8859-1"};
  if (plain == "UTF8") return TextEncoding{"UTF-8"};
  // To iconv, no name means the machine's locale, and a slash starts an option that hides faults.
  const auto is_part = [](char c) { return std::isalnum(static_cast<uint8_t>(c)) != 0; };
  if (std::ranges::none_of(name, is_part) ||
      name.find_first_of({"/,\0", 3}) != std::string_view::npos)
    return std::nullopt;
  TextEncoding encoding = {ToUpper(name)};
  const Converter writer = Open(encoding.name, "UTF-8");
  if (writer == nullptr) return std::nullopt;
  // A byte-order mark is in both.
  const size_t one = Convert(writer, "0").text.size();
  encoding.unit = static_cast<uint32_t>(std::max(Convert(writer, "00").text.size(), one + 1) - one);
  return encoding;
}

std::string Decoded(std::string_view bytes, const TextEncoding& encoding) {
  if (!encoding.given() && (IsUtf8(bytes) || !HasJapaneseWord(bytes))) return std::string(bytes);
  const Converted converted = ToUtf8(bytes, encoding.given() ? encoding.name : kShiftJis);
  // A field of fixed width can end inside a character.
  return encoding.given() || converted.rest.size() <= 1 ? Cat(converted.text, converted.rest)
                                                        : std::string(bytes);
}

bool IsValidIn(std::string_view bytes, const TextEncoding& encoding) {
  return ToUtf8(bytes, encoding.name).rest.empty();
}

std::string DecodedPath(std::string_view path, const TextEncoding& encoding) {
  std::string text;
  while (!path.empty()) {
    const std::string_view name = path.substr(0, std::min(path.find('/'), path.size() - 1) + 1);
    Append(text, IsUtf8(name) ? std::string(name) : Decoded(name, encoding));
    path.remove_prefix(name.size());
  }
  return text;
}

}  // namespace kiwicheck
