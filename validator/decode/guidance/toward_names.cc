#include "validator/decode/guidance/toward_names.h"

namespace kiwicheck {
namespace {

constexpr Layout kConnectedNode = Layout{
    "connected node",
    {connected::kReserved, connected::kOutside, node_info::kPosition, node_info::kClass,
     node_info::kLink, node_info::kNumber, connected::kDirection,
     connected::kDirectionReserved}}.Repeated(point::kNodes);

struct Measured {
  uint64_t size = 0;   // Up to the end of the first toward name that does not fit, or of the last.
  uint32_t names = 0;  // Those that fit.
  uint32_t highest_identification = 0;
};

[[gnu::always_inline]] inline Measured Measure(const ByteView& space, uint32_t count) {
  Measured list;
  for (uint64_t& at = list.size; list.names < count; ++list.names) {
    uint32_t points = space.Has(at, toward::kSize) ? space.From(at)[toward::kPoints] : 0;
    at += toward::kSize;
    for (; points > 0 && space.Has(at, point::kSize); --points) {
      const ByteView head = space.Sub(at, point::kSize);
      list.highest_identification = std::max(list.highest_identification, head[point::kLinkString]);
      at += point::kSize + head[point::kNodes] * connected::kSize;
    }
    at += points * point::kSize;
    if (at > space.size()) break;
  }
  return list;
}

// What is wrong with a header, as numbers that are 0 if nothing is.
struct TowardFaults {
  [[gnu::always_inline]] explicit TowardFaults(const ByteView& head)
      : reserved(head[toward::kReserved] | head[toward::kDistanceReserved]),
        no_points(head[toward::kPoints] == 0),
        unknown_distance(head[toward::kDistance] == kUnknownDistance) {}

  bool Any() const { return reserved != 0 || no_points || unknown_distance; }

  uint32_t reserved;
  bool no_points;
  bool unknown_distance;
};

struct PointFaults {
  [[gnu::always_inline]] explicit PointFaults(const ByteView& head)
      : reserved(head[point::kReserved] | head[point::kNodesReserved]),
        invalid(head[point::kLinkString] == kInvalidIdentification) {}

  bool Any() const { return reserved != 0 || invalid; }

  uint32_t reserved;
  bool invalid;
};

// Judges a list that has been measured. Its loop only looks for trouble. What reports it stands
// apart and takes plain numbers, so that the loop builds no path and copies no view.
class ListChecker {
 public:
  ListChecker(Context& context, const Path& record, const TowardList& list,
              const Surroundings& around, RouteStrings& route_strings)
      : context_(context),
        record_(record),
        list_(list),
        around_(around),
        route_strings_(route_strings) {}

  void Check() {
    ExitWalker* const exits = around_.exits;
    const bool observed = context_.observed();
    const bool hears_all = context_.hears_all();
    const bool glides = exits != nullptr && !context_.in_detail();
    const ByteView space(list_.space.bytes());
    uint64_t at = 0;
    for (uint32_t name = 0; name < list_.count; ++name) {
      const ByteView head = space.Sub(at, toward::kSize);
      if (observed) [[unlikely]]
        ObserveToward(name, at);
      if (TowardFaults(head).Any()) [[unlikely]]
        ReportToward(name, at);
      if (exits != nullptr && exits->EndsBefore(head[toward::kDirection])) [[unlikely]]
        CheckApproach(name, at);
      const uint32_t points = head[toward::kPoints];
      context_.Count(Subject::kGuidancePoint, points);
      at += toward::kSize;
      for (uint32_t index = 0; index < points; ++index) {
        const ByteView start = space.Sub(at, point::kSize);
        const ByteView chain =
            space.Sub(at + point::kSize, start[point::kNodes] * connected::kSize);
        context_.Count(Subject::kConnectedNode, start[point::kNodes]);
        if (hears_all) [[unlikely]]
          ObservePoint(name, index, at);
        if (PointFaults(start).Any()) [[unlikely]]
          ReportPoint(name, index, at);
        if (start[point::kString].bytes() < around_.strings.size()) [[likely]] {
          route_strings_.Use(start[point::kType] == point::kRouteInformation,
                             {list_.space.position() + at + point::kString.at, list_.node,
                              static_cast<uint16_t>(start[point::kString].stored()),
                              static_cast<uint16_t>(name), static_cast<uint16_t>(index)});
        } else {
          ReportStringOffset(name, index, at);
        }
        if (!glides || !exits->Glide(start[point::kLinkString], start[point::kDirection],
                                     chain.bytes(), start.U32(0))) [[unlikely]]
          CheckExit(name, index, at);
        at += point::kSize + chain.size();
      }
    }
  }

 private:
  // The path and the bytes of a guidance point.
  struct Point {
    Point(const ListChecker& checker, uint32_t name, uint32_t index, uint64_t at)
        : toward(checker.record_, "toward", name),
          path(toward, "point", index),
          bytes(checker.list_.space.Sub(
              at, point::kSize + checker.list_.space.From(at)[point::kNodes] * connected::kSize)) {}
    Point(const Point&) = delete;
    Point& operator=(const Point&) = delete;

    Path toward;
    Path path;
    ByteView bytes;
  };

  [[gnu::noinline]] void ObserveToward(uint32_t name, uint64_t at) {
    const ByteView rest = list_.space.From(at);
    context_.Observe(Path(record_, "toward", name), toward::kLayout,
                     rest.Sub(0, context_.in_detail() ? Measure(rest, 1).size : toward::kSize));
  }

