#include "validator/inspect/show/road_text.h"

#include <string>
#include <vector>

#include "rules/support/formatted.h"
#include "rules/support/text.h"

namespace kiwicheck {

std::string PlaceText(const PlannedFrameChecker& checker, const RoadNode& node) {
  const Place stored = Unpack(node.stored_place());
  const Position position = checker.PositionOf(node);
  return Cat(
      "(", stored.x, ", ", stored.y, ") in its ", node.parcel->id.part ? "part" : "parcel",
      position.of_node ? Formatted("; %.6f, %.6f", position.latitude, position.longitude) : "",
      node.IsOnBorder() ? "; on the border" : "");
}

std::string RingText(const RoadNode& node) {
  std::vector<std::string> members;
  RoadNode last;
  const RingStep::Kind end =
      WalkRing(node, kInvalidIdentification + 1, [&](const RoadNode& member) {
        members.push_back(NodeText(member.id()));
        last = member;
      });
  std::string text = Joined(members, " > ");
  if (end == RingStep::Kind::kNext) return text + " > ...";
  if (end == RingStep::Kind::kEnd) return members.size() == 1 ? text + " alone" : text;
  if (end == RingStep::Kind::kClosed) return text + " > back to the start";
  const uint32_t pointer = last.connection()[connection::kPointer];
  Append(text, " > ", pointer == connection::kPointer.max() ? "no node" : NodeText(pointer));
  switch (end) {
    case RingStep::Kind::kLeaves: return text + " of the next parcel";
    case RingStep::Kind::kNoNode: return text + ", which does not exist";
    case RingStep::Kind::kUnopened: return text + ", which cannot be read";
    default: return text + ", which lies elsewhere";
  }
}

}  // namespace kiwicheck
