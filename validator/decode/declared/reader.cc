#include "validator/decode/declared/reader.h"

#include <algorithm>

namespace kiwicheck {
namespace {

using Cut = Declared::Cut;
using Type = DeclaredField::Type;

uint32_t BitsAt(const ByteView& bytes, uint64_t bit, uint32_t count) {
  const uint64_t end = bit + count;
  uint64_t gathered = 0;
  for (uint64_t at = bit / 8; at * 8 < end; ++at) gathered = gathered << 8 | bytes.U8(at);
  return static_cast<uint32_t>(gathered >> (7 - (end + 7) % 8) & ((uint64_t{1} << count) - 1));
}

// Link string 4095. All ones have that number too.
bool IsNoNode(uint32_t stored) { return (stored >> 9 & 0xFFF) == 0xFFF; }

// With its zero character. More than the bytes have, if they have none.
uint64_t LengthToZero(const ByteView& bytes, uint32_t unit) {
  uint64_t at = 0;
  while (bytes.Has(at, unit) && !bytes.Sub(at, unit).IsZero()) at += unit;
  return at + unit;
}

}  // namespace

DeclaredReader::DeclaredReader(const DeclaredLayouts& layouts, const TextEncoding& encoding,
                               const DeclaredFrames& frames, Declared& out)
    : layouts_(layouts),
      encoding_(encoding),
      frames_(frames),
      out_(out),
      budget_(kMostReadsOfByte *
              (frames.guidance.size() + frames.strings.size() + frames.shapes.size())) {
  out_.Clear();
  out_.has_strings = layouts.of_strings.has_value();
}

const Declared::List& DeclaredReader::ReadTable(uint32_t use, const ByteView& space, uint32_t count,
                                                uint32_t table, uint32_t record_at) {
  record_at_ = record_at;
  return ReadList(use, space, count, table);
}

void DeclaredReader::ReadStrings(std::vector<uint32_t> words) {
  if (!layouts_.of_strings) return;
  out_.string_over.assign(frames_.strings.size() / 2, Declared::kNone);
  std::vector<bool> tried(out_.string_over.size());
  // A string may lead to more strings, which are read in the next round.
  for (size_t seen = 0; !words.empty() || seen < out_.values.size(); words.clear()) {
    for (; seen < out_.values.size(); ++seen) {
      const DeclaredValue& value = out_.values[seen];
      if (value.field->type == Type::kStringOffset && !value.is_null)
        words.push_back(static_cast<uint32_t>(std::clamp<int64_t>(value.number, -1, INT32_MAX)));
    }
    std::ranges::sort(words);
    for (const uint32_t word : words) {
      if (word >= tried.size() || tried[word] || out_.StringOver(word) != nullptr) continue;
      tried[word] = true;
      const Declared::List& string = ReadList(
          *layouts_.of_strings, frames_.strings.From(word * uint64_t{2}), 1, Declared::kNone);
      for (size_t i = word; i < word + string.used / 2 && out_.string_over[i] == Declared::kNone;
           ++i)
        out_.string_over[i] = string.records.first;
    }
  }
}

const Declared::List& DeclaredReader::ReadList(uint32_t use, const ByteView& space, uint32_t count,
                                               uint32_t table) {
  const std::array sizes_before = {out_.records.size(), out_.values.size(), out_.claims.size()};
  list_ = {&layouts_.uses[use], space,  table, 0, {static_cast<uint32_t>(out_.records.size()), 0},
           std::nullopt,        nullptr};
  visited_before_.clear();
  siblings_.fill({Declared::kNone, 0});
  uint64_t at = 0;
  for (uint32_t i = 0; i < count; ++i) {
    bool elsewhere = false;
    const std::optional<uint64_t> size =
        ReadRecord(*list_.layout, {space.From(at)}, Declared::kNone, i, elsewhere);
    if (list_.cut) list_.cut->index = i;
    if (!size) break;
    at = std::min(at + *size + *size % 2, space.size());
  }
  if (list_.cut) {
    out_.records.resize(sizes_before[0]);
    out_.values.resize(sizes_before[1]);
    out_.claims.resize(sizes_before[2]);
    open_values_.clear();
    for (size_t i = visited_before_.size(); i-- > 0;)
      visited_[visited_before_[i].first] = visited_before_[i].second;
  } else {
    list_.used = static_cast<uint32_t>(at);
    list_.records.count = static_cast<uint32_t>(out_.records.size()) - list_.records.first;
    out_.claims.push_back({space.UpTo(at)});
  }
  return out_.lists.emplace_back(list_);
}

std::optional<uint64_t> DeclaredReader::ReadRecord(const DeclaredLayout& layout, Cursor cursor,
                                                   uint32_t parent, uint32_t index,
                                                   bool& elsewhere) {
  const auto self = static_cast<uint32_t>(out_.records.size());
  out_.records.push_back(
      {&layout, {}, {}, static_cast<uint32_t>(out_.lists.size()), parent, index});
  const size_t first_value = open_values_.size();
  const auto cut_here = [&] {
    if (list_.cut && list_.cut->layout == nullptr) list_.cut->layout = &layout;
    return std::nullopt;
  };
  for (const DeclaredField& field : layout.fields) {
    numbers_[field.slot] = 0;
    leads_nowhere_[field.slot] = true;
    if (!IsThere(field)) continue;
    const bool fits = field.is_number()             ? ReadNumber(field, cursor, elsewhere)
                      : field.type != Type::kRepeat ? ReadBytes(field, cursor)
                      : field.at                    ? RepeatElsewhere(field, self)
                                                    : Repeat(field, cursor, self);
    if (!fits) return cut_here();
  }
  if (cursor.has_size && !cursor.rest().empty()) {
    if (!Spend(layout.fields.back(), cursor.rest().size())) return cut_here();
    out_.claims.push_back({cursor.rest(), true});
  }
  Declared::Record& record = out_.records[self];
  record.bytes = cursor.has_size ? cursor.bytes : cursor.bytes.UpTo(cursor.bit / 8);
  record.values = {static_cast<uint32_t>(out_.values.size()),
                   static_cast<uint32_t>(open_values_.size() - first_value)};
  out_.values.insert(out_.values.end(),
                     open_values_.begin() + static_cast<std::ptrdiff_t>(first_value),
                     open_values_.end());
  open_values_.resize(first_value);
  return record.bytes.size();
}

bool DeclaredReader::IsThere(const DeclaredField& field) const {
  if (!field.condition) return true;
  const int64_t number = numbers_[*field.condition];
  return field.condition_values.empty()
             ? number != 0
             : std::ranges::binary_search(field.condition_values, number);
}

uint64_t DeclaredReader::AmountOf(const DeclaredField& field) const {
  return field.amount.field
             ? static_cast<uint64_t>(std::max<int64_t>(numbers_[*field.amount.field], 0))
             : field.amount.fixed.value_or(0);
}

uint32_t DeclaredReader::NextIndexIn(uint32_t parent, const DeclaredLayout& layout) {
  auto& [last_parent, count] = siblings_[layout.number];
  if (std::exchange(last_parent, parent) != parent) count = 0;
  return count++;
}

bool DeclaredReader::Fail(Cut::Kind kind, const DeclaredField& field, uint64_t missing) {
  list_.cut = {kind, nullptr, &field, 0, missing};
  return false;
}

bool DeclaredReader::Spend(const DeclaredField& field, uint64_t bytes) {
  const bool enough = bytes <= budget_;
  budget_ -= std::min(bytes, budget_);
  return enough || Fail(Cut::Kind::kTooMuchOverlap, field, 0);
}

bool DeclaredReader::ReadNumber(const DeclaredField& field, Cursor& cursor, bool& elsewhere) {
  const uint64_t end = (cursor.bit + field.bits + 7) / 8;
  if (end > cursor.bytes.size()) return Fail(cursor.limit, field, end - cursor.bytes.size());
  if (!Spend(field, end - (cursor.bit + 7) / 8)) return false;
  const uint32_t stored = BitsAt(cursor.bytes, cursor.bit, field.bits);
  const bool is_negative = field.type == Type::kSigned && stored >> (field.bits - 1) != 0;
  elsewhere |= field.unless && numbers_[*field.unless] != 0;
  const DeclaredValue& value = open_values_.emplace_back(DeclaredValue{
      &field, stored - (is_negative ? int64_t{1} << field.bits : 0) + field.plus,
      static_cast<uint32_t>(cursor.bit), field.bits,
      field.null == stored || (field.type == Type::kNode && IsNoNode(stored)), elsewhere});
  numbers_[field.slot] = value.number;
  leads_nowhere_[field.slot] = value.is_null;
  cursor.bit += field.bits;
  if (list_.first_wrong == nullptr && (HasReservedBits(value) || IsIllegal(value)))
    list_.first_wrong = &field;
  if (field.type != Type::kSize) return true;

  const auto size = static_cast<uint64_t>(std::max<int64_t>(value.number, 0)) * 2;
  if (size > cursor.bytes.size()) return Fail(cursor.limit, field, size - cursor.bytes.size());
  if (size < end) return Fail(Cut::Kind::kOwnSize, field, end - size);
  cursor = {cursor.bytes.UpTo(size), Cut::Kind::kOwnSize, cursor.bit, true};
  return true;
}

bool DeclaredReader::ReadBytes(const DeclaredField& field, Cursor& cursor) {
  const ByteView rest = cursor.rest();
  const uint32_t character = EncodingOf(field, encoding_).unit;
  const bool to_zero = field.amount.is_open();
  const uint64_t length = to_zero ? LengthToZero(rest.UpTo(budget_ + character), character)
                                  : AmountOf(field) * field.unit;
  // The search for a zero is paid for even if it fails. A length that does not fit costs nothing.
  if ((to_zero || length <= rest.size()) && !Spend(field, length)) return false;
  if (length > rest.size()) return Fail(cursor.limit, field, length - rest.size());
  uint64_t kept = length;
  if (field.type == Type::kOpaque) {
    out_.claims.push_back({rest.UpTo(length), true});
  } else {
    kept = std::min(length, (rest.UpTo(length).WithoutEndZeros().size() + character - 1) /
                                character * character);
  }
  open_values_.push_back({&field, static_cast<int64_t>(kept), static_cast<uint32_t>(cursor.bit),
                          static_cast<uint32_t>(length * 8)});
  cursor.bit += length * 8;
  return true;
}

bool DeclaredReader::Repeat(const DeclaredField& field, Cursor& cursor, uint32_t parent) {
  const DeclaredLayout& layout = layouts_.uses[field.layout];
  // One last byte that no record fits in only fills the record's last word.
  const auto has_more = [&] {
    return cursor.has_size && cursor.rest().size() >= std::min<uint64_t>(layout.least_bytes, 2);
  };
  const uint64_t count = AmountOf(field);
  bool elsewhere = false;
  for (uint64_t i = 0; field.amount.is_open() ? has_more() : i < count; ++i) {
    const std::optional<uint64_t> size = ReadRecord(layout, {cursor.rest(), cursor.limit}, parent,
                                                    NextIndexIn(parent, layout), elsewhere);
    if (!size) return false;
    cursor.bit += *size * 8;
  }
  return true;
}

bool DeclaredReader::RepeatElsewhere(const DeclaredField& field, uint32_t parent) {
  const uint8_t offset = field.at.value_or(0);
  const ByteView& frame =
      field.from == DeclaredField::From::kShapes ? frames_.shapes : frames_.guidance;
  const int64_t at =
      numbers_[offset] * 2 + (field.from == DeclaredField::From::kRecord ? record_at_ : 0);
  // An offset that leads outside is a fault of that field alone.
  if (leads_nowhere_[offset] || at < 0 || std::cmp_greater_equal(at, frame.size())) return true;
  const ByteView space = frame.From(static_cast<uint64_t>(at));
  const DeclaredLayout& layout = layouts_.uses[field.layout];
  const VisitKey key = {space.position(), layout.number};
  Visited& visited = visited_[key];
  visited_before_.emplace_back(key, visited);
  const uint64_t first_byte = visited.bytes;
  bool elsewhere = false;
  for (const uint64_t count = AmountOf(field); visited.count < count; ++visited.count) {
    const std::optional<uint64_t> size =
        ReadRecord(layout, {space.From(visited.bytes), Cut::Kind::kElsewhere}, parent,
                   NextIndexIn(parent, layout), elsewhere);
    if (!size) return false;
    visited.bytes += *size;
  }
  out_.claims.push_back({space.Sub(first_byte, visited.bytes - first_byte)});
  return true;
}

}  // namespace kiwicheck
