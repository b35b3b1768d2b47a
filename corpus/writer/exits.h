// Generated exits, which follow the roads in every way that the readings allow.

#ifndef KIWICHECK_CORPUS_WRITER_EXITS_H_
#define KIWICHECK_CORPUS_WRITER_EXITS_H_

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
  void Lead(GuidancePoint& point, NodeIndex node, size_t length);

 private:
  struct Spot {
    const Site* site;
    std::shared_ptr<const Network> network;
    NodeIndex node = {};
  };

  // One in which the link string goes on: 1 forward or 2 backward.
  uint32_t WayOn(const Spot& spot);
  void List(GuidancePoint& point, const Spot& spot, uint32_t way,
            std::optional<uint32_t> crossed) const;
  bool MayEnter(const Site& site, const Site& from) const;

  Random& random_;
  const Territory& territory_;
  bool outside_of_record_;
  Spot home_;
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_EXITS_H_
