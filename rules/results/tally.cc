#include "rules/results/tally.h"

#include <array>
#include <numeric>

namespace kiwicheck {
namespace {

template <size_t kSize>
void AddEach(std::array<uint64_t, kSize>& to, const std::array<uint64_t, kSize>& from) {
  for (size_t i = 0; i < kSize; ++i) to[i] += from[i];
}

template <size_t kSize>
uint64_t Sum(const std::array<uint64_t, kSize>& values) {
  return std::accumulate(values.begin(), values.end(), uint64_t{0});
}

}  // namespace

void Tally::Add(const Tally& other) {
  other.fired.ForEach([this](RuleId rule, uint64_t count) { fired[rule] += count; });
  for (const auto& [rule, counts] : other.requirements) {
    requirements[rule].rows += counts.rows;
    requirements[rule].skipped_frames += counts.skipped_frames;
  }
  AddEach(seen.values, other.seen.values);
  AddEach(bytes.values, other.bytes.values);
  AddEach(unchecked.values, other.unchecked.values);
  guidance_bytes += other.guidance_bytes;
  scanned += other.scanned;
  neighbour_bytes += other.neighbour_bytes;
  jpeg_pixels += other.jpeg_pixels;
  errors += other.errors;
}

RequirementCounts Tally::CountsOf(RuleId requirement) const {
  const auto found = requirements.find(requirement);
  return found == requirements.end() ? RequirementCounts() : found->second;
}

uint64_t Tally::Findings() const { return fired.Sum(); }

uint64_t Tally::CoveredBytes() const { return Sum(bytes.values); }

uint64_t Tally::Work() const { return Sum(seen.values) + Findings() + scanned; }

uint64_t Tally::Faults() const {
  uint64_t faults = 0;
  for (const Rule& rule : kRules) {
    if (const uint64_t count = fired[RuleId(rule)];
        count > 0 && rule.severity >= Severity::kWarning)
      faults += count;
  }
  return faults;
}

}  // namespace kiwicheck
