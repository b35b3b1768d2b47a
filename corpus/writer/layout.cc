// Which parcel of a recipe goes into which slots.

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "corpus/writer/release_writer.h"

namespace kiwicorpus {

namespace {

// Fills one block after another, from its south-west. A site's slot is that in its block.
class Layout {
 public:
  Layout(const Recipe& recipe, const std::map<uint32_t, bool>& set_apart)
      : recipe_(recipe),
        set_apart_(set_apart),
        side_(static_cast<int>(recipe.block_side)),
        maps_(uint64_t{std::max(recipe.parcels, 1U)} * recipe.maps_per_guidance) {}

  std::vector<std::vector<Site>> Blocks() {
    std::vector<std::vector<Site>> blocks;
    while (next_ < maps_) blocks.push_back(Block());
    return blocks;
  }

 private:
  uint32_t Number() const { return static_cast<uint32_t>(next_ / recipe_.maps_per_guidance); }

  Site Take(Step slot) {
    Site site = {slot};
    if (next_ % recipe_.maps_per_guidance == 0 && Number() < recipe_.parcels)
      site.guided = Number();
    ++next_;
    return site;
  }

  // The last parts stay empty if the recipe has too few parcels left.
  void AddParts(Step slot, std::vector<Site>& sites) {
    const Step division = recipe_.divisions.at(recipe_.division);
    for (int part = 0; part < division.x * division.y && next_ < maps_; ++part) {
      Site& site = sites.emplace_back(Take(slot));
      site.part = static_cast<uint32_t>(part);
      site.division = division;
      site.own_scale = recipe_.own_scale;
    }
  }

  std::vector<Site> Block() {
    const uint32_t most =
        std::max(recipe_.block_side * recipe_.block_side / recipe_.slots_per_map, 1U);
    std::vector<Site> sites;
    std::set<Step> taken;
    bool after_void = false;
    for (int i = 0; i < side_ * side_ && next_ < maps_ && sites.size() < most; ++i) {
      const Step slot = {i % side_, i / side_};
      const bool past_apart = set_apart_.lower_bound(Number()) == set_apart_.end();
      const auto apart = set_apart_.find(Number());
      const bool wants_void =
          apart != set_apart_.end() && apart->second && next_ % recipe_.maps_per_guidance == 0;
      const bool has_void = std::exchange(after_void, !taken.contains(slot)) && slot.x > 0;
      if (taken.contains(slot) || (wants_void && !has_void)) continue;
      after_void = false;
      const bool in_turn =
          recipe_.divide_every > 0 && static_cast<uint32_t>(i + 1) % recipe_.divide_every == 0;
      const bool divide = (in_turn || (recipe_.divided && i + 1 == side_ * side_)) && past_apart &&
                          next_ + 2 <= maps_;
      const bool integrate = recipe_.integrated && apart == set_apart_.end() && next_ % 3 == 0 &&
                             !taken.contains({slot.x + 1, slot.y});
      if (divide) {
        AddParts(slot, sites);
        continue;
      }
      sites.push_back(Take(slot));
      if (integrate) {
        sites.back().size = {std::min(2, side_ - slot.x), std::min(2, side_ - slot.y)};
        taken.insert({{slot.x + 1, slot.y}, {slot.x, slot.y + 1}, {slot.x + 1, slot.y + 1}});
      }
    }
    return sites;
  }

  const Recipe& recipe_;
  const std::map<uint32_t, bool>& set_apart_;
  const int side_;
  const uint64_t maps_;
  uint64_t next_ = 0;
};

}  // namespace

Territory LayOut(const Recipe& recipe, const std::map<uint32_t, bool>& set_apart,
                 std::function<Roads(const Site&)> roads_of) {
  const std::vector<std::vector<Site>> blocks = Layout(recipe, set_apart).Blocks();
  size_t sets_side = 1;
  while (sets_side * sets_side * recipe.set_side * recipe.set_side < blocks.size()) ++sets_side;
  Territory territory(static_cast<int>(recipe.block_side), static_cast<int>(recipe.set_side),
                      static_cast<int>(sets_side), std::move(roads_of));
  for (size_t i = 0; i < blocks.size(); ++i) {
    const Step first = territory.FirstSlotOf(i);
    for (Site site : blocks[i]) {
      site.slot = {first.x + site.slot.x, first.y + site.slot.y};
      territory.Add(site);
    }
  }
  return territory;
}

}  // namespace kiwicorpus
