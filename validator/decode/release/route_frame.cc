#include "validator/decode/release/route_frame.h"

#include <array>
#include <vector>

#include "validator/decode/core/directory.h"
#include "validator/decode/guidance/guidance_frame.h"
#include "validator/decode/guidance/surroundings.h"
#include "validator/decode/pattern/pattern_frame.h"

namespace kiwicheck {
namespace {

namespace header = route_frame;

enum class Role : uint8_t { kGuidance, kStrings, kShapes, kPattern, kOtherBasic, kExtended };
constexpr std::array kSteps = {"guidance", "strings", "shapes", "pattern", "basic", "extended"};

class SubframeChecker {
 public:
  SubframeChecker(Context& context, const Path& parcel, const ByteView& frame, uint64_t header_size,
                  SubframeCounts counts)
      : context_(context),
        parcel_(parcel),
        frame_(frame),
        counts_(counts),
        directory_(context, {"sub-frame", "RGF003", "RGF005", false}, frame, header_size) {}

  void Check(const Path& path, const RoadIndex* roads) {
    for (uint32_t i = 0; i < counts_.basic + counts_.extended; ++i) ReadEntry(i);
    const std::vector<Directory::Part>& parts = directory_.Resolve();
    Surroundings around = Survey(parts);
    around.roads = roads;
    for (const Directory::Part& part : parts) CheckPart(part, around);

    // No rule judges the bytes between sub-frames, nor the slack after them.
    for (const ByteView& gap : directory_.gaps())
      context_.Leftover(path, gap, directory_.damaged());
    if (directory_.damaged()) {
      context_.Unreadable(path, directory_.tail());
    } else {
      context_.Cover(Use::kPadding, path, directory_.tail(), "slack");
    }
  }

 private:
  Role RoleOf(uint32_t index) const {
    if (index >= counts_.basic) return Role::kExtended;
    if (index >= header::kKnownBasicFrames) return Role::kOtherBasic;
    return static_cast<Role>(context_.format().basic_frames[index]);
  }

  void ReadEntry(uint32_t index) {
    const Role role = RoleOf(index);
    const char* const label = kSteps[static_cast<size_t>(role)];
    const Path path(
        parcel_, role < Role::kOtherBasic
                     ? Step::Plain(label)
                     : Step::Index(label, role == Role::kExtended ? index - counts_.basic : index));
    const ByteView entry =
        frame_.Sub(header::kFixedSize + index * header::kEntrySize, header::kEntrySize);
    context_.Count(Subject::kSubframe);
    context_.Observe(path, header::kEntry, entry, frame_.position());
    if (entry[header::kSize].stored() == 0) return;
    ++claimed_[static_cast<size_t>(role)];
    if (entry[header::kOffset].null()) {
      context_.Report("RGF004", path, entry.location(),
                      "the sub-frame has a null offset and {} bytes; an absent one has size 0",
                      entry[header::kSize].bytes());
      directory_.AddFaulty();
    } else {
      directory_.Add(index, path, entry, entry[header::kOffset], entry[header::kSize]);
    }
  }

  Surroundings Survey(const std::vector<Directory::Part>& parts) const {
    Surroundings around;
    uint32_t extended = 0;
    for (const Directory::Part& part : parts) {
      if (RoleOf(part.index) == Role::kStrings) around.strings = directory_.BytesOf(part);
      if (RoleOf(part.index) != Role::kExtended) continue;
      ++extended;
      around.largest_extended = std::max(around.largest_extended, part.size);
    }
    around.string_frame = PresenceOf(Role::kStrings, around.strings.empty() ? 0 : 1);
    around.extended_frame = PresenceOf(Role::kExtended, extended);
    return around;
  }

  Presence PresenceOf(Role role, uint32_t readable) const {
    if (readable < claimed_[static_cast<size_t>(role)]) return Presence::kUnknown;
    return readable == 0 ? Presence::kAbsent : Presence::kPresent;
  }

  void CheckPart(const Directory::Part& part, const Surroundings& around) {
    const ByteView bytes = directory_.BytesOf(part);
    switch (RoleOf(part.index)) {
      case Role::kGuidance: CheckGuidanceFrame(context_, part.path, bytes, around); break;
      case Role::kPattern: CheckPatternFrame(context_, part.path, bytes); break;
      case Role::kStrings: context_.Opaque(Unchecked::kStringFrames, part.path, bytes); break;
      case Role::kShapes: context_.Opaque(Unchecked::kShapeFrames, part.path, bytes); break;
      default: context_.Opaque(Unchecked::kExtendedFrames, part.path, bytes);
    }
  }

  Context& context_;
  const Path& parcel_;
  const ByteView frame_;
  const SubframeCounts counts_;
  Directory directory_;
  std::array<uint32_t, kSteps.size()> claimed_{};
};

void CheckPosition(Context& context, const Path& path, const ByteView& frame, GridPosition slot) {
  context.Count(Subject::kListedFrame);
  if (frame[header::kRow] == slot.row && frame[header::kColumn] == slot.column) return;
  context.Report(
      "RGF006", path, frame.Sub(header::kRow.at, 2).location(),
      "the frame says row {}, column {}; its slot in the guidance list is row {}, column {}",
      frame[header::kRow], frame[header::kColumn], slot.row, slot.column);
}

}  // namespace

void CheckRouteFrame(Context& context, const Path& parcel, const ByteView& frame,
                     const FrameSetting& setting) {
  const Path path(parcel, "frame");
  context.Count(Subject::kRouteFrame);
  if (!frame.Has(0, header::kFixedSize)) {
    context.Report("RGF001", path, frame.location(),
                   "the frame has {} byte{s}; its fixed header needs 20", frame.size());
    context.Unreadable(path, frame);
    return;
  }
  const uint64_t header_size = frame[header::kHeaderSize].bytes();
  const SubframeCounts counts = setting.counts.value_or(SubframeCounts::OfLoneFrame(header_size));
  context.Observe(path, header::kLayout, frame.UpTo(std::max(header_size, header::kFixedSize)));
  if (header_size > frame.size() || header_size < counts.HeaderSize()) {
    context.Report("RGF002", path, frame.At(header::kHeaderSize),
                   "the header claims {} bytes; it needs at least {}, and the frame has {}",
                   header_size, setting.counts ? counts.HeaderSize() : header::kFixedSize,
                   frame.size());
    context.Unreadable(path, frame);
    return;
  }
  if (setting.slot) CheckPosition(context, path, frame, *setting.slot);
  if (setting.roads == nullptr) context.Skip(Unchecked::kFramesWithoutRoads);
  context.Checked(counts.HeaderSize());
  context.Opaque(Unchecked::kExtendedData, path,
                 frame.Sub(counts.HeaderSize(), header_size - counts.HeaderSize()));
  SubframeChecker(context, parcel, frame, header_size, counts).Check(path, setting.roads);
}

}  // namespace kiwicheck
