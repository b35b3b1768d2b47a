#include "validator/succession/guidance_counts.h"

#include <algorithm>
#include <bitset>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "validator/decode/guidance/sign_texts.h"
#include "validator/decode/guidance/table_kinds.h"
#include "validator/decode/pattern/color_tables.h"

namespace kiwicheck {
namespace {

using Of = GuidanceCounts;

// In the order of kTableKinds. Toward names are counted as they are decoded.
constexpr std::array<CountKind::Member, kTableKinds.size()> kOfTables = {
    &Of::intersection_names, &Of::road_names,      nullptr,        &Of::spot_guides,
    &Of::direction_guides,   &Of::road_structures, &Of::buildings, &Of::caution_points};

uint32_t CountDifferent(std::vector<uint64_t> values) {
  std::ranges::sort(values);
  return static_cast<uint32_t>(std::unique(values.begin(), values.end()) - values.begin());
}

void CountSigns(const Guidance& guidance, GuidanceCounts& counts) {
  for (const Guidance::Table& table : guidance.tables) {
    const bool is_there = table.state == Guidance::Table::State::kLocated ||
                          table.state == Guidance::Table::State::kShared;
    if (is_there && table.kind != kTowardTable) counts.*kOfTables[table.kind] += table.count;
  }

  std::bitset<kUnknownDistance * kUnitMetres.back()> distances;
  for (const Guidance::Name& name : guidance.names) {
    if (const std::optional<uint64_t> metres = name.metres()) distances.set(*metres);
  }
  counts.distances = static_cast<uint32_t>(distances.count());

  std::vector<uint64_t> texts;
  const SignTexts strings(guidance);
  strings.AnyStart([&](size_t word) {
    texts.push_back(StableHash(strings.At(word).WithoutEndZeros().bytes()));
    return false;
  });
  counts.texts = CountDifferent(std::move(texts));
}

void CountColors(const Pattern& pattern, GuidanceCounts& counts) {
  std::vector<uint64_t> colors;
  std::set<uint64_t> read;  // Entries may share a table.
  for (const Pattern::ColorTable& table : pattern.tables) {
    if (table.colors == Pattern::kAnyColors) continue;
    counts.rgb_values += table.colors;
    if (!read.insert(table.bytes.position()).second) continue;
    table.bytes.Sub(color_table::kHeaderSize, table.colors * color_table::kColorSize)
        .ForEach<uint32_t>([&colors](uint32_t color) { colors.push_back(color & 0xFFFFFF); });
  }
  counts.colors = CountDifferent(std::move(colors));
}

}  // namespace

GuidanceCounts CountGuidance(const DecodedFrame& decoded, const Tally& tally, bool all) {
  const auto seen = [&tally](Subject subject) {
    return static_cast<uint32_t>(tally.seen[subject]);
  };
  GuidanceCounts counts = {.records = seen(Subject::kLiveRecord),
                           .names = seen(Subject::kTowardName),
                           .images = static_cast<uint32_t>(decoded.pattern.ids.size()),
                           .points = seen(Subject::kGuidancePoint),
                           .nodes = seen(Subject::kConnectedNode),
                           .exits = seen(Subject::kFollowedExit)};
  if (!all) return counts;
  CountSigns(decoded.guidance, counts);
  CountColors(decoded.pattern, counts);
  for (const Pattern::ImageId& id : decoded.pattern.ids)
    counts.routes += decoded.pattern.images[id.image].route_bytes.empty() ? 0U : 1U;
  counts.shape_frames = decoded.BytesOf(Subframe::kShapes).empty() ? 0 : 1;
  counts.extended_frames =
      std::ranges::any_of(decoded.parts, &DecodedFrame::Part::extended) ? 1 : 0;
  return counts;
}

}  // namespace kiwicheck
