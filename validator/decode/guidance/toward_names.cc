#include "validator/decode/guidance/toward_names.h"

namespace kiwicheck {
namespace {

constexpr Layout kConnectedNode = Layout{
    "connected node",
    {connected::kReserved, connected::kOutside, node_info::kPosition, node_info::kClass,
     node_info::kLink, node_info::kNumber, connected::kDirection,
     connected::kDirectionReserved}}.Repeated(point::kNodes);

// The list's size in bytes, if all that it counts fits.
std::optional<uint64_t> Measure(Context& context, const Path& record, const TowardList& list) {
  const ByteView& space = list.space;
  uint64_t at = 0;
  for (uint32_t i = 0; i < list.count; ++i) {
    uint32_t points = space.Has(at, toward::kSize) ? space.From(at)[toward::kPoints] : 0;
    at += toward::kSize;
    for (; points > 0 && space.Has(at, point::kSize); --points) {
      at += point::kSize + space.From(at)[point::kNodes] * connected::kSize;
    }
    at += points * point::kSize;
    if (at > space.size()) {
      context.Report("TWD001", Path(record, "toward", i), space.location(),
                     "toward name {} of the {} counted ends at byte {} of the list or later, but "
                     "the list has {} bytes",
                     i, list.count, at, space.size());
      return std::nullopt;
    }
  }
  return at;
}

// What is wrong with a connected node, as numbers that are 0 if nothing is.
struct NodeFaults {
  [[gnu::always_inline]] explicit NodeFaults(const ByteView& node)
      : reserved(node[connected::kReserved]),
        unused_position(node[node_info::kPosition] * (1 - node[connected::kOutside])),
        invalid(node[node_info::kLink] == node_info::kInvalidLink ? 1 : 0),
        no_direction(node[connected::kDirection] == direction::kBoth ? 1 : 0),
        direction_reserved(node[connected::kDirectionReserved]) {}

  uint32_t Any() const {
    return reserved | unused_position | invalid | no_direction | direction_reserved;
  }

  uint32_t reserved;
  uint32_t unused_position;
  uint32_t invalid;
  uint32_t no_direction;
  uint32_t direction_reserved;
};

bool HasFaults(const ByteView& chain) {
  uint32_t any = 0;
  for (uint64_t at = 0; at + connected::kSize <= chain.size(); at += connected::kSize)
    any |= NodeFaults(chain.Sub(at, connected::kSize)).Any();
  return any != 0;
}

// Judges a list that has been measured.
class ListChecker {
 public:
  ListChecker(Context& context, const Surroundings& around, RouteStrings& route_strings,
              uint32_t node)
      : context_(context), around_(around), route_strings_(route_strings), node_(node) {}

  // Each returns the size of the record at the start of `rest`.
  uint64_t CheckToward(const Path& record, uint32_t index, const ByteView& rest) {
    const Path path(record, "toward", index);
    const ByteView head = rest.Sub(0, toward::kSize);
    const uint32_t points = head[toward::kPoints];
    if (context_.observed()) [[unlikely]]
      context_.Observe(path, toward::kLayout,
                       context_.in_detail()
                           ? rest.Sub(0, Measure(context_, record, {rest, 1}).value_or(0))
                           : head);
    context_.RequireZero("TWD002", path, head, toward::kReserved);
    if (points == 0)
      context_.Report("TWD003", path, head.At(toward::kPoints),
                      "the toward name counts 0 guidance points; expected 1 to 7");
    context_.RequireZero("TWD004", path, head, toward::kDistanceReserved);
    if (head[toward::kDistance] == kUnknownDistance)
      context_.Report(
          "TWD005", path, head.At(toward::kDistance),
          "the signboard's distance is 0x7F (unknown); known distances are 0 to 126 units");
    if (around_.exits != nullptr && !context_.skims())
      around_.exits->CheckApproach(path, head.Sub(toward::kDirection), head[toward::kDirection]);
    uint64_t at = toward::kSize;
    for (uint32_t i = 0; i < points; ++i)
      at += CheckPoint(Path(path, "point", i), rest.From(at), index, i);
    context_.Count(Subject::kGuidancePoint, points);
    return at;
  }

