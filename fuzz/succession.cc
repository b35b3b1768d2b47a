#include "fuzz/succession.h"

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "corpus/writer/city.h"
#include "corpus/writer/random.h"
#include "fuzz/common/require.h"
#include "rules/policy/policy_reader.h"
#include "validator/check/run.h"
#include "validator/input/file.h"
#include "validator/inspect/diff/diff.h"

namespace kiwicheck::fuzz {

namespace {

using kiwicorpus::City;
using kiwicorpus::Harm;

// Each accepts some of the city's faults in another way. The baseline takes the rest.
constexpr auto kPolicies = std::to_array<std::string_view>(
    {"", "[[waiver]]\nrule = 'IMG*'\nreason = 'r'\n[[waiver]]\nrule = 'EXT003'\nreason = 'r'",
     "[budgets]\nIMG011 = { max = 999 }\nEXT003 = { max_share = 1, per_release = true }",
     "[rules]\nIMG011 = 'warning'\n'EXT*' = 'off'"});

kiwicorpus::Bytes BytesOf(const City& city) {
  kiwicorpus::MemoryStore store;
  WriteCity(store, city);
  return store.files[0];
}

class Quarters {
 public:
  Quarters(std::string_view policy, const City& first)
      : policy_(std::make_shared<Policy>(ReadPolicy("p", policy).value())) {
    RunOptions options;
    options.gate.policy = policy_;
    options.baselines.RecordAs("known", options.gate.scratch);
    const kiwicorpus::Bytes bytes = BytesOf(first);
    Require(RunOnFile("first", FileOfBytes(bytes), options).ok(), "a generated city is checked");
    known_ = Collected([&](TextSink& out) { options.baselines.writer->Write(out).IgnoreError(); });
  }

  Result Check(const City& city) const {
    RunOptions options;
    options.gate.policy = policy_;
    options.baselines.known =
        std::make_shared<Baseline>(Baseline::Read("known", PiecesOf(known_)).value());
    const kiwicorpus::Bytes bytes = BytesOf(city);
    return RunOnFile("second", FileOfBytes(bytes), options).value();
  }

 private:
  std::shared_ptr<const Policy> policy_;
  std::string known_;
};

}  // namespace

std::string SuccessionProblem(uint64_t seed) {
  kiwicorpus::Random random(seed);
  City first = {seed, random.Next()};
  City second = {seed, random.Next()};
  // To take back what was added would be a loss.
  for (const size_t growth :
       {kiwicorpus::kNamesInserted, kiwicorpus::kImagesInserted, kiwicorpus::kAreaGrown})
    first.changes.reset(growth);
  // Moving twice could go further than match_within allows.
  first.changes.reset(kiwicorpus::kRoadsMoved);
  const auto harm = static_cast<Harm>(1 + random.Below(kiwicorpus::kHarmNames.size() - 1));
  for (const size_t change : {kiwicorpus::kDivided, kiwicorpus::kJoined}) {
    if (NeedsSameParcels(harm)) first.changes[change] = second.changes[change] = false;
  }
  first.varied = second.varied = harm >= Harm::kLostTables || random.OneIn(2);
  // Equal faulty pictures that come to share a record share their finding too.
  if (!first.varied)
    first.changes[kiwicorpus::kImagesShared] = second.changes[kiwicorpus::kImagesShared] = false;
  // Pictures that are waived, or within a budget, stay so when they are other pictures.
  const std::string_view policy =
      harm == Harm::kOtherPicture ? "" : kPolicies[random.Below(kPolicies.size())];
  const Quarters quarters(policy, first);
  const std::string what =
      Cat("changes ", first.changes.to_string(), " and then ", second.changes.to_string());

  const Result harmless = quarters.Check(second);
  const BaselineOutcome outcome = harmless.baseline.value_or(BaselineOutcome());
  if (!harmless.passed || (policy.empty() && outcome.added > 0) ||
      outcome.fixed.count + outcome.gone.count > 0)
    return Cat(what, " give ", outcome.added, " new findings and ",
               outcome.fixed.count + outcome.gone.count, " fixed or gone ones");

  second.harm = harm;
  if (quarters.Check(second).passed)
    return Cat(what, " hide the harm ", kiwicorpus::kHarmNames[static_cast<size_t>(second.harm)]);
  return "";
}

}  // namespace kiwicheck::fuzz
