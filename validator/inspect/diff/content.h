// The guidance of one parcel, in terms that outlive a new compile: places for nodes, IDs for
// images, and no offsets.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_CONTENT_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_CONTENT_H_

#include <map>
#include <span>
#include <vector>

#include "validator/engine/opened_target.h"

namespace kiwicheck {

// One fact of a record. Two records mean the same if their tokens are equal.
struct Token {
  // As wide as the value, so that tokens have no padding and compare as bytes.
  enum class Kind : uint64_t  // NOLINT(performance-enum-size)
  {
    kFlags,      // The flag word, and the node information's reserved bits.
    kRoad,       // The places of the node's neighbours.
    kTable,      // Its record count.
    kToward,     // Both words, with the distance in metres above them.
    kApproach,   // The place that it comes from.
    kPoint,      // Its first two words.
    kConnected,  // The node's place, and its flags above that.
    kUnplaced,   // A connected node whose place is not known: what it stores.
    kOnward,     // The place that the exit goes on to.
  };
  static constexpr int kAbovePlace = 44;
  static constexpr uint64_t kNoPlace = (uint64_t{1} << kAbovePlace) - 1;

  // From the record's own node.
  static uint64_t Pack(Place offset) {
    return (static_cast<uint64_t>(offset.x) & 0x3FFFFF) << 22 |
           (static_cast<uint64_t>(offset.y + 0x100000) & 0x3FFFFF);
  }
  static Place Unpack(uint64_t value) {
    return {static_cast<int64_t>(value << 20) >> 42,
            static_cast<int64_t>(value & 0x3FFFFF) - 0x100000};
  }

  Kind kind;
  uint64_t value;
  friend auto operator<=>(const Token&, const Token&) = default;
};

struct RecordContent {
  // The part, then the place, or a negative x and the node's number.
  std::tuple<uint32_t, int64_t, int64_t> key;
  const PlannedFrame* frame = nullptr;
  uint32_t node = 0;
  uint32_t first = 0;  // Of its tokens.
  uint32_t end = 0;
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

struct ParcelContent {
  std::span<const Token> TokensOf(const RecordContent& record) const {
    return std::span(tokens).subspan(record.first, record.end - record.first);
  }
  bool HasGuidance() const { return !records.empty() || !images.empty() || unreadable != 0; }

  std::vector<Token> tokens;
  std::vector<RecordContent> records;
  std::vector<ImageContent> images;  // By key.
  size_t unreadable = 0;             // A hash of the bytes that a fault hides.
};

// Each thread has its own.
class ContentReader : private Observer, private ExitListener {
 public:
  ContentReader(OpenedTarget& target, const FormatOptions& format)
      : checker_(target), context_(format, nullptr, this) {}

  // The frames of one parcel. The content stays until the next call. Null if a read failed.
  ParcelContent* Read(std::span<const PlannedFrame* const> frames);
  const Tally& tally() const { return context_.tally(); }

 private:
  bool WantsDetail() const override { return false; }
  bool Skims() const override { return true; }
  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override;
  void OnRange(const Path& path, Use use, std::string_view what, ByteView bytes) override;
  void OnExitNode(const Heading& heading, bool holds) override;
  void OnSoundExit(uint32_t header, std::span<const Place> places, const Heading& end) override;

  [[gnu::always_inline]] std::span<Token> Room(size_t count) {
    if (used_ + count > content_.tokens.size()) [[unlikely]]
      content_.tokens.resize((used_ + count) * 2);
    return std::span(content_.tokens).subspan(std::exchange(used_, used_ + count), count);
  }
  [[gnu::always_inline]] void Add(Token::Kind kind, uint64_t value) {
    // In place: copying a token whose fields were just stored stalls the processor.
    Token& token = Room(1)[0];
    token.kind = kind;
    token.value = value;
  }
  // Of the node, or of the one `step` after it on its link string.
  uint64_t Packed(const RoadNode& node, uint32_t step = 0) const;
  uint64_t Ahead(const RoadNode& node, uint32_t ways) const;
  void StartRecord(const ByteView& bytes);
  void AddToward(const ByteView& bytes);
  void EndPoint();
  void OnPatternRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                       const std::optional<uint64_t>& base);
  size_t ColorsOf(uint32_t set) const;

  OpenedTarget::Checker checker_;
  Context context_;
  ParcelContent content_;
  size_t used_ = 0;  // Of its tokens.
  const PlannedFrame* frame_ = nullptr;
  uint32_t part_ = 0;
  std::optional<RoadNode> own_;
  Place place_;
  std::array<uint64_t, 4> approaches_{};  // Where each direction comes from, or 0.
  ByteView point_;                        // Whose exit is being followed.
  Heading heading_;                       // Without a parcel until the exit has a start.
  uint32_t held_ = 0;
  size_t point_token_ = 0;
  uint64_t rings_left_ = 0;
  ByteView pattern_;
  std::vector<ByteView> sets_;
  std::map<uint32_t, uint64_t> table_starts_;
  std::map<uint64_t, size_t> tables_;  // Their hashes, by position.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_CONTENT_H_
