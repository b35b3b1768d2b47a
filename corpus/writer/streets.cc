#include "corpus/writer/streets.h"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

namespace kiwicorpus {

namespace {

class Lattice {
 public:
  Lattice(Random& random, const Site& site, const StreetPlan& plan)
      : random_(random),
        site_(site),
        plan_(plan),
        // Every third street of a part meets one of a whole parcel.
        streets_(plan.streets * (site.part && !site.own_scale && plan.streets < 9 ? 3 : 1)),
        low_(site.Low()),
        high_(site.High()),
        columns_(Lines(low_.x, high_.x)),
        rows_(Lines(low_.y, high_.y)) {
    const int play = kSlotUnits / streets_ / 4;
    const auto near = [&](int line, int low, int high) {
      return std::clamp(line + random.Between(-play, play), low + kMargin, high - kMargin);
    };
    for (const int y : rows_) {
      for (const int x : columns_)
        junctions_.push_back({near(x, low_.x, high_.x), near(y, low_.y, high_.y)});
    }
  }

  Roads Build() {
    for (size_t y = 0; y < rows_.size(); ++y) {
      std::vector<Step> street = {{low_.x, rows_[y]}};
      for (size_t x = 0; x < columns_.size(); ++x) street.push_back(At(x, y));
      street.push_back({high_.x, rows_[y]});
      Cut(street);
    }
    for (size_t x = 0; x < columns_.size(); ++x) {
      std::vector<Step> street = {{columns_[x], low_.y}};
      for (size_t y = 0; y < rows_.size(); ++y) street.push_back(At(x, y));
      street.push_back({columns_[x], high_.y});
      Cut(street);
    }
    // Some roads run through a corner.
    if ((site_.slot.x + site_.slot.y) % 2 == 0) {
      Add({low_, junctions_.front()});
      Add({junctions_.back(), high_});
    }
    Renumber();
    return std::move(roads_);
  }

 private:
  static constexpr int kMargin = 8;  // Between a junction and the border.

  // Where the streets run between two borders.
  std::vector<int> Lines(int low, int high) const {
    std::vector<int> lines;
    for (int i = 0, line = 0; line < high; ++i) {
      line = (2 * i + 1) * kSlotUnits / (2 * streets_);
      if (line > low + kMargin && line < high - kMargin) lines.push_back(line);
    }
    if (lines.empty()) lines.push_back((low + high) / 2);
    return lines;
  }
  Step At(size_t x, size_t y) const { return junctions_[y * columns_.size() + x]; }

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
    // One street in six is one-way, and a few have a code that nobody has validated.
    const uint32_t one_way = random_.OneIn(6) ? 1 + random_.Below(2) : random_.OneIn(16) ? 7 : 0;
    for (RoadNode& node : link.nodes) node.one_way = one_way;
    roads_.Add(std::move(link));
  }

  // A bend is at most 127 units from the point before it.
  std::vector<Step> Bends(Step from, Step to) {
    const Step way = {to.x - from.x, to.y - from.y};
    const int pieces = std::max(std::abs(way.x), std::abs(way.y)) / 90 + 1;
    const int count =
        std::min(pieces - 1, random_.OneIn(2) ? 0 : random_.Between(1, plan_.most_bends));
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
  const int streets_;
  const Step low_;
  const Step high_;
  const std::vector<int> columns_;
  const std::vector<int> rows_;
  std::vector<Step> junctions_;
  Roads roads_;
};

}  // namespace

Roads GenerateStreets(Random& random, const Site& site, const StreetPlan& plan) {
  return Lattice(random, site, plan).Build();
}

}  // namespace kiwicorpus
