// The guidance frame: section 8.4.

#ifndef KIWICHECK_DOCS_FUZZ_EXAMPLE_GUIDANCE_H_
#define KIWICHECK_DOCS_FUZZ_EXAMPLE_GUIDANCE_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "part.h"
#include "roads.h"

namespace example {

// What a guidance frame refers to. A lone one knows none of it.
struct Around {
  size_t strings = SIZE_MAX;  // The sizes of the string frame and of the largest extended frame.
  size_t extended = SIZE_MAX;
  RoadsAt roads = [](int /*east*/, int /*north*/) -> const Roads* { return nullptr; };
  std::vector<size_t> class_codes;  // If they are not empty, nodes give a code for their class.

  size_t Indexed(size_t node) const {
    if (class_codes.empty()) return node;
    const auto code = std::find(class_codes.begin(), class_codes.end(), node >> 21 & 15);
    return (node & 0x1FFFFF) | static_cast<size_t>(code - class_codes.begin()) << 21;
  }
};

inline bool IsValid(size_t node) { return (node >> 9 & 0xFFF) != 0xFFF; }

inline void ConnectedNodes(const Part& list, const Around& around) {
  constexpr int kEast[] = {0, 1, 1, 1, 0, -1, -1, -1};
  constexpr int kNorth[] = {1, 1, 0, -1, -1, -1, 0, 1};
  Array nodes(54, list.size() / 6, 64);
  const Roads* roads = around.roads(0, 0);
  int east = 0;
  int north = 0;
  for (size_t at = 0; at < list.size(); at += 6) {
    const size_t node = list.At(at, 4);
    nodes[at / 6] = node;
    const size_t side = node >> 25 & (Bug(83) ? 3 : 7);
    Print("connected_node", {{"outside", node >> 28 & 1},
                             {"side", side},
                             {"class", node >> 21 & 15},
                             {"link", node >> 9 & 0xFFF},
                             {"node", node & (Bug(84) ? 0xFF : 0x1FF)},
                             {"direction", list.At(at + 4, 2) >> 14}});
    if (!IsValid(node)) roads = nullptr;
    if (roads != nullptr && (node >> 28 & 1) != 0) {
      east += kEast[side];
      north += kNorth[side];
      roads = around.roads(east, north);
    }
    Require(roads == nullptr || roads->Find(around.Indexed(node)) != nullptr);
  }
}

inline void TowardNames(const Part& record, size_t at, size_t count, size_t ring,
                        const Around& around) {
  Array names(55, count, 16);
  for (size_t name = 0; name < count; ++name) {
    Need(1, record, at + 4);
    const size_t head = record.At(at, 2);
    names[name] = head;
    const size_t approach = Bug(85) && head >> 14 == 2 ? 1 : head >> 14;
    Print("toward_name", {{"approach", approach}, Distance(record.At(at + 2, 2))});
    at += 4;
    Array points(56, head >> 11 & 7, 4);
    for (size_t i = 0; i < (head >> 11 & 7); ++i) {
      Need(2, record, at + 6);
      const size_t point = record.At(at, 2);
      const size_t string = record.Words(at + 4, 2);
      points[i] = string;
      Require((Bug(44) || string < around.strings) && (point >> 8 & 15) < ring);
      Print("guidance_point", {{"type", point >> 14},
                               {"reach", point >> 12 & 3},
                               {"link_string", point >> 8 & 15},
                               {"direction", point >> 6 & 3},
                               {"attribute", point >> 3 & 7},
                               {"attribute_omitted", point & 1},
                               {"string_offset", Bug(86) ? string / 2 : string}});
      const Part nodes = Inside(3, record, at + 6, 6 * record.At(at + 2, 1));
      ConnectedNodes(nodes, around);
      at += 6 + nodes.size();
    }
  }
}

// `start` is where the record lies in its frame.
inline void BasicData(const Part& record, size_t start, const Around& around) {
  const size_t flags = record.At(2, 2);
  const size_t node = record.At(4, 4);
  Print("basic_data", {{"deleted", flags >> 15},
                       {"timed", flags >> 14 & 1},
                       {"class", node >> 21 & 15},
                       {"link", node >> 9 & 0xFFF},
                       {"node", node & 0x1FF}});
  if (flags >> 15 != 0) return;
  size_t entry = 8;
  size_t names_at = 0;
  size_t names = 0;
  for (size_t table = 1; table <= 8; ++table) {
    if ((flags >> (12 - table) & 1) == 0) continue;
    Need(6, record, entry + 4);
    const size_t at = Whole(71, record.Words(entry, 2));
    const size_t count = record.At(entry + 2, 2);
    Print("table", {{"number", table}, {"records", count}});
    Require(count == 0 || (at >= start && at < start + record.size()));
    if (table == 3) {
      names_at = at - start;
      names = count;
    }
    entry += 4;
  }
  if ((flags & 0x2000) != 0) {
    Require(entry + 2 <= record.size() && record.Words(entry, 2) < around.extended);
    Print("extended_data", {{"offset", record.Words(entry, 2)}});
  }
  const Roads* const roads = IsValid(node) ? around.roads(0, 0) : nullptr;
  Require(roads == nullptr || roads->Find(around.Indexed(node)) != nullptr);
  TowardNames(record, names_at, names,
              roads == nullptr ? 15 : roads->RingSize(around.Indexed(node)), around);
}

inline void Guidance(const Part& frame, Around around) {
  std::vector<Part> records;
  for (size_t at = 0; at + 2 <= frame.size(); at += records.back().size()) {
    records.push_back(Inside(4, frame, at, frame.Words(at, 2)));
    Require(records.back().size() > 0);
    Need(5, records.back(), 8);
  }
  // The classes are codes only if more of the records' nodes exist that way.
  long lead = 0;
  if (const Roads* const roads = around.roads(0, 0)) {
    for (const Part& record : records)
      lead += (roads->Find(around.Indexed(record.At(4, 4))) != nullptr ? 1 : 0) -
              (roads->Find(record.At(4, 4)) != nullptr ? 1 : 0);
  }
  if (lead <= 0) around.class_codes.clear();
  Array starts(57, records.size(), 256);
  for (size_t i = 0, at = 0; i < records.size(); at += records[i++].size()) {
    starts[i] = at;
    BasicData(records[i], at, around);
  }
}

}  // namespace example

#endif  // KIWICHECK_DOCS_FUZZ_EXAMPLE_GUIDANCE_H_
