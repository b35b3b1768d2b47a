#include "rules/gate/ground.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <tuple>
#include <vector>

namespace kiwicheck {

GroundIndex::GroundIndex(const std::vector<Ground>& grounds) {
  for (size_t i = 0; i < grounds.size(); ++i) {
    const Place size = grounds[i].box.high - grounds[i].box.low;
    Shelf& shelf = shelves_[std::countl_zero(static_cast<uint64_t>(std::max(size.x, size.y))) / 2];
    shelf.items.push_back({grounds[i], i});
    shelf.largest = {std::max(shelf.largest.x, size.x), std::max(shelf.largest.y, size.y)};
  }
  for (auto& entry : shelves_) {
    std::ranges::sort(entry.second.items, {}, [](const Item& item) {
      return std::tuple(item.ground.level, item.ground.box.low.y, item.ground.box.low.x,
                        item.number);
    });
  }
}

bool GroundIndex::AnyMeeting(const Ground& ground, const std::function<bool(size_t)>& test) const {
  const Box& box = ground.box;
  for (const auto& entry : shelves_) {
    const std::vector<Item>& items = entry.second.items;
    const Place first = box.low - entry.second.largest + Place{1, 1};
    const auto seek = [&](int64_t y, int64_t x) {
      return std::ranges::lower_bound(
          items, std::tuple(ground.level, y, x), {}, [](const Item& item) {
            return std::tuple(item.ground.level, item.ground.box.low.y, item.ground.box.low.x);
          });
    };
    for (auto item = seek(first.y, first.x); item != items.end() &&
                                             item->ground.level == ground.level &&
                                             item->ground.box.low.y < box.high.y;) {
      const Box& other = item->ground.box;
      if (other.low.x < first.x || other.low.x >= box.high.x) {
        item = seek(other.low.y + (other.low.x < first.x ? 0 : 1), first.x);
        continue;
      }
      if (other.high.x > box.low.x && other.high.y > box.low.y && test(item->number)) return true;
      ++item;
    }
  }
  return false;
}

std::vector<size_t> GroundIndex::AllMeeting(const Ground& ground) const {
  std::vector<size_t> numbers;
  AnyMeeting(ground, [&numbers](size_t number) {
    numbers.push_back(number);
    return false;
  });
  return numbers;
}

}  // namespace kiwicheck
