#include "validator/decode/roads/exit_walk.h"

#include <array>
#include <string>
#include <utility>

#include "rules/text/text.h"

namespace kiwicheck {

namespace {

constexpr std::array kBorders = {"upper border",       "upper right corner", "right border",
                                 "lower right corner", "lower border",       "lower left corner",
                                 "left border",        "upper left corner"};

const char* NameOfWay(uint32_t way) { return way == direction::kForward ? "forward" : "backward"; }

bool IsOutside(uint32_t word) { return connected::kOutside.Of(word) != 0; }
bool IsInvalid(uint32_t word) { return node_info::kLink.Of(word) == node_info::kInvalidLink; }

ByteView RecordAt(const ByteView& chain, uint32_t index) {
  return chain.Sub(index * connected::kSize, connected::kSize);
}

// The path of a link string, in whichever parcel it lies.
class LinkPath {
 public:
  explicit LinkPath(const RoadNode& node)
      : parcel_(node.parcel->id),
        map_(parcel_.get(), "map"),
        roads_(map_, "roads"),
        class_(roads_, "class", node_info::kClass.Of(node.id())),
        link_(class_, "link", node_info::kLink.Of(node.id())) {}
  const Path& get() const { return link_; }

 private:
  ParcelPath parcel_;
  Path map_;
  Path roads_;
  Path class_;
  Path link_;
};

}  // namespace

void ExitWalker::CheckApproach(const Path& path, const ByteView& header, uint32_t way) {
  if (!own_.Open()) {
    Unopened(own_);
  } else if (!own_.IsOnBorder()) {
    context_.Report("EXT006", path, header.location(),
                    way == direction::kForward
                        ? Format<1>("the approach is forward, but {n} is the first node of its "
                                    "link string and not on the border; only backward leads to it")
                        : Format<1>("the approach is backward, but {n} is the last node of its "
                                    "link string and not on the border; only forward leads to it"),
                    classes_.Stored(own_));
  }
}

ExitWalker::Stop ExitWalker::Start(const Path& path, const Exit& exit) {
  if (!has_own_ || exit.identification == kInvalidIdentification)
    return Unchecked::kExitsWithoutNode;
  context_.Count(Subject::kExit);
  RoadNode node = own_;
  if (!node.Open()) return Unopened(node);
  for (uint32_t members = 1; members <= exit.identification; ++members) {
    const RingStep step = NextInRing(node);
    if (step.kind == RingStep::Kind::kEnd || step.node == own_) {
      context_.Report("EXT001", path, exit.header.location(),
                      "the link string identification is {}, but the junction at {n} has {} link "
                      "string{s}, counted from 0",
                      exit.identification, classes_.Stored(own_), members);
      return Unchecked::kExitsBroken;
    }
    if (step.kind == RingStep::Kind::kLeaves) return Unchecked::kExitsRingLeaves;
    if (step.kind == RingStep::Kind::kUnopened) return Unopened(step.node);
    if (step.kind != RingStep::Kind::kNext) {
      ReportPointer(node, step);
      return Unchecked::kExitsOnUnreadableRoads;
    }
    node = step.node;
  }
  heading_ = {node, WaysOf(exit.direction)};
  Tell(heading_, true);
  return std::nullopt;
}

ExitWalker::Stop ExitWalker::TakeStep(const Path& point, const ByteView& chain, uint32_t index) {
  const ByteView record = RecordAt(chain, index);
  const uint32_t word = record.WordOf(node_info::kLink);
  const uint32_t ways = record[connected::kDirection];
  if (IsInvalid(word) || ways == direction::kBoth) return Unchecked::kExitsWithoutNode;
  context_.Count(Subject::kExitStep);
  const Arrival arrival =
      Arrive(word, index == 0 ? 0 : RecordAt(chain, index - 1).WordOf(node_info::kLink));
  left_home_ |= IsOutside(word);
  if (arrival.node.parcel != nullptr) looked_up_ = index + 1;
  if (arrival.fit != Fit::kFollows) {
    if (arrival.fit == Fit::kElsewhere || arrival.fit == Fit::kSkips)
      Tell({arrival.node, ways}, false);
    if (const Stop stop = Judge(point, index, record, arrival)) return stop;
  }
  heading_ = {arrival.node, ways};
  Tell(heading_, true);
  return std::nullopt;
}

// Reading 16.
Arrival ExitWalker::Arrive(uint32_t word, uint32_t previous_word) {
  const RoadParcel& here = *heading_.node.parcel;
  const auto across = [&](const RoadParcel& base) {
    context_.Count(Subject::kCrossing);
    return StepAcross(network_, classes_, heading_, word, base);
  };
  if (!context_.format().outside_of_record)
    return IsOutside(word) ? across(here) : StepInside(classes_, heading_, word);
  const auto side = [](uint32_t node) {
    return IsOutside(node) ? std::optional(node_info::kPosition.Of(node)) : std::nullopt;
  };
  if (side(word) != side(previous_word)) return across(home_);
  const Arrival inside = StepInside(classes_, heading_, word);
  if (inside.fit == Fit::kFollows || &here == &home_) return inside;
  // Several parcels can lie on one side of the record's.
  const Arrival further = across(home_);
  return further.fit > inside.fit ? further : inside;
}

ExitWalker::Stop ExitWalker::Judge(const Path& point, uint32_t index, const ByteView& record,
                                   const Arrival& arrival) {
  const Path path(point, "connected", index);
  const Location where = record.At(node_info::kLink);
  const uint32_t word = record.WordOf(node_info::kLink);
  const uint32_t from = classes_.Stored(heading_.node);
  const char* const border = kBorders[node_info::kPosition.Of(word)];
  switch (arrival.fit) {
    case Fit::kOffBorder:
      if (IsOutside(word)) {
        context_.Report("EXT003", path, where,
                        "connected node {} is {n} across the {t}, but the exit is at {n}, and "
                        "neither that node nor the next on its way is on that border",
                        index, word, border, from);
      } else {
        context_.Report("EXT003", path, where,
                        "connected node {} is {n} in the record's own parcel, but the exit is at "
                        "{n} of another, and not at their border",
                        index, word, from);
      }
      return Unchecked::kExitsBroken;
    case Fit::kVoid:
      context_.Report("EXT005", path, where,
                      "connected node {} is {n} across the {t}, but the level has no map frame "
                      "with roads there",
                      index, word, border);
      return Unchecked::kExitsBroken;
    case Fit::kDangling:
      ReportDangling("REF002", path, where, arrival.node, word);
      return Unchecked::kExitsWithoutNode;
    case Fit::kElsewhere:
      ReportElsewhere(path, where, index, word, arrival.node.parcel != heading_.node.parcel);
      return Unchecked::kExitsBroken;
    case Fit::kUnopened: return Unopened(arrival.node);
    case Fit::kUnreadable: return Unchecked::kExitsOnUnreadableRoads;
    case Fit::kDivided: return Unchecked::kExitsAtDividedParcel;
    case Fit::kTooFar: return Unchecked::kExitsTooFar;
    default:
      context_.Report("EXT004", path, where,
                      "connected node {} is {n}, further along the road from {n} than the next "
                      "node; expected each node between them too",
                      index, word, from);
      return std::nullopt;
  }
}

ExitWalker::Stop ExitWalker::CheckEnd(const Path& path, const Exit& exit) {
  if (!heading_.node.RunsOff(heading_.ways)) return std::nullopt;
  const auto report = [&](const Path& at, const Location& where) {
    context_.Report("EXT002", at, where,
                    "the exit leaves {n} {t}, but its link string of {} node{s} ends there, away "
                    "from the border",
                    classes_.Stored(heading_.node), NameOfWay(heading_.ways),
                    heading_.node.link->nodes);
  };
  if (looked_up_ == 0) {
    report(path, exit.header.location());
  } else {
    report(Path(path, "connected", looked_up_ - 1),
           RecordAt(exit.chain, looked_up_ - 1).At(connected::kDirection));
  }
  return Unchecked::kExitsBroken;
}

void ExitWalker::Follow(const Path& path, const Exit& exit) {
  left_home_ = false;
  looked_up_ = 0;
  Stop stop = Start(path, exit);
  for (uint32_t i = 0; !stop && i < exit.chain.size() / connected::kSize; ++i)
    stop = TakeStep(path, exit.chain, i);
  if (!stop) stop = CheckEnd(path, exit);
  context_.Count(Subject::kConnectedReference, looked_up_);
  if (!stop) {
    context_.Count(Subject::kFollowedExit);
    return;
  }
  context_.Skip(*stop);
  LookUpRest(path, exit.chain, looked_up_, !left_home_ && *stop != Unchecked::kExitsRingLeaves);
}

// Without a walk, only the nodes before the first that is marked outside have a known parcel.
void ExitWalker::LookUpRest(const Path& point, const ByteView& chain, uint32_t first,
                            bool in_home) {
  for (uint32_t i = first; i < chain.size() / connected::kSize; ++i) {
    const ByteView record = RecordAt(chain, i);
    const uint32_t word = record.WordOf(node_info::kLink);
    in_home &= !IsOutside(word);
    if (IsInvalid(word)) continue;
    if (!in_home) {
      context_.Skip(Unchecked::kOutsideNodes);
      continue;
    }
    context_.Count(Subject::kConnectedReference);
    const RoadNode node = classes_.Find(home_, word);
    if (!Exists(node))
      ReportDangling("REF002", Path(point, "connected", i), record.At(node_info::kLink), node,
                     word);
  }
}

Unchecked ExitWalker::Unopened(const RoadNode& node) {
  if (node.link->state == LinkString::State::kUnknownLayout)
    return Unchecked::kExitsOnUnknownLayout;
  if (!std::exchange(roads_reported_, true)) {
    context_.Report("REF005", LinkPath(node).get(),
                    node.parcel->roads->HeaderOf(*node.link).location(),
                    "the link string's header, and the shape and connection records of its {} "
                    "node{s}, do not fit in its sizes",
                    node.link->nodes);
  }
  return Unchecked::kExitsOnUnreadableRoads;
}

void ExitWalker::ReportPointer(const RoadNode& node, const RingStep& step) {
  if (std::exchange(roads_reported_, true)) return;
  context_.Report(
      "REF005", Path(LinkPath(node).get(), "road-node", node.number), node.connection().location(),
      "the same-node pointer of {n} names {n}, which {t}; expected a node at the same place",
      node.id(), node.connection()[connection::kPointer],
      step.kind == RingStep::Kind::kNoNode ? "is not in the road frame" : "lies elsewhere");
}

void ExitWalker::ReportDangling(RuleId rule, const Path& path, const Location& where,
                                const RoadNode& node, uint32_t word) {
  const GridPosition at = node.parcel->id.parcel;
  const std::string frame = node.parcel == &home_
                                ? "the road frame"
                                : Cat("the road frame of parcel ", at.column, ",", at.row);
  const uint32_t links = node.parcel->roads->LinkCount(classes_.IndexOf(word));
  if (node_info::kLink.Of(word) >= links) {
    context_.Report(
        rule, path, where,
        "node {n} is not in {t}: display class {} has {} link string{s}, numbered from 0", word,
        frame, node_info::kClass.Of(word), links);
  } else {
    context_.Report(rule, path, where,
                    "node {n} is not in {t}: its link string has {} node{s}, numbered from 0", word,
                    frame, node.link->nodes);
  }
}

void ExitWalker::ReportElsewhere(const Path& path, const Location& where, uint32_t index,
                                 uint32_t word, bool across) {
  const uint32_t from = classes_.Stored(heading_.node);
  const auto next = [this](uint32_t way) {
    return heading_.Allows(way) ? heading_.node.Next(way) : std::nullopt;
  };
  const std::optional<RoadNode> ahead = next(direction::kForward);
  const std::optional<RoadNode> behind = next(direction::kBackward);
  const char* const beyond = across ? " of the next parcel" : "";
  if (ahead && behind) {
    context_.Report("EXT003", path, where,
                    "connected node {} is {n}{t}, but beside {n} come {n} and {n}", index, word,
                    beyond, from, classes_.Stored(*behind), classes_.Stored(*ahead));
  } else if (ahead) {
    context_.Report("EXT003", path, where,
                    "connected node {} is {n}{t}, but forward from {n} comes {n}", index, word,
                    beyond, from, classes_.Stored(*ahead));
  } else if (behind) {
    context_.Report("EXT003", path, where,
                    "connected node {} is {n}{t}, but backward from {n} comes {n}", index, word,
                    beyond, from, classes_.Stored(*behind));
  } else {
    context_.Report("EXT003", path, where,
                    "connected node {} is {n}{t}, but the direction at {n} leads to no further "
                    "node, so only one at the same place can follow",
                    index, word, beyond, from);
  }
}

}  // namespace kiwicheck
