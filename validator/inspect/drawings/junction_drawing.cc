#include "validator/inspect/drawings/junction_drawing.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace kiwicheck {

namespace {

using Line = JunctionDrawing::Line;
constexpr int32_t kSide = JunctionDrawing::kSide;
constexpr size_t kMostRoadPoints = 2500;
constexpr double kLeastMetres = 120;
constexpr double kStub = 0.17;  // A share of the drawing's side.

// A square around what matters, with the same scale on both axes.
class View {
 public:
  View(const ReleasePlan& plan, const Scene& scene, double least_metres) {
    const RoadParcel& home = *scene.parcels[0];
    const Level& level = plan.levels[home.id.level];
    to_scale_ = !home.own_scale && level.area.height() > 0 && level.area.width() > 0;
    if (to_scale_) unit_ = level.UnitAt(home.origin());
    Places all = scene.exit;
    all.insert(all.end(), scene.broken.begin(), scene.broken.end());
    for (const Places& exit : scene.other_exits) all.insert(all.end(), exit.begin(), exit.end());
    for (const Scene::Node& node : scene.nodes) {
      // The nodes around set the scale only if nothing else does.
      if (all.size() <= 2 || node.role != JunctionDrawing::Node::Role::kOther ||
          scene.exit.size() <= 1)
        all.push_back(node.place);
    }
    if (all.empty())
      all = home.own_scale ? Places{{}, {Place::kSlot, Place::kSlot}}
                           : Places{home.bounds.low, home.bounds.high};
    const auto [west, east] = std::ranges::minmax(all, {}, &Place::x);
    const auto [south, north] = std::ranges::minmax(all, {}, &Place::y);
    centre_ = {(west.x + east.x) / 2, (south.y + north.y) / 2};
    side_ = std::max({static_cast<double>(east.x - west.x) * unit_.east,
                      static_cast<double>(north.y - south.y) * unit_.north, kLeastMetres / 2}) *
            1.7;
    side_ = std::max(side_, least_metres);
  }

  double metres() const { return to_scale_ ? side_ : 0; }

  Point Of(Place place) const {
    const auto along = [this](int64_t units, double unit) {
      return static_cast<int32_t>(
          std::clamp((static_cast<double>(units) * unit / side_ + 0.5) * kSide, -1e6, 1e6));
    };
    return {along(place.x - centre_.x, unit_.east), along(place.y - centre_.y, unit_.north)};
  }

  Line Of(const Places& places) const {
    Line line;
    for (const Place& place : places) {
      if (line.empty() || line.back() != Of(place)) line.push_back(Of(place));
    }
    return line;
  }

  Point StubFrom(Point from, Place direction) const {
    const double x = static_cast<double>(direction.x) * unit_.east;
    const double y = static_cast<double>(direction.y) * unit_.north;
    const double factor = kStub * kSide / std::hypot(x, y);
    return {from.x + static_cast<int32_t>(x * factor), from.y + static_cast<int32_t>(y * factor)};
  }

 private:
  bool to_scale_ = false;
  UnitSize unit_;
  Place centre_;
  double side_ = 1;
};

bool IsInView(const Line& line) {
  const auto [west, east] = std::ranges::minmax(line, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(line, {}, &Point::y);
  return line.size() > 1 && west.x <= kSide && east.x >= 0 && south.y <= kSide && north.y >= 0;
}

// False if the drawing has no room for all of them.
bool AddRoads(const View& view, const RoadParcel& parcel, OneWay one_way, size_t& points,
              JunctionDrawing& drawing) {
  for (uint32_t index = 0; index < RoadFrame::kClasses; ++index) {
    for (uint32_t link = 0; link < parcel.roads->LinkCount(index); ++link) {
      for (RoadNode node = {&parcel, &parcel.roads->Link(index, link), 0}; node.IsOpen();
           ++node.number) {
        Line line = view.Of(RoadFrom(node));
        if (!IsInView(line)) continue;
        points += line.size();
        if (points > kMostRoadPoints) return false;
        drawing.roads.push_back(line);
        const uint32_t closed = node.around()[1].ClosedWays(one_way);
        if (!direction::IsOneWay(closed)) continue;
        if (closed == direction::kForward) std::ranges::reverse(line);
        drawing.one_ways.push_back(std::move(line));
      }
    }
  }
  return true;
}

}  // namespace

JunctionDrawing DrawJunction(const ReleasePlan& plan, const Scene& scene, double least_metres) {
  const View view(plan, scene, least_metres);
  JunctionDrawing drawing;
  drawing.metres = view.metres();
  drawing.caption = scene.caption;
  drawing.crossed_out = scene.crossed_out;
  size_t points = 0;
  bool whole = true;
  for (const RoadParcel* parcel : scene.parcels) {
    whole = whole && AddRoads(view, *parcel, scene.one_way, points, drawing);
    const auto [low, high] = parcel->bounds;
    if (!parcel->own_scale)
      drawing.borders.push_back(view.Of({low, {high.x, low.y}, high, {low.x, high.y}, low}));
  }
  if (!whole) Append(drawing.caption, " Not all roads are drawn.");
  if (drawing.metres == 0) Append(drawing.caption, " The scale of these roads is not known.");
  for (const Places& approach : scene.approaches) drawing.approaches.push_back(view.Of(approach));
  drawing.exit = view.Of(scene.exit);
  for (const Places& exit : scene.other_exits) drawing.other_exits.push_back(view.Of(exit));
  drawing.broken = view.Of(scene.broken);
  if (scene.stub != Place{})
    drawing.broken.push_back(view.StubFrom(drawing.broken.back(), scene.stub));
  if (scene.inward) std::ranges::reverse(drawing.broken);
  for (const Scene::Node& node : scene.nodes)
    drawing.nodes.push_back({view.Of(node.place), node.number, node.role});
  return drawing;
}

std::vector<Position> TrackOf(const ReleasePlan& plan, const Scene& scene) {
  Places places = scene.exit;
  // An exit that breaks at once has only the road that leads to it.
  if (places.size() + scene.broken.size() <= 2 && !scene.approaches.empty())
    places = scene.approaches[0];
  places.insert(places.end(), scene.broken.begin(), scene.broken.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());
  std::vector<Position> track;
  if (places.size() < 2 || scene.parcels[0]->own_scale) return track;
  for (const Place& place : places)
    track.push_back(plan.LevelOf(scene.parcels[0]->id).PositionOf(place));
  return track;
}

}  // namespace kiwicheck
