// A compiler's mistake that is made all over a release, and unrelated faults that are not one.
#ifndef KIWICHECK_CORPUS_FAULTS_FLOODS_H_
#define KIWICHECK_CORPUS_FAULTS_FLOODS_H_

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "corpus/faults/planting.h"
#include "corpus/writer/random.h"

namespace kiwicorpus {

struct Bug {
  std::string_view name;
  std::string_view cause;  // The kind of cause that a report should name. Empty for none.
  // Changes one parcel that has been written. Null for roads of another build.
  void (*plant)(const Poker&, Random&);
};

std::span<const Bug> AllBugs();

// The parcels that have the bug.
enum class Reach : uint8_t { kAll, kEveryThird, kFirstThird };
inline constexpr auto kReachNames =
    std::to_array<std::string_view>({"all", "every-third", "first-third"});

// The recipe is that of a release. With a second bug in the same parcels, both must have a `plant`.
void WriteFlood(Store& store, const Recipe& recipe, const Bug& bug, Reach reach,
                const Bug* second = nullptr);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_FAULTS_FLOODS_H_
