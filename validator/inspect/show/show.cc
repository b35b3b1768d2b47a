#include "validator/inspect/show/show.h"

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "validator/decode/guidance/sign_texts.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/engine/bare_parcels.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/engine/frame_decoder.h"
#include "validator/engine/visit.h"
#include "validator/inspect/show/field_text.h"
#include "validator/inspect/show/road_text.h"
#include "validator/tables/requirements.h"

namespace kiwicheck {

namespace {

constexpr size_t kMaxParts = 20'000;

class Collector : public Observer, public FindingSink {
 public:
  Collector(const OpenedTarget& target, const Selection& selection, uint32_t file,
            const TextEncoding& encoding, const TakeListing& take)
      : target_(target), selection_(selection), file_(file), encoding_(encoding), take_(take) {}

  // Hands on what has been listed so far, if the listing goes piece by piece.
  void Flush() {
    if (take_ && !(listing_.parts.empty() && listing_.findings.empty()))
      take_(std::exchange(listing_, {}));
  }

  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    if (&layout == &volume::kLayout && bytes.Has(volume::kSector))
      sectors_ = {bytes[volume::kLogicalSector], bytes[volume::kSector]};

    ShownPart* part = Take(path, layout.name(), bytes);
    if (part == nullptr) return;
    const Step& step = path.step();
    if (&layout == &image_header::kLayout) {
      part->fields.push_back({{},
                              "",
                              "ID",
                              {Cat(step.second), Cat("head image ", step.second - step.first,
                                                     " + index ", step.first)}});
    } else if (&layout == &node_shape::kLayout || &layout == &basic_data::kLayout) {
      nodes_.emplace_back(listing_.parts.size() - 1, path);
    } else if (&layout == &point::kLayout) {
      points_.push_back(listing_.parts.size() - 1);
    }
    std::ranges::move(FieldsOf(layout, bytes, base, sectors_, encoding_, selection_.at),
                      std::back_inserter(part->fields));
  }

  void OnRange(const Path& path, Use use, std::string_view what, ByteView bytes) override {
    ShownPart* const part =
        Take(path, Cat(kUseNames[static_cast<size_t>(use)], what.empty() ? "" : ": ", what), bytes);
    if (part != nullptr && use == Use::kOpaque)
      part->fields.push_back(BytesOfRange(bytes, selection_.at));
  }

  void OnDeclared(const Path& path, const DeclaredLayout& layout, const ByteView& bytes,
                  std::span<const DeclaredValue> values) override {
    if (ShownPart* const part = Take(path, Cat("declared ", layout.name), bytes))
      part->fields = FieldsOf(bytes, values, encoding_, selection_.at);
  }

  void Add(Finding finding) override {
    if (Wants(finding.path, finding.location) && HasRoom(listing_.findings.size()))
      listing_.findings.push_back(std::move(finding));
  }

  // Once the frame has been checked: gives the nodes shown in it their places and rings, and the
  // guidance points their texts.
  void Complete(PlannedFrameChecker& checker) {
    const Guidance& guidance = checker.decoded().guidance;
    const SignTexts texts(guidance);
    for (const size_t index : std::exchange(points_, {})) {
      ShownPart& part = listing_.parts[index];
      const std::string text =
          texts.TextOf(*guidance.PointAt(part.bytes.offset - guidance.frame.position()), encoding_);
      const std::string_view hint = EncodingHint(text, encoding_);
      const std::string meaning =
          texts.are_declared()
              ? "by the declared layout"
              : Cat("a guess: the layout of strings is not public", hint.empty() ? "" : "; ", hint);
      if (!text.empty())
        part.fields.push_back({{}, "", "sign text", {Cat("\"", text, "\""), meaning}});
    }
    for (const auto& [part, path] : std::exchange(nodes_, {})) {
      const std::optional<RoadNode> node = checker.NodeAt(path.locus());
      if (!node) continue;
      std::vector<ShownField>& fields = listing_.parts[part].fields;
      fields.push_back({{}, "", "place", {PlaceText(checker, *node), ""}});
      fields.push_back({{}, "", "ring", {RingText(*node), ""}});
    }
  }

  bool Wants(const PlannedFrame& frame) const {
    if (target_.target().frame_kind()) return true;
    if (selection_.at)
      return frame.bytes.Contains(file_, *selection_.at) ||
             frame.map.Contains(file_, *selection_.at);
    if (!selection_.path) return false;
    const std::string parcel = StoredPath(ParcelPath(frame.id).get()).Text();
    return IsWithin(parcel, *selection_.path) || IsWithin(*selection_.path, parcel);
  }

  Listing& listing() { return listing_; }

 private:
  template <typename AnyPath>
  bool Wants(const AnyPath& path, const Location& bytes) const {
    if (selection_.at) return bytes.Contains(file_, *selection_.at);
    const std::string text = StoredPath(path).Text();
    if (selection_.path) return IsWithin(text, *selection_.path);
    return target_.target().frame_kind() || text.find('/') == std::string::npos;
  }

  // `size` is that of the list to add to.
  bool HasRoom(size_t size) {
    if (size < kMaxParts) return true;
    if (nodes_.empty() && points_.empty()) Flush();
    listing_.left_out += take_ ? 0U : 1U;
    return take_ != nullptr;
  }

