#include "validator/inspect/diff/content.h"

#include <absl/hash/hash.h>
#include <absl/strings/string_view.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "validator/decode/guidance/sign_texts.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/inspect/show/field_text.h"

namespace kiwicheck {

namespace {

using enum Token::Kind;

// Two fields of a guidance point's header. A ring's order changes with the numbers of its link
// strings, so places stand for these where the exit has a start.
constexpr uint64_t kWayOut = (point::kLinkString.mask() | point::kDirection.mask()) << 16;

size_t Mixed(size_t hash, size_t more) { return (hash ^ more) * 0x9E3779B97F4A7C15 + 1; }

// Zeros at the end may be padding.
size_t HashOf(const ByteView& bytes) {
  const absl::string_view text(reinterpret_cast<const char*>(bytes.bytes().data()), bytes.size());
  return absl::HashOf(text.substr(0, text.find_last_not_of('\0') + 1));
}

// Hashes each string of a frame once, and keeps its bytes.
class TextHashes {
 public:
  TextHashes(const Guidance& guidance, const TextEncoding& encoding, ParcelContent& content)
      : encoding_(encoding),
        texts_(guidance),
        hashes_(guidance.strings.size() / 2),
        content_(content) {}

  // 0 if the point has no string.
  uint64_t Of(const Guidance::Point& point) {
    if (point.string_word >= hashes_.size()) return 0;
    uint64_t& hash = hashes_[point.string_word];
    if (hash != 0) return hash;
    const std::span<const uint8_t> bytes = texts_.Of(point).bytes();
    hash = Keep(texts_.are_declared() ? texts_.TextOf(point, encoding_) + kEndOfText
                                      : std::string(bytes.begin(), bytes.end()));
    return hash;
  }

  uint64_t Keep(std::string text) {
    const uint64_t hash = std::hash<std::string>()(text) | 1;
    if (!content_.texts.contains(hash)) content_.texts[hash] = std::move(text);
    return hash;
  }

  // What a declared field says, in terms that outlive a new compile.
  std::string ValueOf(const Declared::Record& record, const DeclaredValue& value) const {
    using Type = DeclaredField::Type;
    const Type type = value.field->type;
    if (value.is_null) return "none";
    if (type == Type::kStringOffset && texts_.are_declared())
      return Cat("\"", texts_.TextAt(static_cast<size_t>(value.number), encoding_), "\"");
    if ((type >= Type::kOffset && type <= Type::kShapeOffset) ||
        (type == Type::kNode && value.is_elsewhere))
      return "set";
    if (type == Type::kOpaque)
      return Cat("bytes with the hash ", Hex(StableHash(value.BytesIn(record.bytes).bytes())));
    const std::string_view name = value.field->NameOf(value.number);
    return name.empty() ? Describe(record.bytes, value, encoding_).value : Cat(name);
  }

 private:
  const TextEncoding& encoding_;
  SignTexts texts_;
  std::vector<uint64_t> hashes_;
  ParcelContent& content_;
};

// Turns one live record into tokens.
class RecordReader {
 public:
  RecordReader(const Guidance& guidance, const Guidance::Record& record,
               const Translation& translation, TextHashes& texts, FlatList<Token>& tokens)
      : guidance_(guidance),
        record_(record),
        translation_(translation),
        texts_(texts),
        placed_(IfOpen(record.own).has_value()),
        place_(placed_ ? PlaceOf(record.own) : Place()),
        tokens_(tokens) {}

  Place place() const { return place_; }

  void Read() {
    // Where each direction of an approach comes from, or 0.
    std::array<uint64_t, 4> approaches{};
    if (placed_)
      approaches = {0, Next(record_.own, direction::kBackward),
                    Next(record_.own, direction::kForward), 0};
    AddPair(kRoad, approaches[direction::kForward], approaches[direction::kBackward]);
    Add(kFlags, basic_data::kNodeReserved.Of(record_.node_word) << 16 | record_.flags);
    for (const Guidance::Table& table : record_.tables.Of(guidance_.tables))
      Add(kTable, table.count);
    AddDeclared();
    for (const Guidance::Name& name : record_.names.Of(guidance_.names)) {
      AddName(name, approaches[name.approach()]);
      for (const Guidance::Point& point : guidance_.PointsOf(name)) AddPoint(point);
    }
  }

 private:
  void Add(Token::Kind kind, uint64_t value) {
    Token& token = tokens_.Add();
    token.kind = kind;
    token.value = value;
  }

