#include "validator/inspect/causes/fixes.h"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/in_order.h"
#include "validator/decode/pattern/embedded.h"
#include "validator/decode/release/release_reader.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/inspect/causes/candidates.h"

namespace kiwicheck {

namespace {

// Each finding costs a check of its frame. A release may have a quarter of its frames' bytes
// checked again, but no fewer and no more than these.
constexpr uint64_t kLeastWork = uint64_t{12} << 20;
constexpr uint64_t kMostWork = uint64_t{48} << 20;
constexpr uint64_t kLeastFrame = 512;  // What a smaller frame counts as.
constexpr uint64_t kPixelsOfByte = 100;
constexpr uint64_t kWorkOfSearch = 16 << 10;  // Trying every value of an exit's fields.

// A listed finding.
struct Wanted {
  size_t index = 0;
  RuleId rule;
  Location where;  // The file is numbered as in the target.
  std::optional<Fix> fix = {};
};

using Outcome = Trial::Outcome;

bool Has(const Outcome& outcome, RuleId rule, uint64_t offset) {
  return std::ranges::count(FindingsIn(outcome, offset, 1), rule, &BriefFinding::rule) > 0;
}

// A change that hides data would clear its findings too.
bool HidesNothing(const Tally& before, const Tally& after) {
  return after.bytes[Use::kUnreadable] <= before.bytes[Use::kUnreadable] &&
         after.seen[Subject::kFollowedExit] >= before.seen[Subject::kFollowedExit] &&
         std::ranges::all_of(kDecodedCounts, [&](const DecodedCount& count) {
           return after.seen[count.subject] >= before.seen[count.subject];
         });
}

// Each thread has its own.
class FixFinder {
 public:
  FixFinder(const CheckedTarget& checked, const Explanations& found)
      : checked_(checked), found_(found), target_(checked.target), trial_(checked.target) {}

  // A reserved field of the data volume or of the parcel management header.
  void FixHeader(Wanted& wanted) {
    if (!trial_.LoadHeader(wanted.where)) return;
    for (Fix& fix : CandidatesFor(trial_, Guidance(), wanted.rule, wanted.where)) {
      trial_.Write(fix.offset, fix.bytes);
      const Tally after = trial_.Check().tally;
      const Tally& before = trial_.before().tally;
      if (HasGuidance({}) && after.fired[wanted.rule] < before.fired[wanted.rule] &&
          after.errors <= before.errors)
        wanted.fix = WithOldBytes(std::move(fix));
    }
  }

  // False if the frame is too large to be tried, or has too many findings.
  bool FixFrame(const PlannedFrame& frame, std::vector<Wanted>& findings) {
    if (!trial_.Load(frame) || !trial_.before().complete()) return false;
    pixels_left_ = frame.bytes.length * kPixelsOfByte;
    known_images_.clear();
    for (const Pattern::ImageRecord& image : trial_.decoded().pattern.images)
      known_images_.emplace(image.data.position(), image.data.size());
    guidance_ = trial_.decoded().guidance;
    mended_.clear();
    for (Wanted& wanted : findings) {
      if (std::optional<Fix> fix = FixFor(wanted)) wanted.fix = WithOldBytes(*std::move(fix));
    }
    return true;
  }

 private:
  Fix WithOldBytes(Fix fix) const {
    const std::span<const uint8_t> old =
        trial_.original().Sub(fix.offset - trial_.original().position(), fix.bytes.size()).bytes();
    fix.old_bytes.assign(old.begin(), old.end());
    return fix;
  }

  // Where the finding has a cause, its fix is that cause's change or nothing.
  std::optional<Fix> FixFor(const Wanted& wanted) {
    const auto concerns = [&wanted](const auto& one) {
      return std::ranges::count(one.rules, wanted.rule) > 0;
    };
    for (const Remedy& remedy : found_.remedies) {
      std::optional<Fix> fix = concerns(remedy) ? ByRemedy(remedy, wanted) : std::nullopt;
      if (fix) return fix;
    }
    bool has_same_value = false;
    for (const Cause& cause : found_.causes) {
      // Under another reading or other roads, no finding on the roads means what it says.
      const bool taints = cause.kind == Cause::kOtherReading ||
                          (wanted.rule->IsOnRoads() && cause.kind != Cause::kSameValue);
      if (cause.kind == Cause::kConfined || !(taints || concerns(cause))) continue;
      if (cause.kind != Cause::kSameValue) return std::nullopt;
      has_same_value = true;
    }
    if ((!has_same_value && IsInFlood(wanted.rule)) ||
        IsInMisalignedRecord(guidance_, trial_.before(), {wanted.rule, wanted.where}))
      return std::nullopt;
    return OnlyChange(wanted, has_same_value);
  }

  bool IsInFlood(RuleId rule) const {
    const auto is_flood = [rule](const Tally& tally, uint64_t least, uint64_t one_in) {
      uint64_t count = 0;
      tally.fired.ForEach([&](RuleId other, uint64_t fired) {
        count += other == rule || (rule->IsOnRoads() && other->IsOnRoads()) ? fired : 0;
      });
      return count >= least &&
             count * one_in >=
                 (rule->IsOnRoads() ? tally.seen[Subject::kGuidancePoint] : tally.SubjectsOf(rule));
    };
    return is_flood(checked_.frames.tally, 2 * Flood::kLeast, 10) ||
           is_flood(trial_.before().tally, Flood::kLeast, 3);
  }

