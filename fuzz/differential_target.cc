// The decoder against the reference: the same frames, the same findings at the same bytes, and the
// same counts of what each rule judged.

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "fuzz/common/walk.h"
#include "fuzz/place_oracle.h"
#include "fuzz/reference/patterns.h"
#include "fuzz/reference/release.h"
#include "fuzz/reference/route_frame.h"
#include "fuzz/targets.h"
#include "rules/catalogue/rule_set.h"
#include "rules/support/hash.h"
#include "rules/support/text.h"
#include "validator/cli/values.h"
#include "validator/decode/guidance/judge.h"
#include "validator/decode/release/release.h"

namespace kiwicheck::fuzz {

namespace {

using reference::Findings;
using reference::NamedFrame;
using reference::Number;
using reference::Spot;

// The reference tries each of these once on each of its subjects.
constexpr auto kTriedOnce = std::to_array<RuleId>(
    {"REL007", "REL016", "REL019", "REL020", "REL022", "RGF001", "RGF004", "RGF006",
     "RGF008", "GUI003", "GUI005", "GUI010", "GUI012", "TWD001", "TWD002", "TWD006",
     "TWD010", "TWD015", "PAT003", "PAL001", "PAL004", "IMG001", "IMG004", "IMG007",
     "IMG013", "IMG014", "IMG015", "IMG016", "VEC002", "VEC008", "RTE001"});

struct Heard : FindingSink {
  void Add(Finding finding) override {
    if (finding.rule == RuleId("REF003") || finding.rule == RuleId("REF004")) {
      road_fault = finding.rule->code;
    } else {
      findings.emplace(finding.rule->code, finding.location.offset);
      if (placed.size() < kMostPlaced) placed.push_back(std::move(finding));
    }
  }
  static constexpr size_t kMostPlaced = 32;
  Findings findings;
  std::vector<Finding> placed;
  std::string_view road_fault;
};

Spot SpotOf(const Location& bytes) {
  return {static_cast<Number>(bytes.offset), static_cast<Number>(bytes.end())};
}
Spot SpotOf(GridPosition position) { return {position.column, position.row}; }

uint64_t SumOf(Input input) { return std::accumulate(input.begin(), input.end(), uint64_t{0}); }

// Most inputs are made for the default readings, so each other one is rare.
FormatOptions FormatFor(uint64_t choice) {
  FormatOptions format;
  format.table_offsets_from_record = choice % 17 == 0;
  format.image_offsets_from_pattern = choice % 19 == 0;
  format.two_byte_segment_is_001 = choice % 23 == 0;
  format.fixed_record_header = choice % 31 == 0;
  format.outside_of_record = choice % 11 == 0;
  if (choice % 29 == 0)
    format = format.With(static_cast<Subframe>(1 + choice % 4), false, choice % 5);
  if (choice % 37 == 0) format = format.With(Subframe::kPattern, true, choice % 2);
  if (choice % 13 < 2) format.one_way = static_cast<OneWay>(choice % 13 + 1);
  for (const Rule& rule : kRules) {
    if (choice % 41 < 2 && rule.ReservedBits() != 0)
      format.own_bits[RuleId(rule)] = rule.ReservedBits() & HashOfNumbers(choice, rule.index);
  }
  format.node_classes =
      choice % 7 < 2 ? static_cast<NodeClasses>(choice % 7 + 1) : NodeClasses::kAuto;
  return format;
}

reference::Readings ReadingsOf(const FormatOptions& format) {
  const auto letters = [](const Subframes& frames) {
    std::string order;
    for (const Subframe frame : Listed(frames)) order += "ogshp"[static_cast<size_t>(frame)];
    return order;
  };
  reference::Readings readings = {
      letters(format.basic_frames),      format.table_offsets_from_record,
      format.image_offsets_from_pattern, format.two_byte_segment_is_001 ? 1 : 2,
      format.fixed_record_header,        format.outside_of_record,
      letters(format.extended_frames)};
  if (format.one_way == OneWay::kReversed) readings.one_way_codes = {0, 2, 1, 3};
  if (format.one_way == OneWay::kIgnored) readings.one_way_codes = {};
  for (const auto& [rule, bits] : format.own_bits) readings.own_bits.emplace(rule->code, bits);
  return readings;
}

void RequireSame(const Heard& heard, const Tally& tally, const reference::Verdict& expected) {
  std::vector<std::pair<std::string, Number>> odd;
  std::ranges::set_symmetric_difference(heard.findings, expected.findings, std::back_inserter(odd));
  for (const auto& one : odd) {
    const bool more = heard.findings.count(one) > expected.findings.count(one);
    Require(false, Cat(one.first, " at ", one.second, " is given only by the ",
                       more ? "decoder" : "reference")
                       .c_str());
  }
  auto tries = expected.TriesByCode();
  for (const RuleId rule : kTriedOnce) {
    const Number tried = tries[rule->code];
    if (std::cmp_not_equal(tried, tally.seen[rule->subject])) {
      Require(false, Cat(rule->code, " has ", tally.seen[rule->subject],
                         " subjects in the decoder, and ", tried, " in the reference")
                         .c_str());
    }
  }
}

struct Reading : reference::Verdict {
  // Reading 13: the more records find their node the better, and then the fewer errors and
  // findings.
  auto Rank() const {
    const auto errors = std::ranges::count_if(findings, [](const auto& one) {
      return BuiltInRules().Find(one.first).value_or(RuleId("GUI001"))->severity ==
             Severity::kError;
    });
    return std::tuple(records_found, -errors, -std::ssize(findings));
  }

