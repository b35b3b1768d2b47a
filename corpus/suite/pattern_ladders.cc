// How a pattern frame and its pictures can grow.

#include <algorithm>
#include <utility>
#include <vector>

#include "corpus/suite/ladders.h"

namespace kiwicorpus {
namespace {

constexpr uint8_t kTable = Pattern::kHeadTable;

int Int(uint32_t n) { return static_cast<int>(n); }

ColorTable Colors(uint32_t count, uint32_t seed) {
  ColorTable table;
  for (uint32_t i = 0; i < count; ++i) table.colors.push_back((i + seed) * 0x9E3779 & 0xFFFFFF);
  return table;
}

Pattern& With(Plan& p, Image image) {
  return p.parcel().pattern = {.sets = {{kTable, kTable + 1}},
                               .tables = {Colors(2, 1), Colors(2, 3)},
                               .images = {std::move(image)}};
}

Shape Stroke(uint32_t number) { return {false, {Int(number % 60), 1}, {{2, Int(number % 50)}}}; }

// Bytes that no decoder looks into.
Image Rib(uint32_t words) { return {.embedded = Bytes(size_t{words} * 2, '#')}; }

void Sets(Plan& p, uint32_t n) {
  Pattern& pattern = With(p, FilledImage(2, 2));
  for (uint32_t i = 1; i < n; ++i)
    pattern.sets.push_back({pattern.sets.back()[1], pattern.sets.back()[0]});
  pattern.images[0].palette_set += n - 1;
}

void FourByteSets(Plan& p, uint32_t n) {
  Sets(p, n);
  p.parcel().pattern.tables.insert(p.parcel().pattern.tables.end(), {Colors(2, 5), Colors(2, 7)});
  p.parcel().pattern.stopped_sets.assign(n, {kTable + 2, kTable + 3});
}

void Tables(Plan& p, uint32_t n) {
  Pattern& pattern = With(p, FilledImage(2, 2, 0));
  pattern.tables.clear();
  for (uint32_t i = 0; i < n; ++i) pattern.tables.push_back(Colors(1, i));
  pattern.sets[0][1] = static_cast<uint8_t>(std::min(kTable + n - 1, 255U));
}

void ManyColors(Plan& p, uint32_t n) {
  // A run's color has 5 bits.
  Pattern& pattern = With(p, FilledImage(2, 2, std::min(n, 32U) - 1));
  pattern.sets = {{kTable, kTable}};
  pattern.tables = {Colors(n, 1)};
  pattern.tables[0].clear = n - 1;
  pattern.tables[0].transparent = n / 2;
}

void Runs(Plan& p, uint32_t n) {
  Image& image = With(p, FilledImage(3, Int(n))).images[0];
  image.short_runs = true;
  image.runs.clear();
  for (uint32_t i = 0; i < n; ++i) image.runs.push_back({i % 2, 3});
}

void PatternRecords(Plan& p, uint32_t n) {
  Image& image = With(p, VectorImage({})).images[0];
  image.records.clear();
  for (uint32_t i = 0; i < n; ++i) image.records.push_back({i, {Stroke(i)}});
}

void Shapes(Plan& p, uint32_t n) {
  std::vector<Shape> shapes(n);
  for (uint32_t i = 0; i < n; ++i) shapes[i] = Stroke(i);
  With(p, VectorImage(std::move(shapes)));
}

std::vector<Step> ZigZag(uint32_t n) {
  std::vector<Step> steps(n);
  for (uint32_t i = 0; i < n; ++i) steps[i] = i % 2 == 0 ? Step{9, 5} : Step{-9, -5};
  return steps;
}

void RoutePoints(Plan& p, uint32_t n) {
  With(p, VectorImage({Stroke(1)})).images[0].route = Route{{3, 4}, ZigZag(n), false, n % 4, n};
}

// Its points lie far out, and its offsets are at the edges of a byte.
void Scaled(Plan& p, uint32_t n) {
  const Shape area = {
      true, {8191, 8190}, {{127, 1}, {1, 127}, {0, 0}, {-128, -128}, {0, 0}}, n, 0xFFFF};
  With(p, VectorImage({area}, 8192 + (128 << n)));
}

}  // namespace

std::vector<Ladder> PatternLadders() {
  return {
      {"pattern.header_size",
       [](Plan& p, uint32_t n) { With(p, FilledImage(2, 2)).header_words = n; }, 64},
      {"palette_sets.count", Sets, 1},
      {"four-byte-sets", FourByteSets, 1, 257, Section::kColors},
      {"color_tables.count", Tables},
      {"color_table.colors", ManyColors},
      {"images.count",
       [](Plan& p, uint32_t n) { With(p, {}).images.assign(n, FilledImage(2, 2)); }},
      {"image.size", [](Plan& p, uint32_t n) { With(p, Rib(n)); }, 16},
      {"image.offset",
       [](Plan& p, uint32_t n) { With(p, Rib(n)).images.push_back(FilledImage(2, 2)); }, 16},
      {"image.route_offset",
       [](Plan& p, uint32_t n) { With(p, Rib(n)).images[0].route = Route{{0, 0}, {{1, 1}}}; }, 16},
      {"image.width", [](Plan& p, uint32_t n) { With(p, FilledImage(Int(n), 1)); }},
      {"image.height", [](Plan& p, uint32_t n) { With(p, FilledImage(1, Int(n))); }},
      {"dots-square", [](Plan& p, uint32_t n) { With(p, FilledImage(Int(n), Int(n))); }, 2, 1025,
       Section::kImages},
      {"runs", Runs, 1, 4097, Section::kImages},
      // An operation number of 255 is not allowed.
      {"pattern-records", PatternRecords, 1, 255, Section::kVectors},
      {"pattern_record.shapes", Shapes},
      {"shape.offsets",
       [](Plan& p, uint32_t n) { With(p, VectorImage({{false, {3, 4}, ZigZag(n)}})); }},
      {"shape.scale", Scaled, 0, 7},
      {"route.points", RoutePoints, 1, 127},
  };
}

}  // namespace kiwicorpus
