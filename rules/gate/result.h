// All that a run found, and all that a report needs.

#ifndef KIWICHECK_RULES_GATE_RESULT_H_
#define KIWICHECK_RULES_GATE_RESULT_H_

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "rules/gate/baseline.h"
#include "rules/gate/policy.h"
#include "rules/results/finding.h"
#include "rules/results/picture.h"
#include "rules/results/tally.h"

namespace kiwicheck {

// What the policy and the baseline make of a finding. Only an open one can fail the gate.
enum class State : uint8_t { kOpen, kBaselined, kWaived, kOff };
inline constexpr std::array<std::string_view, 4> kStateNames = {"open", "baselined", "waived",
                                                                "off"};
inline std::string_view NameOf(State state) { return kStateNames[static_cast<size_t>(state)]; }

struct CheckedFile {
  std::string name;       // As findings give it.
  std::string disk_path;  // Of the file itself, or of the image or archive that holds it.
  std::string member;     // Its path in that image or archive.
  uint64_t size = 0;
  std::string sha256;  // Only in a detailed result.
};

// Readings that would clear errors in half of a sample of frames or more.
struct OtherReading {
  std::vector<std::string> policy_lines;
  uint64_t frames_tried = 0;
  uint64_t frames_helped = 0;
};

// A release or a lone frame.
struct CheckedInput {
  std::string name;
  std::string kind;
  std::string container;  // Such as "zip archive"; empty for a plain file.
  std::string title;
  std::string format_version;
  std::string data_version;
  std::string media_version;
  std::vector<uint32_t> files;
  std::optional<OtherReading> other_reading;
};

struct ListedFinding {
  RuleId rule;
  State state = State::kOpen;
  bool in_baseline = false;
  const Waiver* waiver = nullptr;
  Location location;  // Its file is an index into the result's.
  std::string path;
  std::string message;
  std::optional<uint32_t> image_id = {};
  std::optional<Position> position = {};
  uint64_t excerpt_offset = 0;  // A multiple of 16.
  std::vector<uint8_t> excerpt = {};
  std::shared_ptr<const Picture> picture = nullptr;  // Only in a detailed result.
  Mark mark = {};
};

struct FixedFinding {
  RuleId rule;
  std::string path;
  uint64_t count = 0;
};

struct RuleOutcome {
  Counters<State, kStateNames.size()> states;
  uint64_t listed = 0;
  uint64_t fixed = 0;
  bool over_budget = false;
  bool fails = false;

  // What a budget counts.
  uint64_t Unwaived() const { return states[State::kOpen] + states[State::kBaselined]; }
};

struct WaiverOutcome {
  const Waiver* waiver = nullptr;
  bool expired = false;
  uint64_t matches = 0;  // If expired, the findings that it no longer waives.

  std::string_view Status() const { return expired ? "expired" : matches == 0 ? "unused" : "used"; }
};

struct BaselineOutcome {
  std::string name;
  std::vector<std::string> releases;
  uint64_t added = 0;
  uint64_t unchanged = 0;
  uint64_t fixed = 0;
  std::vector<FixedFinding> listed_fixed;  // Capped like the findings.
};

// Input, level, row, column.
using ParcelKey = std::tuple<uint32_t, int32_t, int32_t, int32_t>;
// Open findings.
struct ParcelFaults {
  uint64_t errors = 0;
  uint64_t warnings = 0;
};

struct Result {
  // A rule that is off keeps the catalogue's severity on its findings.
  Severity SeverityOf(RuleId rule) const {
    return policy->severity[rule] == Severity::kOff ? rule->severity : policy->severity[rule];
  }
  uint64_t LeftOut(RuleId rule) const { return tally.fired[rule] - rules[rule].listed; }

  bool passed = true;
  std::shared_ptr<const Policy> policy;
  uint64_t max_findings = 0;
  std::vector<CheckedInput> inputs;
  std::vector<CheckedFile> files;
  Tally tally;
  PerRule<RuleOutcome> rules;
  std::vector<ListedFinding> findings;  // In the order of the walk.
  std::vector<WaiverOutcome> waivers;
  std::optional<BaselineOutcome> baseline;
  std::optional<Baseline> recorded;           // For --write-baseline.
  std::map<ParcelKey, ParcelFaults> parcels;  // Only in a detailed result.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_RESULT_H_
