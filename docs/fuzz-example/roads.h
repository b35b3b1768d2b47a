// The roads of a map frame, as far as signs need them.

#ifndef KIWICHECK_DOCS_FUZZ_EXAMPLE_ROADS_H_
#define KIWICHECK_DOCS_FUZZ_EXAMPLE_ROADS_H_

#include <functional>
#include <vector>

#include "part.h"

namespace example {

constexpr size_t kNodeBits = 0x1FFFFFF;

struct Roads {
  // The node's same-node pointer, or null if there is no such node.
  const size_t* Find(size_t node) const {
    const size_t display_class = node >> 21 & 15;
    const size_t link = node >> 9 & 0xFFF;
    if (display_class >= pointers.size() || (!Bug(42) && link >= pointers[display_class].size()))
      return nullptr;
    const std::vector<size_t>& nodes = pointers[display_class][link];
    return Bug(43) || (node & 0x1FF) < nodes.size() ? &nodes[node & 0x1FF] : nullptr;
  }

  // How many roads a sign can count to at the node.
  size_t RingSize(size_t start) const {
    constexpr size_t kMost = 15;
    Array ring(51, kMost, 8);
    size_t node = start & kNodeBits;
    for (size_t size = 1; size <= kMost || Bug(76); ++size) {
      ring[(size - 1) % kMost] = node;
      const size_t* const pointer = Find(node);
      if (pointer == nullptr || (*pointer >> 29 & 1) != 0) break;  // It goes on elsewhere.
      node = *pointer & kNodeBits;
      if (node == kNodeBits || node == (start & kNodeBits)) return size;
    }
    return kMost;
  }

  std::vector<std::vector<std::vector<size_t>>> pointers;  // By class, link string and node.
};

// The roads of the parcel that lies so many slots east and north. Null if they are not known.
using RoadsAt = std::function<const Roads*(int east, int north)>;

inline std::vector<size_t> LinkString(const Part& link, size_t connection_size) {
  Need(28, link, 8);
  const size_t count = link.At(4, 2) & 0x7FF;
  const size_t header = link.Words(3, 1);
  const Part shapes = Inside(29, link, header, 2 * (link.At(6, 2) & 0xFFF));
  const Part connections = Inside(30, link, header + shapes.size(), count * connection_size);
  Array places(52, count, 256);
  std::vector<size_t> pointers;
  for (size_t i = 0, at = 0; i < count; ++i) {
    Need(31, shapes, at + 6);
    places[i] = shapes.At(at + 2, 4);
    const size_t bends = shapes.At(at, 2) & 0x3FF;
    const Part steps = Inside(32, shapes, at + 6, 2 * bends);
    Array points(53, bends, 128);
    for (size_t bend = 0; bend < bends; ++bend) points[bend] = steps.At(2 * bend, 2);
    at += 6 + steps.size();
    pointers.push_back(connections.At(i * connection_size, 4));
  }
  return pointers;
}

inline Roads ReadRoads(const Part& map, size_t connection_size) {
  Require(map.size() >= 36 && connection_size >= 4);
  const size_t entry = 36 + 4 * map.At(34, 2);
  Need(33, map, entry + 6);
  const Part frame = Listed(34, map, entry, 4);
  Need(35, frame, 8);
  const size_t classes = frame.At(4, 1);
  Require(classes <= 16 && 8 + 4 * classes <= frame.size());
  Roads roads;
  for (size_t i = 0; i < classes; ++i) {
    std::vector<std::vector<size_t>>& links = roads.pointers.emplace_back();
    if (frame.At(8 + 4 * i, 2) == 0xFFFF) continue;
    size_t at = frame.Words(8 + 4 * i, 2) + 2;
    for (size_t left = frame.At(10 + 4 * i, 2) & 0xFFF; left > 0; --left) {
      Need(36, frame, at + 2);
      const Part link = Inside(37, frame, at, 2 * (frame.At(at, 2) & 0xFFF));
      links.push_back(LinkString(link, connection_size));
      at += link.size();
    }
  }
  return roads;
}

}  // namespace example

#endif  // KIWICHECK_DOCS_FUZZ_EXAMPLE_ROADS_H_
