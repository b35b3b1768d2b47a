// One release against another: diff, baselines, archives, and a city over several quarters.

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "corpus/writer/containers.h"
#include "fuzz/release_uses.h"
#include "fuzz/report_oracles.h"
#include "fuzz/succession.h"
#include "fuzz/targets.h"
#include "reports/difference_report.h"
#include "validator/decode/release/volume.h"
#include "validator/inspect/diff/diff.h"

namespace kiwicheck::fuzz {
namespace {

void DiffWithItself(Input input, const Result& /*result*/, uint64_t /*choice*/) {
  const absl::StatusOr<Difference> difference = Diff(TargetsOf(input), TargetsOf(input), {}, 1);
  Require(!difference.ok() || difference->same(), "a release is the same as itself");
}

void DiffWithAnother(Input input, const Result& /*result*/, uint64_t choice) {
  std::vector<uint8_t> other(input.begin(), input.end());
  other[other.size() - 1 - choice % (other.size() / 2 + 1)] ^=
      static_cast<uint8_t>(1U << choice % 7);
  GateOptions with_drawings;
  with_drawings.detailed = choice % 3 == 2;
  const absl::StatusOr<Difference> there =
      Diff(TargetsOf(input), TargetsOf(other), with_drawings, 1);
  const absl::StatusOr<Difference> back = Diff(TargetsOf(other), TargetsOf(input), {}, 1);
  if (!there.ok() || !back.ok()) return;
  for (size_t what = 0; what < there->counts.size(); ++what) {
    const auto [added, removed, changed] = there->counts[what];
    Require(back->counts[what] == std::array{removed, added, changed},
            "what is added one way is removed the other");
  }
  const auto format = static_cast<DifferenceFormat>(choice % 3);
  constexpr ReportFormat kLike[] = {ReportFormat::kText, ReportFormat::kJson, ReportFormat::kHtml};
  Require(ReportProblem(kLike[choice % 3],
                        Collected([&](TextSink& out) { WriteDifference(format, *there, out); }))
              .empty(),
          "a difference is well formed");
}

void AgainstItsBaseline(Input input, const Result& result, uint64_t /*choice*/) {
  RunOptions options;
  options.baselines.RecordAs("known", options.gate.scratch);
  const absl::StatusOr<Result> first = Check(input, options);
  if (!first.ok() || !first->written) std::abort();
  const std::string text = Collected([&options](TextSink& out) {
    Require(options.baselines.writer->Write(out).ok(), "a baseline can be written");
  });
  absl::StatusOr<Baseline> baseline = Baseline::Read("known", PiecesOf(text));
  Require(baseline.ok(), "a written baseline can be read");
  options = {};
  options.baselines.known = std::make_shared<Baseline>(*std::move(baseline));
  const absl::StatusOr<Result> again = Check(input, options);
  if (!again.ok()) std::abort();
  PerRule<uint64_t> fired = again->tally.fired;
  const uint64_t nothing_checked = fired["REL018"] + fired["REL021"];
  for (const RuleId rule : {RuleId("REL018"), RuleId("REL021")})
    fired[rule] = result.tally.fired[rule];
  Require(again->passed == (nothing_checked == 0) && fired == result.tally.fired,
          "a release passes against its own baseline, unless it has no guidance");
  const BaselineOutcome outcome = again->baseline.value_or(BaselineOutcome());
  Require(outcome.added + outcome.fixed.count + outcome.gone.count == nothing_checked,
          "nothing is new, fixed or gone against a release's own baseline");
}

void InContainers(Input input, const Result& result, uint64_t choice) {
  const kiwicorpus::Bytes release(input.begin(), input.end());
  const kiwicorpus::Bytes packed = choice % 2 == 0
                                       ? kiwicorpus::ZipArchive(release)
                                       : kiwicorpus::Gzipped(kiwicorpus::TarArchive(release));
  // A stored member can put a version text at the container's byte 160, which makes that a release.
  if (LooksLikeRelease(ByteView(packed))) return;
  // The containers also hold it as PARCEL.KWI, which is a second release unless the first names it.
  const absl::StatusOr<Result> inside = Check(packed, {}, "packed");
  if (!inside.ok() || inside->inputs[0].files.size() > 1) return;
  const auto same = [](const CheckedInput::RuleCount& a, const CheckedInput::RuleCount& b) {
    return a.rule == b.rule && a.states == b.states;
  };
  Require(inside->inputs[0].decoded == result.inputs[0].decoded &&
              std::ranges::equal(inside->inputs[0].rules, result.inputs[0].rules, same),
          "a container changes no total");
}

}  // namespace

void FuzzDiff(Input input) { UseRelease(input, {DiffWithItself, DiffWithAnother}); }

void FuzzGate(Input input) { UseRelease(input, {AgainstItsBaseline, InContainers}); }

// The input only seeds the city.
void FuzzQuarters(Input input) {
  uint64_t seed = 0;
  for (const uint8_t byte : input) seed = seed << 8 | byte;
  const std::string problem = SuccessionProblem(seed);
  Require(problem.empty(), Cat("city ", seed, ": ", problem).c_str());
}

}  // namespace kiwicheck::fuzz