  [[gnu::noinline]] void ReportToward(uint32_t name, uint64_t at) {
    const Path path(record_, "toward", name);
    const ByteView head = list_.space.Sub(at, toward::kSize);
    const TowardFaults faults(head);
    context_.RequireZero("TWD002", path, head, toward::kReserved);
    if (faults.no_points)
      context_.Report("TWD003", path, head.At(toward::kPoints),
                      "the toward name counts 0 guidance points; expected 1 to 7");
    context_.RequireZero("TWD004", path, head, toward::kDistanceReserved);
    if (faults.unknown_distance)
      context_.Report(
          "TWD005", path, head.At(toward::kDistance),
          "the signboard's distance is 0x7F (unknown); known distances are 0 to 126 units");
  }

  [[gnu::noinline]] void CheckApproach(uint32_t name, uint64_t at) {
    const ByteView header = list_.space.From(at).Sub(toward::kDirection);
    around_.exits->CheckApproach(Path(record_, "toward", name), header, header[toward::kDirection]);
  }

  [[gnu::noinline]] void ObservePoint(uint32_t name, uint32_t index, uint64_t at) {
    const Point point(*this, name, index, at);
    context_.Observe(point.path, point::kLayout, point.bytes,
                     around_.string_frame == Presence::kPresent
                         ? std::optional(around_.strings.position())
                         : std::nullopt);
  }

  [[gnu::noinline]] void ReportPoint(uint32_t name, uint32_t index, uint64_t at) {
    const Point point(*this, name, index, at);
    context_.RequireZero("TWD006", point.path, point.bytes, point::kReserved);
    if (PointFaults(point.bytes).invalid)
      context_.Report("TWD007", point.path, point.bytes.At(point::kLinkString),
                      "the link string identification is 15; allowed: 0 to 14");
    context_.RequireZero("TWD008", point.path, point.bytes, point::kNodesReserved);
  }

  // For one that does not lead into the strings at hand.
  [[gnu::noinline]] void ReportStringOffset(uint32_t name, uint32_t index, uint64_t at) {
    const Point point(*this, name, index, at);
    const Words offset = point.bytes[point::kString];
    const Location where = point.bytes.At(point::kString);
    if (offset.null()) {
      context_.Report("TWD009", point.path, where,
                      "the string offset is null (0xFFFF); every guidance point needs a string");
    } else if (around_.string_frame == Presence::kPresent) {
      context_.Report("TWD009", point.path, where,
                      "the string offset leads to byte {}; the string frame has {} bytes",
                      offset.bytes(), around_.strings.size());
    } else if (around_.string_frame == Presence::kAbsent) {
      context_.Report("TWD009", point.path, where,
                      "the string offset leads to byte {}, but the parcel has no string frame",
                      offset.bytes());
    }
  }

  [[gnu::noinline]] void CheckExit(uint32_t name, uint32_t index, uint64_t at) {
    if (context_.skims()) ObservePoint(name, index, at);
    const Point point(*this, name, index, at);
    const ByteView chain = point.bytes.From(point::kSize);
    for (uint32_t i = 0; i < point.bytes[point::kNodes]; ++i)
      CheckNode(point.path, i, chain.Sub(i * connected::kSize, connected::kSize));
    if (around_.exits == nullptr) return context_.Skip(Unchecked::kExitsWithoutRoads);
    around_.exits->Follow(point.path,
                          {point.bytes.Sub(point::kLinkString), point.bytes[point::kLinkString],
                           point.bytes[point::kDirection], chain});
  }

  void CheckNode(const Path& point_path, uint32_t index, const ByteView& node) {
    const Path path(point_path, "connected", index);
    context_.ObserveDetail(path, kConnectedNode, node);
    const connected::Faults faults(node);
    context_.RequireZero("TWD010", path, node, connected::kReserved);
    if (faults.unused_position != 0) {
      context_.Report("TWD011", path, node.At(node_info::kPosition),
                      "the connected parcel position is {} on a node inside the parcel; expected 0",
                      node[node_info::kPosition]);
    }
    if (faults.invalid != 0) {
      context_.Report("TWD012", path, node.At(node_info::kLink),
                      "the link string number is 4095 (no such node); real ones are 0 to 4094");
    }
    if (faults.no_direction != 0) {
      context_.Report(
          "TWD013", path, node.At(connected::kDirection),
          "the link direction is 11; allowed: 00 (logical link), 01 (forward), 10 (backward)");
    }
    context_.RequireZero("TWD014", path, node, connected::kDirectionReserved);
  }

  Context& context_;
  const Path& record_;
  const TowardList& list_;
  const Surroundings& around_;
  RouteStrings& route_strings_;
};

}  // namespace

uint64_t CheckTowardNames(Context& context, const Path& record, const TowardList& list,
                          const Surroundings& around, RouteStrings& route_strings) {
  context.Count(Subject::kTowardList);
  const Measured measured = Measure(list.space, list.count);
  if (measured.names < list.count) {
    context.Report("TWD001", Path(record, "toward", measured.names), list.space.location(),
                   "toward name {} of the {} counted ends at byte {} of the list or later, but "
                   "the list has {} bytes",
                   measured.names, list.count, measured.size, list.space.size());
    return 0;
  }
  context.Count(Subject::kTowardName, list.count);
  if (around.exits != nullptr) around.exits->StartList(list.count, measured.highest_identification);
  ListChecker(context, record, list, around, route_strings).Check();
  return measured.size;
}

}  // namespace kiwicheck
