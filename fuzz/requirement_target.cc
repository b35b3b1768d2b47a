// Takes its input as the SQL of a requirement.

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "corpus/faults/planting.h"
#include "fuzz/targets.h"
#include "rules/policy/policy_reader.h"
#include "validator/check/run.h"
#include "validator/tables/vetting.h"

namespace kiwicheck::fuzz {
namespace {

const kiwicorpus::Bytes& Release() {
  static const kiwicorpus::Bytes kBytes = [] {
    kiwicorpus::Recipe recipe;
    recipe.content = kiwicorpus::Content::kTiny;
    recipe.parcels = recipe.block_side = 2;
    kiwicorpus::MemoryStore store;
    Write(store, recipe, {});
    return store.files[0];
  }();
  return kBytes;
}

// The findings as text, or the error.
std::string Checked(const std::shared_ptr<const Policy>& policy, uint32_t jobs) {
  RunOptions options;
  options.gate.policy = policy;
  options.schedule = {.jobs = jobs, .batch_bytes = 0};
  const absl::StatusOr<Result> result = RunOnFile("release", FileOfBytes(Release()), options);
  if (!result.ok()) {
    Require(Why(result.status()).find("BUY-1 cannot be evaluated in level:") != std::string::npos,
            "an error names the requirement and the frame");
    return Why(result.status());
  }
  const RuleId rule = policy->requirements[0].rule;
  Require(result->tally.fired[rule] <= result->tally.SubjectsOf(rule),
          "a row has one finding at most");
  std::string text;
  for (size_t i = 0; i < result->findings.size(); ++i)
    Append(text, result->findings[i].path, " ", result->findings[i].message, "\n");
  return text;
}

}  // namespace

// The first line is the table, and the rest is `must`.
void FuzzRequirement(Input input) {
  const std::string_view text = TextOf(input);
  const size_t line_end = std::min(text.find('\n'), text.size());
  absl::StatusOr<Policy> policy =
      ReadPolicy("p", Cat("[[require]]\ncode = 'BUY-1'\ntext = 'A rule.'\nof = '",
                          text.substr(0, line_end), "'\nmust = '''", text.substr(line_end), "'''"));
  if (!policy.ok() || policy->requirements.size() != 1 || policy->ChangesReadings()) return;
  if (const absl::Status vetted = VetRequirements(*policy); !vetted.ok())
    return Require(Why(vetted).starts_with("p:") && Why(vetted).find("BUY-1") != std::string::npos,
                   "a mistake has its line and its code");
  const auto shared = std::make_shared<const Policy>(*std::move(policy));
  Require(Checked(shared, 1) == Checked(shared, 2), "the number of threads changes nothing");
}

}  // namespace kiwicheck::fuzz
