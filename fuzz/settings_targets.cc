// The readers of policies and baselines.

#include <algorithm>
#include <string>

#include "fuzz/targets.h"
#include "rules/gate/baseline.h"
#include "rules/gate/policy_reader.h"

namespace kiwicheck::fuzz {
namespace {

// The same text as Windows saves it. Empty unless it is plain ASCII with Unix line ends.
std::string AsUtf16(std::string_view text) {
  if (std::ranges::any_of(text,
                          [](char c) { return c == '\r' || static_cast<signed char>(c) <= 0; }))
    return "";
  std::string wide = "\xFF\xFE";
  for (const char c : text) {
    if (c == '\n') wide += {'\r', '\0'};
    wide += {c, '\0'};
  }
  return wide;
}

bool SameWaiver(const Waiver& a, const Waiver& b) {
  return a.rules == b.rules && a.reason == b.reason && a.expires == b.expires && a.line == b.line;
}

}  // namespace

void FuzzPolicy(Input input) {
  const absl::StatusOr<Policy> policy = ReadPolicy("policy.toml", TextOf(input));
  if (policy.ok()) {
    for (const Waiver& waiver : policy->waivers) {
      Require(!waiver.reason.empty() && !waiver.rules.empty(), "a waiver has a rule and a reason");
      Require(waiver.path == nullptr || waiver.path->ok(), "a waiver's pattern is valid");
    }
  } else {
    Require(Why(policy.status()).starts_with("policy.toml"), "an error names the file");
  }
  const std::string wide = AsUtf16(TextOf(input));
  if (wide.empty() || wide.size() > kMaxPolicyBytes) return;
  const absl::StatusOr<Policy> twin = ReadPolicy("policy.toml", wide);
  Require(twin.status() == policy.status(), "a policy from Windows is accepted alike");
  if (!policy.ok()) return;
  Require(twin->fail_on == policy->fail_on && twin->severity == policy->severity &&
              twin->format == policy->format &&
              std::ranges::equal(twin->waivers, policy->waivers, SameWaiver),
          "a policy from Windows means the same");
}

void FuzzBaseline(Input input) {
  const absl::StatusOr<Baseline> baseline = ReadBaseline("known.txt", TextOf(input));
  if (const std::string wide = AsUtf16(TextOf(input)); !wide.empty())
    Require(ReadBaseline("known.txt", wide) == baseline, "a baseline from Windows means the same");
  if (!baseline.ok()) {
    Require(Why(baseline.status()).starts_with("known.txt"), "an error names the file");
    return;
  }
  const absl::StatusOr<std::string> written = WriteBaseline(*baseline);
  Require(written.ok(), "what was read can be written");
  const absl::StatusOr<Baseline> again = ReadBaseline("known.txt", *written);
  Require(again.ok() && again->counts == baseline->counts, "a baseline survives being written");
}

}  // namespace kiwicheck::fuzz