  void AddDeclared() {
    const Declared& declared = guidance_.declared;
    const auto record_of = [this](const Declared::List& list) {
      return list.table == Declared::kNone ? Declared::kNone : guidance_.tables[list.table].record;
    };
    const auto own =
        std::ranges::equal_range(declared.lists, guidance_.records.IndexOf(record_), {}, record_of);
    // The tables of a record may lie in any order.
    for (const Guidance::Table& table :
         own.empty() ? std::span<const Guidance::Table>() : record_.tables.Of(guidance_.tables)) {
      const auto list =
          std::ranges::find(own, guidance_.tables.IndexOf(table), &Declared::List::table);
      if (list == own.end()) continue;
      for (const Declared::Record& record : list->records.Of(declared.records)) AddDeclared(record);
    }
  }

  void AddDeclared(const Declared::Record& record) {
    const Declared& declared = guidance_.declared;
    std::string lead;
    for (const Declared::Record* one = &record; one != nullptr;
         one = one->parent == Declared::kNone ? nullptr : &declared.records[one->parent])
      lead = Cat(one->layout->name, " ", one->index, lead.empty() ? ": " : ", ", lead);
    for (const DeclaredValue& value : declared.ValuesOf(record)) {
      const DeclaredField& field = *value.field;
      const bool is_node = field.type == DeclaredField::Type::kNode && placed_ && !value.is_null &&
                           !value.is_elsewhere;
      const std::optional<RoadNode> node =
          is_node
              ? IfOpen(guidance_.classes.Find(*guidance_.home, static_cast<uint32_t>(value.number)))
              : std::nullopt;
      const std::string name = field.name.empty()
                                   ? Cat("field ", &field - record.layout->fields.data() + 1)
                                   : field.name;
      Add(kDeclared, texts_.Keep(Cat(lead, name) + kEndOfName +
                                 (node ? "at " : texts_.ValueOf(record, value))));
      if (node) Add(kConnected, Packed(*node));
    }
  }

  // A new compile may store a link string the other way round.
  void AddPair(Token::Kind kind, uint64_t one, uint64_t other) {
    Add(kind, std::min(one, other));
    Add(kind, std::max(one, other));
  }
  Place PlaceOf(const RoadNode& node) const {
    return translation_.changes_nothing() || node.parcel->own_scale
               ? node.place()
               : translation_.Of(node.parcel->id.level_number, node.place());
  }
  uint64_t Packed(const RoadNode& node) const { return Token::Pack(PlaceOf(node) - place_); }
  uint64_t Next(const RoadNode& node, uint32_t way) const {
    const std::optional<RoadNode> next = node.Next(way);
    return next ? Packed(*next) : Token::kNoPlace;
  }

  void AddName(const Guidance::Name& name, uint64_t approach) {
    const uint64_t metres = name.metres().value_or(0xFFFF);
    const uint32_t header = name.header & ~(approach != 0 ? toward::kDirection.mask() : 0);
    Add(kToward, metres << 32 | header << 16 | toward::kDistanceReserved.Of(name.distance_word));
    Add(kApproach, approach);
  }

  void AddPoint(const Guidance::Point& point) {
    const std::span<const Stop> stops = guidance_.StopsOf(point);
    const std::span<const Guidance::Node> nodes = point.nodes().Of(guidance_.nodes);
    const bool starts = placed_ && stops[0].holds();
    Add(kPoint, (uint64_t{point.header} << 16 | point.count_word) & ~(starts ? kWayOut : 0));
    Add(kText, texts_.Of(point));
    bool in_home = placed_ && point.end != Fit::kRingLeaves;
    for (size_t i = 0; i < nodes.size(); ++i) {
      const Guidance::Node& node = nodes[i];
      in_home &= !node.outside();
      if (placed_ && (stops[i + 1].holds() || (in_home && IfOpen(stops[i + 1])))) {
        const uint64_t flags = connected::kReserved.Of(node.word) << 14 |
                               connected::kDirectionReserved.Of(node.direction_word);
        Add(kConnected, flags << Token::kAbovePlace | Packed(stops[i + 1]));
      } else {
        // A number in an unknown parcel says nothing once the roads are renumbered.
        const uint64_t word = node.word & (placed_ && !in_home ? ~node_info::kMask : ~0U);
        Add(kUnplaced, word << 16 | node.direction_word);
      }
    }
    if (!starts || !stops.back().holds()) return;
    const RoadNode last = stops.back();
    const uint32_t ways = stops.back().ways;
    if (direction::IsOneWay(ways)) return Add(kOnward, Next(last, ways));
    AddPair(kOnward, Token::kEitherWay | Next(last, direction::kForward),
            Token::kEitherWay | Next(last, direction::kBackward));
  }

  const Guidance& guidance_;
  const Guidance::Record& record_;
  const Translation& translation_;
  TextHashes& texts_;
  const bool placed_;
  const Place place_;
  FlatList<Token>& tokens_;
};

// Hashes each color table and each palette set once, however many images use it.
class ColorHashes {
 public:
  explicit ColorHashes(const Pattern& pattern) : pattern_(pattern) {}

