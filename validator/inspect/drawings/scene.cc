#include "validator/inspect/drawings/scene.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/decode/guidance/sign_texts.h"

namespace kiwicheck {

namespace {

using Role = JunctionDrawing::Node::Role;

void AddLabel(const Guidance& guidance, const RoadNode& node, Role role, Scene& scene) {
  const std::string number = NodeText(guidance.classes.Stored(node));
  const auto same = [&](const Scene::Node& other) {
    return other.place == node.place() && other.number == number;
  };
  if (std::ranges::none_of(scene.nodes, same)) scene.nodes.push_back({node.place(), number, role});
  if (std::ranges::count(scene.parcels, node.parcel) == 0) scene.parcels.push_back(node.parcel);
}

// The way on, past the end of the node's link string.
Place Beyond(const RoadNode& node) {
  const std::optional<RoadNode> before =
      node.Next(node.number == 0 ? direction::kForward : direction::kBackward);
  if (!before) return {0, 1};
  const Places road = Between(*before, node);
  const auto other = std::find_if(road.rbegin(), road.rend(),
                                  [&](const Place& place) { return place != road.back(); });
  return other == road.rend() ? Place{0, 1}
                              : Place{road.back().x - other->x, road.back().y - other->y};
}

std::string JumpCaption(const Stop& from, const Stop& to, std::string_view named) {
  const uint32_t way = WayThatFits(from, to);
  if (way == direction::kNone)
    return Cat("The exit jumps to node ", named, ", which is not next on its road.");
  return Cat(
      "Node ", named, " lies ", direction::NameOf(way), " on the road, but the exit says ",
      from.ways == direction::kNone ? "that it stays at one place" : direction::NameOf(from.ways),
      ".");
}

class SceneMaker {
 public:
  SceneMaker(PlannedFrameChecker& checker, const ListedFinding& finding)
      : guidance_(checker.decoded().guidance),
        roads_(*checker.roads()),
        finding_(finding),
        drawn_(finding.rule->traits.drawn) {
    scene_.parcels = {&roads_.home()};
    scene_.one_way = roads_.one_way;
  }

  Scene OfSignpost() && {
    const Locus& locus = finding_.locus;
    const Guidance::Record& record = guidance_.RecordAt(
        static_cast<uint32_t>(finding_.location.offset - guidance_.frame.position()));
    const Guidance::Name* const name =
        locus.toward ? &guidance_.names[record.names.first + *locus.toward] : nullptr;
    const Guidance::Point* const point =
        name != nullptr && locus.point ? &guidance_.PointsOf(*name)[*locus.point] : nullptr;
    const std::optional<RoadNode> own = IfOpen(record.own);
    if (!own) {
      Missing(record.own, record.node());
      return std::move(scene_);
    }
    Label(*own, Role::kOwn);
    scene_.exit = {own->place()};
    for (const uint32_t way : {direction::kBackward, direction::kForward}) {
      const std::optional<RoadNode> from = own->Next(way);
      if (from && (name == nullptr || name->approach() != way))
        scene_.approaches.push_back(Between(*from, *own));
    }
    if (drawn_.kind == Drawn::kMissingApproach) {
      Break(*own, Beyond(*own), Caption());
      scene_.inward = true;
      Neighbours(*own);
    } else if (drawn_.kind == Drawn::kLink && name != nullptr && point == nullptr) {
      Approach(record, *name);
    } else if (drawn_.kind == Drawn::kJunction || point == nullptr) {
      Junction(record, Caption());
    } else if (!guidance_.StopsOf(*point)[0].holds()) {
      Junction(record, "The exit is not followed, and names a node that does not exist.");
    } else if (drawn_.kind == Drawn::kLink) {
      Course(*point);
    } else {
      Exit(*point);
    }
    return std::move(scene_);
  }

