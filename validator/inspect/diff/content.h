// The guidance of one parcel, in terms that outlive a new compile: places for nodes, IDs for
// images, and no offsets.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_CONTENT_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_CONTENT_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "validator/engine/frame_decoder.h"
#include "validator/engine/opened_target.h"
#include "validator/inspect/diff/road_nodes.h"
#include "validator/succession/geometry.h"

namespace kiwicheck {

// One fact of a record. Two records mean the same if their tokens are equal.
struct Token {
  // As wide as the value, so that tokens have no padding and compare as bytes.
  enum class Kind : uint64_t  // NOLINT(performance-enum-size)
  {
    kFlags,  // The flag word, and the node information's reserved bits.
    kRoad,   // The place of a neighbour of the node. There are two, in the order of their values.
    kTable,  // The table's record count.
    kDeclared,   // A hash of a declared field's name and value. A node's place follows as
                 // kConnected.
    kToward,     // Both words, with the distance in metres above them.
    kApproach,   // The place that it comes from.
    kPoint,      // The point's first two words.
    kText,       // A hash of the bytes of its string.
    kConnected,  // The node's place, and its flags above that.
    kUnplaced,   // A connected node whose place is not known: what it stores.
    kOnward,     // The place that the exit goes on to; or two such with kEitherWay, in order.
  };
  static constexpr int kAbovePlace = 44;
  static constexpr uint64_t kNoPlace = (uint64_t{1} << kAbovePlace) - 1;

  static constexpr uint64_t kEitherWay = uint64_t{1} << 63;

  // From the record's own node.
  static uint64_t Pack(Place offset) {
    return (static_cast<uint64_t>(offset.x) & 0x3FFFFF) << 22 |
           (static_cast<uint64_t>(offset.y + 0x100000) & 0x3FFFFF);
  }
  static Place Unpack(uint64_t value) {
    return {static_cast<int64_t>(value << 20) >> 42,
            static_cast<int64_t>(value & 0x3FFFFF) - 0x100000};
  }

  Kind kind = Kind::kFlags;
  uint64_t value = 0;
  friend auto operator<=>(const Token&, const Token&) = default;
};

// What a record's junction is known by.
struct JunctionKey {
  // What the places count in: the level, a part that has its own scale, or the parcels around.
  static constexpr uint32_t kLevel = 0;
  static constexpr uint32_t kAround = UINT32_MAX;

  friend bool operator==(const JunctionKey&, const JunctionKey&) = default;
  friend bool operator<(const JunctionKey& a, const JunctionKey& b) {
    return a.order() < b.order();
  }
  std::tuple<uint32_t, bool, uint32_t, int64_t, int64_t> order() const {
    return {scope, !unplaced_node, unplaced_node.value_or(0), place.x, place.y};
  }

  uint32_t scope = kLevel;
  Place place;
  std::optional<uint32_t> unplaced_node;  // The node's number, if the roads do not tell its place.
};

struct RecordContent {
  JunctionKey key;
  const PlannedFrame* frame = nullptr;
  uint32_t node = 0;
  uint32_t first = 0;  // The index of the record's first token.
  uint32_t end = 0;
  bool on_level = false;  // Whether the key's place counts from the level's corner.
};

struct ImageContent {
  std::pair<uint32_t, uint32_t> key;  // The part and the ID.
  const PlannedFrame* frame = nullptr;
  uint32_t index = 0;
  std::array<uint8_t, 14> header{};  // Without the palette set's number.
  // Hashes.
  size_t data = 0;
  size_t route = 0;
  size_t colors = 0;
};

// A declared text ends in this, so that it is never taken for the start of a longer one.
inline constexpr char kEndOfText = '\n';
// What a kDeclared token stands for is the field's name, this, and its value.
inline constexpr char kEndOfName = '\t';

struct ParcelContent {
  std::span<const Token> TokensOf(const RecordContent& record) const {
    return tokens.all().subspan(record.first, record.end - record.first);
  }
  // The records of the parcels around come first.
  bool HasGuidance() const {
    return (!records.empty() && records.back().key.scope != JunctionKey::kAround) ||
           !images.empty() || unreadable != 0;
  }

  RoadNodes roads;
  FlatList<Token> tokens;
  std::vector<RecordContent> records;
  std::vector<ImageContent> images;                 // By key.
  std::unordered_map<uint64_t, std::string> texts;  // By the value of their tokens.
  bool texts_are_declared = false;
  size_t unreadable = 0;  // A hash of the bytes that a fault hides.
};

// What the reading of some parcels has met.
struct ReadCounts {
  void Add(const ReadCounts& other) {
    tally.Add(other.tally);
    unreadable_ranges += other.unreadable_ranges;
  }

  Tally tally;
  uint64_t unreadable_ranges = 0;  // Outside images.
};

// Each thread has its own.
class ContentReader {
 public:
  // It gives places as `translation` makes them.
  ContentReader(OpenedTarget& target, const Translation& translation)
      : decoder_(target), translation_(translation) {}

  // The frames of one ground, and only the records of those `around` it. The content stays until
  // the next call. Null if a read failed. The counts of `frames` are added to `counts`.
  ParcelContent* Read(std::span<const PlannedFrame* const> frames,
                      std::span<const PlannedFrame* const> around, ReadCounts& counts);

 private:
  void AddRecords(const PlannedFrame& frame, uint32_t part, bool is_around);

  FrameDecoder decoder_;
  const Translation& translation_;

  ParcelContent content_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_CONTENT_H_
