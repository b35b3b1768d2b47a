// Which slots of the level hold which parcel, and which nodes of their roads meet.

#ifndef KIWICHECK_CORPUS_WRITER_TERRITORY_H_
#define KIWICHECK_CORPUS_WRITER_TERRITORY_H_

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "corpus/writer/model.h"

namespace kiwicorpus {

inline constexpr int kSlotUnits = 4096;
// Toward the connected parcel positions 0 to 7.
inline constexpr std::array<Step, 8> kSides = {
    {{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}}};

// One map frame.
struct Site {
  // The corners of its ground, in the coordinates of its frame.
  Step Low() const { return Corner(0); }
  Step High() const { return Corner(1); }

  Step slot;  // The parcel's south-west slot, in the level.
  Step size = {1, 1};
  std::optional<uint32_t> part = {};    // In a divided parcel, row by row from the south-west.
  Step division = {2, 1};               // The columns and rows of the divided parcel.
  bool own_scale = false;               // The part's roads fill a whole slot's coordinates.
  std::optional<uint32_t> guided = {};  // The parcel's number among those with route guidance.

 private:
  Step Corner(int far) const;
};

// A node, by its link string's index in Roads::links.
struct NodeIndex {
  uint32_t link = 0;
  uint32_t number = 0;
  friend auto operator<=>(const NodeIndex&, const NodeIndex&) = default;
};

class Network {
 public:
  explicit Network(Roads roads);

  const Roads& roads() const { return roads_; }
  const std::vector<RoadNode>& NodesOf(NodeIndex node) const {
    return roads_.links[node.link].nodes;
  }
  Step PlaceOf(NodeIndex node) const { return NodesOf(node)[node.number].place; }
  Node Named(NodeIndex node) const {
    return {roads_.links[node.link].display_class, roads_.links[node.link].number, node.number};
  }
  // The nodes at a place, in the order of their ring.
  std::span<const NodeIndex> At(Step place) const;

 private:
  Roads roads_;
  std::vector<Step> places_;  // Sorted, beside nodes_.
  std::vector<NodeIndex> nodes_;
};

class Territory {
 public:
  // Where a road goes on across a border.
  struct Crossing {
    uint32_t side = 0;
    const Site* site = nullptr;  // Null if it does not.
    NodeIndex node = {};
  };

  // A level of `sets_side` squared block sets. `roads_of` must always give a site the same roads.
  Territory(int block_side, int set_side, int sets_side, std::function<Roads(const Site&)> roads_of)
      : block_side_(block_side),
        set_side_(set_side),
        sets_side_(sets_side),
        roads_of_(std::move(roads_of)) {}

  // In the order of the blocks, and within one block. All are added before anything is asked.
  void Add(const Site& site);

  int sets_side() const { return sets_side_; }
  const std::vector<Site>& sites() const { return sites_; }
  // Blocks are numbered as they are stored.
  Step FirstSlotOf(size_t block) const;
  size_t BlockOf(Step slot) const;

  std::shared_ptr<const Network> NetworkOf(const Site& site) const;
  // Nothing unless the place is on the site's border.
  std::optional<Crossing> Across(const Site& site, Step place) const;

 private:
  int block_side_;
  int set_side_;
  int sets_side_;
  std::function<Roads(const Site&)> roads_of_;
  std::vector<Site> sites_;
  std::multimap<Step, size_t> by_slot_;
  mutable std::map<const Site*, std::shared_ptr<const Network>> recent_;
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_TERRITORY_H_
