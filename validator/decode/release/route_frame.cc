#include "validator/decode/release/route_frame.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/core/directory.h"
#include "validator/decode/declared/coverage.h"
#include "validator/decode/guidance/guidance_frame.h"
#include "validator/decode/guidance/surroundings.h"
#include "validator/decode/pattern/pattern_frame.h"
#include "validator/decode/release/declared_rules.h"

namespace kiwicheck {
namespace {

namespace header = route_frame;

// How many sub-frames there are of each kind, and how many extended ones.
struct Census {
  void Add(const DecodedFrame::Part& part) {
    ++of_kind[static_cast<size_t>(part.kind)];
    extended += part.extended ? 1 : 0;
  }

  std::array<uint32_t, kSubframeNames.size()> of_kind = {};
  uint32_t extended = 0;
};

Presence PresenceOf(uint32_t claimed, uint32_t readable) {
  if (readable < claimed) return Presence::kUnknown;
  return readable == 0 ? Presence::kAbsent : Presence::kPresent;
}

const char* LabelOf(const DecodedFrame::Part& part) {
  return part.kind != Subframe::kOpaque ? kSubframeNames[static_cast<size_t>(part.kind)].data()
         : part.extended                ? "extended"
                                        : "basic";
}

class SubframeChecker {
 public:
  SubframeChecker(Context& context, const Path& parcel, const ByteView& frame, uint64_t header_size,
                  SubframeCounts counts)
      : context_(context),
        parcel_(parcel),
        frame_(frame),
        counts_(counts),
        directory_(context, {"sub-frame", "RGF003", "RGF005", false}, frame, header_size) {}

  void Check(const Path& path, const FrameSetting& setting, DecodedFrame& decoded) {
    for (uint32_t i = 0; i < counts_.basic + counts_.extended; ++i) ReadEntry(i);
    const std::vector<Directory::Part>& parts = directory_.Resolve();
    for (const Directory::Part& part : parts)
      decoded.parts.push_back(PartAt(part.index, directory_.BytesOf(part)));
    Surroundings around = Survey(decoded);
    around.roads = setting.roads;

    for (const Directory::Part& part : parts) CheckPart(part, around, decoded);
    if (context_.format().layouts.get() != nullptr) {
      CheckDeclared(context_, parcel_, decoded);
      for (const Directory::Part& part : parts) CoverDeclared(part, decoded.guidance.declared);
    }
    CheckUnowned(path, setting.logical_sector);
  }

 private:
  ByteView EntryAt(uint64_t index) const {
    return frame_.Sub(header::kFixedSize + index * header::kEntrySize, header::kEntrySize);
  }

  void CheckUnowned(const Path& path, uint64_t logical_sector) {
    ByteView first;
    for (const ByteView& gap : directory_.gaps()) {
      const bool unowned = context_.Leftover(path, gap, directory_.damaged());
      if (unowned && first.empty() && gap.size() > ByteView::kMaxPadding && !gap.IsZero())
        first = gap;
    }
    const ByteView tail = directory_.tail();
    if (directory_.damaged()) {
      context_.Unreadable(path, tail);
    } else if (tail.size() < logical_sector || tail.IsZero()) {
      context_.Cover(Use::kPadding, path, tail, "slack");
    } else {
      context_.Cover(Use::kUnreferenced, path, tail);
      if (first.empty()) first = tail;
    }
    if (first.empty()) return;
    const uint64_t at = first.position() - frame_.position();
    context_.Report("RGF007", path, first.location(),
                    "bytes {} to {} of the frame hold data, but belong to no sub-frame; {t}", at,
                    at + first.size(), LikelyCause(at, first.size()));
  }

  std::string LikelyCause(uint64_t at, uint64_t size) const {
    const uint32_t counted = counts_.basic + counts_.extended;
    const uint64_t stored =
        (frame_[header::kHeaderSize].bytes() - header::kFixedSize) / header::kEntrySize;
    std::string before;
    std::string absent;
    for (uint32_t i = 0; i < stored; ++i) {
      const uint64_t start = EntryAt(i)[header::kOffset].bytes();
      const uint64_t length = EntryAt(i)[header::kSize].bytes();
      const bool leads_here = start >= at && start < at + size;
      if (i >= counted) {
        if (leads_here)
          return Cat("the level record counts ", counted, " sub-frames, too few for the header's ",
                     stored, " entries");
        continue;
      }
      const std::string name = Cat("the ", LabelOf(PartAt(i)), " sub-frame");
      if (length == 0 && leads_here) return Cat(name, " starts there and has size 0");
      if (length == 0 && absent.empty()) absent = name;
      if (start + length == at) before = name;
    }
    if (before.empty())
      return absent.empty() ? "an offset may be too large" : Cat(absent, " has size 0");
    return Cat("the size of ", before, " may be too small",
               absent.empty() ? "" : Cat(", or that of ", absent, " wrongly 0"));
  }

