#include "validator/inspect/causes/trials.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

using Outcome = Trial::Outcome;

// A hypothesis that explains none of this many frames is not tried on the rest.
constexpr size_t kFirstLook = 8;

// What one hypothesis makes of one frame.
struct Score {
  bool explains() const { return cleared > 0 && cleared * 10 >= asked * 6; }

  uint64_t asked = 0;  // Findings of the suspicion's rules.
  uint64_t cleared = 0;
  uint64_t left = 0;          // Findings of any rule after the change.
  uint64_t added = 0;         // Findings in exits and approaches that were sound.
  uint64_t changed = 0;       // Bytes.
  PerRule<uint64_t> by_rule;  // Cleared findings, of other rules too.
};

struct TriedFrame {
  SampledFrame frame;
  PerRule<uint64_t> found;
  uint64_t subjects = 0;
  std::vector<Score> scores;  // For each hypothesis.
};

// Whether it is a warning that the walk gives, and goes on.
bool LeavesOutNodes(RuleId rule) {
  return rule->traits.suspect == Suspect::kBrokenExits && rule->severity < Severity::kError;
}

// An exit is mended only if all of it now fits, and its record's node exists. It is not enough that
// the walk ends somewhere else.
bool ExitIsMended(const Guidance& guidance, const BriefFinding& finding, const Outcome& after) {
  const uint64_t start = guidance.frame.position();
  const uint64_t at = finding.location.offset - start;
  if (at >= guidance.tail_at) return false;
  const Guidance::Record& record = guidance.RecordAt(static_cast<uint32_t>(at));
  const Guidance::Point* const point = guidance.PointAt(at);
  const auto has_fault = [&](uint64_t from, uint64_t length) {
    return std::ranges::any_of(
        FindingsIn(after, start + from, length), [&finding](const BriefFinding& left) {
          return left.rule->IsOnRoads() &&
                 (left.rule->severity >= finding.rule->severity || LeavesOutNodes(left.rule));
        });
  };
  if (finding.rule->traits.repair.kind == Repair::Kind::kOwnNode)
    return !has_fault(record.at, record.size);
  return !has_fault(record.at, basic_data::kFixedSize) &&
         (point != nullptr ? !has_fault(point->at, point->size()) : !has_fault(at, 1));
}

Score Try(Trial& trial, const Guidance& guidance, const Suspicion& suspicion,
          const Hypothesis& hypothesis) {
  FormatOptions format = trial.format();
  hypothesis.undo(trial, guidance, format);
  const Outcome after = trial.Check(format);
  Score score;
  score.changed = std::transform_reduce(trial.bytes().bytes().begin(), trial.bytes().bytes().end(),
                                        trial.original().bytes().begin(), uint64_t{0}, std::plus(),
                                        std::not_equal_to());
  trial.Undo();
  const Outcome& before = trial.before();
  const bool about_exits = suspicion.rules[0]->IsOnRoads();
  // An offset that now leads to other wrong bytes has mended nothing.
  const auto layout_errors = [](const Outcome& outcome) {
    return std::ranges::count_if(outcome.findings, [](const BriefFinding& finding) {
      return finding.rule->severity == Severity::kError && !finding.rule->IsOnRoads();
    });
  };
  const bool helps = about_exits || layout_errors(after) < layout_errors(before);
  score.left = after.findings.size();
  score.added = about_exits ? AddedBy(guidance, before, after) : 0;
  for (const BriefFinding& finding : before.findings) {
    const bool asked = std::ranges::count(suspicion.rules, finding.rule) > 0;
    const std::span<const BriefFinding> left = FindingsIn(after, finding.location.offset, 1);
    const bool cleared = about_exits && finding.rule->IsOnRoads()
                             ? ExitIsMended(guidance, finding, after)
                             : helps && (about_exits ? std::ranges::count(left, finding.rule,
                                                                          &BriefFinding::rule) == 0
                                                     : left.empty());
    score.asked += asked ? 1 : 0;
    score.cleared += asked && cleared ? 1 : 0;
    score.by_rule[finding.rule] += cleared ? 1 : 0;
  }
  return score;
}

