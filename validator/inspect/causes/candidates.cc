#include "validator/inspect/causes/candidates.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/guidance/exit_walk.h"

namespace kiwicheck {

namespace {

using Point = Guidance::Point;

// Another value for a field of a record.
struct Edit {
  ByteView record;
  Field field;
  uint32_t value = 0;
  std::string subject;
};

Fix FixOf(const Edit& edit) {
  const std::vector<std::string_view> labels = Split(edit.field.labels, '|');
  const auto text = [&](uint32_t value) {
    return edit.field.kind == Kind::kChoice ? Cat(labels.at(value)) : Cat(value);
  };
  return {edit.record.position() + edit.field.at, WordWith(edit.record, edit.field, edit.value),
          Cat(edit.subject, " is ", text(edit.record[edit.field]), "; ", text(edit.value),
              " would fit")};
}

void AddOthers(std::vector<Edit>& edits, Edit edit, std::initializer_list<uint32_t> values) {
  for (const uint32_t value : values) {
    edit.value = value;
    if (value != edit.record[edit.field] && value <= edit.field.max()) edits.push_back(edit);
  }
}

void AddDirections(std::vector<Edit>& edits, const ByteView& record, const Field& field,
                   std::string subject) {
  AddOthers(edits, {record, field, 0, std::move(subject)},
            {direction::kForward, direction::kBackward});
}

// `node` starts with node information. `owner` is such as " of connected node 1".
void AddOffByOne(std::vector<Edit>& edits, const ByteView& node, std::string_view owner) {
  for (const Field& field : {node_info::kNumber, node_info::kLink}) {
    AddOthers(edits, {node, field, 0, Cat("the ", field.name, owner)},
              {node[field] - 1, node[field] + 1});
  }
}

// The fields that decide how an exit gets to a stop: what leads there, and the stop's own node.
std::vector<Edit> EditsOfExit(const Guidance& guidance, const Point& point, uint32_t stop) {
  const auto node_at = [&](uint32_t index) {
    return guidance.BytesAt(point.AtOfNode(point.first_node + index));
  };
  const auto owner = [](uint32_t index) { return Cat(" of connected node ", index); };
  const ByteView head = guidance.BytesAt(point.at);
  std::vector<Edit> edits;
  if (stop > 1) {
    AddDirections(edits, node_at(stop - 2), connected::kDirection,
                  Cat("the direction", owner(stop - 2)));
  } else {
    AddDirections(edits, head, point::kDirection, "the direction");
    for (uint32_t member = 0; member < guidance.RecordOf(point).ring.count; ++member)
      AddOthers(edits, {head, point::kLinkString, 0, "the link string identification"}, {member});
  }
  if (stop > 0 && stop <= point.nodes().count) {
    const ByteView node = node_at(stop - 1);
    AddOffByOne(edits, node, owner(stop - 1));
    if (connected::IsOutside(node.U32(0)))
      AddOthers(edits, {node, node_info::kPosition, 0, Cat("the parcel position", owner(stop - 1))},
                {0, 1, 2, 3, 4, 5, 6, 7});
  }
  // A wrong node can lie where the right one would, and break only the step after it.
  if (stop > 1) AddOffByOne(edits, node_at(stop - 2), owner(stop - 2));
  return edits;
}

// Whether the exit would follow the roads with the edit. This walks one exit, so it sorts out most
// edits at a fraction of the cost of a trial.
bool ExitFits(Trial& trial, const Point& point, const Edit& edit, Guidance& alone) {
  const Guidance& guidance = trial.decoded().guidance;
  const auto edited = [&](uint32_t at, uint32_t word) {
    if (guidance.frame.position() + at != edit.record.position() + edit.field.at) return word;
    return edit.field.With(word, edit.value);
  };
  alone.Clear();
  alone.records.Add() = guidance.RecordOf(point);
  alone.names.Add() = {};
  alone.points.Add() = {.header = static_cast<uint16_t>(edited(point.at, point.header)),
                        .count_word = point.count_word};
  for (const Guidance::Node& node : point.nodes().Of(guidance.nodes)) {
    const uint32_t at = point.AtOfNode(guidance.nodes.IndexOf(node));
    alone.nodes.Add() = {edited(at, node.word),
                         edited(at + connected::kDirection.at, node.direction_word)};
  }
  WalkExits(*trial.roads(), guidance.classes, trial.format(), alone);
  return alone.points[0].end == Fit::kFollows && !alone.points[0].skips;
}

std::vector<Edit> EditsOfPoint(Trial& trial, const Point& point, uint64_t at) {
  if (trial.roads() == nullptr) return {};  // Nothing then tells which value is right.
  const Guidance& guidance = trial.decoded().guidance;
  const uint64_t nodes_at = point.at + point::kSize;
  const auto index = static_cast<uint32_t>((at - nodes_at) / connected::kSize);
  const bool at_direction = at >= nodes_at && (at - nodes_at) % connected::kSize != 0;
  // A finding at a direction is about the step that leaves its node.
  const uint32_t stop = at < nodes_at ? 1 : at_direction ? index + 2 : index + 1;
  std::vector<Edit> edits = EditsOfExit(guidance, point, stop);
  Guidance alone;
  std::erase_if(edits, [&](const Edit& edit) { return !ExitFits(trial, point, edit, alone); });
  return edits;
}

std::vector<Edit> EditsOfSignpost(Trial& trial, RuleId rule, const Location& where) {
  const Guidance& guidance = trial.decoded().guidance;
  const uint64_t at = where.offset - guidance.frame.position();
  if (const Point* const point = guidance.PointAt(at)) return EditsOfPoint(trial, *point, at);
  std::vector<Edit> edits;
  if (rule->traits.repair.kind == Repair::Kind::kOwnNode) {
    AddOffByOne(edits, guidance.BytesAt(at), "");
  } else {
    AddDirections(edits, guidance.BytesAt(at), toward::kDirection, "the approach");
  }
  return edits;
}

Fix WithoutBits(const Repair& bits, const ByteView& bytes) {
  Fix fix = {bytes.position(), {}, ""};
  uint64_t word = 0;
  for (uint64_t i = 0; i < bytes.size(); ++i) {
    word = word << 8 | bytes.U8(i);
    fix.bytes.push_back(
        static_cast<uint8_t>(bytes.U8(i) & ~(bits.mask >> 8 * (bytes.size() - 1 - i))));
  }
  fix.text = Cat("the ", bits.word, " is ", Hex(word), "; ", Hex(word & ~bits.mask), " would fit");
  return fix;
}

// Each of the fields by itself, and then an offset together with its size.
std::vector<Fix> InWords(const ByteView& bytes, const std::vector<Field>& fields) {
  std::vector<Fix> fixes;
  Fix both = {
      bytes.position(), {}, "the offset and the size seem to count bytes; half of each would fit"};
  for (const Field& field : fields) {
    if (!bytes.Has(field) || bytes[field] % 2 != 0 || bytes[field] == 0) continue;
    const uint32_t words = bytes[field] / 2;
    fixes.push_back({bytes.position() + field.at, WordWith(bytes, field, words),
                     Cat("the ", field.name, " is ", bytes[field], " and seems to count bytes; ",
                         words, ", in 16-bit words, would fit")});
    both.bytes.insert(both.bytes.end(), fixes.back().bytes.begin(), fixes.back().bytes.end());
  }
  if (fixes.size() > 1) fixes.push_back(std::move(both));
  return fixes;
}

}  // namespace

std::vector<Field> WordCountsOf(RuleId rule) {
  const Repair& repair = rule->traits.repair;
  std::vector<Field> fields;
  if (repair.offset_width > 0) fields.push_back({"offset", 0, repair.offset_width});
  if (repair.size_width > 0) fields.push_back({"size", repair.offset_width, repair.size_width});
  return fields;
}

std::vector<Fix> CandidatesFor(Trial& trial, RuleId rule, const Location& where) {
  if (!trial.Holds(where)) return {};
  const ByteView bytes = trial.From(where.offset).UpTo(where.length);
  switch (rule->traits.repair.kind) {
    case Repair::Kind::kNone: return {};
    case Repair::Kind::kZeroBits:
      return {
          WithoutBits(Repair::ZeroBits(rule->traits.repair.word,
                                       rule->traits.repair.mask & ~trial.format().OwnBitsOf(rule)),
                      bytes)};
    case Repair::Kind::kWordCounts: return InWords(bytes, WordCountsOf(rule));
    case Repair::Kind::kOwnNode:
    case Repair::Kind::kExit: break;
  }
  std::vector<Fix> fixes;
  for (const Edit& edit : EditsOfSignpost(trial, rule, where)) fixes.push_back(FixOf(edit));
  return fixes;
}

}  // namespace kiwicheck
