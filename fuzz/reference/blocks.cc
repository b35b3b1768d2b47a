#include "fuzz/reference/blocks.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace reference {

namespace {

// The slot in the root's list; for a part also its division type and its slot in that list.
using Slot = std::array<Number, 3>;
using Slots = std::multimap<Slot, Spot>;

class Checker {
 public:
  Checker(Release& release, const Block& block)
      : release_(release), data_(release.judge), block_(block) {}

  void Check() {
    Record(block_.buffer[0], std::nullopt, false);
    for (const auto& [slot, frame] : guides_) {
      // A part's guidance lies in its parent's slot too.
      const Slot own = maps_.contains(slot) ? slot : Slot{slot[0], 0, 0};
      const Spot map = maps_.contains(own) ? maps_.lower_bound(own)->second : Spot{};
      Pair(release_.frames.at(frame), map, own);
    }
    for (const auto& [slot, map] : new_maps_) Header(slot, map);
  }

 private:
  bool Lost(bool holds, const char* code, Number at) {
    lists_sound_ &= !holds;
    return data_.If(holds, code, at);
  }

  static void Pair(NamedFrame& frame, Spot map, Slot slot) {
    if (frame.maps.empty()) frame.part = {slot[1], slot[2]};
    frame.maps.insert(map);
  }

  Number GridOf(Number division) const { return block_.level_record + 28 + 2 * division; }

  NamedFrame& Name(Spot frame, Number at, Number root) {
    return release_.frames
        .try_emplace(frame,
                     NamedFrame{at, block_.level, data_.Cell(GridOf(0), block_.position, root)})
        .first->second;
  }

  // A nested record has the root slot that leads to it. False if the record is faulty.
  bool Record(Number at, std::optional<Number> root, bool from_guidance) {
    const Number width = data_.SlotWidth(at);
    const Number division = data_.At(at, 1) % 4;
    if (Lost((division > 0) != root.has_value(), "REL013", at) || Lost(width == 0, "REL014", at))
      return false;
    const Number size = data_.Cells(GridOf(division)) * width;
    const Number end = block_.buffer[1];
    if (Lost(at + 4 + size > end, "REL010", at)) return false;
    const auto list = [&](Number start, bool guidance) {
      has_list_ |= guidance;
      for (Number i = 0; i * width < size; ++i)
        Take(start + i * width, width, root ? Slot{*root, division, i} : Slot{i, 0, 0}, guidance);
    };
    const Number offset = data_.At(at + 2, 2);
    list(at + 4, offset == 0xFFFF ? from_guidance : offset == 0 || offset == 2);
    if (offset == 0xFFFF || offset == 0 || offset == 2) return true;
    const Number second = at + 2 * offset;
    const Number room = second - (at + 4 + size);
    if (Lost(room < 0 || second + size > end, "REL010", at + 2)) return false;
    Lost(!root && second + size + room <= end &&
             release_.AreExtents({second - room, second}, width) &&
             release_.AreExtents({second + size, second + size + room}, width),
         "REL010", at + 2);
    list(second, true);
    return true;
  }

  void Take(Number at, Number width, Slot slot, bool guidance) {
    if (release_.IsEmpty(at)) return;
    if (data_.At(at + 4, 2) == 0) return Divided(at, slot, guidance);
    const std::optional<Spot> frame = release_.Extent(at, width);
    if (frame && guidance) listed_.emplace(*frame, slot[0]);
    if (!frame || !release_.Reaches(at, *frame)) {
      lists_sound_ &= !guidance;
      lacks_a_file_ |= guidance && !frame && data_.At(at, 4) != 0xFFFFFFFF;
    } else if (guidance) {
      Guide(at, *frame, slot);
    } else {
      const bool is_short = (*frame)[1] - (*frame)[0] < 36;
      if (!is_short) maps_.emplace(slot, *frame);
      if (release_.map_frames.insert((*frame)[0]).second && !data_.If(is_short, "REL019", at + 4))
        new_maps_.emplace(slot, *frame);
    }
  }

  void Divided(Number at, Slot slot, bool guidance) {
    const Number record = block_.buffer[0] + data_.At(at, 4) * 2;
    if (Lost(slot[1] > 0, "REL013", at) || Lost(record + 4 > block_.buffer[1], "REL010", at) ||
        Lost(record == block_.buffer[0], "REL013", at) || !nested_.emplace(record, guidance).second)
      return;
    // Only a sound record with one list means something else to the other kind of list.
    if (!Record(record, slot[0], guidance) || data_.At(record + 2, 2) != 0xFFFF)
      nested_.emplace(record, !guidance);
  }

  void Guide(Number at, Spot bytes, Slot slot) {
    NamedFrame& frame = Name(bytes, at, slot[0]);
    guides_.emplace_back(slot, bytes);
    if (!frame.listed) {
      frame.maps.clear();
      first_roots_[bytes] = slot[0];
    }
    if (!first_roots_.contains(bytes) || slot[0] > first_roots_[bytes]) return;
    first_roots_[bytes] = slot[0];
    frame.level = block_.level;
    frame.slot = data_.Cell(GridOf(0), block_.position, slot[0]);
    frame.listed = data_.Cell(GridOf(0), {}, slot[0]);
  }

  // 3 if the frame is listed in a slot of this map frame, 2 if in another, 1 if it follows the map
  // frame.
  Number Evidence(Spot frame, Spot map) const {
    Number best = frame[0] == map[1] ? 1 : 0;
    for (const auto& [listed, root] : listed_) {
      if (listed != frame) continue;
      best = std::max<Number>(best, 2);
      for (const auto& [slot, other] : maps_) {
        if (slot[0] == root && other[0] == map[0]) best = 3;
      }
    }
    return best;
  }

  void Header(Slot slot, Spot map) {
    const Number at = map[0] + 28;
    const std::optional<Spot> stored = release_.Extent(at, 6);
    if (!stored) return;
    const Spot moved = {(*stored)[0] + release_.management, (*stored)[1] + release_.management};
    const Spot named = Evidence(moved, map) > Evidence(*stored, map) ? moved : *stored;
    const Number evidence = Evidence(named, map);
    if ((evidence < 2 && lacks_a_file_) || !release_.Reaches(at, named)) return;
    if (has_list_ && lists_sound_ && !data_.If(evidence == 2, "REL022", at)) {
      data_.If(
          std::ranges::none_of(listed_, [&](const auto& one) { return one.first[0] == named[0]; }),
          "REL017", at);
    }
    NamedFrame& frame = Name(named, at, slot[0]);
    if (!frame.listed) Pair(frame, map, slot);
  }

  Release& release_;
  Judge data_;
  const Block& block_;
  Slots maps_;
  Slots new_maps_;  // The map frames that no earlier slot has.
  std::vector<std::pair<Slot, Spot>> guides_;
  std::set<std::pair<Spot, Number>> listed_;  // With their root slots, also if they are cut off.
  std::map<Spot, Number> first_roots_;        // For the frames that no earlier block lists.
  std::set<std::pair<Number, bool>> nested_;
  bool has_list_ = false;
  bool lists_sound_ = true;
  bool lacks_a_file_ = false;
};

}  // namespace

void CheckBlock(Release& release, const Block& block) { Checker(release, block).Check(); }

}  // namespace reference
