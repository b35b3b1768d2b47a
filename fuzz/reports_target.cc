// Made-up findings through the gate and a report, with the input's text wherever a release, a
// policy or a baseline can put some. The `pages` target reports on real findings.
//
//   | switches | a rule and its switches, for each of up to 3 findings | text...

#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/report_oracles.h"
#include "fuzz/targets.h"
#include "rules/support/encoding.h"
#include "rules/support/status.h"
#include "validator/check/checkpoint.h"
#include "validator/succession/baseline.h"

namespace kiwicheck::fuzz {

namespace {

struct Switches {
  bool operator[](int bit) const { return (byte >> bit & 1) != 0; }
  uint8_t byte;
};

uint8_t TakeByte(Input& input) {
  if (input.empty()) return 0;
  return std::exchange(input, input.subspan(1))[0];
}

// As the engine describes an input: it decodes what it shows, and leaves paths on disk as they are.
void Describe(Result& result, const std::string& text, Switches with) {
  const std::string shown = Decoded(text, {});
  CheckedInput& input = result.inputs.back();
  input.name = input.short_name = input.title = shown;
  input.format_version = input.data_version = input.media_version = shown;
  input.kind = "release";
  input.files = {0};
  result.delivery.files.push_back({shown, shown, text, with[2] ? text : "", 4096, ""});
  if (with[2]) result.delivery.found.push_back({shown, shown, "zip archive", 1, with[3], ""});
}

void AddFinding(Checkpoint& checkpoint, Tally& tally, RuleId rule, Switches with,
                const std::string& text) {
  const Path level(kRootPath, "level", 0);
  const Path parcel(level, Step::Pair("parcel", 1, 2));
  Finding finding = {rule,
                     {0, with.byte, with[0] ? 40U : 1U},
                     StoredPath(Path(with[1] ? parcel : level,
                                     with[5] ? Step::Entry("image", 1, with.byte) : Step{})),
                     Message("it says \"{t}\"", text)};
  if (with[2]) finding.position = {with[3] ? -35.5 : 0.25, with[3] ? 179.5 : -0.25, with[4]};

  checkpoint.Add(finding);
  tally.fired[rule] += with[6] ? 1000U : 1U;
  tally.seen[rule->subject] += 1000;
}

}  // namespace

void FuzzReports(Input input) {
  const ReportFormat format = FormatFor(std::accumulate(input.begin(), input.end(), uint64_t{0}));
  const Switches with = {TakeByte(input)};
  std::vector<std::pair<RuleId, Switches>> findings;
  while (findings.size() < with.byte % 4U) {
    const RuleId rule = BuiltInRules().all()[TakeByte(input) % BuiltInRules().all().size()];
    findings.emplace_back(rule, Switches{TakeByte(input)});
  }
  const std::string text = Cat(TextOf(input), kBait);

  GateOptions options = GateWithText(text);
  options.detailed = format == ReportFormat::kHtml;
  Baselines baselines;
  if (with[4]) baselines.RecordAs(text, options.scratch);
  if (with[5]) {
    const std::string lines = Cat("kiwicheck-baseline 1\nrelease ", text, "\nGUI004 level:0 1\n");
    if (absl::StatusOr<Baseline> read = Baseline::Read(text, PiecesOf(lines)); read.ok())
      baselines.known = std::make_shared<Baseline>(*std::move(read));
  }
  Checkpoint checkpoint(options, baselines);
  Gate& gate = checkpoint.gate();
  checkpoint.StartInput({0, std::nullopt});
  Describe(gate.result(), text, with);
  Tally tally;
  for (const auto& [rule, switches] : findings) AddFinding(checkpoint, tally, rule, switches, text);
  // Without a target the checkpoint has no bytes to show, so one finding gets them here.
  if (!findings.empty()) {
    const RuleId rule = findings[0].first;
    ++tally.fired[rule];
    if (std::optional<ListedFinding> example =
            gate.Add({rule, {0, 17, 2}, {}, Message("m")}, Match::kNone).example) {
      example->excerpt_offset = 16;
      example->excerpt.assign(text.begin(), text.begin() + 16);
      gate.List(*example);
    }
  }
  checkpoint.AddLeft({"GUI004", "level:0", 1}, with[6]);
  checkpoint.EndInput(tally, {"r", "f"}, {});
  RequireWellFormed(format, std::move(gate).Finish({}));
}

}  // namespace kiwicheck::fuzz
