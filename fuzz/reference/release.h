// The REL family but REL018 and REL021, for a release whose only file is ALLDATA.KWI.

#ifndef KIWICHECK_FUZZ_REFERENCE_RELEASE_H_
#define KIWICHECK_FUZZ_REFERENCE_RELEASE_H_

#include <map>
#include <optional>
#include <set>
#include <string>

#include "fuzz/reference/data.h"

namespace reference {

struct NamedFrame {
  Number named_at = 0;
  Number level = 0;
  Spot slot = {};                   // In the level.
  std::optional<Spot> listed = {};  // The first slot in the block, if a list has it.
  // The map frames that lie in its slots, or else whose headers name it; {0, 0} stands for none.
  std::set<Spot> maps = {};
  Spot part = {};  // For the map frame of a part: the division type, and its slot there.
};

// What the parts of the walk share.
struct Release {
  // The start and end that a record of `width` bytes names, if it is sound and not empty.
  std::optional<Spot> Extent(Number at, Number width);
  // Whether an extent ends within the file.
  bool Reaches(Number at, Spot extent);
  // Whether these are records that stay within the file, and not all without a size.
  bool AreExtents(Spot records, Number width) const;
  bool IsEmpty(Number at) const { return judge.At(at, 6) == 0xFFFFFFFF0000; }

  Judge judge;
  Number management = 0;
  std::map<Spot, NamedFrame> frames = {};
  std::set<Number> map_frames = {};
  std::set<std::string> missing_files = {};
  bool cut_off = false;
  // Two records name one table or block, which leaves open where its parcels lie.
  bool shares_blocks = false;
};

// Leaves the frames that are to be checked.
Release CheckRelease(Judge judge);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_RELEASE_H_
