#include "validator/decode/release/release.h"

#include <algorithm>
#include <optional>

#include "validator/decode/release/management.h"
#include "validator/decode/release/release_reader.h"
#include "validator/decode/release/release_walk.h"
#include "validator/decode/release/route_frame.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck {
namespace {

constexpr Layout kManagementRecord{
    "management record",
    {extent_record::kAddress, extent_record::kSectors, extent_record::kFileName}};

void Walk(ReleaseWalk& walk, uint64_t file_size) {
  Context& context = walk.context();
  ReleaseReader& reader = walk.reader();
  std::vector<uint8_t> volume_buffer;
  const std::optional<ByteView> start =
      reader.Read({ReleaseSource::kMainFile, 0, std::min(file_size, kVolumeSize)}, volume_buffer);
  if (!start) return;
  const std::optional<Sectors> sectors = CheckVolume(context, *start, walk.plan().identity);
  if (!sectors) {
    context.Skip(Unchecked::kUnreachableParts);
    return;
  }
  reader.set_sectors(*sectors);

  const Path path(kRootPath, "management");
  const ByteView record = start->Sub(kManagementRecordsAt, extent_record::kSizeWithName);
  context.Count(Subject::kManagementRecord);
  context.Observe(path, kManagementRecord, record);
  if (record[extent_record::kAddress] == extent_record::kNull ||
      record[extent_record::kSectors] == 0) {
    context.Report(
        "REL008", path, record.Sub(0, extent_record::kSize).location(),
        "management record 1 has address {x} and size {}; it must name the parcel management frame",
        record[extent_record::kAddress], record[extent_record::kSectors]);
    context.Skip(Unchecked::kUnreachableParts);
    return;
  }
  const std::optional<Location> extent = reader.Locate(path, record, ReleaseSource::kMainFile);
  if (!extent || !reader.Reach(path, record.location(), *extent)) return;
  walk.set_management(*extent);
  std::vector<uint8_t> frame_buffer;
  if (const std::optional<ByteView> frame = reader.Read(*extent, frame_buffer))
    CheckManagementFrame(walk, path, *frame);
}

uint64_t Errors(const Tally& tally) {
  uint64_t errors = 0;
  for (size_t i = 0; i < kRuleCount; ++i)
    errors += kRules[i].severity == Severity::kError ? tally.fired.values[i] : 0;
  return errors;
}

// True if there is a road frame to read.
bool CheckRoadEntry(Context& context, const Path& path, const RoadEntry& roads) {
  context.Count(Subject::kPairedFrame);
  if (roads.state == RoadEntry::State::kAbsent) {
    context.Report(
        "REF003", path, roads.field,
        "the map frame names a route guidance frame, but its road frame is null or has size 0");
    return false;
  }
  context.Count(Subject::kRoadFrame);
  if (roads.state == RoadEntry::State::kPresent) return true;
  context.Report(
      "REF004", path, roads.field, "the {t} runs from byte {} to {} of a map frame of {} bytes",
      roads.state == RoadEntry::State::kEntryOutside ? "road frame's entry" : "road frame",
      roads.frame.offset, roads.frame.end(), roads.map_size);
  return false;
}

}  // namespace

ReleasePlan PlanRelease(Context& context, ReleaseSource& source, const WalkLimits& limits) {
  const uint64_t earlier_errors = Errors(context.tally());
  context.Count(Subject::kRelease);
  ReleaseWalk walk(context, source, limits);
  Walk(walk, source.Size(ReleaseSource::kMainFile));
  ReleasePlan plan = walk.Finish();
  // A warning hides no frame, so it is no excuse for finding none.
  if (plan.end == WalkEnd::kDone && plan.frames.empty() &&
      Errors(context.tally()) == earlier_errors) {
    context.Report(
        "REL018", Path(kRootPath, "management"),
        {ReleaseSource::kMainFile, kManagementRecordsAt, extent_record::kSize},
        "the release has 0 route guidance frames, so no guidance was checked; expected 1 or more");
  }
  return plan;
}

bool PlannedFrameChecker::Check(Context& context, const PlannedFrame& frame) {
  const Level& level = plan_.levels[frame.place.level];
  const PlacePath parcel(plan_.levels, frame.place);
  FrameSetting setting = {level.subframes, frame.slot, nullptr};
  const Path roads_path(parcel.get(), "map");
  if (frame.map_frames == 1 && CheckRoadEntry(context, roads_path, frame.roads)) {
    const std::optional<ByteView> roads = ReadExtent(source_, frame.roads.frame, buffer_);
    if (!roads) return false;
    if (roads_.Read(context, Path(roads_path, "roads"), *roads, level.display_classes))
      setting.roads = &roads_;
  }
  const std::optional<ByteView> bytes = ReadExtent(source_, frame.bytes, buffer_);
  if (!bytes) return false;
  context.Expect(bytes->size());
  CheckRouteFrame(context, parcel.get(), *bytes, setting);
  return true;
}

}  // namespace kiwicheck