  // The basic data record that holds the finding; else the finding's own bytes.
  Location ScopeOf(const Wanted& wanted) const {
    const uint64_t at = wanted.where.offset - guidance_.frame.position();
    if (at >= guidance_.tail_at) return wanted.where;
    const Guidance::Record& record = guidance_.RecordAt(static_cast<uint32_t>(at));
    return guidance_.frame.Sub(record.at, record.size).location();
  }

  // The frame with the remedy's changes. Empty if the frame does not have that cause.
  const std::vector<uint8_t>& MendedBy(const Remedy& remedy) {
    const auto [mended, is_new] = mended_.try_emplace(&remedy);
    if (!is_new) return mended->second;
    FormatOptions format = trial_.format();
    for (const Hypothesis* change : remedy.changes) change->undo(trial_, guidance_, format);
    const Outcome after = trial_.Check();
    const auto count = [&remedy](const Outcome& outcome) {
      return std::ranges::count_if(outcome.findings, [&remedy](const BriefFinding& one) {
        return std::ranges::count(remedy.rules, one.rule) > 0;
      });
    };
    if (format == trial_.format() && count(after) * 4 <= count(trial_.before()) &&
        (!remedy.rules[0]->IsOnRoads() || AddedBy(guidance_, trial_.before(), after) == 0))
      mended->second.assign(trial_.bytes().bytes().begin(), trial_.bytes().bytes().end());
    trial_.Undo();
    return mended->second;
  }

  std::optional<Fix> ByRemedy(const Remedy& remedy, const Wanted& wanted) {
    constexpr uint64_t kMostBytes = 128;
    const std::vector<uint8_t>& mended = MendedBy(remedy);
    const Location scope = ScopeOf(wanted);
    if (mended.empty() || !trial_.Holds(scope)) return std::nullopt;
    const ByteView old = trial_.original();
    uint64_t first = scope.offset - old.position();
    uint64_t end = first + scope.length;
    while (first < end && mended[first] == old.U8(first)) ++first;
    while (first < end && mended[end - 1] == old.U8(end - 1)) --end;
    if (first == end || end - first > kMostBytes) return std::nullopt;
    std::vector<std::string_view> changes;
    changes.reserve(remedy.changes.size());
    for (const Hypothesis* change : remedy.changes) changes.emplace_back(change->trial);
    const std::span<const uint8_t> bytes = std::span(mended).subspan(first, end - first);
    Fix fix = {old.position() + first,
               {bytes.begin(), bytes.end()},
               Cat("as the cause says, this record would fit ", Joined(changes, " and "))};
    return Clears(fix, wanted, false) ? std::optional(std::move(fix)) : std::nullopt;
  }

  // With `same_value`, the cause has named the finding's own field.
  std::optional<Fix> OnlyChange(const Wanted& wanted, bool same_value) {
    std::vector<Fix> candidates = CandidatesFor(trial_, guidance_, wanted.rule, wanted.where);
    if (candidates.size() > kMostCandidates) return std::nullopt;
    std::erase_if(candidates, [&](const Fix& fix) {
      return (same_value && fix.offset != wanted.where.offset) || !Clears(fix, wanted, false);
    });
    // Another finding in the same record may be the real fault.
    if (candidates.size() != 1 || (!same_value && !Clears(candidates[0], wanted, true)))
      return std::nullopt;
    return std::move(candidates[0]);
  }

  // Clearing the last error of a release without guidance would bring the finding that
  // nothing was checked.
  bool HasGuidance(const Tally& changed_frame) const {
    return target_.target().frame_kind() || HasGuidanceData(checked_.frames.tally) ||
           HasGuidanceData(changed_frame);
  }

  // Whether the fix takes the finding away, adds none, and hides nothing. With
  // `all_of_record`, no error or warning may be left in the finding's record.
  bool Clears(const Fix& fix, const Wanted& wanted, bool all_of_record) {
    trial_.Write(fix.offset, fix.bytes);
    const Outcome after = trial_.Check();
    const Outcome& before = trial_.before();
    const Location scope = all_of_record ? ScopeOf(wanted) : Location();
    const bool holds = after.complete() && !Has(after, wanted.rule, wanted.where.offset) &&
                       after.tally.fired[wanted.rule] < before.tally.fired[wanted.rule] &&
                       HidesNothing(before.tally, after.tally) && HasGuidance(after.tally) &&
                       std::ranges::all_of(
                           after.findings,
                           [&](const BriefFinding& left) {
                             return Has(before, left.rule, left.location.offset) &&
                                    (left.rule->severity == Severity::kNote ||
                                     !scope.Contains(scope.file, left.location.offset));
                           }) &&
                       NewPicturesAreWhole();
    trial_.Undo();
    return holds;
  }

