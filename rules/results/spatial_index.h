// Finds the items that lie on some ground: parcels, junctions, or the circles of waivers.
//
// Items of about one size share a shelf, so that a large item does not slow down the search among
// the small ones. A shelf is cut into bands from west to east, each as high as its items can be.

#ifndef KIWICHECK_RULES_RESULTS_SPATIAL_INDEX_H_
#define KIWICHECK_RULES_RESULTS_SPATIAL_INDEX_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <deque>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/results/position.h"

namespace kiwicheck {

// `Item::ground()` gives an item's ground, which is not empty.
template <typename Item>
class SpatialIndex {
 public:
  SpatialIndex() = default;
  explicit SpatialIndex(std::deque<Item> items) : items_(std::move(items)) {
    std::ranges::sort(items_, {}, [](const Item& item) {
      const Ground ground = item.ground();
      const int shift = ShiftOf(ground.box);
      return std::tuple(shift, ground.level, ground.box.low.y >> shift, ground.box.low.x);
    });
    for (size_t index = 0; const Item& item : items_) {
      const Ground ground = item.ground();
      const int shift = ShiftOf(ground.box);
      if (shelves_.empty() || shelves_.back().shift != shift) shelves_.push_back({shift});
      Shelf& shelf = shelves_.back();
      const Place size = ground.box.high - ground.box.low;
      shelf.largest = {std::max(shelf.largest.x, size.x), std::max(shelf.largest.y, size.y)};
      const Row row = {ground.level, ground.box.low.y >> shift};
      if (shelf.bands.empty() || shelf.bands.back().row != row) shelf.bands.push_back({row, index});
      shelf.bands.back().end = ++index;
    }
  }

  // Calls `test` with each item that overlaps the ground, until it returns true.
  template <typename Test>
  bool AnyMeeting(const Ground& ground, Test test) const {
    const Box& box = ground.box;
    const auto west_edge = [](const Item& item) { return item.ground().box.low.x; };
    for (const Shelf& shelf : shelves_) {
      const Place first = box.low - shelf.largest + Place{1, 1};
      const Row last = {ground.level, (box.high.y - 1) >> shelf.shift};
      for (auto band = std::ranges::lower_bound(
               shelf.bands, Row(ground.level, first.y >> shelf.shift), {}, &Band::row);
           band != shelf.bands.end() && band->row <= last; ++band) {
        const auto end = At(band->end);
        for (auto item = std::ranges::lower_bound(At(band->first), end, first.x, {}, west_edge);
             item != end && west_edge(*item) < box.high.x; ++item) {
          if (item->ground().box.Meets(box) && test(*item)) return true;
        }
      }
    }
    return false;
  }

  template <typename Visit>
  void ForEachMeeting(const Ground& ground, Visit visit) const {
    AnyMeeting(ground, [&visit](const Item& item) {
      visit(item);
      return false;
    });
  }

  bool Meets(const Ground& ground) const {
    return AnyMeeting(ground, [](const Item& /*item*/) { return true; });
  }

 private:
  using Row = std::pair<int32_t, int64_t>;  // A level, and a band's number from the south.

  struct Band {
    Row row;
    size_t first = 0;
    size_t end = 0;
  };

  struct Shelf {
    int shift = 0;  // A band is 2 to the power of this many units high.
    Place largest = {};
    std::vector<Band> bands = {};
  };

  static int ShiftOf(const Box& box) {
    constexpr int64_t kLeastBand = 64;
    const int64_t side = std::max({box.high.x - box.low.x, box.high.y - box.low.y, kLeastBand});
    return static_cast<int>(std::bit_width(static_cast<uint64_t>(side - 1)) + 1) / 2 * 2;
  }

  auto At(size_t index) const { return items_.begin() + static_cast<std::ptrdiff_t>(index); }

  std::deque<Item> items_;
  std::vector<Shelf> shelves_;
};

// A ground, and its place in a list that the caller keeps.
struct NumberedGround {
  const Ground& ground() const { return where; }

  Ground where;
  size_t number = 0;
};

class GroundIndex : public SpatialIndex<NumberedGround> {
 public:
  explicit GroundIndex(const std::vector<Ground>& grounds = {}) : SpatialIndex(Numbered(grounds)) {}

  std::vector<size_t> AllMeeting(const Ground& ground) const {
    std::vector<size_t> numbers;
    ForEachMeeting(ground,
                   [&numbers](const NumberedGround& item) { numbers.push_back(item.number); });
    return numbers;
  }

 private:
  static std::deque<NumberedGround> Numbered(const std::vector<Ground>& grounds) {
    std::deque<NumberedGround> items;
    for (const Ground& ground : grounds) items.push_back({ground, items.size()});
    return items;
  }
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_SPATIAL_INDEX_H_