  Number records_found = 0;
  Number followed = 0;
  bool classes_are_codes = false;
};

Spot MapOf(const NamedFrame& frame) {
  return frame.maps.size() == 1 ? *frame.maps.begin() : Spot{};
}

void ComparePlans(const ReleasePlan& plan, const reference::Release& release) {
  Require(plan.frames.size() == release.frames.size(), "both check as many frames");
  for (const PlannedFrame& planned : plan.frames) {
    Require(release.frames.contains(SpotOf(planned.bytes)), "both check the same frames");
    const NamedFrame& frame = release.frames.at(SpotOf(planned.bytes));
    Require(planned.id.level == frame.level && SpotOf(planned.id.parcel) == frame.slot,
            "both give a frame the same parcel");
    Require(SpotOf(planned.map) == MapOf(frame) &&
                (planned.map.length == 0 || planned.map_division == frame.part[0]),
            "both give a frame the same map frame");
  }
}

// False if the rules do not settle the frame.
bool CompareFrame(Input input, const FormatOptions& format, Spot bytes, const NamedFrame& named,
                  const Heard& heard, const Tally& tally) {
  const reference::Data data = {input};
  const reference::Readings readings = ReadingsOf(format);
  reference::Atlas atlas(data, named.level);
  Reading around;
  const reference::GuidanceFrame frame =
      CheckRouteFrame(around.On(data, readings), bytes, &atlas, named.listed);
  const Spot map = MapOf(named);
  const bool has_map = map != Spot{};
  const Spot corner = atlas.CornerOf(named.slot, named.part);
  if (has_map && atlas.FrameAt(corner) != map) return false;
  const reference::Parcel no_roads = {.first = named.slot};
  const reference::Parcel& home = has_map ? atlas.At(corner) : no_roads;
  if (has_map && home.is_part != (named.part[0] > 0)) return false;
  const auto judge = [&](bool codes) {
    Reading reading = around;
    reference::Exits exits(data, atlas, home, codes, readings, reading.findings);
    CheckGuidance(reading.On(data, readings), frame,
                  home.state == reference::Parcel::kRoads ? &exits : nullptr);
    reading.records_found = exits.records_found;
    reading.followed = exits.followed;
    reading.classes_are_codes = codes;
    return reading;
  };
  Reading best = judge(format.node_classes == NodeClasses::kCode);
  if (format.node_classes == NodeClasses::kAuto && !atlas.class_codes.empty()) {
    if (Reading other = judge(true); other.Rank() > best.Rank()) best = std::move(other);
  }
  if (atlas.unsettled) return false;
  RequireSame(heard, tally, best);
  Require(std::cmp_equal(best.followed, tally.seen[Subject::kFollowedExit]),
          "both follow the same exits to their end");
  const bool readable = !has_map || home.state == reference::Parcel::kRoads;
  Require(heard.road_fault == (readable                                 ? ""
                               : home.state == reference::Parcel::kVoid ? "REF003"
                                                                        : "REF004"),
          "both can read the same roads");
  const reference::Exits exits(data, atlas, home, best.classes_are_codes, readings, best.findings);
  for (const Finding& finding : heard.placed) ComparePlace(finding, atlas, home, exits);
  return true;
}

void CompareLoneFrameAs(const FormatOptions& format, FrameKind kind, Input input) {
  Heard heard;
  Context context(format, {&heard});
  CheckLoneFrame(context, kind, ByteView(input));
  reference::Verdict expected;
  const reference::Readings readings = ReadingsOf(format);
  const reference::Judge judge = expected.On({input}, readings);
  const Spot whole = {0, std::ssize(input)};
  if (kind == FrameKind::kPattern) CheckPattern(judge, whole);
  if (kind == FrameKind::kGuidance) CheckGuidance(judge, {whole}, nullptr);
  if (kind == FrameKind::kParcel)
    CheckGuidance(judge, CheckRouteFrame(judge, whole, nullptr, std::nullopt), nullptr);
  RequireSame(heard, context.tally(), expected);
}

}  // namespace

size_t CompareWithReference(Input input) {
  const FormatOptions format = FormatFor(SumOf(input));
  const Files files = {std::nullopt, {input, {}}, {.read_floor = 0}};
  MemoryRelease source(files);
  Heard management;
  Context first(format, {&management});
  const ReleasePlan plan = PlanRelease(first, source, files.limits);
  if (plan.end != WalkEnd::kDone) return 0;
  reference::Verdict expected;
  const reference::Readings readings = ReadingsOf(format);
  const reference::Release release = CheckRelease(expected.On({input}, readings));
  RequireSame(management, first.tally(), expected);
  ComparePlans(plan, release);
  // The reference's atlas needs a sound way to every slot.
  if (!release.judge.FoundOnly({"REL002", "REL003", "REL005", "REL015", "REL016", "REL017",
                                "REL022", "REL023", "REL024"}))
    return 0;
  // One checker for all frames, as in a run, so that its caches take part.
  PlannedFrameChecker checker(source, plan);
  size_t compared = 0;
  for (const PlannedFrame& frame : plan.frames) {
    Heard heard;
    Context context(format, {&heard});
    checker.Check(context, frame);
    const Spot bytes = SpotOf(frame.bytes);
    if (!release.shares_blocks &&
        CompareFrame(input, format, bytes, release.frames.at(bytes), heard, context.tally()))
      ++compared;
  }
  return compared;
}

void FuzzDifferential(Input input) { CompareWithReference(input); }

void CompareLoneFrame(FrameKind kind, Input input) {
  CompareLoneFrameAs({}, kind, input);
  FormatOptions other = FormatFor(SumOf(input));
  other.node_classes = NodeClasses::kAuto;  // A lone frame has no roads.
  if (other != FormatOptions()) CompareLoneFrameAs(other, kind, input);
}

}  // namespace kiwicheck::fuzz
