// Counts of values, and which of them `stats` may show.

#ifndef KIWICHECK_VALIDATOR_INSPECT_STATS_HISTOGRAM_H_
#define KIWICHECK_VALIDATOR_INSPECT_STATS_HISTOGRAM_H_

#include <array>
#include <bit>
#include <cstdint>
#include <string>

#include "rules/results/description.h"

namespace kiwicheck {

// A small sample would give its values away. So values are shown only among this many...
inline constexpr uint64_t kLeastSample = 20;
// ...and only if each occurs this often.
inline constexpr uint64_t kLeastOccurrences = 5;

class Histogram {
 public:
  enum class Scale : uint8_t {
    kValues,  // Each value up to 127, and ranges above that.
    kRanges,  // Between powers of two.
    kBits,    // How often each bit is set. Reserved bits say nothing of the map, so all are shown.
    kStructure  // As kValues, for sizes and remainders, which are all shown too.
  };

  explicit Histogram(Scale scale = Scale::kValues) : scale_(scale) {}

  void Add(uint64_t value) {
    if (scale_ == Scale::kBits && value != 0) return AddBits(value);
    ++counts_[value < kSingleValues && scale_ != Scale::kRanges
                  ? value
                  : kSingleValues + static_cast<uint64_t>(std::bit_width(value))];
  }
  void Add(const Histogram& other);

  Distribution Shown(std::string topic, std::string subject, std::string measure) const;

 private:
  static constexpr uint64_t kSingleValues = 128;

  void AddBits(uint64_t value);
  std::string OutcomeOf(size_t bin) const;

  Scale scale_;
  // Single values, then ranges by their width in bits. With kBits: zero, then each bit.
  std::array<uint64_t, kSingleValues + 65> counts_ = {};
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_STATS_HISTOGRAM_H_
