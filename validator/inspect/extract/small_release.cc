#include "validator/inspect/extract/small_release.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "validator/check/run.h"
#include "validator/decode/release/map_frame.h"
#include "validator/decode/release/volume.h"
#include "validator/engine/bare_parcels.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/inspect/extract/release_copy.h"
#include "validator/tables/requirements.h"

namespace kiwicheck {

namespace {

using Slot = Skeleton::Slot;

// A finding, as far as it is the same in both releases.
using Seen = std::tuple<RuleId, std::string, double, double>;

Seen SeenOf(RuleId rule, std::string path, const std::optional<Position>& position) {
  return {rule, std::move(path), position.value_or(Position()).latitude,
          position.value_or(Position()).longitude};
}

// Keeps all findings, or those that hold one byte.
class Witness : public FindingSink {
 public:
  explicit Witness(const Location& byte, bool takes_all = false)
      : byte_(byte), takes_all_(takes_all) {}

  void Add(Finding finding) override {
    if (path.empty() && finding.location.Contains(byte_.file, byte_.offset))
      path = finding.path.Text();
    if (takes_all_ || finding.location.Contains(byte_.file, byte_.offset))
      seen.insert(SeenOf(finding.rule, finding.path.Text(), finding.position));
  }

  std::multiset<Seen> seen;
  std::string path;  // The first finding that holds the byte.

 private:
  Location byte_;
  bool takes_all_;
};

bool Overlap(const Location& one, const Location& other) {
  return one.file == other.file && one.offset < other.end() && other.offset < one.end();
}

class Extractor {
 public:
  Extractor(OpenedTarget& release, const FormatOptions& format, const Location& byte)
      : release_(release),
        plan_(release.plan()),
        format_(format),
        byte_(byte),
        decoder_(release, Pictures::kDecoded, RequirementJudge) {}

  // False if the byte is in nothing that a check reads.
  bool Extract(SmallRelease& small) {
    Witness witness(byte_);
    release_.WalkAgain({{&witness}});
    const PlannedFrame* frame = release_.FrameAt(byte_.file, byte_.offset);
    if (frame == nullptr && witness.seen.empty()) frame = FrameOfRoads();
    if (frame != nullptr) {
      CopyFrame(*frame, small);
      release_.Fail(decoder_.failure());
      return true;
    }
    const PlannedFrame* const with_data = FirstWithData();
    if (with_data == nullptr && release_.management_tally().errors == 0) {
      Context context({}, {&witness});
      Tally tally;
      tally.seen[Subject::kRouteFrame] = plan_.frames.size();
      CheckForGuidance(context, tally, release_.Size(ReleaseSource::kMainFile));
    }
    small.path = witness.path;
    expected_ = std::move(witness.seen);
    if (!expected_.empty()) CopyFault(with_data, small);
    return !expected_.empty();
  }

  const std::multiset<Seen>& expected() const { return expected_; }

 private:
  // A fault in a parcel's roads is found by its own frame, or by a neighbour's that leads there.
  const PlannedFrame* FrameOfRoads() {
    const auto has_byte = [this](const Location& map) {
      return map.Contains(byte_.file, byte_.offset);
    };
    const auto finds_fault = [this](const PlannedFrame& frame) {
      Witness witness(byte_);
      PerRule<uint64_t> quota(kNoQuota);  // It stays so for requirements.
      for (const RuleId rule : BuiltInRules().all())
        quota[rule] = rule->traits.stage == Stage::kRoadData ? 1 : 0;
      return decoder_.Decode(frame, {.sink = &witness, .quota = &quota}) && !witness.seen.empty();
    };
    const auto own = std::ranges::find_if(plan_.frames, has_byte, &PlannedFrame::map);
    if (own != plan_.frames.end() && finds_fault(*own)) return &*own;
    if (own == plan_.frames.end() && JudgesBareParcels(release_.target())) {
      ForEachBareParcel(release_, [&](const PlannedFrame& parcel) {
        if (has_byte(parcel.map)) bare_ = parcel;
        return !bare_;
      });
      if (bare_ && finds_fault(*bare_)) return &*bare_;
    }
    const auto other = std::ranges::find_if(plan_.frames, finds_fault);
    return other != plan_.frames.end() ? &*other : own != plan_.frames.end() ? &*own : nullptr;
  }

