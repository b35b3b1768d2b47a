// The data volume and the parcel management frame, as the real disc has them.

#ifndef KIWICHECK_CORPUS_WRITER_MANAGEMENT_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_MANAGEMENT_WRITER_H_

#include <span>
#include <string>

#include "corpus/writer/recipe.h"

namespace kiwicorpus {

inline constexpr uint64_t kVolumeSize = 4096;

struct Extent {
  uint64_t at = 0;
  uint64_t size = 0;  // 0 for none.
};

// Columns and rows: of block sets in the level, of blocks in a set, and of parcels in a block.
struct Grids {
  Step sets;
  Step blocks;
  Step parcels;
};

Grids GridsOf(const Recipe& recipe, int sets_side);
inline uint64_t CellsOf(Step grid) {
  return static_cast<uint64_t>(grid.x) * static_cast<uint64_t>(grid.y);
}

uint64_t AddressOf(const Recipe& recipe, uint64_t offset);
void PutExtent(Builder& out, const Recipe& recipe, const Extent& extent, const std::string& name);

// The slot's south-west corner.
uint64_t ParcelIdOf(const Recipe& recipe, const Grids& grids, Step slot);

void WriteVolume(Builder& out, const Recipe& recipe, const Extent& management);
void WriteManagement(Builder& out, const Recipe& recipe, const Grids& grids,
                     std::span<const Extent> blocks);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_MANAGEMENT_WRITER_H_
