// The way from a release down to each route guidance frame.

#ifndef KIWICHECK_DOCS_FUZZ_EXAMPLE_RELEASE_H_
#define KIWICHECK_DOCS_FUZZ_EXAMPLE_RELEASE_H_

#include <algorithm>
#include <cctype>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "guidance.h"
#include "part.h"
#include "pattern.h"
#include "roads.h"

namespace example {

inline void RouteFrame(const Part& frame, size_t basic, size_t extended, Around around) {
  Need(25, frame, 20 + 6 * (basic + extended));
  Print("frame", {{"row", frame.At(10, 1)}, {"column", frame.At(11, 1)}});
  std::vector<Part> parts(4);
  around.extended = 0;
  for (size_t i = 0; i < basic + extended; ++i) {
    Part part = Listed(26, frame, 20 + 6 * i, 4);
    if (i >= basic) around.extended = std::max(around.extended, part.size());
    if (i < basic && i < parts.size()) parts[i] = std::move(part);
  }
  around.strings = parts[1].size();
  Guidance(parts[0], std::move(around));
  if (parts[3].size() > 0) Pattern(parts[3]);
}

inline void LoneRouteFrame(const Part& frame) {
  Require(frame.size() >= 20 && frame.Words(0, 2) >= 20);
  const size_t entries = (frame.Words(0, 2) - 20) / 6;
  RouteFrame(frame, std::min<size_t>(entries, 4), entries - std::min<size_t>(entries, 4), {});
}

// It follows exits only between the plain parcels of one block, and takes all that the parcel
// management frame leads to from that frame's own file.
class Release {
 public:
  // `open` gives a file beside ALLDATA.KWI, or an empty part.
  Release(Part volume, const std::function<Part(const std::string&)>& open) {
    Require(volume.size() >= 4096);
    logical_ = volume.At(472, 2);
    sector_ = volume.At(474, 2);
    const size_t extent = volume.At(2048, 6);
    std::string name;
    for (size_t at = 2054; at < 2066 && volume.bytes[at] > ' '; ++at)
      name += static_cast<char>(std::toupper(volume.bytes[at]));
    Require(name.find('/') == std::string::npos);
    file_ = name.empty() ? std::move(volume) : open(name);
    work_left_ = 16 * file_.size();
    management_ = Read(extent);
  }

  void Decode() {
    Require(management_.size() >= 30);
    const size_t level_size = management_.Words(20, 2);
    const size_t set_size = management_.Words(22, 2);
    const size_t levels = management_.At(26, 2);
    Require(level_size >= 40 && set_size >= 10 && management_.Words(24, 2) >= 6);
    Require(30 + levels * level_size + management_.At(28, 2) * set_size <= management_.size());
    Array numbers(63, levels, 8);
    for (size_t i = 0; i < levels; ++i) {
      level_ = management_.Copy(30 + i * level_size, level_size);
      numbers[i] = level_.At(0, 2) >> 10;
      const Part sets = Inside(41, management_, level_.Words(36, 2), Cells(24) * set_size);
      Spend(sets.size());
      for (size_t at = 0; at < sets.size(); at += set_size) {
        if (sets.At(at + 6, 4) > 0) BlockTable(sets.Words(at + 2, 4));
      }
    }
  }

 private:
  // Slots may share their frames, which must not make the work endless.
  void Spend(size_t work) {
    Require(work <= work_left_);
    work_left_ -= work;
  }

  // `extent` is an address of four bytes, and a size of two.
  Part Read(size_t extent) {
    const size_t at = (extent >> 24) * sector_ + (extent >> 16 & 63) * logical_;
    Part part = Inside(27, file_, at, Whole(73, (extent & 0xFFFF) * logical_));
    Spend(part.size());
    return part;
  }

  size_t Cells(size_t at) const { return (level_.At(at, 1) + 1) * (level_.At(at + 1, 1) + 1); }

