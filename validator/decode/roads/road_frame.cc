#include "validator/decode/roads/road_frame.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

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
constexpr Layout kLinkString =
    Layout{"link string", {kLinkSize, kLinkHeader, kNodeCount, kShapes}}.Repeated(kLinkCount);

constexpr Layout kConnection{"connection record",
                             {connection::kBorder, node_info::kPosition, node_info::kClass,
                              node_info::kLink, node_info::kNumber}};

// By the flag that says "not validated", and then by the one-way code.
constexpr std::array<std::array<uint16_t, 4>, 2> kClosedWays = {
    {{direction::kNone, direction::kBackward, direction::kForward, direction::kBoth}, {}}};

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
  links_.Add() = {};
  extent_known_ = false;
  context.Observe(path, kHeader, frame);
  const uint32_t classes = frame.Has(kClassCount) ? frame[kClassCount] : 0;
  if (!frame.Has(kHeaderSize, classes * kEntrySize)) {
    context.Report("REF004", path, frame.UpTo(kHeaderSize).location(),
                   "the road frame has {} bytes; its header and display classes need {}",
                   frame.size(), kHeaderSize + classes * kEntrySize);
    return false;
  }
  // A node's 4 bits cannot name a later class, by index or by code.
  for (uint32_t i = 0; i < std::min(classes, kClasses); ++i) {
    if (!ReadClass(context, Path(path, "class", i), i)) return false;
  }
  return true;
}

bool RoadFrame::ReadClass(Context& context, const Path& path, uint32_t index) {
  const ByteView entry = frame_.Sub(kHeaderSize + index * kEntrySize, kEntrySize);
  context.Observe(path, kEntry, entry, frame_.position());
  if (entry[kOffset].null()) return true;
  const uint32_t links = entry[kLinkCount];
  classes_[index] = {links_.size(), links};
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
    added = {.first = nodes_.size(),
             .nodes = static_cast<uint16_t>(link[kNodeCount]),
             .at = static_cast<uint16_t>(at / 2),
             .name = static_cast<uint16_t>(index * (node_info::kLink.max() + 1) + i)};
    if (word[kLeftOut] != 0) {
      added.state = LinkString::State::kUnknownLayout;
    } else if (added.nodes * node_shape::kSize > size) {
      added.state = LinkString::State::kUnfit;
    } else {
      nodes_.Add(added.nodes + 2U);
    }
    if (context.observed()) ObserveNodes(context, Path(path, "link", i), added);
    at += size;
  }
  links_.Add() = {};
  return true;
}

void RoadFrame::Decode(LinkString& link) {
  link.state = LinkString::State::kUnfit;
  const ByteView rest = frame_.From(link.at * uint64_t{2});
  const ByteView bytes = rest.Sub(0, rest[kLinkSize] * uint64_t{2});
  if (!bytes.Has(0, kLinkHeaderSize) || connection_size_ < connection::kLeastSize) return;
  uint64_t at = bytes[kLinkHeader] * uint64_t{2};
  const uint64_t end = at + bytes[kShapes] * uint64_t{2};
  if (at < kLinkHeaderSize || !bytes.Has(end, link.nodes * connection_size_)) return;
  link.connections = static_cast<uint16_t>(link.at + end / 2);

  const std::span<NodeEntry> room = nodes_.all().subspan(link.first, link.nodes + 2U);
  const uint64_t start = link.at;
  uint32_t closed_behind = direction::kNone;  // For the link from the node before.
  for (NodeEntry& node : room.subspan(1, link.nodes)) {
    using namespace node_shape;
    if (at + kSize > end) return;
    const ByteView shape = bytes.Sub(at, kSize);
    const uint32_t closed_ahead = kClosedWays[shape[kUnvalidated]][shape[kOneWay]];
    node.place = static_cast<PackedPlace>((shape[kSlotX] * Place::kSlot + shape[kX]) << 16 |
                                          (shape[kSlotY] * Place::kSlot + shape[kY]));
    node.closed_ways = static_cast<uint16_t>((closed_ahead & direction::kForward) |
                                             (closed_behind & direction::kBackward));
    node.shape = static_cast<uint16_t>(start + at / 2);
    closed_behind = closed_ahead;
    at += kSize + shape[kBends] * uint64_t{2};
  }
  if (at > end) return;
  room.front() = room.back() = {};

  link.state = LinkString::State::kOpen;
}

void RoadFrame::ObserveNodes(Context& context, const Path& path, LinkString& link) {
  for (uint32_t i = 0; i < link.nodes && Open(link); ++i) {
    const Path node(path, "road-node", i);
    context.Observe(node, node_shape::kLayout, ShapeOf(link, i));
    context.Observe(node, kConnection, ConnectionOf(link, i));
  }
}

const std::optional<Box>& RoadFrame::Extent() {
  if (std::exchange(extent_known_, true)) return extent_;
  extent_.reset();
  for (LinkString& link : links_.all()) {
    for (uint32_t node = 0; node < link.nodes && Open(link); ++node) {
      const Place place = Unpack(Around(link, node)[1].place);
      const Box known = extent_.value_or(Box{place, place});
      extent_ = {{std::min(known.low.x, place.x), std::min(known.low.y, place.y)},
                 {std::max(known.high.x, place.x), std::max(known.high.y, place.y)}};
    }
  }
  return extent_;
}

void RoadFrame::PrefetchTables() const {
  Prefetch(std::as_bytes(links_.all()));
  Prefetch(std::as_bytes(nodes_.all()));
}

void RoadFrame::PrefetchBytes() const { Prefetch(std::as_bytes(frame_.bytes())); }

uint32_t RoadFrame::LinkCount() const {
  uint32_t count = 0;
  for (const IndexRange& links : classes_) count += links.count;
  return count;
}

ByteView RoadFrame::HeaderOf(const LinkString& link) const {
  return frame_.From(link.at * uint64_t{2}).UpTo(kLinkHeaderSize);
}

ByteView RoadFrame::ShapeOf(const LinkString& link, uint32_t node) const {
  const ByteView rest = frame_.From(Around(link, node)[1].shape * uint64_t{2});
  return rest.Sub(0, node_shape::kSize + rest[node_shape::kBends] * uint64_t{2});
}

}  // namespace kiwicheck