  ShownPart* Take(const Path& path, std::string_view what, const ByteView& bytes) {
    if (!Wants(path, bytes.location())) return nullptr;
    if (!HasRoom(listing_.parts.size())) return nullptr;
    return &listing_.parts.emplace_back(
        ShownPart{StoredPath(path).Text(),
                  std::string(what),
                  DecodedPath(target_.members()[bytes.location().file].path, encoding_),
                  bytes.location(),
                  {}});
  }

  const OpenedTarget& target_;
  const Selection& selection_;
  uint32_t file_;
  TextEncoding encoding_;
  const TakeListing& take_;
  Sectors sectors_;
  std::vector<size_t> points_;  // Parts of the frame that are guidance points.

  Listing listing_;
  std::vector<std::pair<size_t, StoredPath>> nodes_;  // Parts of the frame that are nodes.
};

}  // namespace

absl::StatusOr<Listing> Collect(const Selected& selected, const Selection& selection,
                                const TakeListing& take) {
  OpenedTarget& target = *selected.target;
  Collector collector(target, selection, selected.file, target.format().text_encoding, take);
  const Listeners listeners = {&collector, &collector};
  target.WalkAgain({listeners});
  const FrameList frames =
      FramesOf(target, [&collector](const PlannedFrame& frame) { return collector.Wants(frame); });
  const Visit visit = {.pictures = Pictures::kDecoded, .make_judge = RequirementJudge};
  const Look look = [&](FrameDecoder& decoder, const PlannedFrame& frame) -> InTurn {
    if (collector.Wants(frame) && decoder.Decode(frame, listeners))
      collector.Complete(decoder.checker());
    collector.Flush();
    return nullptr;
  };
  VisitFrames(target, frames, visit, look);
  if (JudgesBareParcels(target.target())) VisitBareParcels(target, visit, look);
  collector.Flush();
  KIWI_RETURN_IF_ERROR(target.Verify());
  return std::move(collector.listing());
}

std::vector<std::string> Selected::ReadFiles() const {
  const Target& named = target->target();
  std::vector<std::string> paths = {named.given};
  for (const OpenedTarget::Member& read : target->members())
    paths.push_back(named.holder_on_disk.empty() ? named.prefix + read.path : named.holder_on_disk);
  return paths;
}

absl::StatusOr<Selected> Select(std::vector<Target> targets, const Selection& selection,
                                const Policy& policy) {
  const std::string path = targets[0].given;
  const auto shown = [&policy](const std::string& member) {
    return DecodedPath(member, policy.format.text_encoding);
  };
  const std::string example = shown(targets[0].member);
  if (targets.size() > 1) {
    const bool is_main = std::ranges::any_of(
        targets, [&](const Target& target) { return shown(target.member) == selection.file; });
    std::erase_if(targets, [&](const Target& target) {
      return is_main ? shown(target.member) != selection.file
                     : selection.file.empty() ||
                           FolderOf(shown(target.member)) != FolderOf(selection.file);
    });
    if (targets.empty())
      return Error(path,
                   " holds several releases; choose one as its findings name it, such as --file ",
                   example);
  }
  Selected selected = {std::make_unique<OpenedTarget>(std::move(targets[0]))};

  KIWI_RETURN_IF_ERROR(About(path, selected.target->Open()));
  const std::vector<OpenedTarget::Member>& members = selected.target->members();
  selected.file = selected.target->plan().parcel_file;
  if (!selection.file.empty()) {
    const auto named = std::ranges::find_if(members, [&](const auto& member) {
      return SameIgnoringCase(NameIn(shown(member.path)), NameIn(shown(selection.file)));
    });
    if (named == members.end())
      return Error(path, ": the walk reads no file named ", selection.file,
                   "; give --file as a finding names it");
    selected.file = static_cast<uint32_t>(named - members.begin());
  }
  const OpenedTarget::Member& member = members[selected.file];
  if (selection.at && *selection.at >= member.file->size()) {
    return Error("offset ", Hex(*selection.at), " is past the end of ", member.path, ", which has ",
                 Counted(member.file->size(), "byte"));
  }
  return selected;
}

absl::StatusOr<Listing> Inspect(std::vector<Target> targets, const Selection& selection,
                                const Policy& policy, const TakeListing& take) {
  const std::string path = targets[0].given;
  KIWI_ASSIGN_OR_RETURN(const Selected selected, Select(std::move(targets), selection, policy));
  bool taken = false;
  const TakeListing noting = [&](const Listing& piece) {
    taken = true;
    take(piece);
  };
  KIWI_ASSIGN_OR_RETURN(Listing listing, Collect(selected, selection, take ? noting : nullptr));
  if (taken || !listing.parts.empty() || !listing.findings.empty()) return listing;
  if (selection.at)
    return Error("byte ", Hex(*selection.at), " of ",
                 selected.target->members()[selected.file].path,
                 " is in no structure that kiwicheck decodes; take the offset from a finding");
  return Error("nothing in ", path, " has the path \"", selection.path.value_or(""),
               "\"; copy it from a finding");
}

}  // namespace kiwicheck