// With `first`, each hypothesis is tried on top of that one.
std::vector<TriedFrame> TryAll(const Flood& flood, Trial& trial, const Suspicion& suspicion,
                               const std::vector<SampledFrame>& sample,
                               const Hypothesis* first = nullptr) {
  std::vector<TriedFrame> tried;
  std::vector<uint64_t> explained(suspicion.hypotheses.size());
  for (const SampledFrame& frame : sample) {
    TriedFrame one = {frame, {}, 0, std::vector<Score>(explained.size())};
    const auto is_worth_trying = [&](uint64_t frames) {
      return tried.size() < kFirstLook || frames > 0;
    };
    if (std::ranges::any_of(explained, is_worth_trying) && trial.Load(flood.FrameOf(frame.index))) {
      one.found = trial.before().tally.fired;
      one.subjects = trial.before().tally.seen[suspicion.subject];
      const Guidance guidance = trial.decoded().guidance;
      if (first != nullptr) {
        FormatOptions format = trial.format();
        first->undo(trial, guidance, format);
        trial.Keep();
      }
      for (size_t i = 0; i < explained.size(); ++i) {
        if (is_worth_trying(explained[i]) &&
            (first == nullptr || suspicion.hypotheses[i].kind != first->kind))
          one.scores[i] = Try(trial, guidance, suspicion, suspicion.hypotheses[i]);
        explained[i] += one.scores[i].explains() ? 1U : 0U;
      }
    }
    tried.push_back(std::move(one));
  }
  return tried;
}

// The hypothesis that clears most findings in the frames that it explains. Of two that clear as
// many, the one that leaves fewer, and then the one that changes fewer bytes.
size_t BestOf(const std::vector<TriedFrame>& tried, size_t hypotheses) {
  std::vector<std::array<int64_t, 3>> totals(hypotheses);
  for (const TriedFrame& frame : tried) {
    for (size_t i = 0; i < hypotheses; ++i) {
      if (!frame.scores[i].explains()) continue;
      totals[i][0] += static_cast<int64_t>(frame.scores[i].cleared);
      totals[i][1] -= static_cast<int64_t>(frame.scores[i].left);
      totals[i][2] -= static_cast<int64_t>(frame.scores[i].changed);
    }
  }
  return static_cast<size_t>(std::ranges::max_element(totals) - totals.begin());
}

// What a hypothesis makes of the frames that it explains.
struct Support {
  // A change that breaks what was sound is no explanation, however much it mends.
  bool holds() const {
    return evidence.explained * 10 >= evidence.findings * 8 && added * 4 <= evidence.explained;
  }

  Evidence evidence;
  uint64_t added = 0;
  double covered = 0;  // The findings that these frames stand for.
  std::vector<SampledFrame> frames;
};

Support SupportFor(const Flood& flood, const Suspicion& suspicion,
                   const std::vector<TriedFrame>& tried, size_t index) {
  Support support;
  for (const TriedFrame& frame : tried) {
    const Score& score = frame.scores[index];
    if (!score.explains()) continue;
    flood.Add(support.evidence, frame.frame, score.by_rule, frame.found);
    support.evidence.findings += score.asked;
    support.evidence.explained += score.cleared;
    support.evidence.subjects += frame.subjects;
    support.added += score.added;
    support.frames.push_back(frame.frame);
    for (const RuleId rule : suspicion.rules)
      support.covered += static_cast<double>(frame.found[rule]) * frame.frame.stands_for;
  }
  return support;
}

// Whether the change would break frames that have none of the suspicion's findings.
bool HarmsSoundFrames(const Flood& flood, Trial& trial, const Suspicion& suspicion,
                      const Hypothesis& hypothesis) {
  const std::vector<std::pair<uint32_t, uint64_t>> faulty = flood.FramesWith(suspicion.rules);
  const size_t frames = flood.checked().frames.counts.size();
  const size_t looks = std::min(frames, 4 * kFirstLook);
  for (size_t i = 0, tried = 0; i < looks && tried < kFirstLook; ++i) {
    const auto index = static_cast<uint32_t>(i * frames / looks);
    if (std::ranges::binary_search(faulty, index, {}, &std::pair<uint32_t, uint64_t>::first) ||
        !trial.Load(flood.FrameOf(index)))
      continue;
    ++tried;
    const Guidance guidance = trial.decoded().guidance;
    if (Try(trial, guidance, suspicion, hypothesis).left > trial.before().findings.size())
      return true;
  }
  return false;
}

Cause CauseOf(const Flood& flood, const Suspicion& suspicion, const Hypothesis& claimed,
              std::string_view trial, const Evidence& evidence) {
  return flood.CauseOf(
      claimed.kind,
      Cat(claimed.claim, ": ", trial, ", ", Grouped(evidence.explained), " of ",
          Grouped(evidence.findings),
          suspicion.rules[0]->IsOnRoads() ? " faulty exits and nodes follow their roads"
                                          : " findings are gone"),
      evidence);
}

