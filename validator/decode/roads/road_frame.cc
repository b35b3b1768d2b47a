#include "validator/decode/roads/road_frame.h"

#include <algorithm>
#include <array>
#include <span>

namespace kiwicheck {

namespace {

constexpr uint64_t kHeaderSize = 8;
constexpr Field kClassCount{"display classes", 4, 1, Kind::kCount};
constexpr Layout kHeader{"road frame", {kClassCount}};

constexpr uint64_t kEntrySize = 4;
constexpr WordsField kOffset{{"offset to the link strings", 0, 2, Kind::kOffset}};
constexpr Field kLinkCount = Field{"link strings", 2, 2, Kind::kCount}.Bits(11, 0);
constexpr Layout kEntry = Layout{"display class", {kOffset, kLinkCount}}.Repeated(kClassCount);

// Each bit says that the class leaves out some part of its link strings. Which part is not public.
constexpr Field kLeftOut = Field{"parts left out", 0, 2, Kind::kChoice, "none"}.Bits(3, 0);
constexpr Layout kClassWord{"start of the link strings", {kLeftOut}};

constexpr uint64_t kCountedSize = 6;  // What it takes to count a link string's nodes.
constexpr uint64_t kLinkHeaderSize = 8;
constexpr Field kLinkSize = Field{"size", 0, 2, Kind::kOwnSize}.Bits(11, 0);
constexpr Field kLinkHeader = Field{"header size", 2, 2, Kind::kStride}.Bits(7, 0);
constexpr Field kNodeCount = Field{"nodes", 4, 2, Kind::kCount}.Bits(10, 0);
constexpr Field kShapes = Field{"size of the shape records", 6, 2, Kind::kStride}.Bits(11, 0);
constexpr Field kRoadType = Field{"road type", 14, 2}.Bits(15, 12);
constexpr Layout kLinkString =
    Layout{"link string", {kLinkSize, kLinkHeader, kNodeCount, kShapes}}.Repeated(kLinkCount);

constexpr Layout kConnection{"connection record",
                             {connection::kBorder, node_info::kPosition, node_info::kClass,
                              node_info::kLink, node_info::kNumber}};

// By the flag that says "not validated", and then by the one-way code.
constexpr std::array<std::array<uint8_t, 4>, 2> kClosedWays = {
    {{direction::kNone, direction::kBackward, direction::kForward, direction::kBoth}, {}}};

// Works out both coordinates at once, each in its half of the number.
PackedPlace PlaceOf(const ByteView& shape) {
  using namespace node_shape;
  constexpr uint32_t kUnits = kX.mask() << 16 | kY.mask();
  const uint32_t stored = shape.U32(kX.at);
  return ((stored & ~kUnits) >> kSlotY.low) * uint32_t{Place::kSlot} + (stored & kUnits);
}

void Prefetch(std::span<const std::byte> bytes) {
  constexpr size_t kCacheLine = 64;
  constexpr size_t kMostBytes = 16 << 10;  // More would push out what has just been fetched.
  for (size_t at = 0; at < std::min(bytes.size(), kMostBytes); at += kCacheLine)
    __builtin_prefetch(&bytes[at]);
}

}  // namespace

bool RoadFrame::Read(Context& context, const Path& path, const ByteView& frame,
                     uint64_t connection_size) {
  frame_ = frame;
  connection_size_ = connection_size;
  classes_ = {};
  nodes_.ShrinkTo(0);
  links_.ShrinkTo(0);
  context.Observe(path, kHeader, frame);
  const uint32_t classes = frame.Has(kClassCount) ? frame[kClassCount] : 0;
  if (!frame.Has(kHeaderSize, classes * kEntrySize)) {
    context.Report("REF004", path, frame.UpTo(kHeaderSize).location(),
                   "the road frame has {} bytes; its header and display classes need {}",
                   frame.size(), kHeaderSize + classes * kEntrySize);
    return false;
  }
  // A node's 4 bits cannot name a later class, by index or by code.
  std::array<IndexRange, kClasses> ranges{};
  uint64_t link_bytes = 0;
  for (uint32_t i = 0; i < std::min(classes, kClasses); ++i) {
    const uint32_t first = links_.size();
    if (!ReadClass(context, Path(path, "class", i), i, link_bytes)) return false;
    ranges[i] = {first, links_.size() - first};
  }

  // The lists may have moved while they grew.
  for (uint32_t i = 0; i < kClasses; ++i) classes_[i] = ranges[i].Of(links_);
  std::span<const NodeEntry> rest = nodes();
  for (LinkString& link : links_.all()) {
    link.entries = rest.first(link.entries.size());
    rest = rest.subspan(link.entries.size());
  }
  return true;
}

bool RoadFrame::ReadClass(Context& context, const Path& path, uint32_t index,
                          uint64_t& link_bytes) {
  const ByteView entry = frame_.Sub(kHeaderSize + index * kEntrySize, kEntrySize);
  context.Observe(path, kEntry, entry, frame_.position());
  if (entry[kOffset].null()) return true;
  const uint32_t links = entry[kLinkCount];
  const uint64_t start = entry[kOffset].bytes();
  uint64_t at = start + kLeftOut.width;
  for (uint32_t i = 0; i < links; ++i) {
    if (!frame_.Has(at, kCountedSize)) {
      context.Report("REF004", path, entry.location(),
                     "link string {} of {} would start at byte {} of a road frame of {} bytes", i,
                     links, at, frame_.size());
      return false;
    }
    const ByteView word = frame_.Sub(start, kLeftOut.width);
    if (i == 0) context.Observe(path, kClassWord, word);
    const ByteView link = frame_.From(at);
    const uint64_t size = link[kLinkSize] * uint64_t{2};
    if (context.observed())
      context.Observe(Path(path, "link", i), kLinkString, link.UpTo(std::max(size, kCountedSize)));
    if (size < kCountedSize || size > link.size()) {
      context.Report("REF004", Path(path, "link", i), link.At(kLinkSize),
                     "the link string has {} bytes; allowed here: 6 to {}", size, link.size());
      return false;
    }
    LinkString& added = links_.Add();
    const uint32_t nodes_before = nodes_.size();
    added = {.nodes = static_cast<uint16_t>(link[kNodeCount]),
             .at = static_cast<uint16_t>(at / 2),
             .name = static_cast<uint16_t>(index * (node_info::kLink.max() + 1) + i)};
    if (word[kLeftOut] != 0) {
      added.state = LinkString::State::kUnknownLayout;
    } else if (ReadNodes(link.Sub(0, size), added)) {
      added.state = LinkString::State::kOpen;
      added.entries = nodes().subspan(nodes_before);
    } else {
      nodes_.ShrinkTo(nodes_before);
    }
    if (context.observed()) ObserveNodes(context, Path(path, "link", i), added);
    at += size;
    link_bytes += size;
  }
  // Memory follows the bytes only if the classes cannot name the same ones again and again.
  if (link_bytes <= kLargestSize) return true;
  context.Report("REF004", path, entry.location(),
                 "the display classes overlap: the link strings up to this class have {} bytes in "
                 "all, and the road frame has {}",
                 link_bytes, frame_.size());
  return false;
}

bool RoadFrame::ReadNodes(const ByteView& bytes, LinkString& link) {
  using namespace node_shape;
  if (!bytes.Has(0, kLinkHeaderSize) || connection_size_ < connection::kLeastSize) return false;
  uint64_t at = bytes[kLinkHeader] * uint64_t{2};
  const uint64_t end = at + bytes[kShapes] * uint64_t{2};
  if (at < kLinkHeaderSize || !bytes.Has(end, link.nodes * connection_size_)) return false;
  link.connections = static_cast<uint16_t>(link.at + end / 2);

  const ByteView shapes = bytes.Sub(0, end);
  const std::span<NodeEntry> room = nodes_.Add(link.nodes + 2U);
  const uint64_t start = link.at;
  for (NodeEntry& node : room.subspan(1, link.nodes)) {
    if (!shapes.Has(at, kSize)) return false;
    const ByteView shape = shapes.Sub(at, kSize);
    node = {PlaceOf(shape), kClosedWays[shape[kUnvalidated]][shape[kOneWay]],
            static_cast<uint16_t>(start + at / 2)};
    at += kSize + shape[kBends] * uint64_t{2};
  }
  room.front() = room.back() = {};
  room[link.nodes].closed_ways = direction::kNone;  // No link follows the last node.
  return at <= end;
}

void RoadFrame::ObserveNodes(Context& context, const Path& path, const LinkString& link) const {
  for (uint32_t i = 0; link.HasOpenNode(i); ++i) {
    const Path node(path, "road-node", i);
    context.Observe(node, node_shape::kLayout, ShapeOf(link, i));
    context.Observe(node, kConnection, ConnectionOf(link, i));
  }
}

void RoadFrame::PrefetchTables() const {
  Prefetch(std::as_bytes(links_.all()));
  Prefetch(std::as_bytes(nodes_.all()));
}

void RoadFrame::PrefetchBytes() const { Prefetch(std::as_bytes(frame_.bytes())); }

ByteView RoadFrame::HeaderOf(const LinkString& link) const {
  return frame_.From(link.at * uint64_t{2}).UpTo(kLinkHeaderSize);
}

std::optional<uint32_t> RoadFrame::RoadTypeOf(const LinkString& link) const {
  const ByteView rest = frame_.From(link.at * uint64_t{2});
  const ByteView header = rest.UpTo(rest[kLinkHeader] * uint64_t{2});
  return header.Has(kRoadType) ? std::optional(header[kRoadType]) : std::nullopt;
}

ByteView RoadFrame::ShapeOf(const LinkString& link, uint32_t node) const {
  const ByteView rest = frame_.From(link.Around(node)[1].shape * uint64_t{2});
  return rest.Sub(0, node_shape::kSize + rest[node_shape::kBends] * uint64_t{2});
}

}  // namespace kiwicheck
