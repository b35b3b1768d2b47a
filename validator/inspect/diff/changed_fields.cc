#include "validator/inspect/diff/changed_fields.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/decode/guidance/layouts.h"
#include "validator/decode/guidance/table_kinds.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/inspect/diff/sign_pairs.h"
#include "validator/inspect/show/field_text.h"

namespace kiwicheck {

namespace {

using enum Token::Kind;

constexpr size_t kFlagsAt = 2;  // After the two tokens of the road.

std::string TextOf(const ByteView& record, const Field& field) {
  const FieldText text = Describe(record, field, std::nullopt, {});
  return field.kind == Kind::kChoice ? text.meaning : text.value;
}

void CompareFields(const Layout& layout, const ByteView& before, const ByteView& now,
                   const std::string& lead, std::vector<std::string>& changes) {
  for (const Field& field : layout.fields()) {
    if (!now.Has(field) || before[field] == now[field]) continue;
    changes.push_back(Cat(lead, field.kind == Kind::kReserved ? "reserved bits of the " : "",
                          field.name, " ", TextOf(now, field), ", was ", TextOf(before, field)));
  }
}

std::string PlaceText(uint64_t value) {
  if ((value & Token::kNoPlace) == Token::kNoPlace) return "the road's end";
  const Place offset = Token::Unpack(value & Token::kNoPlace);
  return Cat("(", offset.x, ", ", offset.y, ")");
}

// Reads a record's tokens in order, and knows what each belongs to.
class RecordComparer {
 public:
  RecordComparer(std::span<const Token> before, std::span<const Token> now,
                 const ParcelContent& old_content, const ParcelContent& content)
      : before_(before), now_(now), old_content_(old_content), content_(content) {}

  std::vector<std::string> Compare() && {
    CompareTables();
    CompareDeclared();
    const std::vector<std::span<const Token>> old_names = SplitAt(before_, kToward);
    const std::vector<std::span<const Token>> names = SplitAt(now_, kToward);
    if (changes_.empty() && names.size() != old_names.size())
      changes_.push_back(Cat("readable toward names ", names.size(), ", was ", old_names.size()));
    const std::vector<std::optional<size_t>> partners = PairSigns(old_names, names);
    for (size_t i = 0; i < names.size(); ++i) {
      if (const std::optional<size_t> old = partners[i])
        CompareToward(old_names[*old], names[i], Cat("toward name ", i));
    }
    return std::move(changes_);
  }

 private:
  static std::array<uint64_t, kTableKinds.size()> CountsOf(std::span<const Token> tokens) {
    std::array<uint64_t, kTableKinds.size()> counts{};
    size_t next = kFlagsAt + 1;
    for (size_t i = 0; i < counts.size(); ++i) {
      const bool flagged =
          (basic_data::kTables.Of(static_cast<uint32_t>(tokens[kFlagsAt].value)) & 0x80U >> i) != 0;
      if (flagged && next < tokens.size() && tokens[next].kind == kTable)
        counts[i] = tokens[next++].value;
    }
    return counts;
  }

  // The lowest four bytes of two values, as the first of a record.
  void CompareWords(const Layout& layout, uint64_t before, uint64_t now, const std::string& lead) {
    const auto bytes = [](uint64_t value) {
      return std::array{static_cast<uint8_t>(value >> 24), static_cast<uint8_t>(value >> 16),
                        static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value)};
    };
    CompareFields(layout, ByteView(bytes(before)), ByteView(bytes(now)), lead, changes_);
  }

  void CompareTables() {
    if (before_[0] != now_[0] || before_[1] != now_[1])
      changes_.emplace_back("its road runs between other places");
    const auto old_counts = CountsOf(before_);
    const auto counts = CountsOf(now_);
    const uint64_t mask = counts == old_counts ? 0xFFFF : 0xFFFF & ~basic_data::kTables.mask();
    CompareWords(basic_data::kLayout, before_[kFlagsAt].value & mask, now_[kFlagsAt].value & mask,
                 "");
    if (before_[kFlagsAt].value >> 16 != now_[kFlagsAt].value >> 16)
      changes_.push_back(Cat("reserved bits of the node information ", now_[kFlagsAt].value >> 16,
                             ", was ", before_[kFlagsAt].value >> 16));
    for (size_t i = 0; i < counts.size(); ++i) {
      if (counts[i] != old_counts[i])
        changes_.push_back(Cat(kTableKinds[i].noun, " ", counts[i], ", was ", old_counts[i]));
    }
  }

  // An aligned token may stand for a text of the other release.
  std::string_view TextOfToken(const Token& token) const {
    for (const ParcelContent* side : {&content_, &old_content_}) {
      if (const auto found = side->texts.find(token.value); found != side->texts.end())
        return found->second;
    }
    return "";
  }

  // The names and the values of the declared fields, in their order.
  std::vector<std::pair<std::string_view, std::string>> DeclaredIn(
      std::span<const Token> tokens) const {
    std::vector<std::pair<std::string_view, std::string>> fields;
    for (size_t i = 0; i < tokens.size() && tokens[i].kind != kToward; ++i) {
      if (tokens[i].kind == kConnected) fields.back().second += PlaceText(tokens[i].value);
      if (tokens[i].kind != kDeclared) continue;
      const std::string_view text = TextOfToken(tokens[i]);
      fields.emplace_back(text.substr(0, text.find(kEndOfName)),
                          text.substr(text.find(kEndOfName) + 1));
    }
    return fields;
  }

