// What there is to see of a finding on the roads, in the coordinates of its level.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_SCENE_H_
#define KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_SCENE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rules/results/finding_list.h"
#include "rules/support/encoding.h"
#include "validator/decode/guidance/lines.h"
#include "validator/decode/release/release.h"

namespace kiwicheck {

struct Scene {
  struct Node {
    Place place;
    std::string number;
    JunctionDrawing::Node::Role role;
  };

  std::vector<const RoadParcel*> parcels;  // The frame's own first.
  std::vector<Places> approaches;
  Places exit;
  std::vector<Places> other_exits;  // Where a whole junction is shown.
  Places broken;
  // Where the broken step leads to no node: its direction from the last point of `broken`, or
  // towards that if `inward`.
  Place stub;
  bool inward = false;
  bool crossed_out = true;  // False if `broken` is a real link that must not be travelled.
  OneWay one_way = OneWay::kForward;
  std::vector<Node> nodes;
  std::string caption;
};

// All signposts at the place of a path's node or junction. Nothing if that place is not known.
std::optional<Scene> SceneOfJunction(PlannedFrameChecker& checker, const Locus& locus,
                                     const TextEncoding& encoding);

// The checker has just checked the finding's frame, and that frame has roads. The scene has no
// parcel if the rule is not drawn.
Scene SceneOf(PlannedFrameChecker& checker, const ListedFinding& finding);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_SCENE_H_