  void CoverDeclared(const Directory::Part& part, const Declared& declared) {
    const auto kind = PartAt(part.index).kind;
    if (kind != Subframe::kStrings && kind != Subframe::kShapes) return;
    const ByteView frame = directory_.BytesOf(part);
    const Unchecked unknown = kind == Subframe::kShapes ? Unchecked::kShapeFrames
                              : context_.format().layouts.has_strings()
                                  ? Unchecked::kUndeclaredBytes
                                  : Unchecked::kStringFrames;
    DeclaredCoverage(declared, frame)
        .ForEachRun(0, frame.size(), [&](const ByteView& bytes, DeclaredCoverage::Read read) {
          const bool is_all = bytes.size() == frame.size();
          if (read == DeclaredCoverage::Read::kChecked) {
            context_.Checked(bytes.size());
          } else if (read == DeclaredCoverage::Read::kNot && !is_all && bytes.IsPadding()) {
            context_.Cover(Use::kPadding, part.path, bytes);
          } else {
            context_.Opaque(is_all ? unknown : Unchecked::kUndeclaredBytes, part.path, bytes);
          }
        });
  }

  void CheckOpaque(const Directory::Part& part, Unchecked what) {
    const ByteView bytes = directory_.BytesOf(part);
    context_.Count(Subject::kOpaqueSubframe);
    // Declared layouts may read some of these bytes, so they are covered last.
    if (context_.format().layouts.get() == nullptr || what == Unchecked::kExtendedFrames)
      context_.Opaque(what, part.path, bytes);
    if (!LooksLikePattern(bytes)) return;
    const DecodedFrame::Part place = PartAt(part.index);
    const FormatOptions& format = context_.format();
    context_.Report(
        "RGF008", part.path, part.entry,
        "sub-frame {} is left opaque, but it is a pattern frame with an image; {t}", part.index,
        place.index >= Subframes().size()
            ? "no policy can name a sub-frame this far back, so check the whole release"
            : Cat("to read it so, write under [format] in the policy: ",
                  Joined(PolicyLines(format.With(Subframe::kPattern, place.extended, place.index),
                                     format),
                         " and ")));
  }

  DecodedFrame::Part PartAt(uint32_t entry, const ByteView& bytes = {}) const {
    const bool extended = entry >= counts_.basic;
    const uint32_t index = extended ? entry - counts_.basic : entry;
    const Subframes& kinds =
        extended ? context_.format().extended_frames : context_.format().basic_frames;
    return {extended, index, index < kinds.size() ? kinds[index] : Subframe::kOpaque, bytes};
  }

  void ReadEntry(uint32_t index) {
    const DecodedFrame::Part part = PartAt(index);
    const Path path(parcel_, part.kind != Subframe::kOpaque
                                 ? Step::Plain(LabelOf(part))
                                 : Step::Index(LabelOf(part), part.index));
    const ByteView entry = EntryAt(index);
    context_.Count(Subject::kSubframe);
    context_.Observe(path, header::kEntry, entry, frame_.position());
    if (entry[header::kSize].stored() == 0) return;
    claimed_.Add(part);
    if (entry[header::kOffset].null()) {
      context_.Report("RGF004", path, entry.location(),
                      "the sub-frame has a null offset and {} bytes; an absent one has size 0",
                      entry[header::kSize].bytes());
      directory_.AddFaulty();
    } else {
      directory_.Add(index, path, entry, entry[header::kOffset], entry[header::kSize]);
    }
  }

  Surroundings Survey(DecodedFrame& decoded) const {
    Surroundings around;
    Census readable;
    for (const DecodedFrame::Part& part : decoded.parts) {
      readable.Add(part);
      if (part.extended)
        around.largest_extended = std::max(around.largest_extended, part.bytes.size());
    }
    for (size_t kind = 0; kind < decoded.presence.size(); ++kind)
      decoded.presence[kind] = PresenceOf(claimed_.of_kind[kind], readable.of_kind[kind]);
    around.strings = decoded.BytesOf(Subframe::kStrings);
    around.shapes = decoded.BytesOf(Subframe::kShapes);
    around.string_frame = decoded.PresenceOf(Subframe::kStrings);
    around.extended_frame = PresenceOf(claimed_.extended, readable.extended);
    return around;
  }

  void CheckPart(const Directory::Part& part, const Surroundings& around, DecodedFrame& decoded) {
    const ByteView bytes = directory_.BytesOf(part);
    switch (PartAt(part.index).kind) {
      case Subframe::kGuidance:
        CheckGuidanceFrame(context_, part.path, bytes, around, decoded.guidance);
        break;
      case Subframe::kPattern:
        CheckPatternFrame(context_, part.path, bytes, decoded.pattern);
        break;
      case Subframe::kStrings: CheckOpaque(part, Unchecked::kStringFrames); break;
      case Subframe::kShapes: CheckOpaque(part, Unchecked::kShapeFrames); break;
      case Subframe::kOpaque: CheckOpaque(part, Unchecked::kExtendedFrames);
    }
  }

  Context& context_;
  const Path& parcel_;
  const ByteView frame_;
  const SubframeCounts counts_;
  Directory directory_;
  Census claimed_;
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
                     const FrameSetting& setting, DecodedFrame& decoded) {
  decoded.Clear();
  decoded.frame = frame;
  const Path path(parcel, "frame");
  context.Count(Subject::kRouteFrame);
  if (!frame.Has(0, header::kFixedSize)) {
    context.Report("RGF001", path, frame.location(),
                   "the frame has {} byte{s}; its fixed header needs 20", frame.size());
    context.Unreadable(path, frame);
    return;
  }
  const uint64_t header_size = frame[header::kHeaderSize].bytes();
  const SubframeCounts counts =
      setting.counts.value_or(SubframeCounts::OfLoneFrame(header_size, context.format()));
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
  SubframeChecker(context, parcel, frame, header_size, counts).Check(path, setting, decoded);
}

}  // namespace kiwicheck
