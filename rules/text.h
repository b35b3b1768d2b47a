// Small text helpers that need no library, so that the decoder's side can use them too.
#ifndef KIWICHECK_RULES_TEXT_H_
#define KIWICHECK_RULES_TEXT_H_

#include <cstdint>
#include <string>
#include <string_view>

namespace kiwicheck {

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

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_TEXT_H_
