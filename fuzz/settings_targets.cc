// The readers of policies and baselines.

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fuzz/targets.h"
#include "rules/policy/policy_reader.h"
#include "rules/support/status.h"
#include "validator/succession/baseline.h"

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
              twin->release_formats.size() == policy->release_formats.size() &&
              std::ranges::equal(twin->waivers, policy->waivers, SameWaiver),
          "a policy from Windows means the same");
}

void FuzzBaseline(Input input) {
  // With one finding of each entry taken, pruning keeps every entry.
  const auto whole = [](std::string_view text) -> absl::StatusOr<std::string> {
    KIWI_ASSIGN_OR_RETURN(Baseline baseline, Baseline::Read("known.txt", PiecesOf(text)));
    for (size_t i = 0; i < baseline.releases().size(); ++i) {
      std::vector<std::pair<RuleId, std::string>> entries;
      baseline.ForEachLeft(
          i, [&](const Baseline::Left& left) { entries.emplace_back(left.rule, left.key); });
      for (const auto& [rule, subject] : entries)
        Require(baseline.Take(i, rule, subject), "each entry covers a finding");
    }
    return Collected([&baseline](TextSink& out) { baseline.WritePruned(out); });
  };
  const absl::StatusOr<std::string> written = whole(TextOf(input));
  if (const std::string wide = AsUtf16(TextOf(input)); !wide.empty())
    Require(whole(wide) == written, "a baseline from Windows means the same");
  if (written.ok()) {
    Require(whole(*written) == written, "a baseline survives being written");
  } else {
    Require(Why(written.status()).starts_with("known.txt"), "an error names the file");
  }
}

}  // namespace kiwicheck::fuzz
