#include "validator/inspect/road_text.h"

#include "absl/strings/str_format.h"
#include "rules/text/text.h"

namespace kiwicheck {

std::string PlaceText(const PlannedFrameChecker& checker, const RoadNode& node) {
  const Place stored = PlaceOf(node.spot());
  const Position position = checker.PositionOf(node);
  return Cat("(", stored.x, ", ", stored.y, ") in its ", node.parcel->id.part ? "part" : "parcel",
             position.of_node
                 ? absl::StrFormat("; %.6f, %.6f", position.latitude, position.longitude)
                 : "",
             node.IsOnBorder() ? "; on the border" : "");
}

std::string RingText(const RoadNode& node) {
  std::string text = NodeText(node.id());
  RoadNode member = node;
  for (uint32_t count = 0; count < kInvalidIdentification; ++count) {
    const RingStep step = NextInRing(member);
    if (step.kind == RingStep::Kind::kEnd) return count == 0 ? text + " alone" : text;
    if (step.node == node) return text + " > back to the start";
    const uint32_t pointer = member.connection()[connection::kPointer];
    Append(text, " > ", pointer == connection::kPointer.max() ? "no node" : NodeText(pointer));
    switch (step.kind) {
      case RingStep::Kind::kLeaves: return text + " of the next parcel";
      case RingStep::Kind::kNoNode: return text + ", which does not exist";
      case RingStep::Kind::kUnopened: return text + ", which cannot be read";
      case RingStep::Kind::kElsewhere: return text + ", which lies elsewhere";
      default: member = step.node;
    }
  }
  return text + " > ...";
}

}  // namespace kiwicheck
