// What a baseline knows a finding by: its key. Baselines store keys, so their spelling never
// changes.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_IDENTITY_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_IDENTITY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rules/catalogue/catalogue.h"
#include "rules/results/path.h"
#include "validator/succession/geometry.h"

namespace kiwicheck {

// A path in terms that outlive a new compile. A node is its place and those of its neighbours, an
// image its ID, a declared string a hash of its bytes, and a fault in the roads their parcel:
//   level:0/parcel:1,0/guidance/place:5296,2000/beside:4096,2000;6496,2000/toward:1
//   level:0/parcel:1,0/pattern/image-id:257/record:0
//   level:0/parcel:1,0/junction/place:5296,2000
// With a translation it is the key that the same ground has in another release.
std::string BaselineKeyOf(const StoredPath& path, const std::optional<NodeSite>& site,
                          const Translation& translation = {});

// The start of a key that names its node or image, or else its parcel. Empty if it is in none.
std::string_view OwnerOf(std::string_view key);

// A place counts from its level's corner, so it is the same however parcels are integrated.
std::string WithoutParcelOfPlace(std::string_view key);

// Whether a key of a baseline of this format is also the finding's path. It is not if it names a
// node's place or an image, or stops at the roads.
bool IsAlsoPath(std::string_view key, int format);

// Where a key or a path leads.
struct Whereabouts {
  static Whereabouts OfKey(std::string_view key);
  static Whereabouts Of(const StoredPath& path, const std::optional<NodeSite>& site);

  // Keys and findings give the places of a part as the part stores them.
  Whereabouts FromLevelsCorner() const;

  int32_t level = 0;
  std::optional<Place> slot;
  std::optional<Place> part;
  std::optional<NodeSite> site;  // From the level's corner, also in a part.
  bool is_image = false;
  bool is_numbered_node = false;
  bool is_junction = false;  // A junction of the roads, which need not have a record.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_IDENTITY_H_
