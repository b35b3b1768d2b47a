#include "corpus/writer/streets.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace kiwicorpus {

namespace {

class Lattice {
 public:
  Lattice(Random& random, const Site& site, const StreetPlan& plan)
      : random_(random),
        site_(site),
        plan_(plan),
        size_{site.size.x * plan.streets, site.size.y * plan.streets} {
    const int play = kSlotUnits / plan.streets / 4;
    for (int y = 0; y < size_.y; ++y) {
      for (int x = 0; x < size_.x; ++x)
        junctions_.push_back(
            {Line(x) + random.Between(-play, play), Line(y) + random.Between(-play, play)});
    }
  }

  Roads Build() {
    const Step far = {site_.size.x * kSlotUnits, site_.size.y * kSlotUnits};
    for (int y = 0; y < size_.y; ++y) {
      std::vector<Step> street = {{0, Line(y)}};
      for (int x = 0; x < size_.x; ++x) street.push_back(At(x, y));
      street.push_back({far.x, Line(y)});
      Cut(street);
    }
    for (int x = 0; x < size_.x; ++x) {
      std::vector<Step> street = {{Line(x), 0}};
      for (int y = 0; y < size_.y; ++y) street.push_back(At(x, y));
      street.push_back({Line(x), far.y});
      Cut(street);
    }
    // Some roads run through a corner.
    if ((site_.slot.x + site_.slot.y) % 2 == 0) {
      Add({{0, 0}, junctions_.front()});
      Add({junctions_.back(), far});
    }
    Renumber();
    return std::move(roads_);
  }

 private:
  int Line(int index) const { return (2 * index + 1) * kSlotUnits / (2 * plan_.streets); }
  Step At(int x, int y) const {
    return junctions_[static_cast<size_t>(y) * static_cast<size_t>(size_.x) +
                      static_cast<size_t>(x)];
  }

  void Cut(const std::vector<Step>& street) {
    std::vector<Step> piece;
    for (size_t i = 0; i < street.size(); ++i) {
      piece.push_back(street[i]);
      const bool last = i + 1 == street.size();
      if (piece.size() < 2 || (!last && !random_.OneIn(5))) continue;
      Add(std::exchange(piece, {}));
      // Mostly the next link string starts where this one ends. Otherwise both are dead ends.
      if (i + 2 == street.size() || !random_.OneIn(4)) piece = {street[i]};
    }
  }

  void Add(std::vector<Step> places) {
    if (random_.OneIn(2)) std::reverse(places.begin(), places.end());
    LinkString link = {random_.Below(plan_.classes), {}};
    for (size_t i = 0; i < places.size(); ++i)
      link.nodes.push_back({places[i], i + 1 < places.size() ? Bends(places[i], places[i + 1])
                                                             : std::vector<Step>()});
    roads_.Add(std::move(link));
  }

  // A bend is at most 127 units from the point before it.
  std::vector<Step> Bends(Step from, Step to) {
    const Step way = {to.x - from.x, to.y - from.y};
    const int pieces = std::max(std::abs(way.x), std::abs(way.y)) / 90 + 1;
    const int count = std::min(
        pieces - 1, random_.OneIn(2) ? 0 : random_.Between(1, plan_.header_filler == 0 ? 1 : 6));
    std::vector<Step> bends;
    bends.reserve(static_cast<size_t>(count));
    const Step swing = {random_.Between(-30, 30), random_.Between(-30, 30)};
    for (int i = 0; i < count; ++i)
      bends.push_back({way.x / pieces + swing.x * (count - i) / count,
                       way.y / pieces + swing.y * (count - i) / count});
    return bends;
  }

  void Renumber() {
    for (LinkString& link : roads_.links) {
      const uint64_t count = roads_.counts[link.display_class];
      link.number = static_cast<uint32_t>((link.number + plan_.numbering % count) % count);
    }
  }

  Random& random_;
  const Site& site_;
  const StreetPlan& plan_;
  const Step size_;
  std::vector<Step> junctions_;
  Roads roads_ = {{}, {}, 0, plan_.header_filler};
};

}  // namespace

Roads GenerateStreets(Random& random, const Site& site, const StreetPlan& plan) {
  return Lattice(random, site, plan).Build();
}

}  // namespace kiwicorpus
