#include "validator/inspect/stats/structure_census.h"

#include <algorithm>
#include <span>
#include <string>

#include "rules/support/hash.h"
#include "rules/support/text.h"
#include "validator/decode/pattern/pattern_frame.h"

namespace kiwicheck {
namespace {

constexpr uint32_t kAlignment = 4;
constexpr uint32_t kLargestRecord = 64;  // Longer records of an opaque table get no counts of bits.

// Whether the sizes of basic data records lead from its start to its end.
bool LooksLikeGuidance(const ByteView& bytes) {
  uint64_t at = 0;
  while (bytes.Has(at, basic_data::kFixedSize) &&
         bytes.From(at)[basic_data::kSize].bytes() >= basic_data::kFixedSize)
    at += bytes.From(at)[basic_data::kSize].bytes();
  return at > 0 && at <= bytes.size() && bytes.From(at).IsPadding();
}

std::string_view LookOf(const ByteView& bytes) {
  constexpr uint64_t kSeen = 4096;
  if (LooksLikePattern(bytes)) return "a pattern frame";
  if (bytes.IsZero()) return "zeros";
  const std::span<const uint8_t> start = bytes.UpTo(kSeen).bytes();
  const auto tenths = [start](auto test) {
    return static_cast<size_t>(std::ranges::count_if(start, test)) * 10 / start.size();
  };
  if (tenths([](uint8_t byte) { return byte >= ' ' && byte < 0x7F; }) >= 6) return "mostly ASCII";
  if (LooksLikeGuidance(bytes)) return "records that start with their size";
  if (tenths([](uint8_t byte) { return byte >= 0x80; }) >= 6) return "mostly bytes from 0x80";
  return tenths([](uint8_t byte) { return byte == 0; }) >= 5 ? "mostly zeros" : "mixed bytes";
}

void Note(std::set<uint64_t>& different, uint64_t hash) {
  if (different.size() < kLeastDifferentRecords) different.insert(hash);
}

}  // namespace

void StructureCensus::AddOpaque(OfTable& table, const ByteView& bytes, uint32_t count) {
  const auto size = static_cast<uint32_t>(bytes.size() / count);
  table.bytes_per_record.Add(size);
  table.bytes_left_over.Add(bytes.size() % count);
  if (bytes.size() % count != 0 || size > kLargestRecord) return;
  OfRecordSize& records = table.by_size[size];
  records.records += count;
  records.bits_set.resize(size_t{size} * 8);
  for (uint64_t at = 0; at < bytes.size(); at += size) {
    if (records.different.size() < kLeastDifferentRecords)
      Note(records.different, StableHash(bytes.Sub(at, size).bytes()));
    for (size_t byte = 0; byte < size; ++byte) {
      const uint32_t value = bytes.U8(at + byte);
      for (size_t bit = 0; bit < 8; ++bit)
        records.bits_set[byte * 8 + bit] += value >> (7 - bit) & 1;
    }
  }
}

void StructureCensus::AddRecord(const Guidance& guidance, const Guidance::Record& record) {
  record_starts_.Add(record.at % kAlignment);
  record_sizes_.Add(record.size % kAlignment);
  if (record.deleted()) return;
  uint32_t first_table = record.at + record.size;
  for (const Guidance::Table& table : record.tables.Of(guidance.tables)) {
    if (table.space == 0) continue;
    first_table = std::min(first_table, table.start);
    OfTable& of_kind = tables_[table.kind];
    of_kind.start.Add(table.start % kAlignment);
    if (table.used > 0) {
      of_kind.gap_after.Add(table.space - table.used);
    } else {
      AddOpaque(of_kind, guidance.frame.Sub(table.start, table.space), table.count);
    }
  }
  for (size_t bit = 0; bit < gap_after_header_.size(); ++bit)
    gap_after_header_[bit][record.flags >> bit & 1U].Add(first_table - record.at -
                                                         record.header_size);
}

void StructureCensus::Add(const DecodedFrame& decoded, int32_t level) {
  ++frames_[level];
  for (const DecodedFrame::Part& part : decoded.parts) {
    if (part.index >= Subframes().size()) continue;
    OfSubframe& subframe = subframes_[{level, part.extended, part.index}];
    subframe.read_as = part.kind;
    ++subframe.present;
    subframe.bytes.Add(part.bytes.size());
    subframe.start.Add((part.bytes.position() - decoded.frame.position()) % kAlignment);
    ++subframe.looks[LookOf(part.bytes)];
  }
  const Guidance& guidance = decoded.guidance;
  for (const Guidance::Record& record : guidance.whole_records()) AddRecord(guidance, record);
  if (!guidance.frame.empty()) tails_.Add(guidance.frame.size() - guidance.tail_at);
  for (const Pattern::ImageRecord& image : decoded.pattern.images)
    image_starts_.Add((image.record.position() - decoded.frame.position()) % kAlignment);
}

void StructureCensus::Add(const StructureCensus& other) {
  for (const auto& [level, frames] : other.frames_) frames_[level] += frames;
  for (const auto& [key, theirs] : other.subframes_) {
    OfSubframe& own = subframes_[key];
    own.read_as = theirs.read_as;
    own.present += theirs.present;
    own.bytes.Add(theirs.bytes);
    own.start.Add(theirs.start);
    for (const auto& [look, count] : theirs.looks) own.looks[look] += count;
  }
  for (size_t kind = 0; kind < tables_.size(); ++kind) {
    for (const auto sizes : {&OfTable::bytes_per_record, &OfTable::bytes_left_over, &OfTable::start,
                             &OfTable::gap_after})
      (tables_[kind].*sizes).Add(other.tables_[kind].*sizes);
    for (const auto& [size, theirs] : other.tables_[kind].by_size) {
      OfRecordSize& own = tables_[kind].by_size[size];
      own.records += theirs.records;
      own.bits_set.resize(theirs.bits_set.size());
      for (size_t bit = 0; bit < own.bits_set.size(); ++bit)
        own.bits_set[bit] += theirs.bits_set[bit];
      for (const uint64_t hash : theirs.different) Note(own.different, hash);
    }
  }
  for (const auto sizes : {&StructureCensus::record_starts_, &StructureCensus::record_sizes_,
                           &StructureCensus::image_starts_, &StructureCensus::tails_})
    (this->*sizes).Add(other.*sizes);
  for (size_t bit = 0; bit < gap_after_header_.size(); ++bit) {
    for (const size_t set : {0U, 1U})
      gap_after_header_[bit][set].Add(other.gap_after_header_[bit][set]);
  }
}

void StructureCensus::AddTables(std::vector<Distribution>& distributions) const {
  for (size_t kind = 0; kind < tables_.size(); ++kind) {
    const OfTable& table = tables_[kind];
    const std::string noun = kTableKinds[kind].noun;
    distributions.push_back(table.start.Shown("tables", noun, "start, modulo 4"));
    distributions.push_back(table.gap_after.Shown("tables", noun, "bytes after its last record"));
    distributions.push_back(
        table.bytes_per_record.Shown("tables", noun, "bytes for each counted record"));
    distributions.push_back(
        table.bytes_left_over.Shown("tables", noun, "bytes left over by that division"));
    uint64_t all = 0;
    for (const auto& [size, of_size] : table.by_size) all += of_size.records;
    for (const auto& [size, of_size] : table.by_size) {
      // Padding makes a few tables seem to have records of another size.
      if (of_size.records * 2 <= all) continue;
      Distribution& bits = distributions.emplace_back(Distribution{
          "tables", noun,
          Cat("bits set in ", Counted(of_size.records, "record"), " of ", Counted(size, "byte"))});
      if (of_size.different.size() < kLeastDifferentRecords) bits.withheld = of_size.records;
      for (size_t bit = 0; bits.withheld == 0 && bit < of_size.bits_set.size(); ++bit)
        bits.counts.emplace_back(Cat("byte ", bit / 8, " bit ", 7 - bit % 8),
                                 of_size.bits_set[bit]);
    }
  }
}

void StructureCensus::AddTo(std::vector<Distribution>& distributions) const {
  for (const auto& [key, subframe] : subframes_) {
    const auto& [level, extended, index] = key;
    const std::string subject =
        Cat("level ", level, extended ? ", extended" : ", basic", " sub-frame ", index,
            ", read as ", kSubframeNames[static_cast<size_t>(subframe.read_as)]);
    distributions.push_back(
        {"sub-frames",
         subject,
         "frames",
         {{"with it", subframe.present}, {"without it", frames_.at(level) - subframe.present}}});
    distributions.push_back(subframe.bytes.Shown("sub-frames", subject, "bytes"));
    distributions.push_back(subframe.start.Shown("sub-frames", subject, "start, modulo 4"));
    distributions.push_back({"sub-frames", subject, "looks like"});
    for (const auto& [look, count] : subframe.looks)
      distributions.back().counts.emplace_back(look, count);
  }
  distributions.push_back(record_starts_.Shown("records", "basic data", "start, modulo 4"));
  distributions.push_back(record_sizes_.Shown("records", "basic data", "size, modulo 4"));
  distributions.push_back(
      tails_.Shown("records", "basic data", "bytes after the frame's last record"));
  for (size_t bit = gap_after_header_.size(); bit-- > 0;) {
    // A flag that is never set says nothing.
    const Distribution set = gap_after_header_[bit][1].Shown(
        "records", "basic data", Cat("bytes after the header, if flag bit ", bit, " is set"));
    if (set.counts.empty()) continue;
    distributions.push_back(set);
    distributions.push_back(gap_after_header_[bit][0].Shown(
        "records", "basic data", Cat("bytes after the header, if flag bit ", bit, " is clear")));
  }
  distributions.push_back(image_starts_.Shown("records", "image record", "start, modulo 4"));
  AddTables(distributions);
}

}  // namespace kiwicheck