 private:
  uint64_t CheckPoint(const Path& path, const ByteView& rest, uint32_t toward_index,
                      uint32_t index) {
    const ByteView head = rest.Sub(0, point::kSize);
    const uint32_t nodes = head[point::kNodes];
    const ByteView whole = rest.Sub(0, point::kSize + nodes * connected::kSize);
    if (context_.observed()) [[unlikely]]
      context_.Observe(path, point::kLayout, whole,
                       around_.string_frame == Presence::kPresent
                           ? std::optional(around_.strings.position())
                           : std::nullopt);
    context_.RequireZero("TWD006", path, head, point::kReserved);
    if (head[point::kLinkString] == kInvalidIdentification)
      context_.Report("TWD007", path, head.At(point::kLinkString),
                      "the link string identification is 15; allowed: 0 to 14");
    context_.RequireZero("TWD008", path, head, point::kNodesReserved);
    if (!context_.skims() && CheckStringOffset(path, head)) {
      route_strings_.Use(head[point::kString]);
      if (head[point::kType] == point::kRouteInformation) {
        route_strings_.Add({head.At(point::kString).offset, node_,
                            static_cast<uint16_t>(head[point::kString].stored()),
                            static_cast<uint16_t>(toward_index), static_cast<uint16_t>(index)});
      }
    }
    const ByteView chain = whole.From(point::kSize);
    context_.Count(Subject::kConnectedNode, nodes);
    if (!context_.skims() && (HasFaults(chain) || context_.in_detail())) [[unlikely]] {
      for (uint32_t i = 0; i < nodes; ++i)
        CheckNode(path, i, chain.Sub(i * connected::kSize, connected::kSize));
    }
    if (around_.exits != nullptr) {
      around_.exits->Follow(path, {head.Sub(point::kLinkString), head[point::kLinkString],
                                   head[point::kDirection], chain});
    } else {
      context_.Skip(Unchecked::kExitsWithoutRoads);
    }
    return whole.size();
  }

  // True if the offset leads into the string frame.
  bool CheckStringOffset(const Path& path, const ByteView& head) {
    const Words offset = head[point::kString];
    if (offset.null()) {
      context_.Report("TWD009", path, head.At(point::kString),
                      "the string offset is null (0xFFFF); every guidance point needs a string");
    } else if (offset.bytes() < around_.strings.size()) {
      return true;
    } else if (around_.string_frame == Presence::kPresent) {
      context_.Report("TWD009", path, head.At(point::kString),
                      "the string offset leads to byte {}; the string frame has {} bytes",
                      offset.bytes(), around_.strings.size());
    } else if (around_.string_frame == Presence::kAbsent) {
      context_.Report("TWD009", path, head.At(point::kString),
                      "the string offset leads to byte {}, but the parcel has no string frame",
                      offset.bytes());
    }
    return false;
  }

  [[gnu::noinline]] void CheckNode(const Path& point_path, uint32_t index, const ByteView& node) {
    const Path path(point_path, "connected", index);
    context_.ObserveDetail(path, kConnectedNode, node);
    const NodeFaults faults(node);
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
  const Surroundings& around_;
  RouteStrings& route_strings_;
  uint32_t node_;
};

}  // namespace

std::optional<uint64_t> CheckTowardNames(Context& context, const Path& record,
                                         const TowardList& list, const Surroundings& around,
                                         RouteStrings& route_strings) {
  context.Count(Subject::kTowardList);
  const std::optional<uint64_t> size = Measure(context, record, list);
  if (!size) return std::nullopt;
  ListChecker checker(context, around, route_strings, list.node);
  uint64_t at = 0;
  for (uint32_t i = 0; i < list.count; ++i)
    at += checker.CheckToward(record, i, list.space.From(at));
  context.Count(Subject::kTowardName, list.count);
  return size;
}

}  // namespace kiwicheck
