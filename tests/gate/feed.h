// A gate that is fed made-up findings.
#ifndef KIWICHECK_TESTS_GATE_FEED_H_
#define KIWICHECK_TESTS_GATE_FEED_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/gate/gate.h"
#include "rules/policy/policy_reader.h"
#include "tests/gate/made_up.h"
#include "validator/check/checkpoint.h"

namespace kiwicheck {

// The path of a finding is "level:N".
class Feed {
 public:
  explicit Feed(std::string_view policy, uint64_t cap = 100, std::string_view baseline = "") {
    options.policy = std::make_shared<Policy>(*ReadPolicy("p", policy));
    options.max_findings = cap;
    options.today = absl::CivilDay(2030, 1, 2);
    if (!baseline.empty()) baselines.known = Known(baseline);
  }

  static std::shared_ptr<Baseline> Known(std::string_view lines) {
    return BaselineOf(Cat("title T\n", lines), 2);
  }
  Checkpoint& checkpoint() {
    return checkpoint_ ? *checkpoint_ : checkpoint_.emplace(options, baselines);
  }
  Gate& gate() { return checkpoint().gate(); }
  void Record() { baselines.RecordAs("w", options.scratch); }

  // Returns the index of the input's first listed finding.
  size_t Input(const std::vector<std::pair<RuleId, int>>& findings, uint64_t subjects = 0) {
    checkpoint().StartInput({0, 0});
    Tally tally;
    tally.seen.values.fill(subjects);
    for (const auto& [rule, level] : findings) {
      const Path path(kRootPath, "level", level);
      if (gate().Wanted()[rule] > 0)
        checkpoint().Add({rule,
                          {1, 2, 3},
                          StoredPath(Path(path, parcel)),
                          Message("m{}", level),
                          {},
                          Position{5, 6}});
      ++tally.fired[rule];
    }
    return checkpoint().EndInput(tally, {"r", "f"}, {});
  }

  Result Finish(const Tally& last = {}) { return std::move(gate()).Finish(last); }

  GateOptions options;
  Baselines baselines;
  Step parcel;

 private:
  std::optional<Checkpoint> checkpoint_;
};

inline std::string Listed(const Result& result) {
  std::string text = result.passed ? "pass" : "fail";
  for (size_t i = 0; i < result.findings.size(); ++i)
    Append(text, " ", result.findings[i].path.substr(6), NameOf(result.findings.StateAt(i)));
  return text;
}

inline std::string Judged(std::string_view policy,
                          const std::vector<std::pair<RuleId, int>>& findings, uint64_t cap = 100,
                          std::string_view baseline = "", uint64_t subjects = 0) {
  Feed feed(policy, cap, baseline);
  feed.Input(findings, subjects);
  return Listed(feed.Finish());
}

inline constexpr RuleId kError = "GUI003";
inline constexpr RuleId kWarning = "GUI005";
inline constexpr RuleId kNote = "TWD005";
inline constexpr std::string_view kWaiveOne =
    "[[waiver]]\nrule='GUI003'\npath='level:1'\nreason='r'\n";

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_GATE_FEED_H_
