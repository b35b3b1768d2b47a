#include "validator/inspect/diff/content.h"

#include <algorithm>

#include "absl/hash/hash.h"
#include "absl/strings/string_view.h"
#include "validator/decode/guidance/layouts.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/palette_sets.h"
#include "validator/decode/pattern/pattern_frame.h"

namespace kiwicheck {

namespace {

using enum Token::Kind;

// Of a guidance point's header. The ring's order changes with the numbers of its link strings, so
// places stand for these where the exit has a start.
constexpr uint64_t kWayOut = (point::kLinkString.mask() | point::kDirection.mask()) << 16;

size_t Mixed(size_t hash, size_t more) { return (hash ^ more) * 0x9E3779B97F4A7C15 + 1; }

// A pair of places, in no order.
uint64_t EitherWay(uint64_t one, uint64_t other) {
  return (Mixed(0, one) ^ Mixed(0, other)) | uint64_t{1} << 63;
}

// Zeros at the end may be padding.
size_t HashOf(const ByteView& bytes) {
  const absl::string_view text(reinterpret_cast<const char*>(bytes.bytes().data()), bytes.size());
  return absl::HashOf(text.substr(0, text.find_last_not_of('\0') + 1));
}

uint64_t FlagsOf(const ByteView& node) {
  return uint64_t{node[connected::kReserved] << 14 | node[connected::kDirectionReserved]}
         << Token::kAbovePlace;
}

}  // namespace

ParcelContent* ContentReader::Read(std::span<const PlannedFrame* const> frames) {
  used_ = 0;
  content_.records.clear();
  content_.images.clear();
  content_.unreadable = 0;
  for (const PlannedFrame* frame : frames) {
    frame_ = frame;
    part_ = frame->id.part ? 1 + (frame->id.part->row << 12 | frame->id.part->column) : 0;
    if (!checker_.Check(context_, *frame, this)) return nullptr;
    EndPoint();
  }
  auto end = static_cast<uint32_t>(used_);
  for (size_t i = content_.records.size(); i-- > 0;)
    content_.records[i].end = std::exchange(end, content_.records[i].first);
  std::ranges::sort(content_.images, {}, &ImageContent::key);
  return &content_;
}

[[gnu::always_inline]] inline uint64_t ContentReader::Packed(const RoadNode& node,
                                                             uint32_t step) const {
  if (node.number + step >= node.link->nodes) return Token::kNoPlace;
  return Token::Pack(node.At(node.number + step).place() - place_);
}

uint64_t ContentReader::Ahead(const RoadNode& node, uint32_t ways) const {
  constexpr uint32_t kOn = 1;
  constexpr uint32_t kBack = ~0U;
  if (ways == direction::kForward || ways == direction::kBackward)
    return Packed(node, ways == direction::kForward ? kOn : kBack);
  return EitherWay(Packed(node, kOn), Packed(node, kBack));
}

void ContentReader::StartRecord(const ByteView& bytes) {
  if (!bytes.Has(basic_data::kLink) || bytes[basic_data::kDeleted] != 0) return;
  const uint32_t node = bytes.WordOf(basic_data::kLink) & node_info::kMask;
  own_ = checker_.frames().NodeNamed(node);
  place_ = own_ ? own_->place() : Place{-1, node};
  content_.records.push_back(
      {{part_, place_.x, place_.y}, frame_, node, static_cast<uint32_t>(used_)});
  approaches_ = {};
  if (own_) approaches_ = {0, Packed(*own_, ~0U), Packed(*own_, 1), 0};
  Add(kRoad,
      own_ ? EitherWay(approaches_[direction::kForward], approaches_[direction::kBackward]) : 0);
  Add(kFlags, bytes[basic_data::kNodeReserved] << 16 | bytes.WordOf(basic_data::kTables));
}

void ContentReader::AddToward(const ByteView& bytes) {
  const uint32_t way = bytes[toward::kDirection];
  const uint64_t metres = bytes[toward::kDistance] == kUnknownDistance
                              ? 0xFFFF
                              : bytes[toward::kDistance] * kUnitMetres[bytes[toward::kUnit]];
  const bool placed = approaches_[way] != 0;
  Add(kToward, metres << 32 | (bytes.U16(0) & ~(placed ? toward::kDirection.mask() : 0)) << 16 |
                   bytes[toward::kDistanceReserved]);
  Add(kApproach, approaches_[way]);
}

void ContentReader::OnExitNode(const Heading& heading, bool holds) {
  if (!holds) return;
  if (heading_.node.parcel != nullptr) {
    Add(kConnected,
        FlagsOf(point_.Sub(point::kSize + held_++ * connected::kSize, connected::kSize)) |
            Packed(heading.node));
  } else {
    content_.tokens[point_token_].value &= ~kWayOut;
  }
  heading_.node.parcel = heading.node.parcel;
  heading_.node.link = heading.node.link;
  heading_.node.number = heading.node.number;
  heading_.ways = heading.ways;
}

void ContentReader::OnSoundExit(uint32_t header, std::span<const Place> places,
                                const Heading& end) {
  if (!point_.empty()) EndPoint();
  Add(kPoint, header & ~kWayOut);
  const Place own = place_;
  const std::span<Token> tokens = Room(places.size());
  for (size_t i = 0; i < places.size(); ++i) {
    tokens[i].kind = kConnected;
    tokens[i].value = Token::Pack(places[i] - own);
  }
  Add(kOnward, Ahead(end.node, end.ways));
}

void ContentReader::EndPoint() {
  if (point_.empty()) return;
  if (heading_.node.parcel != nullptr && point::kSize + held_ * connected::kSize == point_.size()) {
    point_ = {};
    return Add(kOnward, Ahead(heading_.node, heading_.ways));
  }
  bool in_home = own_ && tally().unchecked[Unchecked::kExitsRingLeaves] == rings_left_;
  const ByteView chain = std::exchange(point_, {}).From(point::kSize);
  for (uint32_t i = 0; i < chain.size() / connected::kSize; ++i) {
    const ByteView node = chain.Sub(i * connected::kSize, connected::kSize);
    in_home &= node[connected::kOutside] == 0;
    if (i < held_) continue;
    const std::optional<RoadNode> found =
        in_home ? checker_.frames().NodeNamed(node.U32(0)) : std::nullopt;
    // A number in an unknown parcel says nothing once the roads are renumbered.
    const uint32_t word = node.U32(0) & (own_ && !in_home ? ~node_info::kMask : ~0U);
    Add(found ? kConnected : kUnplaced,
        found ? FlagsOf(node) | Packed(*found) : uint64_t{word} << 16 | node.U16(4));
  }
}

void ContentReader::OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                             const std::optional<uint64_t>& base) {
  if (!point_.empty()) EndPoint();
  if (&layout == &point::kLayout) {
    point_ = bytes;
    heading_.node.parcel = nullptr;
    held_ = 0;
    rings_left_ = tally().unchecked[Unchecked::kExitsRingLeaves];
    point_token_ = used_;
    Add(kPoint, bytes.U32(0));
  } else if (&layout == &toward::kLayout) {
    AddToward(bytes);
  } else if (&layout == &table_entry::kEntry || &layout == &table_entry::kTowardEntry) {
    Add(kTable, bytes[table_entry::kCount]);
  } else if (&layout == &basic_data::kLayout) {
    StartRecord(bytes);
  } else {
    OnPatternRecord(path, layout, bytes, base);
  }
}