  // A trial decodes no GIF or JPEG, so this decodes those that the change has brought to light.
  bool NewPicturesAreWhole() {
    for (const Pattern::ImageRecord& image : trial_.decoded().pattern.images) {
      if (image.data.empty() || known_images_.contains({image.data.position(), image.data.size()}))
        continue;
      const auto type = static_cast<ImageType>(image.record[image_header::kType]);
      if (type != ImageType::kGif && type != ImageType::kJpeg) continue;
      const uint64_t pixels =
          uint64_t{image.record[image_header::kWidth]} * image.record[image_header::kHeight] +
          image.data.size();
      if (pixels > pixels_left_) return false;
      pixels_left_ -= pixels;
      const auto decode = type == ImageType::kGif ? kPictureDecoder.gif : kPictureDecoder.jpeg;
      if (decode(image.data.bytes()).kind == PictureVerdict::Kind::kCorrupt) return false;
    }
    return true;
  }

  const CheckedTarget& checked_;
  const Explanations& found_;
  OpenedTarget& target_;
  Trial trial_;
  Guidance guidance_;  // The loaded frame's, as it is stored.
  std::map<const Remedy*, std::vector<uint8_t>> mended_;
  std::set<std::pair<uint64_t, uint64_t>> known_images_;  // Where their data is, before a change.
  uint64_t pixels_left_ = 0;
};

// The listed findings that may have a fix, the first examples of every rule first.
std::vector<size_t> Hopefuls(const CheckedTarget& checked) {
  Result& result = checked.result;
  std::vector<std::pair<uint64_t, size_t>> ranked;
  PerRule<uint64_t> seen;
  for (size_t i = checked.first_finding; i < result.findings.size(); ++i) {
    const RuleId rule = result.findings.RuleAt(i);
    if (rule->traits.repair.kind == Repair::Kind::kNone) continue;
    const uint64_t turn = result.turns.empty() ? seen[rule]++ : result.turns[i];
    if (turn < kMostWork / kLeastFrame) {
      ranked.emplace_back(turn, i);
    } else {
      ++result.advice.fixes_not_sought;
    }
  }
  std::ranges::sort(ranked);
  std::vector<size_t> indexes;
  indexes.reserve(ranked.size());
  for (const auto& one : ranked) indexes.push_back(one.second);
  return indexes;
}

// The findings of one frame; or those of the management data, which have none.
struct Task {
  const PlannedFrame* frame = nullptr;
  std::vector<Wanted> findings;
  bool done = true;
};

std::vector<Task> PlanWork(const CheckedTarget& checked) {
  const std::vector<size_t> hopefuls = Hopefuls(checked);
  const uint64_t limit = std::clamp(checked.frames.tally.guidance_bytes / 4, kLeastWork, kMostWork);
  uint64_t work = 0;
  std::map<ExtentKey, Task> by_frame;
  size_t taken = 0;
  for (; taken < hopefuls.size() && work < limit; ++taken) {
    const size_t index = hopefuls[taken];
    Wanted wanted = {index, checked.result.findings.RuleAt(index),
                     checked.result.findings[index].location};
    wanted.where.file -= checked.first_file;
    const PlannedFrame* const frame =
        !wanted.rule->IsInFrame() ? nullptr
                                  : checked.target.FrameAt(wanted.where.file, wanted.where.offset);
    const Location bytes = frame == nullptr ? Location() : frame->bytes;
    Task& task = by_frame[KeyOf(bytes)];
    work += std::clamp(bytes.length, kLeastFrame, Trial::kLargestFrame) *
                (task.findings.empty() ? 3 : 2) +
            (wanted.rule->IsOnRoads() ? kWorkOfSearch : 0);
    task.frame = frame;
    task.findings.push_back(wanted);
  }
  checked.result.advice.fixes_not_sought += hopefuls.size() - taken;
  std::vector<Task> tasks;
  tasks.reserve(by_frame.size());
  for (auto& entry : by_frame) tasks.push_back(std::move(entry.second));
  return tasks;
}

}  // namespace

void FindFixes(const CheckedTarget& checked, const Explanations& found) {
  if (checked.first_finding == checked.result.findings.size()) return;
  std::vector<Task> tasks = PlanWork(checked);
  const auto merge = [&checked](Task& task) {
    checked.result.advice.fixes_not_sought += task.done ? 0 : task.findings.size();
    for (Wanted& wanted : task.findings) {
      if (wanted.fix) checked.result.findings.SetFix(wanted.index, *std::move(wanted.fix));
    }
    return checked.target.status().ok();
  };
  if (!tasks.empty() && tasks[0].frame == nullptr) {
    // The first pass runs on one thread.
    FixFinder finder(checked, found);
    for (Wanted& wanted : tasks[0].findings) finder.FixHeader(wanted);
  }
  InOrder<Task>(tasks.size(), merge, nullptr).Run(checked.jobs, [&] {
    return [&tasks, finder = std::make_shared<FixFinder>(checked, found)](size_t i) {
      Task task = std::move(tasks[i]);
      if (task.frame != nullptr) task.done = finder->FixFrame(*task.frame, task.findings);
      return task;
    };
  });
}

}  // namespace kiwicheck
