#include "validator/inspect/extract/extract.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "validator/engine/embedded_pictures.h"

namespace kiwicheck {

namespace {

namespace header = route_frame;

void Put(std::vector<uint8_t>& bytes, uint64_t value, int width) {
  for (int shift = (width - 1) * 8; shift >= 0; shift -= 8)
    bytes.push_back(static_cast<uint8_t>(value >> shift));
}

// Gives the header the basic entries of a lone frame, the extended ones, and nothing else that
// reads as an entry.
void Rewrite(const SubframeCounts& counts, const FormatOptions& format, ExtractedFrame& extracted) {
  const ByteView frame(extracted.bytes);
  const uint64_t old_size = frame[header::kHeaderSize].bytes();
  if (old_size > frame.size() || SubframeCounts::OfLoneFrame(old_size, format) == counts) return;
  std::vector<uint8_t> bytes;
  const auto copy = [&bytes](const ByteView& part) {
    bytes.insert(bytes.end(), part.bytes().begin(), part.bytes().end());
  };
  if (old_size < counts.HeaderSize()) {
    // Alone, a header is too small only if it lacks its fixed part.
    Put(bytes, std::min(old_size, header::kFixedSize - 2) / 2, 2);
    copy(frame.From(2));
  } else {
    const uint32_t basic = SubframeCounts::BasicOfLoneFrame(format);
    const uint32_t known = std::min(counts.basic, basic);
    const uint32_t missing = counts.extended == 0 ? 0 : basic - known;
    const uint64_t new_size = counts.HeaderSize() + missing * header::kEntrySize;
    extracted.shift = std::max(new_size, old_size) - old_size;
    Put(bytes, std::max(new_size, old_size) / 2, 2);
    copy(frame.Sub(2, header::kFixedSize - 2));
    for (uint32_t i = 0; i < counts.basic + counts.extended; ++i) {
      if (i == known) bytes.resize(bytes.size() + missing * header::kEntrySize);
      const ByteView entry =
          frame.Sub(header::kFixedSize + i * header::kEntrySize, header::kEntrySize);
      const Words offset = entry[header::kOffset];
      Put(bytes,
          offset.bytes() > frame.size() ? offset.stored() : offset.stored() + extracted.shift / 2,
          4);
      Put(bytes, entry[header::kSize].stored(), 2);
    }
    bytes.resize(old_size + extracted.shift);  // Entries of zeros are absent sub-frames.
    copy(frame.From(old_size));
  }
  extracted.rewritten = bytes != extracted.bytes;
  extracted.bytes = std::move(bytes);
}

// A path in the lone frame is the end of that in the release.
void NoteMissing(const std::vector<Finding>& findings, const FormatOptions& format,
                 ExtractedFrame& extracted) {
  struct Eraser : FindingSink {
    void Add(Finding alone) override {
      std::erase_if(left, [&](const Finding& finding) {
        return finding.rule == alone.rule &&
               (alone.path.steps().size() <= 1 || finding.path.Text().ends_with(alone.path.Text()));
      });
    }
    std::vector<Finding> left;
  } eraser;
  eraser.left = findings;
  Context context(format, {&eraser}, {&kPictureDecoder, kMaxPicturePixels});
  CheckLoneFrame(context, FrameKind::kParcel, ByteView(extracted.bytes));
  for (const Finding& finding : eraser.left) extracted.not_alone.push_back(finding.rule);
}

}  // namespace

absl::StatusOr<ExtractedFrame> ExtractFrame(std::vector<Target> targets, const Selection& selection,
                                            const Policy& policy) {
  const std::string path = targets[0].given;
  KIWI_ASSIGN_OR_RETURN(const Selected selected, Select(std::move(targets), selection, policy));
  const OpenedTarget& target = *selected.target;
  if (target.target().kind > InputKind::kParcel)
    return Error(path,
                 " is a sub-frame already, and holds no route guidance frame; send it as it is");
  const OpenedTarget::Member& member = target.members()[selected.file];
  const uint64_t at = selection.at.value_or(0);
  const PlannedFrame* frame = target.FrameAt(selected.file, at);
  if (frame == nullptr)
    return Error(
        "byte ", Hex(at), " of ", member.path,
        " is in no readable route guidance frame; take the offset from a finding inside one");
  ExtractedFrame extracted = {{}, "frame", member.path,         frame->bytes,
                              0,  false,   selected.ReadFiles()};
  KIWI_ASSIGN_OR_RETURN(extracted.bytes,
                        member.file->ReadUpTo(frame->bytes.offset, frame->bytes.length));
  KIWI_RETURN_IF_ERROR(target.Verify());
  if (target.target().frame_kind()) return extracted;
  extracted.path = StoredPath(ParcelPath(frame->id).get()).Text();
  Rewrite(target.plan().levels[frame->id.level].subframes, target.format(), extracted);
  KIWI_ASSIGN_OR_RETURN(const Listing listing, Collect(selected, selection));
  NoteMissing(listing.findings, target.format(), extracted);
  return extracted;
}

}  // namespace kiwicheck
