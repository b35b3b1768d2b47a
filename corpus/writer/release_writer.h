// A whole release, written parcel by parcel so that its size does not matter.

#ifndef KIWICHECK_CORPUS_WRITER_RELEASE_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_RELEASE_WRITER_H_

#include <functional>
#include <map>
#include <vector>

#include "corpus/writer/management_writer.h"
#include "corpus/writer/recipe.h"
#include "corpus/writer/store.h"
#include "corpus/writer/territory.h"

namespace kiwicorpus {

struct Written {
  // Those of the management data and of all marked parcels.
  Marks AllMarks() const;

  Counts counts;
  Marks marks;  // Where the fields of the management data lie.
  // Marks are kept for the parcels whose numbers are keys here before writing starts.
  std::map<uint32_t, Marks> parcel_marks;
};

// Gives the recipe's parcels their slots. Those that are keys of `set_apart` are plain parcels, and
// have an empty slot to their west if the value says so.
Territory LayOut(const Recipe& recipe, const std::map<uint32_t, bool>& set_apart,
                 std::function<Roads(const Site&)> roads_of);

// `parcel_at` gives the guidance of each site that has some.
void WriteRelease(Store& store, const Recipe& recipe, const Territory& territory,
                  const std::function<Parcel(const Site&)>& parcel_at, Written& written);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_RELEASE_WRITER_H_
