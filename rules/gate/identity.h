// What a baseline of format 2 knows releases and findings by. Baselines store these texts, so their
// spelling never changes.

#ifndef KIWICHECK_RULES_GATE_IDENTITY_H_
#define KIWICHECK_RULES_GATE_IDENTITY_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/results/finding.h"

namespace kiwicheck {

// A path in terms that outlive a new compile. A node is its place and those of its neighbours, an
// image its ID, and a fault in the roads their parcel:
//   level:0/parcel:1,0/guidance/place:5296,2000/beside:4096,2000;6496,2000/toward:1
//   level:0/parcel:1,0/pattern/image-id:257/record:0
std::string BaselineKeyOf(const StoredPath& path, const std::optional<NodeSite>& site);

// The start of a subject that names its node or image, or else its parcel. Empty if it is in none.
std::string_view OwnerOf(std::string_view subject);
// "level:0/parcel:1,0", or empty.
std::string_view ParcelOf(std::string_view subject);
// A place counts from its level's corner, so it is the same however parcels are integrated.
std::string WithoutParcelOfPlace(std::string_view subject);

struct ReleaseKey {
  // For a release whose area or grids cannot be read.
  static constexpr std::string_view kUnknown = "unknown";

  std::string identity;   // Its area and grids, or the kind of a lone frame.
  std::string path;       // Relative to the input.
  std::string name = {};  // With the input's own name in front.
};

// For each release that was found, the known one that it is. The identity decides, and the path
// where several share one.
std::vector<std::optional<size_t>> MatchReleases(const std::vector<ReleaseKey>& known,
                                                 const std::vector<ReleaseKey>& found);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_IDENTITY_H_