void ContentReader::OnPatternRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                                    const std::optional<uint64_t>& base) {
  const auto index = static_cast<uint32_t>(path.step().first);
  if (&layout == &pattern_header::kLayout) {
    pattern_ = bytes;
    sets_.clear();
    table_starts_.clear();
    tables_.clear();
  } else if (&layout == &color_table::kEntry) {
    table_starts_[index] = base.value_or(0) + bytes[color_table::kOffset].bytes();
  } else if (&layout == &color_table::kLayout) {
    tables_[bytes.position()] = HashOf(bytes);
  } else if (&layout == &palette_set::kLayout) {
    sets_.push_back(bytes);
  } else if (&layout == &image_header::kLayout) {
    ImageContent& image = content_.images.emplace_back(
        ImageContent{{part_, pattern_[pattern_header::kHeadImage] + index}, frame_, index});
    if (!bytes.Has(0, image_header::kSize)) {
      image.data = HashOf(bytes);
      return;
    }
    std::ranges::copy(bytes.Sub(0, image_header::kSize).bytes(), image.header.begin());
    std::fill_n(image.header.begin() + image_header::kPaletteSet.at,
                image_header::kPaletteSet.width, 0);
    const bool routed =
        bytes[image_header::kHasRoute] != 0 && bytes.Has(0, image_header::kSizeWithRoute);
    const uint64_t start = routed ? image_header::kSizeWithRoute : image_header::kSize;
    const uint64_t end =
        routed ? std::clamp(bytes.From(image_header::kSize)[image_header::kRouteOffset].bytes(),
                            start, bytes.size())
               : bytes.size();
    image.data = HashOf(bytes.Sub(start, end - start));
    image.route = HashOf(bytes.From(end));
    image.colors = ColorsOf(bytes[image_header::kPaletteSet]);
  }
}

// What is stored elsewhere is known by its number.
size_t ContentReader::ColorsOf(uint32_t set) const {
  const uint32_t index = set - pattern_[pattern_header::kHeadSet];
  if (set == 0 || index >= sets_.size()) return set;
  size_t hash = 0;
  for (const uint8_t number : sets_[index].bytes()) {
    const auto start = table_starts_.find(number - pattern_[pattern_header::kHeadTable]);
    const auto table = start == table_starts_.end() ? tables_.end() : tables_.find(start->second);
    hash = Mixed(hash, table == tables_.end() ? number : table->second);
  }
  return hash;
}

void ContentReader::OnRange(const Path& /*path*/, Use use, std::string_view /*what*/,
                            ByteView bytes) {
  if (use == Use::kUnreadable) content_.unreadable = Mixed(content_.unreadable, HashOf(bytes)) | 1;
}

}  // namespace kiwicheck
