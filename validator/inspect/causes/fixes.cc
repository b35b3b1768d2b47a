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

#include "validator/decode/pattern/embedded.h"
#include "validator/decode/release/release_reader.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/engine/in_order.h"
#include "validator/inspect/causes/candidates.h"

namespace kiwicheck {

namespace {

// Each finding costs a check of its frame. A release may have a quarter of its frames' bytes
// checked again, but no fewer and no more than these.
constexpr uint64_t kLeastWork = uint64_t{12} << 20;
constexpr uint64_t kMostWork = uint64_t{48} << 20;
constexpr uint64_t kLeastFrame = 512;  // What a smaller frame counts as.
constexpr uint64_t kPixelsOfByte = 100;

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
  explicit FixFinder(const CheckedTarget& checked)
      : checked_(checked),
        target_(checked.target),
        policy_(*checked.result.policy),
        trial_(checked.target) {}

  // A reserved field of the data volume or of the parcel management header.
  void FixHeader(Wanted& wanted) {
    if (!trial_.LoadHeader(wanted.where)) return;
    for (Fix& fix : CandidatesFor(trial_, wanted.rule, wanted.where)) {
      trial_.Write(fix.offset, fix.bytes);
      const Tally after = trial_.Check().tally;
      const Tally& before = trial_.before().tally;
      if (HasGuidance({}) && after.fired[wanted.rule] < before.fired[wanted.rule] &&
          after.errors <= before.errors)
        wanted.fix = std::move(fix);
    }
  }

  // False if the frame is too large to be tried, or has too many findings.
  bool FixFrame(const PlannedFrame& frame, std::vector<Wanted>& findings) {
    if (!trial_.Load(frame) || !trial_.before().complete()) return false;
    pixels_left_ = frame.bytes.length * kPixelsOfByte;
    known_images_.clear();
    for (const Pattern::ImageRecord& image : trial_.decoded().pattern.images)
      known_images_.emplace(image.data.position(), image.data.size());
    std::vector<std::vector<Fix>> candidates;
    candidates.reserve(findings.size());
    for (const Wanted& wanted : findings)
      candidates.push_back(CandidatesFor(trial_, wanted.rule, wanted.where));
    for (size_t i = 0; i < findings.size(); ++i) {
      if (Fix* const best = BestOf(findings[i], candidates[i])) findings[i].fix = std::move(*best);
    }
    return true;
  }

 private:
  bool IsError(RuleId rule) const {
    return rule->severity == Severity::kError || policy_.severity[rule] >= policy_.fail_on;
  }

  // Clearing the last error of a release without guidance would bring the finding that
  // nothing was checked.
  bool HasGuidance(const Tally& changed_frame) const {
    return target_.target().frame_kind() || HasGuidanceData(checked_.frames.tally) ||
           HasGuidanceData(changed_frame);
  }

  // The first that adds no finding at all; else the first that adds only warnings or notes.
  Fix* BestOf(const Wanted& wanted, std::vector<Fix>& candidates) {
    Fix* best = nullptr;
    for (Fix& fix : candidates) {
      trial_.Write(fix.offset, fix.bytes);
      const Outcome after = trial_.Check();
      bool holds = after.complete() && !Has(after, wanted.rule, wanted.where.offset) &&
                   after.tally.fired[wanted.rule] < trial_.before().tally.fired[wanted.rule] &&
                   HidesNothing(trial_.before().tally, after.tally) && HasGuidance(after.tally);
      bool adds = false;
      for (const BriefFinding& finding : after.findings) {
        if (Has(trial_.before(), finding.rule, finding.location.offset)) continue;
        adds = true;
        holds &= !IsError(finding.rule);
      }
      holds = holds && NewPicturesAreWhole();
      trial_.Undo();
      if (holds && !adds) return &fix;
      if (holds && best == nullptr && IsError(wanted.rule)) best = &fix;
    }
    return best;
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
  OpenedTarget& target_;
  const Policy& policy_;
  Trial trial_;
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
            (task.findings.empty() ? 2 : 1);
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

void FindFixes(const CheckedTarget& checked) {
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
    FixFinder finder(checked);
    for (Wanted& wanted : tasks[0].findings) finder.FixHeader(wanted);
  }
  InOrder<Task>(tasks.size(), merge, nullptr).Run(checked.jobs, [&] {
    return [&tasks, finder = std::make_shared<FixFinder>(checked)](size_t i) {
      Task task = std::move(tasks[i]);
      if (task.frame != nullptr) task.done = finder->FixFrame(*task.frame, task.findings);
      return task;
    };
  });
}

}  // namespace kiwicheck