  // A fault in the roads themselves, which the path names.
  Scene OfLinkString() && {
    const RoadParcel& home = roads_.home();
    const Locus& locus = finding_.locus;
    if (!locus.link || locus.parcel != home.id.parcel ||
        (home.id.part && locus.part != home.id.part))
      return std::move(scene_);
    const RoadNode node = {&home, &home.roads->Link(locus.road_class.value_or(0), *locus.link),
                           locus.road_node.value_or(0)};
    scene_.caption = "The faulty link string cannot be read; these are the parcel's other roads.";
    if (!node.IsOpen()) return std::move(scene_);
    Label(node, Role::kOwn);
    Break(node, {}, "The node's same-node pointer leads to no node at its place.");
    const RingStep step = NextInRing(node);
    if (step.kind == RingStep::Kind::kElsewhere) Reach(step.node);
    return std::move(scene_);
  }

 private:
  // The rule's caption, with the number of a node in it.
  std::string Caption(std::string_view node = "") const {
    std::string text(drawn_.caption);
    if (const size_t hole = text.find("{}"); hole != std::string::npos) text.replace(hole, 2, node);
    return text;
  }

  void Label(const RoadNode& node, Role role) { AddLabel(guidance_, node, role, scene_); }

  void Neighbours(const RoadNode& node) {
    for (const uint32_t way : {direction::kForward, direction::kBackward}) {
      if (const std::optional<RoadNode> next = node.Next(way)) Label(*next, Role::kOther);
    }
  }

  void Break(const RoadNode& at, Place stub, std::string caption) {
    scene_.broken = {at.place()};
    scene_.stub = stub;
    scene_.caption = std::move(caption);
  }

  void Reach(const RoadNode& named) {
    if (!named.IsOpen()) return;
    scene_.broken.push_back(named.place());
    Label(named, Role::kBroken);
  }

  void Missing(const RoadNode& node, uint32_t stored) {
    scene_.caption = Cat("Node ", NodeText(stored), " is on none of the parcel's roads.");
    if (!node.link->HasOpenNode(0)) return;
    const RoadNode last = node.At(node.link->nodes - 1U);
    Break(last, Beyond(last), Cat("The link string ends before node ", NodeText(stored), "."));
    Label(last, Role::kOther);
    Neighbours(last);
  }

  void Approach(const Guidance::Record& record, const Guidance::Name& name) {
    scene_.broken = ApproachOf(record, name);
    scene_.approaches.clear();
    scene_.caption = drawn_.caption_of_approach;
    scene_.crossed_out = false;
    Neighbours(record.own);
  }

  // The link strings that meet at the record's node.
  void Junction(const Guidance::Record& record, std::string caption) {
    Break(record.own, {}, std::move(caption));
    for (const RoadNode& member : record.ring.Of(guidance_.ring_members)) {
      Label(member, Role::kOnExit);
      Neighbours(member);
    }
  }

  // Draws the exit as far as its stops hold, but not past `last`. Returns how many stops that is.
  size_t FollowTo(std::span<const Stop> stops, size_t last) {
    size_t held = 1;
    for (; held <= last && stops[held].holds(); ++held) {
      ExtendAlong(scene_.exit, stops[held - 1], stops[held]);
    }
    return held;
  }

  // The exit follows the roads, but a driver cannot take it. The finding's direction leads onto the
  // link that is marked.
  void Course(const Guidance::Point& point) {
    const std::span<const Stop> stops = guidance_.StopsOf(point);
    const size_t last = finding_.locus.connected ? *finding_.locus.connected + 1 : 0;
    FollowTo(stops, last);
    const Stop& from = stops[last];
    Break(from, {}, Caption());
    if (const std::optional<RoadNode> next = from.Onward(from.way)) {
      scene_.broken = Between(from, *next);
      scene_.crossed_out = false;
    }
    for (size_t i = last + 1; i-- > 0;) Label(stops[i], Role::kOnExit);
    Neighbours(from);
  }

