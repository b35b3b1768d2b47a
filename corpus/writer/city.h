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
  kAreaGrown,
  kNamesSwapped,
  kImagesShared,
};
inline constexpr auto kChangeNames = std::to_array<std::string_view>(
    {"roads-moved", "nodes-inserted", "renumbered", "divided", "joined", "names-inserted",
     "images-inserted", "area-grown", "names-swapped", "images-shared"});

// What no gate may let through.
enum class Harm : uint8_t {
  kNone,
  kNewError,       // TWD002, which the city has nowhere else.
  kRepeatedError,  // GUI003 at one more junction.
  kLostBlock,
  kLostSigns,   // Every fourth junction loses its signs.
  kLostNodes,   // The connected nodes of every fourth junction's exits.
  kLostImages,  // Half the city loses its images.
  kLostTables,  // All tables but the toward names.
  kLostRoutes,
  kLostShapes,
  kOneText,
  kNoDistances,  // All are 0.
  kBlackColors,
  kFaultNextDoor,  // One sign of a junction is mended, and the other gets its fault.
  kOtherPicture,   // Each faulty picture gives its ID to a longer one with the same fault.
};

// Whether a gate sees the harm only in parcels that are neither joined nor divided.
inline bool NeedsSameParcels(Harm harm) {
  return harm >= Harm::kLostShapes && harm <= Harm::kBlackColors;
}
inline constexpr auto kHarmNames = std::to_array<std::string_view>(
    {"none", "new-error", "repeated-error", "lost-block", "lost-signs", "lost-nodes", "lost-images",
     "lost-tables", "lost-routes", "lost-shapes", "one-text", "no-distances", "black-colors",
     "fault-next-door", "other-picture"});

struct City {
  uint64_t seed = 1;
  std::bitset<kChangeNames.size()> changes = {};
  Harm harm = Harm::kNone;
  // With other tables, distances of all kinds, route arrows, equal pictures, a junction with two
  // signs, and roads that are no grid. The harms from kLostTables on need these.
  bool varied = false;
};

// The city's known faults are GUI003, TWD005, EXT003, EXT008 and IMG011; if it is varied, TWD004
// too.
void WriteCity(Store& store, const City& city);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_CITY_H_