  // What is stored elsewhere is known by its number.
  size_t OfSet(uint32_t number) {
    const Pattern::PaletteSet* const set = pattern_.SetNumbered(number);
    if (set == nullptr) return number;
    const auto [known, is_new] = sets_.try_emplace(number);
    if (is_new) {
      for (const uint8_t table : set->numbers.bytes())
        known->second = Mixed(known->second, OfTable(table));
    }
    return known->second;
  }

 private:
  size_t OfTable(uint32_t number) {
    const Pattern::ColorTable* const table = pattern_.TableNumbered(number);
    if (table == nullptr || table->bytes.empty()) return number;
    const auto [known, is_new] = tables_.try_emplace(number);
    if (is_new) known->second = HashOf(table->bytes);
    return known->second;
  }

  const Pattern& pattern_;
  std::map<uint32_t, size_t> sets_;
  std::map<uint32_t, size_t> tables_;
};

void Describe(const Pattern::ImageRecord& image, ColorHashes& colors, ImageContent& content) {
  using namespace image_header;
  if (!image.record.Has(0, kSize)) {
    content.data = HashOf(image.record);
    return;
  }
  std::ranges::copy(image.record.Sub(0, kSize).bytes(), content.header.begin());
  std::fill_n(content.header.begin() + kPaletteSet.at, kPaletteSet.width, 0);
  content.data = HashOf(image.data);
  content.route = HashOf(image.route_bytes);
  content.colors = colors.OfSet(image.record[kPaletteSet]);
}

}  // namespace

void ContentReader::AddRecords(const PlannedFrame& frame, uint32_t part, bool is_around) {
  const Guidance& guidance = decoder_.decoded().guidance;
  TextHashes texts(guidance, decoder_.format().text_encoding, content_);
  if (guidance.home != nullptr) content_.roads.Add(decoder_.checker().parcels());
  for (const Guidance::Record& record : guidance.records) {
    const bool on_level = IfOpen(record.own) && !record.own.parcel->own_scale;
    if (record.deleted() || (is_around && !on_level)) continue;
    const uint32_t first = content_.tokens.size();
    RecordReader reader(guidance, record, translation_, texts, content_.tokens);
    reader.Read();
    const uint32_t scope = is_around ? JunctionKey::kAround : on_level ? JunctionKey::kLevel : part;
    content_.records.push_back(
        {{scope, reader.place(), IfOpen(record.own) ? std::nullopt : std::optional(record.node())},
         &frame,
         record.node(),
         first,
         content_.tokens.size(),
         on_level});
  }
}

ParcelContent* ContentReader::Read(std::span<const PlannedFrame* const> frames,
                                   std::span<const PlannedFrame* const> around,
                                   ReadCounts& counts) {
  content_.texts.clear();
  content_.texts_are_declared = decoder_.format().layouts.has_strings();
  content_.roads.Clear(translation_);
  content_.tokens.ShrinkTo(0);
  content_.records.clear();
  content_.images.clear();
  content_.unreadable = 0;
  for (const PlannedFrame* frame : around) {
    // These frames are counted in their own turn.
    if (!decoder_.Decode(*frame)) return nullptr;
    AddRecords(*frame, 0, true);
  }
  for (const PlannedFrame* frame : frames) {
    std::vector<UnreadableRange> unreadable;
    if (!decoder_.Decode(*frame, {.unreadable = &unreadable})) return nullptr;
    counts.tally.Add(decoder_.tally());
    // Where a parcel has been joined or divided, each frame numbers its images by itself.
    const auto part =
        static_cast<uint32_t>(
            HashOfNumbers(
                frame->id.parcel.column - frames[0]->id.parcel.column,
                frame->id.parcel.row - frames[0]->id.parcel.row,
                frame->id.part ? 1 + (frame->id.part->row << 12 | frame->id.part->column) : 0) >>
            34) +
        1;
    const DecodedFrame& decoded = decoder_.decoded();
    AddRecords(*frame, part, false);
    ColorHashes colors(decoded.pattern);
    std::vector<ImageContent> described(decoded.pattern.images.size());
    for (size_t i = 0; i < described.size(); ++i)
      Describe(decoded.pattern.images[i], colors, described[i]);
    for (const Pattern::ImageId& id : decoded.pattern.ids) {
      ImageContent& image = content_.images.emplace_back(described[id.image]);
      image.key = {part, id.id};
      image.frame = frame;
      image.index = id.index;
    }
    for (const UnreadableRange& range : unreadable) {
      if (range.path.locus().image) continue;  // An image is compared by its bytes anyway.
      ++counts.unreadable_ranges;
      content_.unreadable = Mixed(content_.unreadable, HashOf(range.bytes)) | 1;
    }
  }
  std::ranges::sort(content_.images, {}, &ImageContent::key);
  return &content_;
}

}  // namespace kiwicheck