  void Exit(const Guidance::Point& point) {
    const std::span<const Stop> stops = guidance_.StopsOf(point);
    const bool dead_end = drawn_.kind == Drawn::kDeadEnd || stops.size() == 1;
    const uint32_t index = finding_.locus.connected.value_or(0);
    const size_t held = FollowTo(stops, dead_end ? stops.size() - 1 : index);
    const RoadNode at = stops[held - 1];
    if (dead_end) {
      Break(at, Beyond(at), Caption());
    } else {
      const Stop& to = stops[index + 1];
      const uint32_t word = guidance_.nodes[point.first_node + index].word;
      const std::string named = NodeText(word);
      const bool leaves =
          connected::IsOutside(word) && (to.fit == Fit::kOffBorder || to.fit == Fit::kVoid);
      Break(at, leaves ? node_info::kSides[node_info::kPosition.Of(word)] : Place{},
            to.fit == Fit::kElsewhere ? JumpCaption(stops[index], to, named) : Caption(named));
      if (to.fit == Fit::kElsewhere || to.fit == Fit::kSkips) Reach(to);
    }
    for (size_t i = held; i-- > 0;) Label(stops[i], Role::kOnExit);
    Neighbours(at);
  }

  const Guidance& guidance_;
  const RoadNetwork& roads_;
  const ListedFinding& finding_;
  const Drawn& drawn_;
  Scene scene_;
};

}  // namespace

std::optional<Scene> SceneOfJunction(PlannedFrameChecker& checker, const Locus& locus,
                                     const TextEncoding& encoding) {
  constexpr size_t kMostExits = 12;
  constexpr size_t kMostLetters = 16;
  if (checker.roads() == nullptr) return std::nullopt;
  const Guidance& guidance = checker.decoded().guidance;
  const std::optional<RoadNode> own = checker.NodeAt(locus);
  if (!own) return std::nullopt;
  Scene scene;
  scene.parcels = {own->parcel};
  scene.one_way = checker.roads()->one_way;
  AddLabel(guidance, *own, Role::kOwn, scene);
  const SignTexts texts(guidance);
  std::vector<std::string> signs;
  for (const Guidance::Point& point : guidance.points) {
    const Guidance::Record& record = guidance.RecordOf(point);
    if (!IfOpen(record.own) || record.own.place() != own->place()) continue;
    if (signs.size() == kMostExits) {
      signs.emplace_back("more that are not drawn");
      break;
    }
    scene.approaches.push_back(ApproachOf(record, guidance.names[point.name]));
    scene.other_exits.push_back(CourseOf(guidance, point));
    const std::span<const Stop> stops = guidance.StopsOf(point);
    RoadNode last = *own;
    for (size_t i = 1; i < stops.size() && stops[i - 1].holds() && stops[i].holds(); ++i) {
      last = stops[i];
      if (std::ranges::count(scene.parcels, last.parcel) == 0) scene.parcels.push_back(last.parcel);
    }
    const std::string text = texts.TextOf(point, encoding);
    if (!text.empty())
      scene.nodes.push_back({scene.other_exits.back().back(),
                             Cat(FirstCharacters(text, kMostLetters)), Role::kOnExit});
    signs.push_back(Cat("\"", text, "\" ", point.end == Fit::kFollows ? "by " : "as far as ",
                        NodeText(guidance.classes.Stored(last))));
  }
  scene.caption = signs.empty()
                      ? "The junction has no signpost."
                      : Cat(texts.are_declared() ? "The signs read: " : "The signs seem to read: ",
                            Joined(signs, "; "), ".");
  return scene;
}

Scene SceneOf(PlannedFrameChecker& checker, const ListedFinding& finding) {
  SceneMaker maker(checker, finding);
  if (finding.rule->traits.drawn.kind == Drawn::kPlain) return {};
  return finding.locus.node ? std::move(maker).OfSignpost() : std::move(maker).OfLinkString();
}

}  // namespace kiwicheck
