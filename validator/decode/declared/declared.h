// What the declared layouts have read of one frame, as a plain value.

#ifndef KIWICHECK_VALIDATOR_DECODE_DECLARED_DECLARED_H_
#define KIWICHECK_VALIDATOR_DECODE_DECLARED_DECLARED_H_

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "validator/decode/core/declared_value.h"
#include "validator/decode/core/flat_list.h"

namespace kiwicheck {

struct Declared {
  static constexpr uint32_t kNone = UINT32_MAX;

  // A record comes before those that it holds.
  struct Record {
    const DeclaredLayout* layout = nullptr;
    ByteView bytes;
    IndexRange values;  // Its fields that are there, but for repeats.
    uint32_t list = 0;
    uint32_t parent = kNone;
    uint32_t index = 0;  // Among the records of its table, or of its layout in its parent.
  };

  // Why a list does not fit.
  struct Cut {
    enum class Kind : uint8_t { kSpace, kOwnSize, kElsewhere, kTooMuchOverlap };
    Kind kind = Kind::kSpace;
    const DeclaredLayout* layout = nullptr;
    const DeclaredField* field = nullptr;
    uint32_t index = 0;    // The record of the table.
    uint64_t missing = 0;  // At least so many bytes.
  };

  // One table, or one string. If it is cut, it has no records.
  struct List {
    const DeclaredLayout* layout = nullptr;
    ByteView space;
    uint32_t table = kNone;  // The caller's number for it. A string has none.
    uint32_t used = 0;       // Bytes of its space.
    IndexRange records;
    std::optional<Cut> cut;
    // The first field with reserved bits or an illegal value, also before a cut.
    const DeclaredField* first_wrong = nullptr;
  };

  // The bytes that the layouts have read.
  struct Claim {
    ByteView bytes;
    bool opaque = false;
  };

  std::span<const DeclaredValue> ValuesOf(const Record& record) const {
    return record.values.Of(values);
  }
  // Null if the record lacks it. `field` is an index into its layout's fields.
  const DeclaredValue* ValueOf(const Record& record, size_t field) const {
    const std::span<const DeclaredValue> all = ValuesOf(record);
    const auto found =
        std::ranges::lower_bound(all, &record.layout->fields[field], {}, &DeclaredValue::field);
    return found != all.end() && found->field == &record.layout->fields[field] ? &*found : nullptr;
  }

  // The sound string record that holds this word of the string frame; else null.
  const Record* StringOver(uint64_t word) const {
    return word < string_over.size() && string_over[word] != kNone ? &records[string_over[word]]
                                                                   : nullptr;
  }
  // The same, if the record starts there.
  const Record* StringAt(uint64_t word) const {
    const Record* const string = StringOver(word);
    return string != nullptr && (word == 0 || StringOver(word - 1) != string) ? string : nullptr;
  }
  // A string's first text; null if its conditions leave it none.
  const DeclaredValue* TextOf(const Record& string) const {
    for (const DeclaredValue& value : ValuesOf(string)) {
      if (value.field->type == DeclaredField::Type::kText) return &value;
    }
    return nullptr;
  }

  // Keeps the memory of the lists.
  void Clear() {
    std::apply([](auto&... each) { (each.clear(), ...); },
               std::tie(lists, records, values, claims, string_over));
    has_strings = false;
  }

  std::vector<List> lists;  // The tables in the order of their bytes, and then the strings.
  std::vector<Record> records;
  std::vector<DeclaredValue> values;
  std::vector<Claim> claims;
  std::vector<uint32_t> string_over;
  bool has_strings = false;  // Their layout is declared.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_DECLARED_DECLARED_H_
