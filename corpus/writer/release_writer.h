// A whole release, written parcel by parcel so that its size does not matter.

#ifndef KIWICHECK_CORPUS_WRITER_RELEASE_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_RELEASE_WRITER_H_

#include <functional>
#include <map>
#include <vector>

#include "corpus/writer/recipe.h"
#include "corpus/writer/store.h"

namespace kiwicorpus {

struct Written {
  Counts counts;
  Marks marks;  // Of the management data.
  // Of the parcels whose numbers are keys here before writing starts. They are never divided.
  std::map<uint32_t, Marks> parcel_marks;
};

uint64_t AddressOf(const Recipe& recipe, uint64_t offset);

// `parcel_at` gives the content of each parcel with route guidance, by its number.
void WriteRelease(Store& store, const Recipe& recipe,
                  const std::function<Parcel(uint32_t)>& parcel_at, Written& written);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_RELEASE_WRITER_H_
