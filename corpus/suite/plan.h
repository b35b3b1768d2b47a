// A small release that is laid out parcel by parcel, with nothing left to chance.

#ifndef KIWICHECK_CORPUS_SUITE_PLAN_H_
#define KIWICHECK_CORPUS_SUITE_PLAN_H_

#include <utility>
#include <vector>

#include "corpus/writer/recipe.h"
#include "corpus/writer/store.h"
#include "corpus/writer/territory.h"

namespace kiwicorpus {

struct Plan {
  // One parcel, a SmallParcel(), in a level of one slot.
  Plan();

  Parcel& parcel() { return parcels[0].second; }
  // In the order of the blocks. A parcel without records and images gets only a map frame.
  void Add(Site site, Parcel content);
  Marks Write(Store& store) const;

  Recipe recipe;
  int sets_side = 1;
  std::vector<std::pair<Site, Parcel>> parcels;
};

// Road 0.0 runs from the west border to the east border through 4 nodes, and road 0.1 leaves its
// third. A sign at its second node has one point, which leads into 0.1. There is no picture.
Parcel SmallParcel();

LinkString RoadThrough(const std::vector<Step>& places, uint32_t display_class = 0);
// A CLUT image of the first palette set, with one color.
Image FilledImage(int width, int height, uint32_t color = 1);
Image VectorImage(std::vector<Shape> shapes, int side = 64);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SUITE_PLAN_H_
