#include "validator/inspect/causes/lone_exit.h"

#include <algorithm>
#include <span>

#include "validator/decode/guidance/exit_walk.h"

namespace kiwicheck {

LoneExit::Walk LoneExit::Follow(const Guidance::Point& point) {
  const ByteView frame = trial_.From(guidance_.frame.position());
  alone_.Clear();
  Guidance::Record& record = alone_.records.Add() = guidance_.RecordOf(point);
  record.node_word = frame.From(record.at).WordOf(basic_data::kLink);
  record.own = {};
  record.ring = {};
  record.names = record.points = {0, 1};
  alone_.whole_count = 1;
  alone_.names.Add() = {};
  alone_.points.Add() = {.header = static_cast<uint16_t>(frame.U16(point.at)),
                         .count_word = point.count_word};
  for (uint32_t i = 0; i < point.nodes().count; ++i) {
    const ByteView node = frame.From(point.AtOfNode(point.first_node + i));
    alone_.nodes.Add() = {
        .direction_word = static_cast<uint16_t>(node.WordOf(connected::kDirection)),
        .word = node.WordOf(node_info::kLink)};
  }
  WalkExits(*trial_.roads(), guidance_.classes, trial_.format(), alone_);
  const std::span<const Stop> stops = alone_.StopsOf(alone_.points[0]);
  const auto follows = [](const Stop& stop) { return stop.fit == Fit::kFollows; };
  return {static_cast<uint32_t>(std::ranges::find_if_not(stops, follows) - stops.begin()),
          alone_.points[0].end == Fit::kFollows && !alone_.points[0].skips};
}

}  // namespace kiwicheck
