// The specification's tables as data. A decoder reads through these fields, findings point at them,
// and observers (`show`, pictures, the fuzzer's mutator) get the same tables.
#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_LAYOUT_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_LAYOUT_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>

namespace kiwicheck {

// A size (SWS) or an offset (D). It is counted in 16-bit words and has to be turned into bytes.
class Words {
 public:
  constexpr Words(uint32_t stored, bool null) : stored_(stored), null_(null) {}

  constexpr uint32_t stored() const { return stored_; }
  constexpr bool null() const { return null_; }
  constexpr uint64_t bytes() const { return uint64_t{stored_} * 2; }

 private:
  uint32_t stored_;
  bool null_;
};

struct Field {
  enum class Kind : uint8_t {
    kNumber,
    kSigned,
    kReserved,
    kCount,
    kLessOne,   // Stores its value less one.
    kChoice,    // `labels` names each value.
    kCode,      // `labels` names the value with all bits set.
    kDistance,  // The two bits above it are its unit.
    kOwnSize,   // SWS of the record that holds it.
    kStride,    // SWS of other records.
    kOffset,    // D.
    kSize,      // SWS of what the offset before it leads to.
    kAddress,   // DSA.
    kSectors,   // BS of what the address before it leads to.
    kAngle,
    kText,
    kBytes,  // Wider than a number.
  };

  constexpr Field Bits(uint8_t high_bit, uint8_t low_bit) const {
    Field field = *this;
    field.high = high_bit;
    field.low = low_bit;
    return field;
  }
  constexpr uint32_t max() const { return 0xFFFFFFFFU >> (31 - (high - low)); }
  constexpr uint32_t mask() const { return max() << low; }
  constexpr uint32_t Of(uint32_t word) const { return word >> low & max(); }
  constexpr uint32_t With(uint32_t word, uint32_t value) const {
    return (word & ~mask()) | (value & max()) << low;
  }
  constexpr bool is_number() const { return kind != Kind::kText && kind != Kind::kBytes; }

  const char* name = "";
  uint16_t at = 0;
  uint16_t width = 0;  // In bytes.
  Kind kind = Kind::kNumber;
  const char* labels = "";  // Separated by '|'.
  uint8_t high = static_cast<uint8_t>(width >= 1 && width <= 4 ? width * 8 - 1 : 0);
  uint8_t low = 0;
};
using Kind = Field::Kind;

// A field that reads as Words.
struct WordsField : Field {};

class Layout {
 public:
  constexpr Layout(const char* name, std::initializer_list<Field> fields) : name_(name) {
    for (const Field& field : fields) fields_.at(size_++) = field;
  }

  // Marks records that stand in a sequence, and the field that counts them if there is one.
  constexpr Layout Repeated(const Field& count = {}) const {
    Layout layout = *this;
    layout.repeated_ = true;
    layout.count_name_ = count.name;
    return layout;
  }

  const char* name() const { return name_; }
  std::span<const Field> fields() const { return std::span(fields_).first(size_); }
  bool repeated() const { return repeated_; }
  const char* count_name() const { return count_name_; }

 private:
  const char* name_;
  std::array<Field, 20> fields_{};
  size_t size_ = 0;
  bool repeated_ = false;
  const char* count_name_ = "";
};

// 8.4.1.4.1.1 and 8.7.4.2.3 store a distance in the same way.
inline constexpr const char* kDistanceUnits = "5 m|10 m|50 m|100 m";
inline constexpr auto kUnitMetres = std::to_array<uint64_t>({5, 10, 50, 100});
inline constexpr uint32_t kUnknownDistance = 0x7F;

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_LAYOUT_H_
