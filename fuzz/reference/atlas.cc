#include "fuzz/reference/atlas.h"

namespace reference {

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

Spot Atlas::FrameIn(Spot slot) const {
  const Spot grid = Grid(28);
  const Number buffer =
      slot[0] < 0 || slot[1] < 0 ? 0 : BlockAt({slot[0] / grid[0], slot[1] / grid[1]});
  if (buffer == 0 || data_.At(buffer + 2, 2) == 0 || data_.At(buffer + 2, 2) == 2) return {0, 0};
  const Number at =
      buffer + 4 + (slot[1] % grid[1] * grid[0] + slot[0] % grid[0]) * data_.SlotWidth(buffer);
  if (data_.At(at + 4, 2) == 0) return data_.At(at, 4) == 0xFFFFFFFF ? Spot{0, 0} : Spot{-1, -1};
  return data_.Stored(at);
}

const Parcel& Atlas::At(Spot slot) {
  const Spot frame = FrameIn(slot);
  Spot first = slot;
  Spot last = slot;
  for (size_t axis = 0; axis < 2 && frame[1] > 0; ++axis) {
    const auto holds = [&](Number at) {
      return FrameIn(axis == 0 ? Spot{at, slot[1]} : Spot{slot[0], at}) == frame;
    };
    while (holds(first[axis] - 1)) --first[axis];
    while (holds(last[axis] + 1)) ++last[axis];
    unsettled |= last[axis] - first[axis] >= 8;
  }
  for (Number y = first[1] - 1; y <= last[1] + 1 && frame[1] > 0 && !unsettled; ++y) {
    for (Number x = first[0] - 1; x <= last[0] + 1; ++x)
      unsettled |= (FrameIn({x, y}) == frame) !=
                   (x >= first[0] && x <= last[0] && y >= first[1] && y <= last[1]);
  }
  const auto [entry, is_new] = parcels_.try_emplace(first);
  if (!is_new) return entry->second;
  Parcel& parcel = entry->second;
  parcel = frame[1] > 0 ? Read(frame) : Parcel{frame[1] == 0 ? Parcel::kVoid : Parcel::kDivided};
  parcel.first = first;
  parcel.slots = {last[0] - first[0] + 1, last[1] - first[1] + 1};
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
    road.nodes.push_back(
        {{coordinate(shape + 2), coordinate(shape + 4)}, connections + i * connection_size});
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
  for (Number i = 0; i < data_.At(start + 4, 1) && i < 16; ++i) {
    std::vector<Road>& roads = parcel.classes.emplace_back();
    const Number offset = data_.At(start + 8 + 4 * i, 2);
    Number at = start + offset * 2 + 2;
    while (offset != 0xFFFF && std::ssize(roads) < Bits(data_.At(start + 10 + 4 * i, 2), 11, 0)) {
      const Number size = Bits(data_.At(at, 2), 11, 0) * 2;
      if (size < 6 || at + size > end) return {Parcel::kUnreadable};
      roads.push_back(ReadRoad(at, data_.At(start + offset * 2, 2) % 16 == 0));
      at += size;
    }
  }
  return parcel;
}

}  // namespace reference
