// All that a run found, and all that a report needs.

#ifndef KIWICHECK_RULES_GATE_RESULT_H_
#define KIWICHECK_RULES_GATE_RESULT_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/gate/baseline_writer.h"
#include "rules/gate/examples.h"
#include "rules/gate/policy.h"
#include "rules/results/cause.h"
#include "rules/results/finding.h"
#include "rules/results/finding_list.h"
#include "rules/results/tally.h"

namespace kiwicheck {

struct CheckedFile {
  std::string name;        // As findings give it.
  std::string short_name;  // Without the folders above the input, for a report that is sent on.
  std::string disk_path;   // Of the file itself, or of the image or archive that holds it.
  std::string member;      // Its path in that image or archive.
  uint64_t size = 0;
  std::string sha256;            // Only if it is asked for.
  std::string in_delivery = {};  // As `show --file` takes it.
};

// An image, an archive or a compressed file that was opened, or a member that was left out.
struct FoundItem {
  std::string name;
  std::string short_name;
  std::string what;
  uint64_t releases = 0;
  bool skipped = false;
  std::string sha256;  // Only if it is asked for, and holds a release.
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
  std::string short_name;
  std::string kind;
  std::string container;  // Such as "zip archive"; empty for a plain file.
  std::string title;
  std::string format_version;
  std::string data_version;
  std::string media_version;
  std::string argument;         // The last name of what the user typed, for a command in a report.
  bool one_of_several = false;  // That holds other releases too.
  std::vector<uint32_t> files;
  std::optional<OtherReading> other_reading;

  struct RuleCount {
    RuleId rule;
    StateCounts states;
    bool over_budget = false;  // Only for a budget that each release has by itself.
    uint64_t subjects = 0;
  };
  bool passed = true;            // False if it has an open finding of a rule that fails the gate.
  std::vector<RuleCount> rules;  // Those that fired.
  std::array<uint64_t, std::size(kDecodedCounts)> decoded{};

  // The release's entries of the baseline that were not found again.
  struct LeftCount {
    uint64_t fixed = 0;
    uint64_t gone = 0;
  };
  std::map<size_t, LeftCount> left;  // By the rule's index.
};

// An entry of the baseline that was not found again.
struct LeftFinding {
  RuleId rule;
  std::string path;  // Its key.
  uint64_t count = 0;
  uint64_t taken = 0;  // How many findings of the entry are still there.
};

struct RuleOutcome {
  StateCounts states;
  uint64_t listed = 0;
  bool over_budget = false;
  bool fails = false;

  // What a budget counts.
  uint64_t Unwaived() const { return states[State::kOpen] + states[State::kBaselined]; }
};

struct WaiverOutcome {
  const Waiver* waiver = nullptr;
  bool expired = false;
  uint64_t matches = 0;      // If expired, the findings that it no longer waives.
  std::string nearest = {};  // While it has no match: the likest path that its rule has had.
  size_t likeness = 0;
  bool release_checked = false;       // It is for some releases only, and the run has one of them.
  bool names_node = false;            // Its path has a node's number.
  std::optional<Position> near = {};  // Where the first such node that it matched lies.

  std::string_view Status() const { return expired ? "expired" : matches == 0 ? "unused" : "used"; }
};

struct LeftFindings {
  uint64_t count = 0;
  std::vector<LeftFinding> listed;  // Capped like the findings.
};

struct BaselineOutcome {
  std::string name;
  int format = 0;
  std::vector<std::string> releases;
  std::vector<std::string> left_out;  // The paths of its releases that the run was not to check.
  uint64_t added = 0;
  uint64_t unchanged = 0;
  uint64_t moved = 0;  // Those of the unchanged that only the second match found.
  uint64_t kept = 0;   // Those of the fixed and gone that pruning leaves in the file.
  struct OfRule {
    uint64_t added = 0;
    uint64_t unchanged = 0;
    uint64_t fixed = 0;
    uint64_t gone = 0;
  };
  PerRule<OfRule> by_rule;
  LeftFindings fixed;  // Its subject is still there and can be read. In format 1, all that is left.
  LeftFindings gone;
  bool pruned = false;
};

struct WrittenBaseline {
  std::string name;
  std::shared_ptr<const BaselineWriter> writer;
  uint64_t findings = 0;
  uint64_t newly_accepted = 0;
};

// Input, level, row, column.
using ParcelKey = std::tuple<uint32_t, int32_t, int32_t, int32_t>;
struct MappedParcel {
  using Count = std::pair<RuleId, uint64_t>;

  void Add(RuleId rule, uint64_t count) {
    const auto known = std::ranges::find(open, rule, &Count::first);
    (known == open.end() ? open.emplace_back(rule, 0) : *known).second += count;
  }

  std::vector<Count> open;  // Errors and warnings.
  uint32_t columns = 1;     // Of slots.
  uint32_t rows = 1;
  bool has_guidance = false;
  bool lost = false;  // It has guidance only in the baseline.
};

struct MappedLevel {
  Area area;
  int64_t columns = 1;
  int64_t rows = 1;
};

struct Result {
  explicit Result(const std::shared_ptr<Scratch>& room) : scratch(room), findings(room) {}

  // A rule that is off keeps the catalogue's severity on its findings.
  Severity SeverityOf(RuleId rule) const {
    return policy->severity[rule] == Severity::kOff ? rule->severity : policy->severity[rule];
  }
  uint64_t LeftOut(RuleId rule) const { return tally.fired[rule] - rules[rule].listed; }

  std::shared_ptr<Scratch> scratch;
  bool passed = true;
  bool fails_on_unused_waiver = false;
  bool fails_on_stale_baseline = false;
  // `--release` left something out, so what is about the whole delivery cannot be judged.
  bool partial = false;
  bool with_checksums = false;  // For every format. HTML has those of the files anyway.
  std::shared_ptr<const Policy> policy;
  uint64_t max_findings = 0;
  ListFilter list;
  std::vector<CheckedInput> inputs;
  std::vector<CheckedFile> files;
  Tally tally;
  PerRule<RuleOutcome> rules;
  FindingList findings;
  // For each listed finding, its place among the examples of its rule and release. Empty without a
  // cap.
  std::vector<uint32_t> turns;
  std::vector<Cause> causes;      // The largest first.
  uint64_t tracks_left_out = 0;   // Broken exits that got no line, because of the limit on points.
  uint64_t fixes_not_sought = 0;  // Listed findings for which the work's limit left no trial.
  std::vector<WaiverOutcome> waivers;
  std::optional<BaselineOutcome> baseline;
  std::optional<WrittenBaseline> written;
  std::vector<FoundItem> found;
  // The sizes of members that showed no sign of a release, and that no release names, by name.
  std::map<std::string, uint64_t> unopened;
  // Only in a detailed result.
  std::map<ParcelKey, MappedParcel> parcels;
  std::map<std::pair<uint32_t, int32_t>, MappedLevel> levels;  // By input and level.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_RESULT_H_
