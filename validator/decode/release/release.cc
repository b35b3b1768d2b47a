#include "validator/decode/release/release.h"

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "validator/decode/release/management.h"
#include "validator/decode/release/release_reader.h"
#include "validator/decode/release/release_walk.h"
#include "validator/decode/release/route_frame.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck {
namespace {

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
  context.Observe(path, extent_record::kManagementRecord, record);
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

}  // namespace

ReleasePlan PlanRelease(Context& context, ReleaseSource& source, const WalkLimits& limits) {
  const uint64_t earlier_errors = context.tally().errors;
  context.Count(Subject::kRelease);
  ReleaseWalk walk(context, source, limits);
  context.set_locator(&walk);
  Walk(walk, source.Size(ReleaseSource::kMainFile));
  ReleasePlan plan = walk.Finish();
  context.set_locator(nullptr);
  plan.hidden.everything |= plan.levels.empty() && context.tally().errors > earlier_errors;
  return plan;
}

bool PlannedFrameChecker::Check(Context& context, const PlannedFrame& frame) {
  decoded_.Clear();
  const std::optional<ByteView> bytes = ReadExtent(source_, frame.bytes, buffer_);
  return bytes && Check(context, frame, *bytes);
}

bool PlannedFrameChecker::Check(Context& context, const PlannedFrame& frame,
                                const ByteView& bytes) {
  const uint64_t earlier_errors = context.tally().errors;
  context.set_locator(this);
  has_roads_ = roads_.Start(context, frame);
  context.Expect(bytes.size());
  CheckRouteFrame(
      context, ParcelPath(frame.id).get(), bytes,
      {plan_.levels[frame.id.level].subframes, frame.slot, plan_.sectors.logical, roads()},
      decoded_);
  context.set_locator(nullptr);
  context.ReadNeighbour(roads_.neighbour_bytes());
  context.Count(Subject::kFaultyFrame, context.tally().errors > earlier_errors ? 1 : 0);
  return !roads_.read_failed();
}

bool PlannedFrameChecker::OpenRoads(Context& context, const PlannedFrame& parcel) {
  decoded_.Clear();
  decoded_.presence.fill(Presence::kAbsent);
  Context silent(context.format());
  has_roads_ = roads_.Start(silent, parcel);
  context.ReadNeighbour(std::min(parcel.map.length, RoadFrame::kLargestSize));
  return !roads_.read_failed();
}

Position PlannedFrameChecker::CentreOf(const RoadParcel& parcel) const {
  return plan_.LevelOf(parcel.id).CentreOf(BoxOf(parcel.id.parcel, parcel.slots));
}

Position PlannedFrameChecker::PositionOf(const RoadNode& node) const {
  if (node.parcel->own_scale) return CentreOf(*node.parcel);
  return plan_.LevelOf(node.parcel->id).PositionOf(node.place());
}

const RoadParcel& PlannedFrameChecker::ParcelAt(const Locus& locus) const {
  if (!locus.link) return roads_.home();
  for (const RoadParcel& parcel : roads_.parcels()) {
    if (parcel.id.parcel == locus.parcel && parcel.id.part == locus.part) return parcel;
  }
  return roads_.home();
}

std::optional<RoadNode> PlannedFrameChecker::NodeAt(const Locus& locus) const {
  if (!has_roads_) return std::nullopt;
  if (locus.node) return IfOpen(decoded_.guidance.classes.Find(roads_.home(), *locus.node));
  if (locus.junction) return IfOpen(ClassReading().Find(roads_.home(), *locus.junction));
  if (!locus.road_class || !locus.link || !locus.road_node) return std::nullopt;
  const RoadParcel& parcel = ParcelAt(locus);
  return IfOpen({&parcel, &parcel.roads->Link(*locus.road_class, *locus.link), *locus.road_node});
}

void PlannedFrameChecker::Locate(Finding& finding) {
  const Locus locus = finding.path.locus();
  const std::optional<RoadNode> node = NodeAt(locus);
  if (node && locus.node) finding.site = node->site();
  if (plan_.HasPositions()) finding.position = node ? PositionOf(*node) : CentreOf(ParcelAt(locus));
}

void CheckForGuidance(Context& context, const Tally& tally, uint64_t file_size) {
  const Path path(kRootPath, "management");
  const Location where =
      file_size < kVolumeSize
          ? Location{ReleaseSource::kMainFile, 0, file_size}
          : Location{ReleaseSource::kMainFile, kManagementRecordsAt, extent_record::kSize};
  const uint64_t frames = tally.seen[Subject::kRouteFrame];
  if (frames == 0) {
    context.Report(
        "REL018", path, where,
        "no route guidance frame was decoded, so no guidance was checked; expected 1 or more");
  } else if (!HasGuidanceData(tally)) {
    context.Report(
        "REL021", path, where,
        "the release has {} route guidance frame{s}, but no image, and no live basic data "
        "record with a table or extended data; expected 1 or more",
        frames);
  }
}

}  // namespace kiwicheck