// A second bug may account for what the first one leaves.
void TryOnTop(const Flood& flood, Trial& trial, const Suspicion& suspicion, const Support& of_first,
              Explanations& found) {
  const Hypothesis& first = *found.remedies.back().changes[0];
  if (first.kind == Cause::kOtherReading || !first.parts.empty() ||
      of_first.evidence.findings - of_first.evidence.explained < Flood::kLeast)
    return;
  const std::vector<TriedFrame> tried = TryAll(flood, trial, suspicion, of_first.frames, &first);
  const size_t best = BestOf(tried, suspicion.hypotheses.size());
  const Support support = SupportFor(flood, suspicion, tried, best);
  uint64_t left = 0;
  for (const TriedFrame& frame : tried) left += frame.scores[best].asked;
  if (!support.holds() || support.evidence.explained < std::max(Flood::kLeast, left * 6 / 10))
    return;
  const Hypothesis& second = suspicion.hypotheses[best];
  Cause cause = CauseOf(flood, suspicion, second, Cat("after the other change, and ", second.trial),
                        support.evidence);
  if (cause.count == 0) {  // Its findings are too small a share of each rule's.
    cause.rules = found.causes.back().rules;
    cause.count = static_cast<uint64_t>(std::llround(support.evidence.all_explained.Sum()));
    cause.parcels = static_cast<uint64_t>(std::llround(support.evidence.all_frames));
  }
  found.remedies.back().changes.push_back(&second);
  found.causes.push_back(std::move(cause));
}

}  // namespace

uint64_t AddedBy(const Guidance& guidance, const Trial::Outcome& before,
                 const Trial::Outcome& after) {
  const uint64_t start = guidance.frame.position();
  return static_cast<uint64_t>(
      std::ranges::count_if(after.findings, [&](const BriefFinding& finding) {
        const uint64_t at = finding.location.offset - start;
        if (at >= guidance.tail_at) return FindingsIn(before, finding.location.offset, 1).empty();
        // A fault in a record's node, or early in an exit, has hidden those that follow.
        const Guidance::Point* const point = guidance.PointAt(at);
        return FindingsIn(before, start + guidance.RecordAt(static_cast<uint32_t>(at)).at,
                          basic_data::kFixedSize)
                   .empty() &&
               FindingsIn(before, start + (point != nullptr ? point->at : at),
                          point != nullptr ? point->size() : 1)
                   .empty();
      }));
}

std::vector<SampledFrame> TestSuspicion(const Flood& flood, Trial& trial,
                                        const Suspicion& suspicion,
                                        const std::vector<SampledFrame>& sample,
                                        Explanations& found) {
  std::vector<TriedFrame> tried = TryAll(flood, trial, suspicion, sample);
  while (!tried.empty()) {
    const size_t best = BestOf(tried, suspicion.hypotheses.size());
    const Support support = SupportFor(flood, suspicion, tried, best);
    // Where a great deal is broken, any change mends a few frames by chance.
    if (!support.holds() ||
        support.covered * 5 < static_cast<double>(flood.CountOf(suspicion.rules)) ||
        !flood.IsSystematic(support.evidence, suspicion.subject))
      break;
    const Hypothesis& hypothesis = suspicion.hypotheses[best];
    const bool is_partial = hypothesis.kind != Cause::kOtherReading &&
                            HarmsSoundFrames(flood, trial, suspicion, hypothesis);
    for (const Hypothesis* claimed :
         hypothesis.parts.empty() ? std::vector{&hypothesis} : hypothesis.parts) {
      found.causes.push_back(
          CauseOf(flood, suspicion, *claimed, hypothesis.trial, support.evidence));
      if (is_partial)
        found.causes.back().text +=
            " Other frames are right as they are, so the change must not be made everywhere.";
    }
    found.remedies.push_back({found.causes.back().rules, {&hypothesis}});
    if (suspicion.rules[0]->IsOnRoads()) TryOnTop(flood, trial, suspicion, support, found);
    std::erase_if(tried, [best](const TriedFrame& frame) { return frame.scores[best].explains(); });
  }
  std::vector<SampledFrame> rest;
  rest.reserve(tried.size());
  for (const TriedFrame& frame : tried) rest.push_back(frame.frame);
  return rest;
}

}  // namespace kiwicheck
