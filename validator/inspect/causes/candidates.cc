#include "validator/inspect/causes/candidates.h"

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/inspect/causes/lone_exit.h"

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

// Collects the edits of one record under which some of its exits follow the roads.
class SignEdits {
 public:
  SignEdits(Trial& trial, const Guidance& guidance, std::span<const Point> exits)
      : trial_(trial), guidance_(guidance), exits_(exits), lone_(trial, guidance) {}

  void AddDirections(uint32_t at, const Field& field, const std::string& subject) {
    for (const uint32_t way : {direction::kForward, direction::kBackward})
      Add(at, field, way, subject);
  }

  // `at` is where node information starts. `owner` is such as " of connected node 1".
  void AddNodes(uint32_t at, std::string_view owner) {
    for (const Field& field : {node_info::kNumber, node_info::kLink, node_info::kClass})
      AddNumbers(at, field, Cat("the ", field.name, owner));
  }

  void AddExit(const Point& point, uint32_t first_node, uint32_t end_node) {
    AddDirections(point.at, point::kDirection, "the direction");
    for (uint32_t member = 0; member < kInvalidIdentification; ++member)
      Add(point.at, point::kLinkString, member, "the link string identification");
    for (uint32_t i = first_node; i < std::min(end_node, point.nodes().count); ++i) {
      const uint32_t at = point.AtOfNode(point.first_node + i);
      const std::string owner = Cat(" of connected node ", i);
      AddDirections(at, connected::kDirection, "the direction" + owner);
      AddNodes(at, owner);
      for (uint32_t side = 0; side < node_info::kSides.size(); ++side)
        Add(at, connected::kOutsideAndPosition, 8 + side, "the parcel flag and position" + owner);
      Add(at, connected::kOutsideAndPosition, 0, "the parcel flag and position" + owner);
    }
  }

  std::vector<Fix> Take() && { return std::move(fixes_); }

 private:
  // The small numbers, which most nodes have, and those that differ by one bit or by one.
  void AddNumbers(uint32_t at, const Field& field, const std::string& subject) {
    constexpr uint32_t kSmall = 128;
    const uint32_t stored = Stored(at)[field];
    std::set<uint32_t> values = {stored - 1, stored + 1};
    for (uint32_t bit = 1; bit <= field.max(); bit *= 2) values.insert(stored ^ bit);
    for (uint32_t value = 0; value < kSmall && value <= field.max(); ++value)
      Add(at, field, value, subject);
    for (auto value = values.lower_bound(kSmall); value != values.end() && *value < field.max();
         ++value)
      Add(at, field, *value, subject);
  }

  ByteView Stored(uint32_t at) const {
    return trial_.original().From(guidance_.frame.position() + at - trial_.original().position());
  }

  // Whether the node information at `at` now names the node before it or after it. The exit would
  // then stay where it is for one step, which says less.
  bool RepeatsNode(const Point& point, uint32_t at) const {
    const auto word = [this](uint32_t place) {
      return trial_.From(guidance_.frame.position() + place).U32(0);
    };
    uint32_t before = guidance_.RecordOf(point).at + basic_data::kLink.at;
    for (uint32_t i = 0; i < point.nodes().count; ++i) {
      const uint32_t here = point.AtOfNode(point.first_node + i);
      const bool is_changed = (at == here || at == before) && word(at) != Stored(at).U32(0);
      if (is_changed && word(here) == word(before)) return true;
      before = here;
    }
    return false;
  }

  void Add(uint32_t at, const Field& field, uint32_t value, const std::string& subject) {
    const ByteView record = Stored(at);
    if (value == record[field] || fixes_.size() > kMostCandidates) return;
    trial_.Set(record.position(), field, value);
    const bool fits = std::ranges::all_of(exits_, [&](const Point& point) {
      return !RepeatsNode(point, at) && lone_.Follow(point).is_whole;
    });
    trial_.Set(record.position(), field, record[field]);
    if (fits) fixes_.push_back(FixOf({record, field, value, subject}));
  }

  Trial& trial_;
  const Guidance& guidance_;
  std::span<const Point> exits_;
  LoneExit lone_;
  std::vector<Fix> fixes_;
};

std::vector<Fix> EditsOfSignpost(Trial& trial, const Guidance& guidance, const Location& where) {
  constexpr uint32_t kNodesBefore = 3;
  constexpr size_t kMostExits = 4;
  const auto at = static_cast<uint32_t>(where.offset - guidance.frame.position());
  if (trial.roads() == nullptr || at >= guidance.tail_at)
    return {};  // Nothing then tells which value is right.
  const Guidance::Record& record = guidance.RecordAt(at);
  const Point* const point = guidance.PointAt(at);
  const std::span<const Point> all = record.points.Of(guidance.points);
  SignEdits edits(
      trial, guidance,
      point != nullptr ? std::span(point, 1) : all.first(std::min(all.size(), kMostExits)));
  if (point != nullptr) {
    // A wrong node can lie where the right one would, and break only a later step.
    const auto node = static_cast<uint32_t>(
        (std::max(at, point->at + point::kSize) - point->at - point::kSize) / connected::kSize);
    edits.AddExit(*point, node - std::min(node, kNodesBefore), node + 2);
  }
  if (point != nullptr || at >= record.at + record.header_size)
    edits.AddDirections(point != nullptr ? guidance.names[point->name].at : at, toward::kDirection,
                        "the approach");
  edits.AddNodes(record.at + basic_data::kLink.at, " of the record");
  return std::move(edits).Take();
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

}  // namespace

std::vector<Field> WordCountsOf(RuleId rule) {
  const Repair& repair = rule->traits.repair;
  std::vector<Field> fields;
  if (repair.offset_width > 0) fields.push_back({"offset", 0, repair.offset_width});
  if (repair.size_width > 0) fields.push_back({"size", repair.offset_width, repair.size_width});
  return fields;
}

std::vector<Fix> CandidatesFor(Trial& trial, const Guidance& guidance, RuleId rule,
                               const Location& where) {
  if (!trial.Holds(where)) return {};
  const ByteView bytes = trial.From(where.offset).UpTo(where.length);
  switch (rule->traits.repair.kind) {
      // Many offsets would be in bounds, so only a cause can tell which is meant.
    case Repair::Kind::kWordCounts:
    case Repair::Kind::kNone: return {};
    case Repair::Kind::kZeroBits:
      return {
          WithoutBits(Repair::ZeroBits(rule->traits.repair.word,
                                       rule->traits.repair.mask & ~trial.format().OwnBitsOf(rule)),
                      bytes)};

    case Repair::Kind::kOwnNode:
    case Repair::Kind::kExit: break;
  }
  return EditsOfSignpost(trial, guidance, where);
}

}  // namespace kiwicheck
