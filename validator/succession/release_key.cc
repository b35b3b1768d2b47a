#include "validator/succession/release_key.h"

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/status.h"

namespace kiwicheck {

namespace {

std::string IdentityOf(const OpenedTarget& target) {
  const ReleasePlan& plan = target.plan();
  if (target.target().frame_kind())
    return Cat("frame:", kInputKindNames[static_cast<size_t>(target.target().kind)]);
  if (plan.levels.empty()) return std::string(ReleaseKey::kUnknown);
  return GeometryOf(plan).Identity();
}

}  // namespace

Geometry GeometryOf(const ReleasePlan& plan) {
  const auto levels =
      std::span(plan.levels).first(std::min(plan.levels.size(), Geometry::kMostLevels));
  return {{levels.begin(), levels.end()}};
}

ReleaseKey KeyOf(const OpenedTarget& opened, bool several_inputs) {
  const Target& target = opened.target();
  const std::string name = Printable(Trimmed(target.prefix + target.member));
  return {IdentityOf(opened), several_inputs ? name : Printable(Trimmed(target.member)), name,
          GeometryOf(opened.plan())};
}

absl::StatusOr<std::vector<ReleaseKey>> KeysOf(const std::vector<Target>& targets,
                                               bool several_inputs) {
  std::vector<ReleaseKey> keys;
  for (const Target& target : targets) {
    OpenedTarget opened(target);
    KIWI_RETURN_IF_ERROR(About(target.given, opened.Open({.limits = {.levels_only = true}})));
    keys.push_back(KeyOf(opened, several_inputs));
  }
  return keys;
}

}  // namespace kiwicheck
