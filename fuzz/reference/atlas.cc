#include "fuzz/reference/atlas.h"

#include <algorithm>
#include <array>
#include <vector>

namespace reference {

namespace {

bool LeavesItsGround(const Parcel& parcel) {
  bool leaves = false;
  for (const std::vector<Road>& roads : parcel.classes) {
    for (const Road& road : roads) {
      for (size_t i = 0; road.state == Road::kSound && i < road.nodes.size() * 2; ++i) {
        const Number at = parcel.first[i % 2] * 4096 + road.nodes[i / 2].stored[i % 2];
        leaves |= at < parcel.low[i % 2] - 2 || at > parcel.high[i % 2] + 2;
      }
    }
  }
  return leaves;
}

}  // namespace

Atlas::Atlas(Data data, Number level_index)
    : data_(data),
      management_(data.Address(2048)),
      level_(management_ + 30 + level_index * data.At(management_ + 20, 2) * 2) {
  basic_frames = Bits(data.At(level_ + 2, 2), 7, 4);
  extended_frames = Bits(data.At(level_ + 2, 2), 3, 0);
  const Number size = data.At(management_ + 20, 2) * 2;
  const Number classes = Bits(data.At(level_ + 40, 2), 13, 10) + 1;
  for (Number i = 0; i < classes && 44 + 2 * i <= size; ++i)
    class_codes.push_back(data.At(level_ + 42 + 2 * i, 2));
  unsettled = size >= 42 && std::ssize(class_codes) < classes;
}

// The start of the block's buffer, or 0.
Number Atlas::BlockAt(Spot block) const {
  const Spot sets = Grid(24);
  const Spot blocks = Grid(26);
  if (block[0] >= sets[0] * blocks[0] || block[1] >= sets[1] * blocks[1]) return 0;
  const Number number = block[1] / blocks[1] * sets[0] + block[0] / blocks[0];
  const Number set =
      management_ + data_.At(level_ + 36, 2) * 2 + number * data_.At(management_ + 22, 2) * 2;
  unsettled |= data_.At(set + 1, 1) != number;
  if (data_.At(set + 6, 4) == 0) return 0;
  const Number record =
      management_ + data_.At(set + 2, 4) * 2 +
      (block[1] % blocks[1] * blocks[0] + block[0] % blocks[0]) * data_.At(management_ + 24, 2) * 2;
  return data_.At(record + 4, 2) == 0 ? 0 : data_.Address(record);
}

Spot Atlas::CornerOf(Spot slot, Spot part) const {
  const Spot grid = part[0] == 0 ? Spot{1, 1} : Grid(28 + 2 * part[0]);
  return {slot[0] * 4096 + part[1] % grid[0] * 4096 / grid[0],
          slot[1] * 4096 + part[1] / grid[0] * 4096 / grid[1]};
}

Atlas::Cell Atlas::CellAt(Spot unit) const {
  if (unit[0] < 0 || unit[1] < 0) return {{}, {-4096, -4096}};
  const Spot slot = {unit[0] / 4096, unit[1] / 4096};
  Cell cell = {{}, CornerOf(slot, {}), CornerOf({slot[0] + 1, slot[1] + 1}, {})};
  const auto has_maps = [this](Number record) {
    return data_.At(record + 2, 2) != 0 && data_.At(record + 2, 2) != 2;
  };
  const Spot grid = Grid(28);
  const Number buffer = BlockAt({slot[0] / grid[0], slot[1] / grid[1]});
  if (buffer == 0 || !has_maps(buffer)) return cell;
  Number at =
      buffer + 4 + (slot[1] % grid[1] * grid[0] + slot[0] % grid[0]) * data_.SlotWidth(buffer);
  if (data_.At(at + 4, 2) == 0 && data_.At(at, 4) != 0xFFFFFFFF) {
    const Number record = buffer + 2 * data_.At(at, 4);
    if (!has_maps(record)) return cell;
    const Spot shares = Grid(28 + 2 * (data_.At(record, 1) % 4));
    Spot share = {};
    for (size_t axis = 0; axis < 2; ++axis) {
      const auto edge = [&](Number i) { return slot[axis] * 4096 + i * 4096 / shares[axis]; };
      while (edge(share[axis] + 1) <= unit[axis]) ++share[axis];
      cell.low[axis] = edge(share[axis]);
      cell.high[axis] = edge(share[axis] + 1);
    }
    cell.is_share = true;
    at = record + 4 + (share[1] * shares[0] + share[0]) * data_.SlotWidth(record);
  }
  if (data_.At(at + 4, 2) > 0) cell.frame = data_.Stored(at);
  return cell;
}

const Parcel& Atlas::At(Spot unit) {
  const Cell cell = CellAt(unit);
  const auto is_same = [&](Spot other) {
    const Cell there = CellAt(other);
    const bool in_slot = other[0] / 4096 == unit[0] / 4096 && other[1] / 4096 == unit[1] / 4096;
    return there.frame == cell.frame && there.is_share == cell.is_share &&
           (in_slot || !cell.is_share);
  };
  Spot low = cell.low;
  Spot high = cell.high;
  for (size_t axis = 0; axis < 2 && cell.frame[1] > 0; ++axis) {
    const auto along = [&](Number at) { return axis == 0 ? Spot{at, unit[1]} : Spot{unit[0], at}; };
    while (is_same(along(low[axis] - 1))) low[axis] = CellAt(along(low[axis] - 1)).low[axis];
    while (is_same(along(high[axis]))) high[axis] = CellAt(along(high[axis])).high[axis];
    unsettled |= high[axis] - low[axis] > 8 * Number{4096};
  }
  // It must be a rectangle. Each step is a cell, or less.
  const Spot step = {std::max<Number>(cell.high[0] - cell.low[0] - 1, 1),
                     std::max<Number>(cell.high[1] - cell.low[1] - 1, 1)};
  for (Number y = low[1] - 1; y <= high[1] + step[1] && cell.frame[1] > 0 && !unsettled;
       y += step[1]) {
    for (Number x = low[0] - 1; x <= high[0] + step[0]; x += step[0])
      unsettled |= is_same({x, y}) != (x >= low[0] && x < high[0] && y >= low[1] && y < high[1]);
  }

  const auto [entry, is_new] = parcels_.try_emplace(low);
  if (!is_new) return entry->second;
  Parcel& parcel = entry->second;
  if (cell.frame[1] > 0) parcel = Read(cell.frame);
  parcel.low = low;
  parcel.high = high;
  parcel.is_part = cell.is_share;
  for (size_t axis = 0; axis < 2; ++axis) {
    parcel.first[axis] = low[axis] / 4096;
    parcel.slots[axis] = (high[axis] - 1) / 4096 - parcel.first[axis] + 1;
  }
  parcel.own_scale = parcel.is_part && LeavesItsGround(parcel);
  unsettled |= parcels_.size() > 60;
  return parcel;
}

std::array<double, 2> Atlas::Degrees(Spot place) const {
  const auto edge = [this](Number at) {
    const Number angle = data_.At(management_ + at, 3);
    return static_cast<double>(Bits(angle, 22, 0) * (1 - 2 * Bits(angle, 23, 23))) / 8 / 3600;
  };
  const auto share = [&](size_t axis) {
    return static_cast<double>(place[axis]) /
           static_cast<double>(4096 * Grid(24)[axis] * Grid(26)[axis] * Grid(28)[axis]);
  };
  const double width = edge(17) - edge(14) + (edge(17) > edge(14) ? 0 : 360);
  return {edge(14) + share(0) * width, edge(11) + share(1) * (edge(8) - edge(11))};
}

Road Atlas::ReadRoad(Number at, bool known_layout) const {
  Road road = {at, Bits(data_.At(at + 4, 2), 10, 0),
               known_layout ? Road::kUnfit : Road::kUnknownLayout};
  const Number connection_size = data_.At(level_ + 38, 2) * 2;
  const Number end = at + Bits(data_.At(at, 2), 11, 0) * 2;
  Number shape = at + data_.At(at + 3, 1) * 2;
  const Number connections = shape + Bits(data_.At(at + 6, 2), 11, 0) * 2;
  if (!known_layout || shape < at + 8 || connection_size < 4 ||
      connections + road.count * connection_size > end)
    return road;
  const auto coordinate = [this](Number word) {
    return Bits(data_.At(word, 2), 12, 0) + 4096 * Bits(data_.At(word, 2), 15, 13);
  };
  for (Number i = 0; i < road.count; ++i) {
    road.nodes.push_back({{coordinate(shape + 2), coordinate(shape + 4)},
                          connections + i * connection_size,
                          data_.At(shape, 1) >= 128 ? 0 : Bits(data_.At(shape, 2), 14, 13)});
    shape += 6 + 2 * Bits(data_.At(shape, 2), 9, 0);
    if (shape > connections) return road;
  }
  road.state = Road::kSound;
  return road;
}

Parcel Atlas::Read(Spot frame) const {
  const Number entry = frame[0] + 36 + 4 * data_.At(frame[0] + 34, 2);
  if (entry + 6 > frame[1]) return {Parcel::kUnreadable};
  if (data_.At(entry, 4) == 0xFFFFFFFF || data_.At(entry + 4, 2) == 0) return {Parcel::kVoid};
  const Number start = frame[0] + data_.At(entry, 4) * 2;
  const Number end = start + data_.At(entry + 4, 2) * 2;
  if (end > frame[1] || start + 8 + 4 * data_.At(start + 4, 1) > end) return {Parcel::kUnreadable};
  Parcel parcel = {Parcel::kRoads};
  Number total = 0;
  for (Number i = 0; i < data_.At(start + 4, 1) && i < 16; ++i) {
    std::vector<Road>& roads = parcel.classes.emplace_back();
    const Number offset = data_.At(start + 8 + 4 * i, 2);
    Number at = start + offset * 2 + 2;
    while (offset != 0xFFFF && std::ssize(roads) < Bits(data_.At(start + 10 + 4 * i, 2), 11, 0)) {
      const Number size = Bits(data_.At(at, 2), 11, 0) * 2;
      total += size;
      if (size < 6 || at + size > end || total > 131070) return {Parcel::kUnreadable};
      roads.push_back(ReadRoad(at, data_.At(start + offset * 2, 2) % 16 == 0));
      at += size;
    }
  }
  return parcel;
}

}  // namespace reference
