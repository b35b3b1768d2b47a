// Small text helpers that need no library, so that the decoder's side can use them too.
#ifndef KIWICHECK_RULES_SUPPORT_TEXT_H_
#define KIWICHECK_RULES_SUPPORT_TEXT_H_

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace kiwicheck {

// Joins texts and integers. Abseil's StrCat, as Debian builds it, does not take std::string_view.
template <typename... Parts>
void Append(std::string& text, const Parts&... parts) {
  const auto add = [&text](const auto& part) {
    if constexpr (std::is_integral_v<std::remove_cvref_t<decltype(part)>>) {
      // Not std::to_string, which libc++ has compiled where MSan cannot see it.
      std::array<char, 20> digits{};
      const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr;
      text.append(digits.data(), static_cast<size_t>(end - digits.data()));
    } else {
      text += std::string_view(part);
    }
  };
  (add(parts), ...);
}

template <typename... Parts>
std::string Cat(const Parts&... parts) {
  std::string text;
  Append(text, parts...);
  return text;
}

// The pieces between separators; none for an empty text.
std::vector<std::string_view> Split(std::string_view text, char separator);

template <typename Texts>
std::string Joined(const Texts& texts, std::string_view separator) {
  std::string joined;
  for (const auto& text : texts) Append(joined, joined.empty() ? "" : separator, text);
  return joined;
}

// ASCII letters only: KIWI file names and rule names have no others.
std::string ToUpper(std::string_view text);
bool SameIgnoringCase(std::string_view a, std::string_view b);

// "0x1F"
std::string Hex(uint64_t value);
// "1,234,567"
std::string Grouped(uint64_t value);
// "1 error", "2 errors"
std::string Counted(uint64_t count, std::string_view noun);

// Valid UTF-8 that is safe on a terminal and in XML. Bytes that are not UTF-8, control characters,
// direction overrides and non-characters become \xNN.
std::string Printable(std::string_view bytes);

// The length of the UTF-8 character that starts `text`, or 0 if it is none.
size_t Utf8Length(std::string_view text);
bool IsUtf8(std::string_view text);
void AppendUtf8(std::string& text, uint32_t character);

// Without the blanks and tabs around it.
std::string_view Trimmed(std::string_view text);

// "a/b/" and "c" of "a/b/c".
inline std::string_view FolderOf(std::string_view path) {
  return path.substr(0, path.rfind('/') + 1);
}
inline std::string_view NameIn(std::string_view path) { return path.substr(path.rfind('/') + 1); }

// Keeps the last folder and the name of an absolute path: the rest is of no use on another machine.
inline std::string_view WithoutMachineFolders(std::string_view path) {
  return path.substr(path.starts_with('/') ? FolderOf(path.substr(0, path.rfind('/'))).size() : 0);
}

// As a shell takes it. A name that looks like an option gets "./" in front.
std::string ShellWord(std::string_view name);

// The last name of each path, with as many folders before it as tell it from the others.
std::vector<std::string_view> DistinctEnds(const std::vector<std::string_view>& paths);

// The start of a UTF-8 text.
std::string_view FirstCharacters(std::string_view text, size_t count);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_TEXT_H_
