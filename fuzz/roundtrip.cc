#include "fuzz/roundtrip.h"

#include <algorithm>
#include <array>
#include <vector>

#include "corpus/writer/random.h"
#include "fuzz/oracles.h"
#include "fuzz/targets.h"
#include "rules/support/text.h"

namespace kiwicheck::fuzz {
namespace {

kiwicorpus::Counts CountsOf(const Tally& tally) {
  return {tally.seen[Subject::kRouteFrame],    tally.seen[Subject::kBasicData],
          tally.seen[Subject::kTowardName],    tally.seen[Subject::kGuidancePoint],
          tally.seen[Subject::kConnectedNode], tally.seen[Subject::kImage],
          tally.seen[Subject::kShape]};
}

std::string Describe(const Finding& finding) {
  return Cat(finding.rule->code, " at ", finding.location.offset, ": ", finding.message.Text());
}

std::string PlantedProblem(const Outcome& outcome, std::string_view code,
                           const kiwicorpus::Mark& blamed) {
  for (const Finding& finding : outcome.first_findings) {
    if (finding.rule->code != code) continue;
    if (outcome.tally.fired[finding.rule] > 1) return "more than one " + Describe(finding);
    if (Location{blamed.file, blamed.at, blamed.width}.Contains(finding.location.file,
                                                                finding.location.offset))
      return "";
    return Cat("the fault is at ", blamed.at, ", but got ", Describe(finding));
  }
  return Cat(code, " did not fire");
}

// The CHG rules would raise a false alarm about a parcel that is neither checked nor known to be
// hidden.
bool AccountsForEveryParcel(const ReleasePlan& faulty, const kiwicorpus::Recipe& recipe,
                            const kiwicorpus::Fault& fault) {
  kiwicorpus::MemoryStore store;
  Write(store, recipe, {{&fault, false}});
  Context context;
  const ReleasePlan sound = Walk(context, WrittenInput(store, recipe.kind)).plan;
  return std::ranges::all_of(sound.frames, [&](const PlannedFrame& frame) {
    const auto same = [&frame](const PlannedFrame& other) {
      return other.id.level == frame.id.level && other.id.parcel == frame.id.parcel;
    };
    return std::ranges::any_of(faulty.frames, same) ||
           faulty.hidden.Holds(frame.id.level, sound.levels[frame.id.level], frame.id.parcel);
  });
}

}  // namespace

Files WrittenInput(const kiwicorpus::MemoryStore& store, kiwicorpus::Kind kind) {
  constexpr std::array<std::optional<FrameKind>, 4> kFrames = {
      FrameKind::kGuidance, FrameKind::kPattern, FrameKind::kParcel, std::nullopt};
  return {
      kFrames.at(static_cast<size_t>(kind)), {store.files[0], store.files[1]}, {.read_floor = 0}};
}

std::string RoundtripProblem(const kiwicorpus::Recipe& recipe,
                             const kiwicorpus::Planting& planting) {
  kiwicorpus::MemoryStore store;
  const bool planted = planting.fault != nullptr;
  const kiwicorpus::Output output =
      planted ? Write(store, recipe, {planting}) : Write(store, recipe);
  const Files files = WrittenInput(store, recipe.kind);
  const Outcome outcome = DecodeWithOracles(files);
  if (outcome.end != WalkEnd::kDone) return "the walk was refused";
  if (files.frame) {
    CompareLoneFrame(*files.frame, files.files[0]);
  } else {
    CompareWithReference(files.files[0]);
  }

  const std::string_view code = planted ? planting.fault->code : "";
  for (const Finding& finding : outcome.first_findings) {
    const bool own = finding.rule->code == code;
    if (own ? !planting.bad : finding.rule->severity != Severity::kNote)
      return "unexpected " + Describe(finding);
  }
  if (planting.bad && code.starts_with("REL") && code != "REL018" &&
      !AccountsForEveryParcel(outcome.plan, recipe, *planting.fault))
    return Cat(code, " loses a parcel without hiding it");
  if (planted) return planting.bad ? PlantedProblem(outcome, code, output.blamed.at(0)) : "";
  return CountsOf(outcome.tally) == output.written.counts ? ""
                                                          : "the counts differ from the writer's";
}

// Every choice comes from a hash of the input. A silenced rule adds no coverage to guide the
// engine, so each mutation must be as likely to try that rule as any other.
void FuzzRoundtrip(Input input) {
  uint64_t seed = 0;
  for (const uint8_t byte : input) seed = kiwicorpus::Random(seed + byte).Next();
  kiwicorpus::Random random(seed);
  kiwicorpus::Recipe recipe = kiwicorpus::VariedRecipe(random.Next());
  recipe.kind = static_cast<kiwicorpus::Kind>(random.Below(4));

  kiwicorpus::Planting planting;
  if (!random.OneIn(4)) {
    planting = {&kiwicorpus::AllFaults()[random.Below(kiwicorpus::AllFaults().size())],
                random.OneIn(2)};
    if (!planting.fault->FitsIn(recipe.kind)) recipe.kind = planting.fault->kind;
  } else if (random.OneIn(16)) {
    recipe.content = kiwicorpus::Content::kSample;
  }
  const std::string problem = RoundtripProblem(recipe, planting);
  Require(problem.empty(), problem.c_str());
}

}  // namespace kiwicheck::fuzz
