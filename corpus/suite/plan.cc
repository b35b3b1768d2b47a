#include "corpus/suite/plan.h"

#include <algorithm>

#include "corpus/writer/release_writer.h"

namespace kiwicorpus {

Plan::Plan() {
  recipe.block_side = recipe.set_side = 1;
  recipe.form = {4, 0};
  recipe.tight = recipe.marks_all = true;
  Add({}, SmallParcel());
}

void Plan::Add(Site site, Parcel content) {
  if (!content.records.empty() || !content.pattern.images.empty())
    site.guided = static_cast<uint32_t>(parcels.size());
  parcels.emplace_back(site, std::move(content));
}

Marks Plan::Write(Store& store) const {
  const auto parcel_at = [this](const Site& site) {
    return std::ranges::find_if(parcels,
                                [&site](const std::pair<Site, Parcel>& one) {
                                  return one.first.slot == site.slot && one.first.part == site.part;
                                })
        ->second;
  };
  Territory territory(static_cast<int>(recipe.block_side), static_cast<int>(recipe.set_side),
                      sets_side, [&parcel_at](const Site& site) { return parcel_at(site).roads; });
  for (const std::pair<Site, Parcel>& one : parcels) territory.Add(one.first);
  Written written;
  WriteRelease(store, recipe, territory, parcel_at, written);
  return written.AllMarks();
}

Parcel SmallParcel() {
  Parcel parcel;
  parcel.roads.Add(RoadThrough({{0, 2000}, {1200, 2000}, {2400, 2000}, {kSlotUnits, 2000}}));
  parcel.roads.Add(RoadThrough({{2400, 2000}, {2400, 3000}}));
  parcel.records = {{{0, 0, 1}, {{{{"NORTH", {{{0, 0, 2}}, {{0, 1, 0}}}}}}}}};
  parcel.pattern.header_only = true;
  parcel.has_shapes = false;
  return parcel;
}

LinkString RoadThrough(const std::vector<Step>& places, uint32_t display_class) {
  LinkString link = {display_class, {}};
  for (const Step& place : places) link.nodes.push_back({place});
  return link;
}

Image FilledImage(int width, int height, uint32_t color) {
  Image image = {ImageType::kClut, width, height, Pattern::kHeadSet};
  image.runs = {{color, static_cast<uint32_t>(width * height)}};
  return image;
}

Image VectorImage(std::vector<Shape> shapes, int side) {
  Image image = {ImageType::kVector, side, side};
  image.records = {{1, std::move(shapes)}};
  return image;
}

}  // namespace kiwicorpus