  const PlannedFrame* FirstWithData() {
    const auto found = std::ranges::find_if(plan_.frames, [this](const PlannedFrame& frame) {
      return decoder_.Decode(frame) && HasGuidanceData(decoder_.tally());
    });
    return found == plan_.frames.end() ? nullptr : &*found;
  }

  bool IsCopied(const Slot& slot) const {
    return slot.extent && (slot.is_map ? copies_.maps.contains(KeyOf(*slot.extent))
                                       : copies_.guidance.contains(KeyOf(*slot.extent)));
  }

  // An integrated parcel lies in four blocks at most. Where more of them name one frame, the rest
  // is left out, or the small release would be as large as the whole.
  bool Keeps(const Slot& slot) {
    constexpr size_t kMostBlocks = 4;
    if (!slot.extent || !IsCopied(slot)) return false;
    std::set<size_t>& blocks = blocks_naming_[{slot.is_map, KeyOf(*slot.extent)}];
    if (blocks.size() < kMostBlocks || slot.record.Contains(byte_.file, byte_.offset))
      blocks.insert(slot.block);
    return blocks.contains(slot.block);
  }

  // Loads the parcels that touch a junction or an exit, since the right fix of an exit may lead
  // there.
  void ReachNeighbours() {
    RoadNetwork* const roads = decoder_.checker().roads();
    if (roads == nullptr) return;
    const auto reach_around = [roads](const RoadNode& node) {
      constexpr int64_t kStep = kBorderTolerance + 1;
      for (const std::optional<RoadNode>& near :
           {std::optional(node), node.Next(direction::kForward), node.Next(direction::kBackward)}) {
        if (!near || !IfOpen(*near) || near->parcel->own_scale) continue;
        for (const Place side : node_info::kSides)
          roads->At(near->place() + Place{side.x * kStep, side.y * kStep});
      }
    };
    const Guidance& guidance = decoder_.decoded().guidance;
    for (const RoadNode& member : guidance.ring_members) reach_around(member);
    for (const Stop& stop : guidance.stops) {
      if (stop.holds()) reach_around(stop);
    }
  }

  void CopyFrame(const PlannedFrame& frame, SmallRelease& small) {
    Witness witness(byte_, true);
    decoder_.Decode(frame, {&witness});
    small.path = witness.path;
    expected_ = std::move(witness.seen);
    if (frame.has_guidance()) {
      copies_.guidance[KeyOf(frame.bytes)] = BytesOf(release_, frame.bytes);
    } else if (const PlannedFrame* const other = FirstWithData()) {
      // A release without any guidance would be a finding of its own.
      AddEmptyGuidance(other->bytes, true);
      decoder_.Decode(frame);
    }
    ReachNeighbours();
    const auto add_roads = [this](const Location& map) -> FrameCopies::Map& {
      return copies_.maps[KeyOf(map)] = {RoadsOnly(ByteView(BytesOf(release_, map)))};
    };
    for (const RoadParcel& parcel : decoder_.checker().parcels()) {
      if (parcel.map.length > 0) add_roads(parcel.map);
    }
    // A frame that is in no slot is named only by the header of a map frame.
    const Skeleton skeleton = SkeletonOf(release_, std::nullopt, [&](const Slot& slot) {
      const bool names_frame =
          frame.has_guidance() && !frame.slot && slot.is_map && slot.extent &&
          (frame.map.length > 0
               ? *slot.extent == frame.map
               : slot.extent->offset + map_frame::kGuidanceAddress.at == frame.named_at.offset &&
                     slot.extent->length >= map_frame::kHeaderSize);
      if (names_frame) add_roads(*slot.extent).names = frame.bytes;
      return Keeps(slot);
    });
    small.bytes = CopyRelease(release_, skeleton, copies_, std::nullopt);
    small.contents =
        Cat(frame.has_guidance() ? "the route guidance frame of " : "the junctions of ",
            StoredPath(ParcelPath(frame.id).get()).Text(), ", and the roads of ",
            Counted(copies_.maps.size(), "parcel"));
  }

