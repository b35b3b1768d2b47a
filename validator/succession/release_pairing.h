// Which release of an input is which of a baseline, or of the other side of a `diff`.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_RELEASE_PAIRING_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_RELEASE_PAIRING_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validator/succession/geometry.h"

namespace kiwicheck {

struct ReleaseKey {
  // For a release whose area or grids cannot be read.
  static constexpr std::string_view kUnknown = "unknown";

  std::string identity;    // The release's area and grids, or the kind of a lone frame.
  std::string path;        // Relative to the input.
  std::string name = {};   // With the input's own name in front.
  Geometry geometry = {};  // What the identity says.
};

// For each release that was found, the known one that it is. The identity decides, and after that
// an area that overlaps. The path decides where those leave a choice.
std::vector<std::optional<size_t>> MatchReleases(const std::vector<ReleaseKey>& known,
                                                 const std::vector<ReleaseKey>& found);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_RELEASE_PAIRING_H_
