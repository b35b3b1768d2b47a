#include "corpus/writer/pictures.h"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "corpus/writer/canvas.h"

namespace kiwicorpus {

namespace {

enum Color : uint8_t { kBlue, kGreen, kWhite, kYellow };

// The steps through `points`, split where one would not fit in a byte.
std::vector<Step> Through(const std::vector<Step>& points) {
  std::vector<Step> offsets;
  for (size_t i = 1; i < points.size(); ++i) {
    Step left = {points[i].x - points[i - 1].x, points[i].y - points[i - 1].y};
    for (int pieces = (std::max(std::abs(left.x), std::abs(left.y)) + 119) / 120; pieces > 0;
         --pieces) {
      offsets.push_back({left.x / pieces, left.y / pieces});
      left = {left.x - offsets.back().x, left.y - offsets.back().y};
    }
  }
  return offsets;
}

Shape Area(std::vector<Step> points) {
  points.push_back(points[0]);
  return {true, points[0], Through(points)};
}

// A curve from `from` to `to` that bends toward `bend`, moved sideways by `near` at its start and
// `far` at its end.
std::vector<Step> Curve(Step from, Step bend, Step to, int near, int far) {
  constexpr int kPieces = 10;
  std::vector<Step> points;
  for (int t = 0; t <= kPieces; ++t) {
    const int u = kPieces - t;
    const auto mix = [&](int a, int b, int c) {
      return (a * u * u + 2 * b * u * t + c * t * t) / (kPieces * kPieces);
    };
    points.push_back(
        {mix(from.x, bend.x, to.x) + (near * u + far * t) / kPieces, mix(from.y, bend.y, to.y)});
  }
  return points;
}

Shape Road(Step from, Step bend, Step to, int near, int far) {
  std::vector<Step> outline = Curve(from, bend, to, near, far);
  const std::vector<Step> back = Curve(from, bend, to, -near, -far);
  outline.insert(outline.end(), back.rbegin(), back.rend());
  return Area(outline);
}

// The pen is lifted for every second piece.
Shape Dashes(const std::vector<Step>& points) {
  Shape shape = {false, points[0], {}};
  for (const Step& step : Through(points))
    shape.offsets.insert(shape.offsets.end(), {step, {0, 0}});
  return shape;
}

}  // namespace

Pattern PatternWithPalette() {
  Pattern pattern;
  pattern.sets = {{Pattern::kHeadTable, Pattern::kHeadTable + 1}};
  pattern.tables = {
      {{0x14479E, 0x0B6B43, 0xFFFFFF, 0xFFD23F, 0x000000, 0xC62828, 0x8A8F98, 0xF28C28}},
      {{0x0A2450, 0x063822, 0xC8CCD2, 0xB8962C, 0x000000, 0x7A1A1A, 0x4A4E55, 0x9A5A1A}}};
  return pattern;
}

std::string PlaceName(Random& random) {
  constexpr const char* kPlaces[] = {"SHIBUYA", "ATSUGI", "MACHIDA", "HAKONE", "ODAWARA", "CHIBA",
                                     "NARITA",  "OMIYA",  "KAWAGOE", "NIKKO",  "UENO",    "GINZA",
                                     "MITAKA",  "HANEDA", "ZUSHI",   "ATAMI"};
  return kPlaces[random.Below(std::size(kPlaces))];
}

Image Signpost(Random& random) {
  constexpr int kWidth = 144;
  constexpr int kHeight = 80;
  const uint8_t ground = random.OneIn(3) ? kGreen : kBlue;
  Canvas canvas(kWidth, kHeight, ground);
  canvas.Box(2, 2, kWidth - 4, kHeight - 4, kWhite);
  canvas.Box(3, 3, kWidth - 6, kHeight - 6, ground);
  canvas.Arrow(72, 74, 0, -1, 56, kWhite);
  canvas.Text(72, 8, PlaceName(random), kWhite);
  for (const int side : {-1, 1}) {
    canvas.Arrow(72, 46, side, 0, 40, kWhite);
    canvas.Text(72 + side * 43, 29, PlaceName(random), kWhite);
  }
  canvas.Box(61, 56, 23, 11, kYellow);
  canvas.Text(72, 58, Decimal(random.Between(1, 468)), ground);
  Image image = {ImageType::kClut, kWidth, kHeight, Pattern::kHeadSet};
  image.runs = canvas.Runs();
  return image;
}

Image Junction(Random& random) {
  Image image = {ImageType::kVector, 240, 160};
  const int side = random.OneIn(2) ? 1 : -1;
  const Step start = {120, 4};
  const Step bend = {120, 70};
  const Step ahead = {120 - side * random.Between(10, 30), 118};
  const Step fork = {120 + side * 26, 30};
  const Step fork_bend = {120 + side * 30, 85};
  const Step exit = {120 + side * random.Between(78, 100), 112};
  PatternRecord ground = {1, {Area({{0, 0}, {240, 0}, {240, 118}, {0, 118}})}};
  for (int x = 6; x < 210; x += 34) {
    const int top = 118 + random.Between(8, 34);
    const int right = x + random.Between(14, 28);
    ground.shapes.push_back(Area({{x, 118}, {right, 118}, {right, top}, {x, top}}));
    ground.shapes.back().category = 0x0120;
  }
  const PatternRecord roads = {
      2, {Road(start, bend, ahead, 62, 9), Road(fork, fork_bend, exit, 24, 12)}};
  const PatternRecord markings = {
      3, {Dashes(Curve(start, bend, ahead, -21, -3)), Dashes(Curve(start, bend, ahead, 21, 3))}};
  image.records = {ground, roads, markings};
  std::vector<Step> route = Curve(fork, fork_bend, exit, 0, 0);
  route.insert(route.begin(), {120 + side * 32, 6});
  image.route = Route{route[0], Through(route), random.OneIn(2)};
  return image;
}

Image TinySignpost(Random& random) {
  Image image = {ImageType::kClut, random.Between(4, 9), 2, Pattern::kHeadSet};
  image.runs = {{kWhite, 1},
                {random.Below(kSignColors), static_cast<uint32_t>(image.width * 2 - 3)},
                {kBlue, 2}};
  return image;
}

Image TinyJunction(Random& random) {
  Image image = {ImageType::kVector, 32, 24};
  const int right = random.Between(8, 32);
  Shape doubled = {true, {2, 2}, {{4, 0}, {0, 4}, {-4, -4}}, 1, 7};
  image.records = {{1, {doubled}},
                   {2, {Area({{0, 0}, {right, 0}, {right, 24}, {0, 12}})}},
                   {3, {Dashes({{4, 4}, {6, 9}, {8, 14}})}}};
  image.route = Route{{16, 0}, {{0, 10}, {5, 5}}, random.OneIn(2)};
  return image;
}

}  // namespace kiwicorpus
