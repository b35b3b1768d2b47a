// Named kinds of release, for samples and benchmarks.

#ifndef KIWICHECK_CORPUS_COMMAND_SHAPES_H_
#define KIWICHECK_CORPUS_COMMAND_SHAPES_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "corpus/faults/planting.h"

namespace kiwicorpus {

// What a hostile release aims at the same bytes, or at bytes that overlap.
enum class Aim : uint8_t { kNone, kSameSlots, kOverlappingSlots, kSameBlocks, kOverlappingBlocks };

struct ReleaseShape {
  std::string_view name;
  std::string_view description;
  Recipe recipe;
  Aim aim = Aim::kNone;
  std::optional<Fault> planted = {};  // In every other parcel.
};

std::span<const ReleaseShape> ReleaseShapes();

// Redirects the slots or blocks of a release that has been written from `recipe`.
void TakeAim(Store& store, const Recipe& recipe, const Written& written, Aim aim);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_COMMAND_SHAPES_H_
