#include "validator/inspect/stats/histogram.h"

#include <numeric>
#include <utility>

#include "rules/support/text.h"

namespace kiwicheck {

void Histogram::AddBits(uint64_t value) {
  for (; value != 0; value &= value - 1)
    ++counts_[1 + static_cast<size_t>(std::countr_zero(value))];
}

void Histogram::Add(const Histogram& other) {
  scale_ = other.scale_;
  for (size_t i = 0; i < counts_.size(); ++i) counts_[i] += other.counts_[i];
}

std::string Histogram::OutcomeOf(size_t bin) const {
  if (scale_ == Scale::kBits) return bin == 0 ? "none set" : Cat("bit ", bin - 1);
  if (bin < kSingleValues) return Cat(bin);
  const size_t width = bin - kSingleValues;
  if (width <= 1) return Cat(width);
  const uint64_t least = uint64_t{1} << (width - 1);
  return Cat(least, " to ", least + (least - 1));
}

Distribution Histogram::Shown(std::string topic, std::string subject, std::string measure) const {
  Distribution shown = {std::move(topic), std::move(subject), std::move(measure)};
  const uint64_t sample = std::accumulate(counts_.begin(), counts_.end(), uint64_t{0});
  const bool is_harmless = scale_ == Scale::kBits || scale_ == Scale::kStructure;
  for (size_t bin = 0; bin < counts_.size(); ++bin) {
    if (counts_[bin] == 0) continue;
    if (is_harmless || (sample >= kLeastSample && counts_[bin] >= kLeastOccurrences)) {
      shown.counts.emplace_back(OutcomeOf(bin), counts_[bin]);
    } else {
      shown.withheld += counts_[bin];
    }
  }
  return shown;
}

}  // namespace kiwicheck
