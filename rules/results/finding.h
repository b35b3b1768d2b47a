// A finding is data: a rule, a place and a few numbers. Its words are put together only when a
// report lists it.
#ifndef KIWICHECK_RULES_RESULTS_FINDING_H_
#define KIWICHECK_RULES_RESULTS_FINDING_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

#include "rules/catalogue/catalogue.h"
#include "rules/results/marks.h"
#include "rules/results/path.h"
#include "rules/results/position.h"

namespace kiwicheck {

// Bytes in one of an input's files.
struct Location {
  uint32_t file = 0;
  uint64_t offset = 0;
  uint64_t length = 0;

  uint64_t end() const { return offset + length; }
  bool Contains(uint32_t in_file, uint64_t at) const {
    return file == in_file && at >= offset && at < end();
  }
  friend bool operator==(const Location&, const Location&) = default;
};

// A sentence with holes, and what goes into them, in order:
//   {} a number   {x} in hexadecimal   {+} with its sign   {n} as a node   {t} the text
// {s} takes no value: it is an "s" unless the last number was 1.
class Message {
 public:
  template <typename... Values>
  explicit Message(const char* format, const Values&... values) : format_(format) {
    static_assert(sizeof...(Values) <= kMaxNumbers + 1);
    (Add(values), ...);
  }

  std::string Text() const;

  friend bool operator==(const Message&, const Message&) = default;

 private:
  static constexpr size_t kMaxNumbers = 6;

  template <typename Value>
  void Add(const Value& value) {
    if constexpr (std::is_integral_v<Value>) {
      numbers_.at(count_++) = static_cast<int64_t>(value);
    } else {
      text_ = value;
    }
  }

  const char* format_;
  std::array<int64_t, kMaxNumbers> numbers_{};
  size_t count_ = 0;
  std::string text_;
};

// A Message's format, checked at compile time to have a hole for each of `kValues` values.
template <size_t kValues>
struct Format {
  consteval Format(const char* format) : text(format) {  // NOLINT(google-explicit-constructor)
    size_t holes = 0;
    for (size_t i = 0; format[i] != '\0'; ++i)
      holes += format[i] == '{' && format[i + 1] != 's' ? 1 : 0;
    if (holes != kValues) __builtin_trap();
  }
  const char* text;
};

// The field that holds a wrong value. Its name is empty where a finding is about a whole record.
struct FaultyField {
  uint64_t Of(uint64_t word) const { return (word & mask) >> std::countr_zero(mask); }

  const char* name = "";
  uint32_t mask = 0;  // Among the bytes of the finding.
};

// The bytes that a finding points at.
struct Spot : Location {
  // NOLINTNEXTLINE(google-explicit-constructor)
  Spot(const Location& bytes, FaultyField faulty = {}) : Location(bytes), field(faulty) {}

  FaultyField field;
};

struct Finding {
  RuleId rule;
  Location location;
  StoredPath path;
  Message message;

  std::optional<NodeSite> site = {};  // Where the path's node lies, if the roads have it.
  std::optional<Position> position = {};
  Marks marks = {};  // Only if a baseline needs them.

  FaultyField field = {};
  // For a junction: half the metres to the next one. Only an entry that near can be of this one.
  float clearance = 0;

  // The message, and what the path does not tell.
  std::string Text() const;
};

class FindingSink {
 public:
  virtual ~FindingSink() = default;
  virtual void Add(Finding finding) = 0;
};

// What SARIF's fingerprints are made from.
uint64_t FingerprintOf(RuleId rule, std::string_view key_or_path);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_FINDING_H_
