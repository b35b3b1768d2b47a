#include "validator/engine/release_key.h"

#include <algorithm>

#include "absl/strings/str_format.h"

namespace kiwicheck {

namespace {

// A level's number has 6 bits.
constexpr size_t kMostLevels = 64;

std::string IdentityOf(const OpenedTarget& target) {
  const ReleasePlan& plan = target.plan();
  if (target.target().frame_kind())
    return Cat("frame:", kInputKindNames[static_cast<size_t>(target.target().kind)]);
  if (plan.levels.empty()) return std::string(ReleaseKey::kUnknown);
  const auto degrees = [](int32_t angle) { return static_cast<double>(angle) / Area::kDegree; };
  const auto sides = [](const Grid& grid) { return Cat(grid.columns, "x", grid.rows); };
  std::string text =
      absl::StrFormat("area:%.6f,%.6f,%.6f,%.6f grids:", degrees(plan.area.south),
                      degrees(plan.area.west), degrees(plan.area.north), degrees(plan.area.east));
  for (size_t i = 0; i < std::min(plan.levels.size(), kMostLevels); ++i) {
    const Level& level = plan.levels[i];
    Append(text, i == 0 ? "" : ",", level.number, ":", sides(level.block_sets), "/",
           sides(level.blocks), "/", sides(level.parcels[0]));
  }
  return text;
}

}  // namespace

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
