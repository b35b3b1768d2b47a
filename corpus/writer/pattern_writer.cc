#include "corpus/writer/pattern_writer.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace kiwicorpus {

namespace {

uint64_t Signed(int value) { return static_cast<uint64_t>(value); }

void WriteOffsets(Builder& out, const std::vector<Step>& offsets, std::string_view name) {
  for (const Step& step : offsets) {
    out.Name(name, 2);
    out.Put(1, Signed(step.x));
    out.Put(1, Signed(step.y));
  }
}

void WriteRecord(Builder& out, const PatternRecord& record) {
  const size_t start = out.Put(4, 0, "vector.size");
  out.Put(2, record.operation, "vector.id");
  out.Put(2, record.shapes.size(), "vector.count");
  out.Put(6, 0, "vector.reserved");
  for (const Shape& shape : record.shapes) {
    out.Put(2, (shape.is_area ? 2U : 1U) << 14 | shape.offsets.size(), "shape.head");
    out.Put(2, shape.scale_bits << 13 | Signed(shape.start.x), "shape.x");
    out.Put(2, (shape.category ? 1U << 13 : 0) | Signed(shape.start.y), "shape.y");
    WriteOffsets(out, shape.offsets, "shape.step");
    if (shape.category) out.Put(2, *shape.category, "shape.category");
  }
  out.Patch(start, 4, (out.size() - start) / 2);
}

void WriteRuns(Builder& out, const Image& image) {
  const uint32_t length_bits = image.short_runs ? 3 : 11;
  for (const Run& run : image.runs) {
    for (uint32_t left = run.dots; left > 0;) {
      const uint32_t dots = std::min(left, 1U << length_bits);
      out.Put(image.short_runs ? 1 : 2, run.color << length_bits | (dots - 1), "run");
      left -= dots;
    }
  }
}

void WriteImage(Builder& out, const Image& image, Counts& counts, uint32_t two_bytes) {
  const uint32_t segments = image.type == ImageType::kClut && !image.short_runs ? two_bytes : 0;
  const size_t start =
      out.Put(2, static_cast<uint32_t>(image.type) << 4 | segments << 1 | (image.route ? 1 : 0),
              "image.type");
  out.Put(4, image.palette_set, "image.palette");
  out.Put(2, Signed(image.width), "image.width");
  out.Put(2, Signed(image.height), "image.height");
  out.Put(2, Signed(image.width / 2), "image.x");
  out.Put(2, 0, "image.y");
  const size_t route_entry = image.route ? out.Put(4, 0, "image.route") : 0;
  out.Name("image.data", 1);
  WriteRuns(out, image);
  for (const PatternRecord& record : image.records) {
    WriteRecord(out, record);
    counts.shapes += record.shapes.size();
  }
  out.Append(image.embedded);
  out.Align(2);
  if (image.route) {
    out.Patch(route_entry, 4, (out.size() - start) / 2);
    out.Put(2,
            image.route->unit << 14 | image.route->distance << 7 |
                (image.route->offsets.size() + (image.route->counts_start ? 1 : 0)),
            "route.head");
    out.Put(2, Signed(image.route->start.x), "route.x");
    out.Put(2, Signed(image.route->start.y), "route.y");
    WriteOffsets(out, image.route->offsets, "route.step");
  }
  out.bytes().resize(out.size() - image.bytes_cut);
  ++counts.images;
}

void WriteColorTable(Builder& out, const ColorTable& table) {
  out.Put(2, table.clear, "colors.clear");
  out.Put(2, table.transparent, "colors.transparent");
  out.Put(2, table.colors.size(), "colors.count");
  for (const uint32_t color : table.colors) out.Put(4, color, "color");
}

// A count, an entry for each record and each empty place, and the records. `write` returns the
// number that it is given, or that of an earlier record which it shares.
void WriteDirectory(Builder& out, const std::string& name, size_t offset_width, size_t records,
                    size_t empty, size_t base, const std::function<size_t(size_t)>& write) {
  const size_t frame = out.Put(2, records + empty, name + ".count");
  for (size_t i = 0; i < records + empty; ++i) {
    out.Put(offset_width, kNull32, name + ".offset");
    out.Put(2, 0, name + ".size");
  }
  for (size_t i = 0; i < records; ++i) {
    const size_t start = out.size();
    const size_t entry = frame + 2 + i * (offset_width + 2);
    if (const size_t shared = write(i); shared != i) {
      std::copy_n(out.bytes().begin() +
                      static_cast<std::ptrdiff_t>(entry - (i - shared) * (offset_width + 2)),
                  offset_width + 2, out.bytes().begin() + static_cast<std::ptrdiff_t>(entry));
      continue;
    }
    out.Patch(entry, offset_width, (start - base) / 2);
    out.Patch(entry + offset_width, 2, (out.size() - start) / 2);
  }
}

}  // namespace

