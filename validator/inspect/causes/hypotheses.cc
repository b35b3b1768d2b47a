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
#include "validator/inspect/causes/faulty_fields.h"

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
          [where](FrameTrial& trial, const Guidance& guidance, FormatOptions&) {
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
  return {Cause::kNumberedFromOne,
          Cat(what, " seem to be numbered from 1, but they must be numbered from 0"),
          "with each number lowered by 1",
          [where, fields = std::move(fields)](FrameTrial& trial, const Guidance& guidance,
                                              FormatOptions&) {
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

Hypothesis ReadingHypothesis(std::string_view name) {
  const FormatKey& key = *std::ranges::find(FormatKeys(), name, &FormatKey::name);
  return {Cause::kOtherReading,
          Cat("The data seems to follow another reading of the format than the policy's `", name,
              "` (`kiwicheck probe` tells more)"),
          "with the other reading", [&key](FrameTrial&, const Guidance&, FormatOptions& format) {
            key.set(format, key.get(format) == 0 ? 1 : 0);
          }};
}

void Halve(FrameTrial& trial, uint64_t record, const Field& field) {
  const uint32_t value = trial.From(record)[field];
  if (value % 2 == 0) trial.Set(record, field, value / 2);
}

// Finds the offsets or sizes in the frame's records of one layout.
class WordCountFinder : public Observer {
 public:
  WordCountFinder(const FrameTrial& trial, std::string_view layout, std::vector<Kind> kinds)
      : trial_(trial), layout_(layout), kinds_(std::move(kinds)) {}

  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& /*base*/) override {
    if (layout_ != layout.name() || !trial_.Holds(bytes.location())) return;
    for (const Field& field : layout.fields()) {
      if (std::ranges::count(kinds_, field.kind) > 0 && bytes.Has(field) &&
          seen_.insert(bytes.position() + field.at).second)
        found.emplace_back(bytes.position(), field);
    }
  }

  std::vector<std::pair<uint64_t, Field>> found;

 private:
  const FrameTrial& trial_;
  std::string_view layout_;
  std::vector<Kind> kinds_;
  std::set<uint64_t> seen_;
};

Hypothesis InBytes(std::string_view what,
                   std::function<void(FrameTrial&, const Guidance&, FormatOptions&)> undo) {
  return {Cause::kOffsetsInBytes,
          Cat(what, " seem to count bytes, but they must count 16-bit words"),
          "with each value halved", std::move(undo)};
}

// An empty `layout` stands for all.
Hypothesis AllInBytes(std::string_view what, std::string_view layout,
                      const std::vector<Kind>& kinds) {
  return InBytes(what, [layout, kinds](FrameTrial& trial, const Guidance&, FormatOptions& format) {
    // What an offset leads to shows only once that offset is right. So each round halves one
    // layout.
    constexpr std::array<std::string_view, 8> kOutsideIn = {
        "sub-frame entry",         "table entry",       "extended data entry", "guidance point",
        "pattern sub-frame entry", "color table entry", "image entry",         "route entry"};
    for (const std::string_view name : kOutsideIn) {
      if (!layout.empty() && name != layout) continue;
      WordCountFinder finder(trial, name, kinds);
      trial.Check(format, &finder);
      for (const auto& [record, field] : finder.found) Halve(trial, record, field);
    }
  });
}

// For a mistake that only some records of a frame have.
Hypothesis FaultyInBytes(std::string_view what, const std::vector<RuleId>& rules) {
  return InBytes(what, [rules](FrameTrial& trial, const Guidance&, FormatOptions&) {
    for (const BriefFinding& finding : trial.before().findings) {
      if (std::ranges::count(rules, finding.rule) == 0) continue;
      const Field field = WordCountsOf(finding.rule).at(0);
      if (finding.location.length >= field.width) Halve(trial, finding.location.offset, field);
    }
  });
}

Hypothesis RecordSizesInBytes() {
  return InBytes("The sizes of basic data records", [](FrameTrial& trial, const Guidance& guidance,
                                                       FormatOptions&) {
    for (uint64_t at = 0; guidance.frame.Has(at, basic_data::kFixedSize);) {
      const uint64_t record = guidance.frame.position() + at;
      at += std::max(trial.From(record)[basic_data::kSize].stored(), basic_data::kFixedSize);
      Halve(trial, record, basic_data::kSize);
    }
  });
}

// `what` is such as "of images".
Suspicion WrongOffsets(const std::vector<RuleId>& rules, Subject subject, std::string_view layout,
                       std::string_view what) {
  const std::string offsets = Cat("The offsets ", what);
  Suspicion suspicion = {
      rules,
      subject,
      {AllInBytes(offsets, layout, {Kind::kOffset}), FaultyInBytes(offsets, rules)}};
  if (WordCountsOf(rules[0]).size() == 1) return suspicion;
  suspicion.hypotheses.push_back(AllInBytes(Cat("The sizes ", what), layout, {Kind::kSize}));
  suspicion.hypotheses.push_back(
      AllInBytes(Cat("The offsets and sizes ", what), layout, {Kind::kOffset, Kind::kSize}));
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
      {"REF001", "REF002", "EXT001", "EXT002", "EXT003", "EXT004", "EXT005", "EXT006"},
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
       FromOne(kPoints, {point::kLinkString}, "Link string identifications"),
       ReadingHypothesis("outside_of")}};
  return kSuspicion;
}

const Suspicion& WrongCourses() {
  static const Suspicion kSuspicion = {
      {"EXT006", "EXT007", "EXT008"},
      Subject::kGuidancePoint,
      {Swapped(kApproaches, " in approaches"), Swapped(kApproaches | kPoints | kNodes, ""),
       Swapped(kPoints | kNodes, " in exits")}};
  return kSuspicion;
}

const std::vector<Suspicion>& WrongLayouts() {
  static const std::vector<Suspicion> kSuspicions = {
      Garbling(With(WrongOffsets({"RGF003", "RGF005"}, Subject::kSubframe, "sub-frame entry",
                                 "of sub-frames"),
                    {AllInBytes("All offsets", "", {Kind::kOffset})})),
      Garbling({{"GUI001", "GUI002"}, Subject::kGuidanceFrame, {RecordSizesInBytes()}}),
      Garbling(
          With(WrongOffsets({"GUI006", "GUI007"}, Subject::kTableEntry, "table entry", "of tables"),
               {ReadingHypothesis("table_offsets"), ReadingHypothesis("record_header")})),
      WrongOffsets({"GUI011"}, Subject::kExtendedOffset, "extended data entry", "of extended data"),
      WrongOffsets({"TWD009"}, Subject::kGuidancePoint, "guidance point", "of strings"),
      WrongOffsets({"PAT004", "PAT005"}, Subject::kPatternEntry, "pattern sub-frame entry",
                   "in the pattern frame's header"),
      WrongOffsets({"PAL005", "PAL006"}, Subject::kColorEntry, "color table entry",
                   "of color tables"),
      With(WrongOffsets({"IMG002", "IMG003"}, Subject::kImageEntry, "image entry", "of images"),
           {ReadingHypothesis("image_offsets")}),
      WrongOffsets({"IMG015"}, Subject::kRouteOffset, "route entry", "of route data"),
      {{"IMG007"}, Subject::kClutImage, {ReadingHypothesis("two_byte_segment")}}};
  return kSuspicions;
}

}  // namespace kiwicheck
