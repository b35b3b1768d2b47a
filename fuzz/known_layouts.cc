#include "fuzz/known_layouts.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/policy/policy_reader.h"
#include "validator/decode/declared/reader.h"
#include "validator/decode/guidance/guidance_frame.h"
#include "validator/decode/guidance/table_kinds.h"
#include "validator/decode/pattern/pattern_frame.h"
#include "validator/decode/pattern/shape.h"

namespace kiwicheck::fuzz {
namespace {

// Only the opaque tables can be declared, so two of their names stand in.
constexpr std::string_view kPolicy = R"toml(
[layout.intersection_names]  # 8.4.1.4.1, a toward name
fields = [
  { name = "approach", bits = 2 }, { name = "points", bits = 3 }, { type = "reserved", bits = 11 },
  { name = "unit", bits = 2 }, { name = "distance", bits = 7 }, { type = "reserved", bits = 7 },
  { repeat = "points", layout = "point" },
]
[layout.point]
fields = [
  { name = "name_type", bits = 2 }, { name = "reach", bits = 2 }, { name = "link_string", bits = 4 },
  { name = "direction", bits = 2 }, { name = "attribute", bits = 3 }, { type = "reserved", bits = 2 },
  { name = "wording", bits = 1 }, { name = "nodes", bits = 8 }, { type = "reserved", bits = 8 },
  { name = "text", type = "string_offset", bits = 16 },
  { repeat = "nodes", layout = "connected" },
]
[layout.connected]
fields = [
  { type = "reserved", bits = 3 }, { name = "outside", bits = 1 }, { name = "position", bits = 3 },
  { name = "node", type = "node", bits = 25, unless = "outside" },
  { name = "direction", bits = 2 }, { type = "reserved", bits = 14 },
]

[layout.road_names]  # 8.7.4.2.2, a shape
fields = [
  { name = "class", bits = 2 }, { type = "reserved", bits = 3 }, { name = "offsets", bits = 11 },
  { name = "scale", bits = 3 }, { name = "x", bits = 13 },
  { type = "reserved", bits = 2 }, { name = "has_category", bits = 1 }, { name = "y", bits = 13 },
  { repeat = "offsets", layout = "step" },
  { name = "category", bits = 16, if = "has_category" },
]
[layout.step]
fields = [{ name = "x", type = "signed", bits = 8 }, { name = "y", type = "signed", bits = 8 }]
)toml";

// What a decoder has read, in the order of the bytes.
struct Reading {
  friend bool operator==(const Reading&, const Reading&) = default;

  void Add(const ByteView& record, const Field& field) {
    values.push_back(field.kind == Kind::kSigned ? int64_t{record.Signed(field)} : record[field]);
  }
  void Add(const ByteView& record, const Layout& layout) {
    starts.push_back(record.position());
    for (const Field& field : layout.fields()) Add(record, field);
  }

