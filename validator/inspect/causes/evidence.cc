#include "validator/inspect/causes/evidence.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/spread.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

constexpr size_t kSampleSize = 40;

// A mistake of a compiler shows in several frames, unless the release has hardly any.
constexpr uint64_t kLeastFrames = 3;
constexpr uint64_t kFewFrames = 8;

double Share(double part, uint64_t whole) {
  return part / static_cast<double>(std::max<uint64_t>(whole, 1));
}

}  // namespace

Flood::Flood(const CheckedTarget& checked) : checked_(checked) {
  const Policy& policy = *checked.result.policy;
  for (const FrameFault& fault : checked.frames.faults) {
    if (policy.severity[fault.rule] < Severity::kWarning) continue;
    faults_.push_back(fault);
    counts_[fault.rule] += fault.count;
    total_ += fault.count;
  }
}

uint64_t Flood::CountOf(std::span<const RuleId> rules) const {
  uint64_t count = 0;
  for (const RuleId rule : rules) count += counts_[rule];
  return count;
}

std::vector<std::pair<uint32_t, uint64_t>> Flood::FramesWith(std::span<const RuleId> rules) const {
  PerRule<bool> wanted;
  for (const RuleId rule : rules) wanted[rule] = true;
  std::vector<std::pair<uint32_t, uint64_t>> frames;
  for (const FrameFault& fault : faults_) {
    if (!wanted[fault.rule]) continue;
    if (frames.empty() || frames.back().first != fault.frame) frames.emplace_back(fault.frame, 0);
    frames.back().second += fault.count;
  }
  return frames;
}

std::vector<SampledFrame> Flood::Sample(std::span<const RuleId> rules) const {
  if (CountOf(rules) < kLeast) return {};
  std::vector<std::pair<uint32_t, uint64_t>> frames = FramesWith(rules);
  std::erase_if(frames, [this](const auto& frame) { return excluded_.contains(frame.first); });
  uint64_t total = 0;
  for (const auto& frame : frames) total += frame.second;
  if (total < kLeast) return {};
  // The sample takes the frames that hold evenly spaced findings.
  const double step = static_cast<double>(total) / kSampleSize;
  std::vector<std::pair<uint32_t, SampledFrame>> ranked;

  uint32_t taken = 0;
  double reached = 0;
  for (const auto& [index, count] : frames) {
    reached += static_cast<double>(count);
    uint32_t rank = UINT32_MAX;
    const uint32_t first = taken;
    for (; (taken + 0.5) * step < reached; ++taken) rank = std::min(rank, SpreadRank(taken));
    if (frames.size() <= kSampleSize) {
      ranked.push_back({rank, {index}});
    } else if (taken > first) {
      ranked.push_back({rank, {index, Share((taken - first) * step, count)}});
    }
  }
  std::ranges::sort(ranked, {},
                    [](const auto& one) { return std::pair(one.first, one.second.index); });
  std::vector<SampledFrame> sample;
  sample.reserve(ranked.size());
  for (const auto& one : ranked) sample.push_back(one.second);
  return sample;
}

void Flood::Add(Evidence& evidence, const SampledFrame& frame, const PerRule<uint64_t>& explained,
                const PerRule<uint64_t>& found) const {
  ++evidence.frames;
  evidence.all_frames += frame.stands_for;
  evidence.estimated |= frame.stands_for != 1;
  const auto [first, last] = std::ranges::equal_range(faults_, frame.index, {}, &FrameFault::frame);
  for (const FrameFault& fault : std::span(first, last))
    evidence.all_explained[fault.rule] +=
        frame.stands_for * fault.count *
        Share(static_cast<double>(explained[fault.rule]), found[fault.rule]);
}

bool Flood::IsSystematic(const Evidence& evidence, Subject subject) const {
  const double count = evidence.all_explained.Sum();
  if (count + 0.5 < kLeast || evidence.explained < kLeast ||
      (evidence.frames < kLeastFrames && checked_.frames.counts.size() > kFewFrames))
    return false;
  const bool much_of_release = Share(count, checked_.frames.tally.seen[subject]) >= 0.2;
  const bool most_findings = count >= 2 * kLeast && Share(count, total_) >= 0.6;
  // Every frame of the sample has one finding anyway, so only the others say anything.
  const bool much_of_frames =
      Share(static_cast<double>(evidence.explained - evidence.frames),
            std::max(evidence.subjects, evidence.explained) - evidence.frames) >= 0.3 &&
      evidence.explained >= 2 * evidence.frames;
  return much_of_release || most_findings || much_of_frames;
}

uint64_t Flood::ParcelsOf(const std::vector<std::pair<uint32_t, uint64_t>>& frames) const {
  std::set<GridKey> parcels;
  for (const auto& frame : frames) {
    const ParcelId& id = FrameOf(frame.first).id;
    parcels.insert({id.level, id.parcel.column, id.parcel.row});
  }
  return parcels.size();
}

Cause Flood::CauseOf(std::string_view kind, std::string text, const Evidence& evidence) const {
  Cause cause = {kind, std::move(text), {}};
  Append(cause.text,
         evidence.estimated ? Cat(", in a sample of ", Counted(evidence.frames, "frame")) : "",
         ".");
  for (const RuleId rule : rules().all()) {
    // A cause that clears a few findings of a rule by chance does not claim that rule.
    if (Share(evidence.all_explained[rule], counts_[rule]) < 0.2) continue;
    cause.rules.push_back(rule);
    cause.count +=
        std::min(counts_[rule], static_cast<uint64_t>(std::llround(evidence.all_explained[rule])));
  }
  const std::vector<std::pair<uint32_t, uint64_t>> frames = FramesWith(cause.rules);
  const uint64_t parcels = ParcelsOf(frames);
  const bool explains_all = cause.count == CountOf(cause.rules);
  const double share = explains_all ? 1 : std::min(Share(evidence.all_frames, frames.size()), 1.0);
  cause.parcels = static_cast<uint64_t>(std::ceil(share * static_cast<double>(parcels) - 1e-9));
  cause.estimated = evidence.estimated;
  cause.input = static_cast<uint32_t>(checked_.result.inputs.size() - 1);
  return cause;
}

bool IsInMisalignedRecord(const Guidance& guidance, const Trial::Outcome& outcome,
                          const BriefFinding& finding) {
  const uint64_t at = finding.location.offset - guidance.frame.position();
  if (at >= guidance.tail_at) return false;
  const Guidance::Record& record = guidance.RecordAt(static_cast<uint32_t>(at));
  // The fixed part of a header is in step wherever the record is whole.
  if (at < record.at + basic_data::kFixedSize || finding.rule->traits.hides > Hides::kExits ||
      (finding.rule->traits.repair.kind == Repair::Kind::kNone && finding.location.length > 6))
    return false;
  for (const auto* range =
           std::ranges::lower_bound(guidance.ranges, record.at, {}, &Guidance::Range::at);
       range != guidance.ranges.end() && range->at < record.at + record.size; ++range) {
    if (range->use == Use::kUnreferenced && at >= record.at + record.header_size) return true;
  }
  std::set<RuleId> others;
  for (const BriefFinding& other :
       FindingsIn(outcome, guidance.frame.position() + record.at + record.header_size,
                  record.size - record.header_size)) {
    if (other.rule != finding.rule && !other.rule->IsOnRoads() &&
        other.rule->severity > Severity::kNote)
      others.insert(other.rule);
  }
  return others.size() > 1;
}

}  // namespace kiwicheck