void WritePattern(Builder& out, const Pattern& pattern, Counts& counts, const Readings& readings) {
  const size_t frame = out.Put(2, pattern.header_only ? 1 : pattern.header_words, "pattern.size");
  if (pattern.header_only) return;
  const bool four_bytes = !pattern.stopped_sets.empty();
  out.Put(2, four_bytes ? 2 : 1, "pattern.set_size");
  out.Put(2, Pattern::kHeadSet, "pattern.head_set");
  out.Put(2, Pattern::kHeadTable, "pattern.head_table");
  out.Put(2, 256, "pattern.head_image");
  for (int i = 0; i < 3; ++i) {
    out.Put(4, kNull32, "part.offset");
    out.Put(2, 0, "part.size");
  }
  const size_t header_end = frame + size_t{pattern.header_words} * 2;
  out.FillTo(header_end);
  const auto part = [&](size_t index, size_t items, const std::function<void()>& write) {
    if (items == 0) return;
    if (out.size() > header_end) {
      out.Name("pattern.gap", pattern.gap);
      out.Fill(pattern.gap);
    }
    const size_t start = out.size();
    write();
    out.Patch(frame + 10 + index * 6, 4, (start - frame) / 2);
    out.Patch(frame + 14 + index * 6, 2, (out.size() - start) / 2);
  };
  part(0, pattern.sets.size(), [&] {
    out.Put(2, pattern.sets.size(), "sets.count");
    for (size_t i = 0; i < pattern.sets.size(); ++i) {
      out.Name("sets.record", four_bytes ? 4 : 2);
      for (const size_t time : {0U, 1U}) {
        out.Put(1, pattern.sets[i][time], "set.table");
        if (four_bytes) out.Put(1, pattern.stopped_sets.at(i)[time], "set.table");
      }
    }
  });
  part(1, pattern.tables.size() + pattern.empty_entries, [&] {
    WriteDirectory(out, "tables", 2, pattern.tables.size(), pattern.empty_entries, out.size(),
                   [&](size_t i) {
                     WriteColorTable(out, pattern.tables[i]);
                     return i;
                   });
  });
  part(2, pattern.images.size() + pattern.empty_entries, [&] {
    const uint32_t two_bytes = readings.segment_001 ? 1 : 2;
    std::map<Bytes, size_t> first_with;
    WriteDirectory(out, "images", 4, pattern.images.size(), pattern.empty_entries,
                   readings.images_from_pattern ? frame : out.size(), [&](size_t i) {
                     if (pattern.shares_images) {
                       Builder alone;
                       Counts unused;
                       WriteImage(alone, pattern.images[i], unused, two_bytes);
                       const size_t first = first_with.try_emplace(alone.bytes(), i).first->second;
                       if (first != i) return first;
                     }
                     WriteImage(out, pattern.images[i], counts, two_bytes);
                     return i;
                   });
  });
}

}  // namespace kiwicorpus
