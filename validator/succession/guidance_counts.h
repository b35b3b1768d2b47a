// How much guidance a frame or a parcel has: the counts that a baseline stores, and that the CHG
// rules compare.

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_GUIDANCE_COUNTS_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_GUIDANCE_COUNTS_H_

#include <array>
#include <cstdint>

#include "rules/results/tally.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

struct GuidanceCounts {
  friend bool operator==(const GuidanceCounts&, const GuidanceCounts&) = default;

  uint32_t records = 0;  // Live ones.
  uint32_t names = 0;
  uint32_t images = 0;  // Their IDs.
  // From format 3 on.
  uint32_t points = 0;
  uint32_t nodes = 0;
  uint32_t exits = 0;  // The exits that were followed to their end.
  // From format 4 on: the records of the other seven tables.
  uint32_t intersection_names = 0;
  uint32_t road_names = 0;
  uint32_t spot_guides = 0;
  uint32_t direction_guides = 0;
  uint32_t road_structures = 0;
  uint32_t buildings = 0;
  uint32_t caution_points = 0;
  uint32_t routes = 0;
  uint32_t shape_frames = 0;
  uint32_t extended_frames = 0;  // 1 for a frame that has any.
  // How many different values there are.
  uint32_t texts = 0;
  uint32_t distances = 0;
  uint32_t colors = 0;
  uint32_t rgb_values = 0;  // All, whether or not they differ.
};

// The parts of a frame that a fault can hide.
enum class Layer : uint8_t { kRecords, kTables, kExits, kImages, kSubframes };
inline constexpr size_t kLayerCount = 5;

struct CountKind {
  using Member = uint32_t GuidanceCounts::*;

  enum class Compared : uint8_t {
    kAlways,       // By CHG003.
    kFromTen,      // By CHG003, if it is lower by 10 or more.
    kSameParcels,  // Likewise, and only in parcels that have kept their extent.
    kAsVariety,    // By CHG005, as a share of `among`.
    kNever,
  };

  const char* label;  // In a baseline.
  const char* step;   // In the path of a finding.
  const char* noun;
  Member member;
  Layer layer;
  Compared compared;
  Member among = nullptr;
  const char* among_noun = "";
};

inline constexpr auto kCountKinds = [] {
  using enum CountKind::Compared;
  using enum Layer;
  using Of = GuidanceCounts;
  return std::to_array<CountKind>({
      {"records", "count:records", "live record", &Of::records, kRecords, kAlways},
      {"names", "count:toward-names", "toward name", &Of::names, kTables, kAlways},
      {"images", "count:images", "image", &Of::images, kImages, kAlways},
      {"points", "count:guidance-points", "guidance point", &Of::points, kTables, kAlways},
      {"nodes", "count:connected-nodes", "connected node", &Of::nodes, kTables, kAlways},
      {"exits", "count:followed-exits", "followed exit", &Of::exits, kExits, kAlways},
      {"intersection_names", "count:intersection-names", "intersection name",
       &Of::intersection_names, kTables, kFromTen},
      {"road_names", "count:road-names", "road name", &Of::road_names, kTables, kFromTen},
      {"spot_guides", "count:spot-guides", "spot guide", &Of::spot_guides, kTables, kFromTen},
      {"direction_guides", "count:direction-guides", "direction guide", &Of::direction_guides,
       kTables, kFromTen},
      {"road_structures", "count:road-structures", "road structure", &Of::road_structures, kTables,
       kFromTen},
      {"buildings", "count:buildings", "building", &Of::buildings, kTables, kFromTen},
      {"caution_points", "count:caution-points", "caution point", &Of::caution_points, kTables,
       kFromTen},
      {"routes", "count:routes", "route arrow", &Of::routes, kImages, kFromTen},
      {"shape_frames", "count:shape-frames", "shape frame", &Of::shape_frames, kSubframes,
       kSameParcels},
      {"extended_frames", "count:extended-frames", "extended frame", &Of::extended_frames,
       kSubframes, kSameParcels},
      {"texts", "values:texts", "different sign text", &Of::texts, kTables, kAsVariety, &Of::points,
       "guidance point"},
      {"distances", "values:distances", "different distance", &Of::distances, kTables, kAsVariety,
       &Of::names, "toward name"},
      {"colors", "values:colors", "different color", &Of::colors, kImages, kAsVariety,
       &Of::rgb_values, "RGB value"},
      {"rgb_values", "", "", &Of::rgb_values, kImages, kNever},
  });
}();

// `tally` is the frame's. Without `all`, only the first six are counted, which takes no time.
GuidanceCounts CountGuidance(const DecodedFrame& decoded, const Tally& tally, bool all);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_GUIDANCE_COUNTS_H_
