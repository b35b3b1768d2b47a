#include "validator/inspect/causes/hypotheses.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/results/cause.h"
#include "rules/support/text.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/pattern_frame.h"
#include "validator/engine/visit.h"
#include "validator/inspect/causes/candidates.h"
#include "validator/inspect/causes/lone_exit.h"

namespace kiwicheck {

namespace {

// The records that a mistake is made in.
enum Where : uint8_t { kRecords = 1, kApproaches = 2, kPoints = 4, kNodes = 8 };

// Calls `visit` with the kind of each such record, and its position in the file.
template <typename Visit>
void ForEach(const Guidance& guidance, int where, Visit visit) {
  const auto offer = [&](Where kind, uint32_t at) {
    if ((where & kind) != 0) visit(kind, guidance.frame.position() + at);
  };
  for (const Guidance::Record& record : guidance.whole_records()) offer(kRecords, record.at);
  for (const Guidance::Name& name : guidance.names) offer(kApproaches, name.at);
  for (const Guidance::Point& point : guidance.points) {
    offer(kPoints, point.at);
    for (uint32_t i = 0; i < point.nodes().count; ++i)
      offer(kNodes, point.AtOfNode(point.first_node + i));
  }
}

Hypothesis Swapped(int where, std::string_view in) {
  return {Cause::kDirectionsSwapped, Cat("Forward and backward seem to be swapped", in),
          "with the directions exchanged",
          [where](Trial& trial, const Guidance& guidance, FormatOptions&) {
            ForEach(guidance, where, [&trial](Where kind, uint64_t at) {
              const Field& field = kind == kApproaches ? toward::kDirection
                                   : kind == kPoints   ? point::kDirection
                                                       : connected::kDirection;
              const uint32_t way = trial.From(at)[field];
              if (direction::IsOneWay(way)) trial.Set(at, field, direction::Opposite(way));
            });
          }};
}

Hypothesis FromOne(int where, std::vector<Field> fields, std::string_view what) {
  return {
      Cause::kNumberedFromOne,
      Cat(what, " seem to be numbered from 1, but they must be numbered from 0"),
      "with each number lowered by 1",
      [where, fields = std::move(fields)](Trial& trial, const Guidance& guidance, FormatOptions&) {
        ForEach(guidance, where, [&](Where kind, uint64_t at) {
          if (kind == kRecords) at += basic_data::kLink.at;
          if (kind != kPoints && node_info::IsInvalid(trial.From(at).U32(0))) return;
          for (const Field& field : fields) {
            if (const uint32_t number = trial.From(at)[field]; number > 0)
              trial.Set(at, field, number - 1);
          }
        });
      }};
}

// Marks the node at which an exit breaks as outside, towards the neighbour that takes the exit
// furthest.
bool MarkOutside(Trial& trial, LoneExit& exit, const Guidance::Point& point, uint64_t frame) {
  const LoneExit::Walk before = exit.Follow(point);
  if (before.is_whole || before.held == 0 || before.held > point.nodes().count) return false;
  const uint64_t node = frame + point.AtOfNode(point.first_node + before.held - 1);
  const uint32_t stored = trial.From(node)[connected::kOutsideAndPosition];
  const auto sides = static_cast<uint32_t>(node_info::kSides.size());
  if (stored >= sides) return false;
  std::pair<uint32_t, uint32_t> best = {before.held, stored};
  // The stored position may still be right, so it comes first.
  for (uint32_t i = 0; i < sides; ++i) {
    const uint32_t marked = sides + (stored + i) % sides;
    trial.Set(node, connected::kOutsideAndPosition, marked);
    if (const uint32_t held = exit.Follow(point).held; held > best.first) best = {held, marked};
  }
  trial.Set(node, connected::kOutsideAndPosition, best.second);
  return best.second != stored;
}

Hypothesis OutsideFlagLost() {
  return {Cause::kOutsideFlagLost,
          "Nodes in another parcel seem to lack the flag that marks them as outside",
          "with that flag set towards the neighbour that fits",
          [](Trial& trial, const Guidance& guidance, FormatOptions&) {
            if (trial.roads() == nullptr) return;
            LoneExit exit(trial, guidance);
            for (const Guidance::Point& point : guidance.points) {
              while (MarkOutside(trial, exit, point, guidance.frame.position())) {
              }
            }
          }};
}

Hypothesis ReadingHypothesis(std::string_view name) {
  const FormatKey& key = *std::ranges::find(FormatKeys(), name, &FormatKey::name);
  return {Cause::kOtherReading,
          Cat("The data seems to follow another reading of the format than the policy's `", name,
              "` (`kiwicheck probe` tells more)"),
          "with the other reading", [&key](Trial&, const Guidance&, FormatOptions& format) {
            key.set(format, key.get(format) == 0 ? 1 : 0);
          }};
}

void Halve(Trial& trial, uint64_t record, const Field& field) {
  const uint32_t value = trial.From(record)[field];
  if (value % 2 == 0) trial.Set(record, field, value / 2);
}

using Layouts = std::vector<const Layout*>;

// The records that hold the offsets of each suspect, from the outside of a frame to its inside.
const std::vector<std::pair<Suspect, Layouts>>& OffsetLayouts() {
  static const std::vector<std::pair<Suspect, Layouts>> kLayouts = {
      {Suspect::kSubframeOffsets, {&route_frame::kEntry}},
      {Suspect::kTableOffsets, {&table_entry::kEntry, &table_entry::kTowardEntry}},
      {Suspect::kExtendedOffsets, {&basic_data::kExtendedEntry}},
      {Suspect::kStringOffsets, {&point::kLayout}},
      {Suspect::kPatternOffsets, {&pattern_entry::kEntry}},
      {Suspect::kColorOffsets, {&color_table::kEntry}},
      {Suspect::kImageOffsets, {&image_entry::kLayout}},
      {Suspect::kRouteOffsets, {&image_header::kRouteEntry}}};
  return kLayouts;
}

// Finds the offsets or sizes in the frame's records of some layouts.
class WordCountFinder : public Observer {
 public:
  WordCountFinder(const Trial& trial, Layouts layouts, std::vector<Kind> kinds)
      : trial_(trial), layouts_(std::move(layouts)), kinds_(std::move(kinds)) {}

  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& /*base*/) override {
    if (std::ranges::count(layouts_, &layout) == 0 || !trial_.Holds(bytes.location())) return;
    for (const Field& field : layout.fields()) {
      if (std::ranges::count(kinds_, field.kind) > 0 && bytes.Has(field) &&
          seen_.insert(bytes.position() + field.at).second)
        found.emplace_back(bytes.position(), field);
    }
  }

