#include "validator/inspect/causes/trials.h"

#include <algorithm>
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
  Score score;
  score.left = after.findings.size();
  for (const BriefFinding& finding : before.findings) {
    const bool asked = std::ranges::count(suspicion.rules, finding.rule) > 0;
    const bool cleared = about_exits
                             ? finding.rule->IsOnRoads() && ExitIsMended(guidance, finding, after)
                             : helps && FindingsIn(after, finding.location.offset, 1).empty();
    score.asked += asked ? 1 : 0;
    score.cleared += asked && cleared ? 1 : 0;
    score.by_rule[finding.rule] += cleared ? 1 : 0;
  }
  return score;
}

std::vector<TriedFrame> TryAll(const Flood& flood, Trial& trial, const Suspicion& suspicion) {
  std::vector<TriedFrame> tried;
  std::vector<uint64_t> explained(suspicion.hypotheses.size());
  for (const SampledFrame& frame : flood.Sample(suspicion.rules)) {
    TriedFrame one = {frame, {}, 0, std::vector<Score>(explained.size())};
    const auto is_worth_trying = [&](uint64_t frames) {
      return tried.size() < kFirstLook || frames > 0;
    };
    if (std::ranges::any_of(explained, is_worth_trying) && trial.Load(flood.FrameOf(frame.index))) {
      one.found = trial.before().tally.fired;
      one.subjects = trial.before().tally.seen[suspicion.subject];
      const Guidance guidance = trial.decoded().guidance;
      for (size_t i = 0; i < explained.size(); ++i) {
        if (is_worth_trying(explained[i]))
          one.scores[i] = Try(trial, guidance, suspicion, suspicion.hypotheses[i]);
        explained[i] += one.scores[i].explains() ? 1U : 0U;
      }
    }
    tried.push_back(std::move(one));
  }
  return tried;
}

// The hypothesis that clears most findings in the frames that it explains. Of two that clear as
// many, the one that leaves fewer.
size_t BestOf(const std::vector<TriedFrame>& tried, size_t hypotheses) {
  std::vector<std::pair<uint64_t, int64_t>> totals(hypotheses);
  for (const TriedFrame& frame : tried) {
    for (size_t i = 0; i < hypotheses; ++i) {
      if (!frame.scores[i].explains()) continue;
      totals[i].first += frame.scores[i].cleared;
      totals[i].second -= static_cast<int64_t>(frame.scores[i].left);
    }
  }
  return static_cast<size_t>(std::ranges::max_element(totals) - totals.begin());
}

}  // namespace

std::vector<SampledFrame> TestSuspicion(const Flood& flood, Trial& trial,
                                        const Suspicion& suspicion, std::vector<Cause>& causes) {
  std::vector<TriedFrame> tried = TryAll(flood, trial, suspicion);
  const auto findings_in = [&suspicion](const TriedFrame& frame) {
    double count = 0;
    for (const RuleId rule : suspicion.rules) count += static_cast<double>(frame.found[rule]);
    return count * frame.frame.stands_for;
  };
  while (!tried.empty()) {
    const size_t best = BestOf(tried, suspicion.hypotheses.size());
    const auto explained = [best](const TriedFrame& frame) {
      return frame.scores[best].explains();
    };
    Evidence evidence;
    double covered = 0;
    for (const TriedFrame& frame : tried) {
      if (!explained(frame)) continue;
      flood.Add(evidence, frame.frame, frame.scores[best].by_rule, frame.found);
      evidence.findings += frame.scores[best].asked;
      evidence.explained += frame.scores[best].cleared;
      evidence.subjects += frame.subjects;
      covered += findings_in(frame);
    }
    // Where a great deal is broken, any change mends a few frames by chance.
    if (evidence.explained * 10 < evidence.findings * 8 ||
        covered * 5 < static_cast<double>(flood.CountOf(suspicion.rules)) ||
        !flood.IsSystematic(evidence, suspicion.subject))
      break;
    const Hypothesis& hypothesis = suspicion.hypotheses[best];
    causes.push_back(flood.CauseOf(
        hypothesis.kind,
        Cat(hypothesis.claim, ": ", hypothesis.trial, ", ", Grouped(evidence.explained), " of ",
            Grouped(evidence.findings),
            suspicion.rules[0]->IsOnRoads() ? " faulty exits and nodes follow their roads"
                                            : " findings are gone"),
        evidence));
    std::erase_if(tried, explained);
  }
  std::vector<SampledFrame> rest;
  rest.reserve(tried.size());
  for (const TriedFrame& frame : tried) rest.push_back(frame.frame);
  return rest;
}

}  // namespace kiwicheck
