#include "validator/engine/release_key.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace kiwicheck {

namespace {

// A level's number has 6 bits.
constexpr size_t kMostLevels = 64;

std::string IdentityOf(const OpenedTarget& target) {
  const ReleasePlan& plan = target.plan();
  if (target.target().frame_kind())
    return Cat("frame:", kInputKindNames[static_cast<size_t>(target.target().kind)]);
  if (plan.levels.empty()) return std::string(ReleaseKey::kUnknown);
  return GeometryOf(plan).Identity();
}

}  // namespace

Geometry GeometryOf(const ReleasePlan& plan) {
  const auto sides = [](const Grid& grid) { return Place{grid.columns, grid.rows}; };
  Geometry geometry = {plan.area, {}};
  for (size_t i = 0; i < std::min(plan.levels.size(), kMostLevels); ++i) {
    const Level& level = plan.levels[i];
    geometry.levels.push_back(
        {level.number, sides(level.block_sets), sides(level.blocks), sides(level.parcels[0])});
  }
  return geometry;
}

std::vector<std::string> PathsOf(const Target& target, TextEncoding encoding) {
  const std::string_view prefix = target.prefix;
  const std::string_view above = FolderOf(prefix.substr(0, prefix.find_last_not_of('/') + 1));
  std::vector<std::string> paths;
  for (const std::string_view start : {std::string_view(), prefix.substr(above.size()), prefix})
    paths.push_back(DecodedPath(Cat(start, target.member), encoding));
  return paths;
}

ReleaseKey KeyOf(const OpenedTarget& opened, bool several_inputs) {
  const Target& target = opened.target();
  const std::string name = Printable(Trimmed(target.prefix + target.member));
  return {IdentityOf(opened), several_inputs ? name : Printable(Trimmed(target.member)), name};
}

absl::StatusOr<std::vector<ReleaseKey>> KeysOf(const std::vector<Target>& targets,
                                               bool several_inputs) {
  std::vector<ReleaseKey> keys;
  for (const Target& target : targets) {
    OpenedTarget opened(target);
    Context context;
    KIWI_RETURN_IF_ERROR(About(target.given, opened.Plan(context, {.levels_only = true})));
    keys.push_back(KeyOf(opened, several_inputs));
  }
  return keys;
}

}  // namespace kiwicheck
