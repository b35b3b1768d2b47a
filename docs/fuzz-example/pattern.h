// The pattern frame: section 8.7.

#ifndef KIWICHECK_DOCS_FUZZ_EXAMPLE_PATTERN_H_
#define KIWICHECK_DOCS_FUZZ_EXAMPLE_PATTERN_H_

#include <cstdint>
#include <map>
#include <vector>

#include "part.h"

namespace example {

struct Palettes {
  size_t head_set = 0;
  std::vector<Part> sets;
  std::map<size_t, Part> tables;  // By their numbers.
};

inline void Shapes(const Part& record) {
  Need(7, record, 14);
  Print("pattern_record", {{"operation", record.At(5, 1)}});
  const size_t count = record.At(6, 2);
  Array shapes(58, count, 128);
  for (size_t i = 0, at = 14; i < count; ++i) {
    Need(8, record, at + 6);
    shapes[i] = at;
    const size_t offsets = record.At(at, 2) & 0x7FF;
    const bool has_category = (record.At(at + 4, 2) >> 13 & 1) != 0;
    const Part shape = Inside(9, record, at, 6 + 2 * offsets + (has_category ? 2 : 0));
    const long long factor = Bug(87) ? 1 : 1 << (shape.At(2, 2) >> 13);
    auto x = static_cast<long long>(shape.At(2, 2) & 0x1FFF);
    auto y = static_cast<long long>(shape.At(4, 2) & 0x1FFF);
    Print("shape", {{"class", shape.At(0, 2) >> 14}, {"x", x}, {"y", y}});
    Array points(59, offsets, 1024);
    bool pen = true;
    for (size_t k = 0; k < offsets; ++k) {
      const size_t step = shape.At(6 + 2 * k, 2);
      points[k] = step;
      x += Signed(step >> 8, 8) * factor;
      y += Signed(step & 0xFF, Bug(88) ? 9 : 8) * factor;
      pen = pen != (step == 0);
      Print("point", {{"x", x}, {"y", y}, {"pen", pen}});
    }
    if (has_category) Print("category", {{"code", shape.At(shape.size() - 2, 2)}});
    at += shape.size();
  }
}

inline void Runs(const Part& data, size_t segment, size_t width, size_t height, const Part& set,
                 const Palettes& palettes) {
  const size_t bits = segment == 1 ? 3 : 11;
  Require(width * height <= data.size() / segment << bits);
  std::vector<uint8_t> canvas(Whole(72, width * height));
  for (size_t at = 0, dots = 0; dots < width * height; at += segment) {
    Need(16, data, at + segment);
    const size_t color = data.At(at, segment) >> bits;
    const size_t length = data.At(at, segment) % (size_t{1} << bits) + 1;
    for (size_t i = 0; i < set.size(); ++i) {
      const auto found = palettes.tables.find(set.At(i, 1));
      if (found == palettes.tables.end()) continue;
      const Part& table = found->second;
      if (color != table.At(0, 2) && color != table.At(2, 2)) Inside(17, table, 6 + 4 * color, 4);
    }
    Require(Bug(45) || dots + length <= width * height);
    volatile uint8_t& last = canvas[dots + length - 1];
    last = static_cast<uint8_t>(color);
    Print("run", {{"x", dots % width},
                  {"y", dots / width},
                  {"color", Bug(89) ? color & 15 : color},
                  {"dots", length}});
    dots += length;
  }
}

inline void Route(const Part& image, size_t at) {
  Need(12, image, at + 6);
  long long x = Signed(image.At(at + 2, 2), 16);
  long long y = Signed(image.At(at + 4, 2), 16);
  Print("route", {Distance(image.At(at, 2)), {"x", x}, {"y", y}});
  // The count may include the start.
  size_t count = image.At(at, 2) & 0x7F;
  if (at + 6 + 2 * count > image.size()) --count;
  const Part steps = Inside(13, image, at + 6, 2 * count);
  Array points(60, count, 32);
  for (size_t i = 0; i < count; ++i) {
    points[i] = steps.At(2 * i, 2);
    x += Signed(steps.At(2 * i, 1), 8);
    y += Signed(steps.At(2 * i + 1, 1), 8);
    Print("route_point", {{"x", x}, {"y", y}});
  }
}

inline void Image(const Part& image, size_t id, const Palettes& palettes) {
  Need(10, image, 14);
  const size_t type = image.At(0, 2);
  const size_t set = image.At(2, 4);
  Print("image", {{"id", id},
                  {"type", type >> 4 & 15},
                  {"palette_set", set, set == 0xFFFFFFFF ? "none" : nullptr},
                  {"width", image.At(6, 2)},
                  {"height", image.At(8, 2)},
                  {"reference_x", Signed(image.At(10, 2), 16)},
                  {"reference_y", Signed(image.At(12, 2), 16)}});
  const bool has_set = set != 0 && set != 0xFFFFFFFF && set >= palettes.head_set;
  Require(!has_set || set - palettes.head_set < palettes.sets.size());
  const bool has_route = (type & 1) != 0;
  if (has_route) Need(11, image, 18);
  const size_t start = has_route ? 18 : 14;
  const size_t end = has_route ? image.Words(14, 4) : image.size();
  Require(start <= end && end <= image.size());
  const Part data = image.Copy(start, end - start);
  if ((type >> 4 & 15) == 0)
    Runs(data, (type & 14) == 0 ? 1 : 2, image.At(6, 2), image.At(8, 2),
         has_set ? palettes.sets[set - palettes.head_set] : Part(), palettes);
  for (size_t at = 0; (type >> 4 & 15) == 1 && at < data.size();) {
    Need(14, data, at + 4);
    const Part record = Inside(15, data, at, data.Words(at, 4));
    Shapes(record);
    at += record.size();
  }
  if (has_route) Route(image, end);
}

inline void ColorTable(const Part& table, size_t id) {
  const auto code = [&table](const char* key, size_t at) {
    return Value(key, table.At(at, 2), table.At(at, 2) == 0xFFFF ? "none" : nullptr);
  };
  Need(38, table, 6);
  Print("color_table", {{"id", id}, code("clear", 0), code("transparent", 2)});
  const Part colors = Inside(39, table, 6, 4 * table.At(4, 2));
  Array palette(61, colors.size() / 4, 256);
  for (size_t at = 0; at < colors.size(); at += 4) {
    palette[at / 4] = colors.At(at, 4);
    Print("color", {{"code", at / 4},
                    {"red", colors.At(at + (Bug(90) ? 3 : 1), 1)},
                    {"green", colors.At(at + 2, 1)},
                    {"blue", colors.At(at + (Bug(90) ? 1 : 3), 1)}});
  }
}

inline void PaletteSets(const Part& frame, size_t size, Palettes& palettes) {
  Require(size == 2 || size == 4);
  for (size_t i = 0; i < frame.At(0, 2); ++i) {
    const Part& set = palettes.sets.emplace_back(Inside(40, frame, 2 + i * size, size));
    const size_t night = Bug(91) ? 1 : size / 2;
    Print("palette_set", {{"id", palettes.head_set + i},
                          {"day", set.At(0, 1)},
                          {"night", set.At(night, 1)},
                          {"day_stopped", set.At(size / 4, 1)},
                          {"night_stopped", set.At(size - 1, 1)}});
  }
}

inline void Pattern(const Part& frame) {
  Require(frame.size() >= 2);
  if (frame.At(0, 2) <= 2) return;
  Require(frame.At(0, 2) >= 14);
  Need(18, frame, frame.Words(0, 2));
  Palettes palettes;
  palettes.head_set = frame.At(4, 2);
  if (frame.At(14, 2) > 0) PaletteSets(Listed(19, frame, 10, 4), frame.Words(2, 2), palettes);
  const size_t head_table = frame.At(6, 2);
  const Part tables = Listed(19, frame, 16, 4);
  for (size_t i = 0; tables.size() > 0 && i < tables.At(0, 2); ++i) {
    Need(20, tables, 6 + 4 * i);
    if (tables.At(4 + 4 * i, 2) == 0) continue;
    ColorTable(palettes.tables[head_table + i] = Listed(21, tables, 2 + 4 * i, 2), head_table + i);
  }
  for (const Part& set : palettes.sets) {
    for (const size_t table : set.bytes)
      Require(table < head_table || palettes.tables.count(table) > 0);
  }
  const Part images = Listed(22, frame, 22, 4);
  const size_t count = images.size() == 0 ? 0 : images.At(0, 2);
  Array sizes(62, count, 64);
  for (size_t i = 0; i < count; ++i) {
    Need(23, images, 8 + 6 * i);
    const Part image = Listed(24, images, 2 + 6 * i, 4);
    sizes[i] = image.size();
    if (image.size() > 0) Image(image, frame.At(8, 2) + i, palettes);
  }
}

}  // namespace example

#endif  // KIWICHECK_DOCS_FUZZ_EXAMPLE_PATTERN_H_
