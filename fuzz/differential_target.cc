// The decoder against the reference: each frame must get the same findings, at the same bytes.

#include <algorithm>
#include <numeric>

#include "fuzz/glide_oracle.h"
#include "fuzz/reference/patterns.h"
#include "fuzz/reference/route_frame.h"
#include "fuzz/targets.h"
#include "fuzz/walk.h"
#include "rules/text/text.h"
#include "validator/decode/release/release.h"

namespace kiwicheck::fuzz {

namespace {

using reference::Findings;
using reference::Number;

struct Heard : FindingSink {
  void Add(Finding finding) override {
    constexpr std::array<RuleId, 5> kLeftOut = {"RGF006", "RGF008", "IMG013", "IMG014", "IMG016"};
    if (finding.rule->family() == "REL") {
      sound = false;
    } else if (finding.rule == RuleId("REF003") || finding.rule == RuleId("REF004")) {
      road_fault = finding.rule->code;
    } else if (std::ranges::find(kLeftOut, finding.rule) == kLeftOut.end()) {
      findings.emplace(finding.rule->code, finding.location.offset);
    }
  }
  Findings findings;
  std::string_view road_fault;
  bool sound = true;
};

void RequireSame(const Findings& decoded, const Findings& expected) {
  if (decoded == expected) return;
  std::vector<std::pair<std::string, Number>> odd;
  std::ranges::set_symmetric_difference(decoded, expected, std::back_inserter(odd));
  Require(false, Cat(odd[0].first, " at ", odd[0].second, " is given only by the ",
                     decoded.count(odd[0]) > expected.count(odd[0]) ? "decoder" : "reference")
                     .c_str());
}

struct Verdict {
  // Reading 13: the more records find their node the better, and then the fewer errors and
  // findings.
  auto Rank() const {
    const auto errors = std::ranges::count_if(findings, [](const auto& one) {
      return FindRule(one.first).value_or(RuleId("GUI001"))->severity == Severity::kError;
    });
    return std::tuple(records_found, -errors, -std::ssize(findings));
  }

  Findings findings;
  Number records_found = 0;
  Number followed = 0;
};

// False if the rules do not settle the frame.
bool CompareFrame(Input input, const FormatOptions& format, const PlannedFrame& planned,
                  const Heard& heard, const Tally& tally) {
  const reference::Data data = {input};
  reference::Atlas atlas(data, planned.id.level);
  Findings around;
  reference::GuidanceFrame frame = CheckRouteFrame(
      {data, &around},
      {static_cast<Number>(planned.bytes.offset), static_cast<Number>(planned.bytes.end())},
      &atlas);
  frame.offsets_from_record = format.table_offsets_from_record;
  const reference::Spot map = {static_cast<Number>(planned.map.offset),
                               static_cast<Number>(planned.map.end())};
  const reference::Spot slot = {planned.id.parcel.column, planned.id.parcel.row};
  const bool in_its_slot = atlas.FrameIn(slot) == map;
  if (planned.map.length > 0 && !in_its_slot && !planned.map_is_part) return false;
  reference::Parcel part =
      planned.map_is_part && planned.map.length > 0 ? atlas.Read(map) : reference::Parcel();
  part.is_part = true;
  const reference::Parcel& home =
      planned.map.length == 0 || planned.map_is_part ? part : atlas.At(slot);
  const auto judge = [&](bool codes) {
    Verdict verdict;
    reference::Exits exits(data, atlas, home, codes, verdict.findings);
    CheckGuidance({data, &verdict.findings}, frame,
                  home.state == reference::Parcel::kRoads ? &exits : nullptr);
    verdict.records_found = exits.records_found;
    verdict.followed = exits.followed;
    return verdict;
  };
  Verdict verdict = judge(format.node_classes == NodeClasses::kCode);
  if (format.node_classes == NodeClasses::kAuto && !atlas.class_codes.empty()) {
    if (Verdict other = judge(true); other.Rank() > verdict.Rank()) verdict = std::move(other);
  }
  if (atlas.unsettled) return false;
  verdict.findings.merge(around);
  RequireSame(heard.findings, verdict.findings);
  Require(std::cmp_equal(verdict.followed, tally.seen[Subject::kFollowedExit]),
          "both follow the same exits to their end");
  const bool readable = planned.map.length == 0 || home.state == reference::Parcel::kRoads;
  Require(heard.road_fault == (readable                                 ? ""
                               : home.state == reference::Parcel::kVoid ? "REF003"
                                                                        : "REF004"),
          "both can read the same roads");
  return true;
}

}  // namespace

size_t CompareWithReference(Input input) {
  const uint64_t choice = std::accumulate(input.begin(), input.end(), uint64_t{0});
  FormatOptions format;
  format.table_offsets_from_record = choice % 17 == 0;
  format.node_classes =
      choice % 7 < 2 ? static_cast<NodeClasses>(choice % 7 + 1) : NodeClasses::kAuto;
  const Files files = {std::nullopt, {input, {}}, {.read_floor = 0}};
  MemoryRelease source(files);
  Heard management;
  Context first(format, &management);
  const ReleasePlan plan = PlanRelease(first, source, files.limits);
  if (plan.end != WalkEnd::kDone || !management.sound) return 0;
  // One checker for all frames, as in a run, so that its caches take part.
  PlannedFrameChecker checker(source, plan);
  size_t compared = 0;
  for (const PlannedFrame& frame : plan.frames) {
    Heard heard;
    Context context(format, &heard);
    checker.Check(context, frame);
    if (CompareFrame(input, format, frame, heard, context.tally())) ++compared;
    CompareGlideWithWalk(checker, frame, format);
  }
  return compared;
}

void FuzzDifferential(Input input) { CompareWithReference(input); }

void CompareLoneFrame(FrameKind kind, Input input) {
  Heard heard;
  Context context({}, &heard);
  CheckLoneFrame(context, kind, ByteView(input));
  Findings expected;
  const reference::Judge judge = {{input}, &expected};
  const reference::Spot whole = {0, std::ssize(input)};
  if (kind == FrameKind::kPattern) CheckPattern(judge, whole);
  if (kind == FrameKind::kGuidance) CheckGuidance(judge, {whole}, nullptr);
  if (kind == FrameKind::kParcel)
    CheckGuidance(judge, CheckRouteFrame(judge, whole, nullptr), nullptr);
  RequireSame(heard.findings, expected);
}

}  // namespace kiwicheck::fuzz
