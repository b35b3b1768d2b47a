#include "corpus/writer/guidance_writer.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace kiwicorpus {

namespace {

constexpr size_t kTowardTable = 2;

class GuidanceWriter {
 public:
  GuidanceWriter(Builder& out, Counts& counts, const Readings& readings)
      : out_(out), counts_(counts), frame_(out.size()), readings_(readings) {}

  Bytes TakeStrings() { return std::move(strings_.bytes()); }

  void Write(const BasicRecord& record) {
    const auto count_of = [&](size_t table) {
      return table == kTowardTable ? record.names.size() : record.tables[table].records;
    };
    uint32_t flags =
        record.other_flags | readings_.own_flags | (record.extended_offset ? 0x2000 : 0);
    for (size_t table = 0; table < 8; ++table) flags |= count_of(table) > 0 ? 0x800U >> table : 0;
    const size_t start = out_.Put(2, 0, "record.size");
    out_.Put(2, flags, "record.flags");
    out_.Put(4, WordOf(record.node), "record.node");
    std::vector<std::pair<size_t, size_t>> entries;
    for (size_t table = 0; table < 8; ++table) {
      // The fields of a fixed header whose flags are clear may hold anything.
      if (count_of(table) == 0 && readings_.fixed_header) out_.Put(4, 0xFFFF0000);
      if (count_of(table) == 0) continue;
      entries.emplace_back(table, out_.Put(2, 0, "table.offset"));
      out_.Put(2, count_of(table), "table.count");
    }
    if (record.extended_offset) out_.Put(2, *record.extended_offset, "record.extended");
    if (!record.extended_offset && readings_.fixed_header) out_.Put(2, 0xFFFF);
    if (record.tables_reversed) std::reverse(entries.begin(), entries.end());
    for (const auto& [table, entry] : entries) {
      out_.Patch(entry, 2, (out_.size() - (readings_.offsets_from_record ? start : frame_)) / 2);
      out_.Fill(size_t{record.tables[table].words} * 2, 0xA5);
      if (table != kTowardTable) continue;
      for (const TowardName& name : record.names) Write(name);
    }
    out_.Name("record.tail", record.trailing_zeros);
    out_.Fill(record.trailing_zeros);
    out_.Patch(start, 2, (out_.size() - start) / 2);
    ++counts_.records;
  }

 private:
  // The level record lists the codes from 15 down.
  uint32_t WordOf(Node node) const {
    if (readings_.classes_as_codes) node.display_class = 15 - node.display_class;
    return node.Word();
  }

  void Write(const TowardName& name) {
    out_.Put(2, name.direction << 14 | name.points.size() << 11 | name.reserved, "toward.head");
    out_.Put(2, name.unit << 14 | name.distance << 7 | name.distance_reserved, "toward.distance");
    for (const GuidancePoint& point : name.points) Write(point);
    ++counts_.names;
  }

  void Write(const GuidancePoint& point) {
    out_.Put(2,
             point.type << 14 | point.reach << 12 | point.link_string << 8 | point.direction << 6 |
                 point.attribute << 3,
             "point.head");
    out_.Put(2, point.nodes.size() << 8, "point.count");
    out_.Put(2, StringOffset(point.name), "point.string");
    for (const ConnectedNode& next : point.nodes) {
      out_.Put(4, (next.neighbour ? (8 | *next.neighbour) << 25 : 0) | WordOf(next.node),
               "connected.node");
      out_.Put(2, next.direction << 14, "connected.direction");
    }
    ++counts_.points;
    counts_.nodes += point.nodes.size();
  }

  size_t StringOffset(const std::string& text) {
    const auto [entry, is_new] = offsets_.try_emplace(text, strings_.size() / 2);
    if (is_new) {
      strings_.Put(2, (text.size() + 1) / 2);
      strings_.Append(text);
      strings_.Align(2);
    }
    return entry->second;
  }

  Builder& out_;
  Counts& counts_;
  size_t frame_;
  Readings readings_;
  Builder strings_;
  std::map<std::string, size_t> offsets_;
};

}  // namespace

Bytes WriteGuidance(Builder& out, const std::vector<BasicRecord>& records, Counts& counts,
                    const Readings& readings) {
  GuidanceWriter writer(out, counts, readings);
  for (const BasicRecord& record : records) writer.Write(record);
  return writer.TakeStrings();
}

}  // namespace kiwicorpus
