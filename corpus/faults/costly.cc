#include "corpus/faults/costly.h"

#include <algorithm>
#include <vector>

#include "corpus/writer/embedded.h"

namespace kiwicorpus {

void ClaimHugeJpegs(const Editor& e) {
  constexpr int kSide = 8000;
  Image image = EmbeddedImage(ImageType::kJpeg, 8, 8);
  image.width = image.height = kSide;
  // The height and the width follow the frame header's marker, length and precision.
  const Bytes marker = {0xFF, 0xC0};
  Builder sides;
  sides.Put(4, kSide << 16 | kSide);
  std::ranges::copy(sides.bytes(), std::ranges::search(image.embedded, marker).begin() + 5);
  e.parcel.pattern.images.insert(e.parcel.pattern.images.end(), 100, image);
}

void NameMissingTables(const Editor& e) { e.parcel.pattern.sets.resize(60'000, {0x80, 0x80}); }

void GoToAndFro(const Editor& e) {
  std::vector<Step>& bends = e.parcel.roads.links[0].nodes[1].bends;
  bends.clear();
  for (int i = 0; i < 1023; ++i) bends.push_back({1, i % 2 == 0 ? 9 : -9});
  GuidancePoint point = {"TOWN", {}};
  for (uint32_t i = 0; i < 255; ++i) point.nodes.push_back({{0, 0, 2 - i % 2}, 2 - i % 2});
  e.parcel.records[0].names.assign(10, {std::vector(7, point)});
}

void ShareLargePalette(const Editor& e) {
  for (ColorTable& table : e.parcel.pattern.tables) table.colors.resize(8000, 0x123456);
  Image dot = e.signpost();
  dot.width = dot.height = 1;
  dot.runs = {{0, 1}};
  e.parcel.pattern.images.insert(e.parcel.pattern.images.end(), 2500, dot);
}

}  // namespace kiwicorpus