  std::vector<std::pair<uint64_t, Field>> found;

 private:
  const Trial& trial_;
  Layouts layouts_;
  std::vector<Kind> kinds_;
  std::set<uint64_t> seen_;
};

Hypothesis InBytes(std::string_view what,
                   std::function<void(Trial&, const Guidance&, FormatOptions&)> undo) {
  return {Cause::kOffsetsInBytes,
          Cat(what, " seem to count bytes, but they must count 16-bit words"),
          "with each value halved", std::move(undo)};
}

// Without a suspect, the offsets of all records are halved.
Hypothesis AllInBytes(std::string_view what, std::optional<Suspect> only,
                      const std::vector<Kind>& kinds) {
  return InBytes(what, [only, kinds](Trial& trial, const Guidance&, FormatOptions& format) {
    // What an offset leads to shows only once that offset is right. So each round halves one
    // layout.
    for (const auto& [suspect, layouts] : OffsetLayouts()) {
      if (only && suspect != only) continue;
      WordCountFinder finder(trial, layouts, kinds);
      trial.Check(format, &finder);
      for (const auto& [record, field] : finder.found) Halve(trial, record, field);
    }
  });
}

// For a mistake that only some records of a frame have.
Hypothesis FaultyInBytes(std::string_view what, const std::vector<RuleId>& rules) {
  return InBytes(what, [rules](Trial& trial, const Guidance&, FormatOptions&) {
    for (const BriefFinding& finding : trial.before().findings) {
      if (std::ranges::count(rules, finding.rule) == 0) continue;
      const Field field = WordCountsOf(finding.rule).at(0);
      if (finding.location.length >= field.width) Halve(trial, finding.location.offset, field);
    }
  });
}

Hypothesis RecordSizesInBytes() {
  return InBytes("The sizes of basic data records", [](Trial& trial, const Guidance& guidance,
                                                       FormatOptions&) {
    for (uint64_t at = 0; guidance.frame.Has(at, basic_data::kFixedSize);) {
      const uint64_t record = guidance.frame.position() + at;
      at += std::max(trial.From(record)[basic_data::kSize].stored(), basic_data::kFixedSize);
      Halve(trial, record, basic_data::kSize);
    }
  });
}

std::vector<RuleId> RulesOf(Suspect suspect) {
  const bool takes_approaches =
      suspect == Suspect::kBrokenExits || suspect == Suspect::kWrongCourses;
  return BuiltInRules().Where([&](RuleId rule) {
    return rule->traits.suspect == suspect ||
           (takes_approaches && rule->traits.suspect == Suspect::kWrongApproaches);
  });
}

// `what` is such as "of images".
Suspicion WrongOffsets(Suspect suspect, Subject subject, std::string_view what) {
  const std::vector<RuleId> rules = RulesOf(suspect);
  const std::string offsets = Cat("The offsets ", what);
  Suspicion suspicion = {
      rules,
      subject,
      {AllInBytes(offsets, suspect, {Kind::kOffset}), FaultyInBytes(offsets, rules)}};
  if (WordCountsOf(rules[0]).size() == 1) return suspicion;
  suspicion.hypotheses.push_back(AllInBytes(Cat("The sizes ", what), suspect, {Kind::kSize}));
  suspicion.hypotheses.push_back(
      AllInBytes(Cat("The offsets and sizes ", what), suspect, {Kind::kOffset, Kind::kSize}));
  return suspicion;
}

Suspicion Garbling(Suspicion suspicion) {
  suspicion.garbles = true;
  return suspicion;
}

Suspicion With(Suspicion suspicion, std::initializer_list<Hypothesis> more) {
  suspicion.hypotheses.insert(suspicion.hypotheses.end(), more);
  return suspicion;
}

}  // namespace

