// A generated city with faults, and its successors. Everything about a junction follows from the
// seed and from where the junction lies, so its faults stay where they are whatever else changes.
#ifndef KIWICHECK_CORPUS_WRITER_CITY_H_
#define KIWICHECK_CORPUS_WRITER_CITY_H_

#include <array>
#include <bitset>
#include <cstdint>
#include <string_view>

#include "corpus/writer/store.h"

namespace kiwicorpus {

// What a new quarter may change without adding a fault or losing guidance.
enum Change : uint8_t {
  kRoadsMoved,
  kNodesInserted,
  kRenumbered,
  kDivided,
  kJoined,
  kNamesInserted,
  kImagesInserted,
  kAreaGrown
};
inline constexpr auto kChangeNames =
    std::to_array<std::string_view>({"roads-moved", "nodes-inserted", "renumbered", "divided",
                                     "joined", "names-inserted", "images-inserted", "area-grown"});

// What no gate may let through.
enum class Harm : uint8_t {
  kNone,
  kNewError,       // TWD002, which the city has nowhere else.
  kRepeatedError,  // GUI003 at one more junction.
  kLostBlock,
  kLostSigns,   // Every fourth junction loses its signs.
  kLostNodes,   // The connected nodes of every fourth junction's exits.
  kLostImages,  // Half the city loses its images.
};
inline constexpr auto kHarmNames =
    std::to_array<std::string_view>({"none", "new-error", "repeated-error", "lost-block",
                                     "lost-signs", "lost-nodes", "lost-images"});

struct City {
  uint64_t seed = 1;
  std::bitset<kChangeNames.size()> changes = {};
  Harm harm = Harm::kNone;
};

// The city's known faults are GUI003, TWD005, EXT003, EXT008 and IMG011.
void WriteCity(Store& store, const City& city);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_CITY_H_