  void BlockTable(size_t at) {
    const size_t size = management_.Words(24, 2);
    const Part table = Inside(41, management_, at, Cells(26) * size);
    Spend(table.size());
    for (size_t record = 0; record < table.size(); record += size) {
      if (table.At(record + 4, 2) > 0) Parcels(Read(table.At(record, 6)), 0, 0);
    }
  }

  // The slots of the parcel record at `at`: those of its map frames, or of its guidance.
  std::vector<size_t> Slots(const Part& block, size_t at, bool guidance) {
    Require(at + 4 <= block.size());
    const size_t type = block.At(at + 1, 1);
    const size_t size = type == 0 ? 6 : type == 100 ? 18 : 8;
    const size_t offset = block.At(at + 2, 2);
    const size_t count = Cells(28 + 2 * (block.At(at, 1) & 3));
    std::vector<size_t> slots(count);
    Spend(Bug(77) ? 0 : count);
    if (guidance ? offset == 0xFFFF : offset <= 2) return slots;
    const Part list =
        Inside(41, block, at + (guidance && offset > 2 ? 2 * offset : 4), count * size);
    Array frames(64, count, 256);
    for (size_t i = 0; i < count; ++i) {
      slots[i] = list.At(i * size, 6);
      frames[i] = slots[i];
    }
    return slots;
  }

  static bool IsFrame(size_t slot) { return (slot & 0xFFFF) != 0; }
  static bool IsDivided(size_t slot) {
    return !IsFrame(slot) && slot != 0 && slot >> 16 != 0xFFFFFFFF;
  }

  // NOLINTNEXTLINE(misc-no-recursion): a part of a divided parcel is not divided again.
  void Parcels(const Part& block, size_t maps_at, size_t guidance_at) {
    const std::vector<size_t> maps = Slots(block, maps_at, false);
    const std::vector<size_t> guides = Slots(block, guidance_at, true);
    Require(maps.size() == guides.size());
    std::map<size_t, size_t> uses;
    for (const size_t slot : maps) ++uses[slot];
    const auto columns = static_cast<long>(level_.At(29, 1) + 1);
    for (size_t i = 0; i < guides.size(); ++i) {
      if (IsDivided(guides[i])) {
        Require(IsDivided(maps[i]) || Bug(77));
        Require(guidance_at == 0 || Bug(77));
        Parcels(block, IsDivided(maps[i]) ? 2 * (maps[i] >> 16) : maps_at, 2 * (guides[i] >> 16));
      }
      if (!IsFrame(guides[i]) || !seen_.insert(guides[i]).second) continue;
      Around around;
      for (size_t at = 42; at + 2 <= level_.size() && at < 42 + 32; at += 2)
        around.class_codes.push_back(level_.At(at, 2));
      around.roads = [&](int east, int north) -> const Roads* {
        if (east == 0 && north == 0) return RoadsOf(maps[i]);
        const long column = static_cast<long>(i) % columns + east;
        const auto slot = static_cast<size_t>(static_cast<long>(i) + north * columns + east);
        if (guidance_at != 0 || uses[maps[i]] > 1 || column < 0 || column >= columns ||
            slot >= maps.size())
          return nullptr;
        return uses[maps[slot]] > 1 ? nullptr : RoadsOf(maps[slot]);
      };
      RouteFrame(Read(guides[i]), level_.At(3, 1) >> 4, level_.At(3, 1) & 15, std::move(around));
    }
  }

  const Roads* RoadsOf(size_t slot) {
    if (!IsFrame(slot)) return nullptr;
    if (roads_.count(slot) == 0) roads_[slot] = ReadRoads(Read(slot), level_.Words(38, 2));
    return &roads_[slot];
  }

  Part file_;
  Part management_;
  Part level_;
  size_t logical_ = 0;
  size_t sector_ = 0;
  size_t work_left_ = 0;
  std::set<size_t> seen_;
  std::map<size_t, Roads> roads_;
};

}  // namespace example

#endif  // KIWICHECK_DOCS_FUZZ_EXAMPLE_RELEASE_H_