  // A field that only one side has follows from a count or a condition, which is then named itself.
  void CompareDeclared() {
    const auto old_fields = DeclaredIn(before_);
    const auto fields = DeclaredIn(now_);
    const std::map<std::string_view, std::string> old_values(old_fields.begin(), old_fields.end());
    for (const auto& [name, value] : fields) {
      const auto old = old_values.find(name);
      if (old != old_values.end() && old->second != value)
        changes_.push_back(Cat(name, " ", value, ", was ", old->second));
    }
    if (changes_.empty() && fields != old_fields)
      changes_.push_back(
          Cat("readable declared fields ", fields.size(), ", was ", old_fields.size()));
  }

  std::string TextChange(const Token& before, const Token& now) const {
    if (!content_.texts_are_declared) return "other bytes in its text";
    const auto quoted = [this](const Token& token) {
      return Cat("\"", TextOfToken(token).substr(0, TextOfToken(token).find(kEndOfText)), "\"");
    };
    return Cat("text ", quoted(now), ", was ", quoted(before));
  }

  void CompareToward(std::span<const Token> before, std::span<const Token> now,
                     const std::string& name) {
    const auto distance = [](const Token& token) {
      return token.value >> 32 == 0xFFFF ? "unknown" : Cat(token.value >> 32, " m");
    };
    const auto approach = [](const Token& token) {
      return token.value == 0 ? "any side" : PlaceText(token.value);
    };
    if (distance(before[0]) != distance(now[0]))
      changes_.push_back(Cat(name, ": distance ", distance(now[0]), ", was ", distance(before[0])));
    const uint64_t mask =
        before[1] == now[1] ? ~uint64_t{0} : ~(uint64_t{toward::kDirection.mask()} << 16);
    CompareWords(toward::kLayout, before[0].value & mask, now[0].value & mask, name + ": ");
    if (before[1] != now[1])
      changes_.push_back(
          Cat(name, ": approach from ", approach(now[1]), ", was from ", approach(before[1])));
    const std::vector<std::span<const Token>> old_points = SplitAt(before, kPoint);
    const std::vector<std::span<const Token>> points = SplitAt(now, kPoint);
    std::vector<size_t> order;
    const std::vector<std::optional<size_t>> partners = PairSigns(old_points, points);
    for (size_t i = 0; i < points.size(); ++i) {
      const std::optional<size_t> old = partners[i];
      if (!old) continue;
      ComparePoint(old_points[*old], points[i], Cat(name, ", point ", i, ": "));
      order.push_back(*old);
    }
    if (!std::ranges::is_sorted(order))
      changes_.push_back(Cat(name, ": its points in another order"));
  }

  void ComparePoint(std::span<const Token> before, std::span<const Token> now,
                    const std::string& lead) {
    if (before[1] != now[1]) changes_.push_back(lead + TextChange(before[1], now[1]));
    const auto [old_step, step] = std::ranges::mismatch(before.subspan(2), now.subspan(2));
    const bool same_way = old_step == before.end() && step == now.end();
    const uint64_t mask =
        same_way ? ~uint64_t{0}
                 : ~(uint64_t{point::kLinkString.mask() | point::kDirection.mask()} << 16);
    CompareWords(point::kLayout, before[0].value & mask, now[0].value & mask, lead);
    if (same_way) return;
    const auto text = [](std::span<const Token> tokens,
                         std::span<const Token>::iterator at) -> std::string {
      if (at == tokens.end()) return "not followed";
      if (at->kind == kUnplaced) return Cat("to the node stored as ", Hex(at->value));
      const uint64_t flags = at->kind == kConnected ? at->value >> Token::kAbovePlace : 0;
      return Cat(at->value >> 63 != 0 ? "either way along the road to " : "to ",
                 PlaceText(at->value), flags != 0 ? Cat(" with reserved bits ", Hex(flags)) : "");
    };
    const std::string was = text(before, old_step);
    changes_.push_back(text(now, step) == was
                           ? Cat(lead, now.size() > before.size()
                                           ? "exit goes further along the same road"
                                           : "exit ends earlier on the same road")
                           : Cat(lead, "exit ", text(now, step), ", was ", was));
  }

  std::span<const Token> before_;
  std::span<const Token> now_;
  const ParcelContent& old_content_;
  const ParcelContent& content_;
  std::vector<std::string> changes_;
};

}  // namespace

std::vector<std::string> ChangedFields(std::span<const Token> before, std::span<const Token> now,
                                       const ParcelContent& old_content,
                                       const ParcelContent& content) {
  return RecordComparer(before, now, old_content, content).Compare();
}

std::vector<std::string> ChangedFields(const ImageContent& before, const ImageContent& now) {
  std::vector<std::string> changes;
  if (before.header != now.header)
    CompareFields(image_header::kLayout, ByteView(before.header), ByteView(now.header), "",
                  changes);
  if (before.data != now.data) changes.emplace_back("other image data");
  if (before.route != now.route) changes.emplace_back("another route");
  if (before.colors != now.colors) changes.emplace_back("other colors");
  return changes;
}

}  // namespace kiwicheck
