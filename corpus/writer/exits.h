// Generated exits that a driver could take, listed in every way that the readings allow.

#ifndef KIWICHECK_CORPUS_WRITER_EXITS_H_
#define KIWICHECK_CORPUS_WRITER_EXITS_H_

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "corpus/writer/random.h"
#include "corpus/writer/territory.h"

namespace kiwicorpus {

class ExitMaker {
 public:
  ExitMaker(Random& random, const Territory& territory, const Site& site, bool outside_of_record)
      : random_(random),
        territory_(territory),
        outside_of_record_(outside_of_record),
        home_{&site, territory.NetworkOf(site)} {}

  const Network& network() const { return *home_.network; }

  // A direction in which a driver can reach the node.
  uint32_t Approach(NodeIndex node);
  // Sets the point's identification and direction, and gives it about `length` connected nodes.
  void Lead(GuidancePoint& point, NodeIndex node, uint32_t approach, size_t length);

 private:
  struct Spot {
    const Site* site;
    std::shared_ptr<const Network> network;
    NodeIndex node = {};
  };

  // A node, and the direction in which a driver leaves it: 1 forward or 2 backward.
  struct Turn {
    Spot spot;
    uint32_t way;
  };
  // By its site and the lower of its two nodes.
  using Link = std::pair<const Site*, NodeIndex>;

  static std::optional<Link> LinkOf(const Turn& turn);
  // Whether there is such a link, its one-way code allows the turn, and the exit has not used it.
  bool IsOpen(const Turn& turn) const;
  // An open turn from one of these nodes of the spot's roads, if there is one.
  std::optional<Turn> AnyTurn(Spot spot, std::span<const NodeIndex> nodes);
  // The turn that follows on reaching a node, or nothing at a dead end.
  std::optional<Turn> TurnAfter(const Turn& straight);
  void Use(const Turn& turn);
  void List(GuidancePoint& point, const Spot& spot, uint32_t way,
            std::optional<uint32_t> crossed) const;
  bool MayEnter(const Site& site, const Site& from) const;

  Random& random_;
  const Territory& territory_;
  bool outside_of_record_;
  Spot home_;
  std::vector<Link> used_;  // By the exit that is being made, and its approach.
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_EXITS_H_