  // The frame that a map frame's header names, by whichever base gives one that is known.
  Location NamedBy(const ByteView& pointer, const Skeleton& skeleton, uint32_t file) const {
    const Location stored = extent_record::ExtentOf(pointer, file, plan_.sectors);
    const uint64_t management =
        skeleton.management.value_or(Skeleton::Pointer()).extent.value_or(Location()).offset;
    for (const uint64_t base : {uint64_t{0}, management}) {
      const Location named = {file, stored.offset + base, stored.length};
      const PlannedFrame* const planned = release_.FrameAt(file, named.offset);
      if (planned != nullptr && planned->bytes == named) return named;
    }
    return stored;
  }

  void AddEmptyGuidance(const Location& frame, bool with_record) {
    const PlannedFrame* const planned = release_.FrameAt(frame.file, frame.offset);
    const ByteList start = BytesOf(release_, {frame.file, frame.offset, route_frame::kFixedSize});
    copies_.guidance[KeyOf(frame)] = EmptyRouteFrame(
        ByteView(start), plan_.levels[planned != nullptr ? planned->id.level : 0].subframes,
        format_, with_record);
  }

  void AddEmptyMap(const Location& map, const Skeleton& skeleton, bool with_record) {
    FrameCopies::Map& copy = copies_.maps[KeyOf(map)] = {EmptyMapFrame()};
    if (map.length < map_frame::kHeaderSize) copy.bytes.assign(map.length, 0);
    const Location pointer_at = {map.file, map.offset + map_frame::kGuidanceAddress.at,
                                 extent_record::kSize};
    if (map.length < map_frame::kHeaderSize || !pointer_at.Contains(byte_.file, byte_.offset))
      return;
    const ByteList stored = BytesOf(release_, pointer_at);
    const ByteView pointer(stored);
    std::ranges::copy(stored, copy.bytes.begin() + map_frame::kGuidanceAddress.at);
    if (pointer[extent_record::kAddress] == extent_record::kNull ||
        pointer[extent_record::kSectors] == 0)
      return;
    const Location named = NamedBy(pointer, skeleton, map.file);
    copy.names = named;
    if (named.end() <= release_.Size(named.file)) AddEmptyGuidance(named, with_record);
  }

  // The paths of the expected findings, and every path above them.
  std::set<std::string> PathsOfFindings() const {
    std::set<std::string> paths;
    for (const Seen& seen : expected_) {
      const std::string path = std::get<1>(seen) + '/';
      for (size_t end = path.find('/'); end != std::string::npos; end = path.find('/', end + 1))
        paths.insert(path.substr(0, end));
    }
    return paths;
  }

  // Keeps the slots of the parcel that has the fault, or else one frame, so that the release is not
  // empty.
  void CopyFault(const PlannedFrame* with_data, SmallRelease& small) {
    // Where map frames overlap, thousands may hold the byte. A few that have a finding are enough.
    constexpr size_t kMostParcels = 8;
    const std::set<std::string> with_findings = PathsOfFindings();
    const bool with_record = with_data != nullptr;
    std::set<std::string> parcels;
    const Skeleton near = SkeletonOf(release_, byte_, [&](const Slot& slot) {
      const bool has_fault =
          slot.record.Contains(byte_.file, byte_.offset) ||
          (slot.is_map && slot.extent && slot.extent->Contains(byte_.file, byte_.offset) &&
           parcels.size() < kMostParcels && with_findings.contains(slot.parcel));
      if (has_fault) parcels.insert(slot.parcel);
      return has_fault;
    });
    for (const Skeleton::Block& block : near.blocks) {
      for (const Slot& slot : block.slots) {
        if (!slot.extent || !parcels.contains(slot.parcel)) continue;
        slot.is_map ? AddEmptyMap(*slot.extent, near, with_record)
                    : AddEmptyGuidance(*slot.extent, with_record);
      }
    }
    if (parcels.empty() && !plan_.frames.empty()) {
      const PlannedFrame& frame = with_record ? *with_data : plan_.frames[0];
      AddEmptyGuidance(frame.bytes, with_record);
      if (!frame.slot && frame.map.length > 0)
        copies_.maps[KeyOf(frame.map)] = {EmptyMapFrame(), frame.bytes};
    }
    std::vector<Location> faulty;
    faulty.reserve(copies_.guidance.size());
    for (const auto& [key, bytes] : copies_.guidance)
      faulty.push_back({std::get<0>(key), std::get<1>(key), std::get<2>(key)});
    // A few of the frames that overlap show that fault: some that start before it, and some others.
    std::array<size_t, 2> overlaps_left = {4, 4};
    const Skeleton skeleton = SkeletonOf(release_, byte_, [&](const Slot& slot) {
      for (const Location& frame : faulty) {
        if (slot.is_map || !slot.extent || IsCopied(slot) || !Overlap(frame, *slot.extent))
          continue;
        size_t& left = overlaps_left[KeyOf(*slot.extent) < KeyOf(frame) ? 0 : 1];
        if (left == 0) continue;
        --left;
        AddEmptyGuidance(*slot.extent, with_record);
      }
      return Keeps(slot) || (!slot.extent && parcels.contains(slot.parcel));
    });
    small.bytes = CopyRelease(release_, skeleton, copies_, byte_);
    small.contents =
        "the management data around that offset, and no roads or guidance of the original";
  }