const Suspicion& BrokenExits() {
  using node_info::kLink;
  using node_info::kNumber;
  static const Suspicion kSuspicion = {
      RulesOf(Suspect::kBrokenExits),
      Subject::kGuidancePoint,
      {Swapped(kApproaches | kPoints | kNodes, ""), Swapped(kPoints | kNodes, " in exits"),
       Swapped(kApproaches | kPoints, " in toward names and guidance points"),
       Swapped(kPoints, " in guidance points"), Swapped(kNodes, " in connected nodes"),
       Swapped(kApproaches, " in approaches"), FromOne(kRecords | kNodes, {kNumber}, "Nodes"),
       FromOne(kNodes, {kNumber}, "Connected nodes"),
       FromOne(kRecords, {kNumber}, "The nodes of basic data records"),
       FromOne(kRecords | kNodes, {kLink}, "Link strings"),
       FromOne(kNodes, {kLink}, "The link strings of connected nodes"),
       FromOne(kRecords, {kLink}, "The link strings of basic data records"),
       FromOne(kRecords | kNodes, {kLink, kNumber}, "Link strings and nodes"),
       FromOne(kRecords | kNodes, {node_info::kClass}, "Display classes"),
       FromOne(kPoints, {point::kLinkString}, "Link string identifications"), OutsideFlagLost(),
       ReadingHypothesis("outside_of")}};
  return kSuspicion;
}

const Suspicion& WrongCourses() {
  static const Suspicion kSuspicion = {
      RulesOf(Suspect::kWrongCourses),
      Subject::kGuidancePoint,
      {Swapped(kApproaches, " in approaches"), Swapped(kApproaches | kPoints | kNodes, ""),
       Swapped(kPoints | kNodes, " in exits"), ReadingHypothesis("one_way")}};
  return kSuspicion;
}

const Suspicion& TwiceBrokenExits() {
  static const Suspicion kSuspicion = [] {
    Suspicion twice = {BrokenExits().rules, BrokenExits().subject, {}};
    const std::vector<Hypothesis>& single = BrokenExits().hypotheses;
    for (const Hypothesis& first : single) {
      for (const Hypothesis& second : single) {
        if (&second <= &first || second.kind == first.kind || second.kind == Cause::kOtherReading)
          continue;
        const auto undo = [&first, &second](Trial& trial, const Guidance& guidance,
                                            FormatOptions& format) {
          first.undo(trial, guidance, format);
          second.undo(trial, guidance, format);
        };
        twice.hypotheses.push_back(
            {"", "", Cat(first.trial, " and ", second.trial), undo, {&first, &second}});
      }
    }
    return twice;
  }();
  return kSuspicion;
}

const std::vector<Suspicion>& WrongLayouts() {
  static const std::vector<Suspicion> kSuspicions = {
      Garbling(With(WrongOffsets(Suspect::kSubframeOffsets, Subject::kSubframe, "of sub-frames"),
                    {AllInBytes("All offsets", std::nullopt, {Kind::kOffset})})),
      Garbling({RulesOf(Suspect::kRecordSizes), Subject::kGuidanceFrame, {RecordSizesInBytes()}}),
      Garbling(With(WrongOffsets(Suspect::kTableOffsets, Subject::kTableEntry, "of tables"),
                    {ReadingHypothesis("table_offsets"), ReadingHypothesis("record_header")})),
      WrongOffsets(Suspect::kExtendedOffsets, Subject::kExtendedOffset, "of extended data"),
      WrongOffsets(Suspect::kStringOffsets, Subject::kGuidancePoint, "of strings"),
      WrongOffsets(Suspect::kPatternOffsets, Subject::kPatternEntry,
                   "in the pattern frame's header"),
      WrongOffsets(Suspect::kColorOffsets, Subject::kColorEntry, "of color tables"),
      With(WrongOffsets(Suspect::kImageOffsets, Subject::kImageEntry, "of images"),
           {ReadingHypothesis("image_offsets")}),
      WrongOffsets(Suspect::kRouteOffsets, Subject::kRouteOffset, "of route data"),
      {RulesOf(Suspect::kSegmentSize),
       Subject::kClutImage,
       {ReadingHypothesis("two_byte_segment")}}};
  return kSuspicions;
}

}  // namespace kiwicheck