  bool is_cut = false;
  std::vector<uint64_t> starts;
  std::vector<int64_t> values;
  std::set<uint64_t> reserved_words;  // Where a word with a reserved bit that is set starts.
};

Reading ReadDeclared(size_t kind, const ByteView& space, uint32_t count) {
  static const Policy kDeclared = ReadPolicy("known layouts", kPolicy).value();
  const DeclaredLayouts& layouts = *kDeclared.format.layouts.get();
  Declared declared;
  DeclaredReader reader(layouts, kDeclared.format.text_encoding, {space, {}, {}}, declared);
  Reading reading;
  reading.is_cut =
      reader.ReadTable(layouts.of_tables[kind].value_or(0), space, count, 0, 0).cut.has_value();
  std::vector<std::pair<uint64_t, int64_t>> values;  // Each with its first bit.
  for (const Declared::Record& record : declared.records) {
    reading.starts.push_back(record.bytes.position());
    for (const DeclaredValue& value : declared.ValuesOf(record)) {
      values.emplace_back(record.bytes.position() * 8 + value.bit, value.number);
      // The built-in decoder takes node information of all ones for "no node". The language cannot
      // say that of four fields together.
      const bool is_no_node =
          record.layout->name == "connected" && value.bit == 0 && record.bytes.U32(0) == UINT32_MAX;
      if (HasReservedBits(value) && !is_no_node)
        reading.reserved_words.insert(record.bytes.position() + value.bit / 16 * uint64_t{2});
    }
  }
  std::ranges::sort(values);
  for (const auto& value : values) reading.values.push_back(value.second);
  return reading;
}

std::set<uint64_t> OffsetsOf(const std::vector<BriefFinding>& findings, const ByteView& space,
                             std::initializer_list<RuleId> rules) {
  std::set<uint64_t> words;
  for (const BriefFinding& finding : findings) {
    if (std::ranges::count(rules, finding.rule) > 0 &&
        space.location().Contains(0, finding.location.offset))
      words.insert(finding.location.offset);
  }
  return words;
}

void AddName(const Guidance& guidance, const Guidance::Name& name, Reading& reading) {
  reading.Add(guidance.BytesAt(name.at), toward::kLayout);
  for (const Guidance::Point& point : guidance.PointsOf(name)) {
    reading.Add(guidance.BytesAt(point.at), point::kLayout);
    for (const Guidance::Node& node : point.nodes().Of(guidance.nodes)) {
      reading.starts.push_back(guidance.AtOf(node));
      reading.values.insert(
          reading.values.end(),
          {connected::kReserved.Of(node.word), connected::kOutside.Of(node.word),
           node_info::kPosition.Of(node.word), node.word & node_info::kMask, node.direction(),
           connected::kDirectionReserved.Of(node.direction_word)});
    }
  }
}

void AddShape(const Pattern::Outline& shape, Reading& reading) {
  reading.Add(shape.header, shape_record::kLayout);
  for (uint64_t at = 0; at < shape.offsets.size(); at += offset_record::kSize)
    reading.Add(shape.offsets.From(at), shape_record::kOffset);
  if (shape.header[shape_record::kHasCategory] != 0)
    reading.Add(shape.header.From(shape_record::kHeaderSize + shape.offsets.size()),
                shape_record::kCategoryCode);
}

// Keeps the pattern records whose size is right, since only those have their shapes read.
struct PatternRecords : Observer {
  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& /*base*/) override {
    if (std::string_view(layout.name()) == "pattern record" && bytes.size() >= kHeaderSize &&
        bytes[layout.fields()[0]] * uint64_t{2} == bytes.size())
      all.push_back(bytes);
  }

  static constexpr uint64_t kHeaderSize = 14;
  std::vector<ByteView> all;
};

}  // namespace

size_t CompareTowardNames(Input guidance_frame) {
  std::vector<BriefFinding> findings;
  Context context({}, {.brief_findings = &findings});
  Guidance guidance;
  CheckGuidanceFrame(context, kRootPath, ByteView(guidance_frame), {}, guidance);
  size_t compared = 0;
  for (const Guidance::Table& table : guidance.tables) {
    if (table.kind != kTowardTable || table.space == 0) continue;
    const ByteView space = guidance.frame.Sub(table.start, table.space);
    Reading built_in;
    built_in.is_cut = table.state == Guidance::Table::State::kTruncated;
    built_in.reserved_words =
        OffsetsOf(findings, space, {"TWD002", "TWD004", "TWD006", "TWD008", "TWD010", "TWD014"});
    for (const Guidance::Name& name : guidance.records[table.record].names.Of(guidance.names))
      AddName(guidance, name, built_in);
    Require(ReadDeclared(0, space, table.count) == built_in,
            "declared toward names read as the built-in ones");
    compared += built_in.starts.size();
  }
  return compared;
}

size_t CompareShapes(Input pattern_frame) {
  std::vector<BriefFinding> findings;
  PatternRecords records;
  Context context({}, {.observer = &records, .brief_findings = &findings});
  Pattern pattern;
  CheckPatternFrame(context, kRootPath, ByteView(pattern_frame), pattern);
  size_t compared = 0;
  for (const ByteView& record : records.all) {
    const ByteView space = record.From(PatternRecords::kHeaderSize);
    Reading built_in;
    built_in.is_cut = !OffsetsOf(findings, record, {"VEC006"}).empty();
    built_in.reserved_words = OffsetsOf(findings, space, {"VEC008", "VEC009"});
    for (const Pattern::Outline& shape : pattern.shapes) {
      if (space.location().Contains(0, shape.header.position())) AddShape(shape, built_in);
    }
    Require(ReadDeclared(1, space, record[shape_record::kShapeCount]) == built_in,
            "declared shapes read as the built-in ones");
    compared += built_in.starts.size();
  }
  return compared;
}

}  // namespace kiwicheck::fuzz
