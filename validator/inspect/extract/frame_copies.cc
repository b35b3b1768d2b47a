#include "validator/inspect/extract/frame_copies.h"

#include <algorithm>
#include <array>
#include <span>

#include "validator/decode/guidance/layouts.h"
#include "validator/decode/release/map_frame.h"
#include "validator/decode/release/release_reader.h"
#include "validator/engine/trial.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kRoadsAt = map_frame::kHeaderSize + map_frame::kEntrySize;

ByteList MapFrameWith(std::span<const uint8_t> roads) {
  ByteList bytes(kRoadsAt);
  SetField(bytes, 0, map_frame::kGuidanceAddress, extent_record::kNull);
  SetField(bytes, map_frame::kHeaderSize, map_frame::kRoadOffset, kRoadsAt / 2);
  SetField(bytes, map_frame::kHeaderSize, map_frame::kRoadSize, roads.size() / 2);
  bytes.insert(bytes.end(), roads.begin(), roads.end());
  return bytes;
}

}  // namespace

void SetField(ByteList& bytes, uint64_t record, const Field& field, uint64_t value) {
  std::ranges::copy(WordWith(ByteView(bytes).From(record), field, static_cast<uint32_t>(value)),
                    std::span(bytes).subspan(record + field.at).begin());
}

ByteList RoadsOnly(const ByteView& map) {
  using namespace map_frame;
  const uint64_t entry_at = kHeaderSize + map[kRegions] * kRegionSize;
  if (!map.Has(entry_at, kEntrySize)) {
    ByteList bytes = MapFrameWith({});
    SetField(bytes, 0, kRegions, kRegions.max());
    return bytes;
  }
  const ByteView entry = map.From(entry_at);
  if (entry[kRoadOffset].null() || entry[kRoadSize].stored() == 0) return MapFrameWith({});
  if (map.Has(entry[kRoadOffset].bytes(), entry[kRoadSize].bytes()))
    return MapFrameWith(map.Sub(entry[kRoadOffset].bytes(), entry[kRoadSize].bytes()).bytes());
  ByteList bytes = MapFrameWith({});
  SetField(bytes, kHeaderSize, kRoadSize, kRoadSize.max());
  return bytes;
}

ByteList EmptyMapFrame() {
  // clang-format off
  constexpr auto kRoads = std::to_array<uint8_t>({
      0, 0, 0, 0, 1, 0, 0, 0,  // One display class.
      0, 6, 0, 1,              // It starts at word 6, and has one link string.
      0xE0, 0,                 // The class's first word.
      0, 3, 0, 0, 0, 1});      // The link string has 3 words and one node.
  // clang-format on
  return MapFrameWith(kRoads);
}

ByteList EmptyRouteFrame(const ByteView& original, const SubframeCounts& counts,
                         const FormatOptions& format, bool with_record) {
  const uint64_t record = counts.HeaderSize();
  const uint64_t table = format.fixed_record_header ? basic_data::kPrintedSize
                                                    : basic_data::kFixedSize + table_entry::kSize;
  const uint64_t size = table + 2;
  ByteList bytes(record + size);
  SetField(bytes, 0, route_frame::kHeaderSize, record / 2);
  for (const Field& field : {route_frame::kRow, route_frame::kColumn})
    SetField(bytes, 0, field, original[field]);
  const auto index = static_cast<uint64_t>(
      std::ranges::find(format.basic_frames, Subframe::kGuidance) - format.basic_frames.begin());
  if (!with_record || index >= counts.basic) return bytes;
  const uint64_t entry = route_frame::kFixedSize + index * route_frame::kEntrySize;
  SetField(bytes, entry, route_frame::kOffset, record / 2);
  SetField(bytes, entry, route_frame::kSize, size / 2);
  SetField(bytes, record, basic_data::kSize, size / 2);
  SetField(bytes, record, basic_data::kTables, 0x80);  // The first table, which is opaque.
  SetField(bytes, record + basic_data::kFixedSize, table_entry::kOffset, table / 2);
  SetField(bytes, record + basic_data::kFixedSize, table_entry::kCount, 1);
  return bytes;
}

}  // namespace kiwicheck