  OpenedTarget& release_;
  const ReleasePlan& plan_;
  const FormatOptions& format_;
  Location byte_;
  FrameDecoder decoder_;
  std::optional<PlannedFrame> bare_;  // The parcel without guidance that holds the byte.
  FrameCopies copies_;
  std::map<std::pair<bool, ExtentKey>, std::set<size_t>> blocks_naming_;
  std::multiset<Seen> expected_;
};

absl::Status Compare(std::multiset<Seen> expected, const FormatOptions& format,
                     const Policy& original, SmallRelease& small) {
  const auto policy = std::make_shared<Policy>();
  policy->format = format;
  policy->rules = original.rules;
  policy->requirements = original.requirements;
  for (const Requirement& one : original.requirements)
    policy->severity[one.rule] = Severity::kError;
  RunOptions options;
  options.open.kind = InputKind::kRelease;
  options.gate.policy = policy;
  options.gate.max_findings = 0;
  KIWI_ASSIGN_OR_RETURN(const Result result,
                        RunOnFile("the small release", FileOfBytes(small.bytes), options));
  const auto note = [](std::vector<RuleId>& rules, RuleId rule) {
    if (std::ranges::count(rules, rule) == 0) rules.push_back(rule);
  };
  for (size_t i = 0; i < result.findings.size(); ++i) {
    const ListedFinding finding = result.findings[i];
    const auto found = expected.find(SeenOf(finding.rule, finding.path, finding.position));
    note(found != expected.end() ? small.shown : small.others, finding.rule);
    if (found != expected.end()) expected.erase(found);
  }
  for (const Seen& seen : expected) note(small.not_shown, std::get<0>(seen));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<SmallRelease> ExtractRelease(std::vector<Target> targets, const Selection& selection,
                                            const Policy& policy) {
  const std::string path = targets[0].given;
  KIWI_ASSIGN_OR_RETURN(const Selected selected, Select(std::move(targets), selection, policy));
  OpenedTarget& release = *selected.target;
  if (release.target().frame_kind())
    return Error(path,
                 " is a lone frame, which has no roads to make a release of; send it as it is");
  SmallRelease small = {{}, "", selected.ReadFiles()};
  const uint64_t at = selection.at.value_or(0);
  Extractor extractor(release, release.format(), {selected.file, at, 1});
  const bool found = extractor.Extract(small);
  KIWI_RETURN_IF_ERROR(About(path, release.Verify()));
  if (!found)
    return Error(
        "byte ", Hex(at), " of ", release.members()[selected.file].path,
        " is in no route guidance frame, and has no finding; take the offset from a finding");
  small.policy = Cat(kSmallPolicyMark, "\n\n[format]\n",
                     Joined(PolicyLines(release.format()), "\n"), "\n\n", policy.portable, "\n");
  KIWI_RETURN_IF_ERROR(Compare(extractor.expected(), release.format(), policy, small));
  return small;
}

}  // namespace kiwicheck
