#include "validator/engine/leftovers.h"

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "validator/decode/guidance/layouts.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/pattern_frame.h"
#include "validator/engine/embedded_pictures.h"

namespace kiwicheck {

namespace {

// The nodes, images and parcels of some frames, by a hash of what a baseline calls them.
class Owners : public Observer {
 public:
  explicit Owners(OpenedTarget& target) : checker_(target) {}

  bool Survey(const FormatOptions& format, const PlannedFrame& frame) {
    Context context(format, nullptr, this);
    context.set_pictures(&kPictureDecoder);
    const bool read = checker_.Check(context, frame);
    if (context.tally().seen[Subject::kLiveRecord] + context.tally().seen[Subject::kImage] > 0) {
      const std::string parcel = StoredPath(ParcelPath(frame.id).get()).Text();
      present_.insert(present_.end(), {Hash(parcel), Hash(ParcelOf(parcel)), Hash("")});
    }
    return read;
  }

  void Finish() {
    std::ranges::sort(present_);
    std::ranges::sort(unreadable_);
  }
  bool IsSound(std::string_view owner) const {
    return std::ranges::binary_search(present_, Hash(owner)) &&
           !std::ranges::binary_search(unreadable_, Hash(owner));
  }

  bool WantsDetail() const override { return false; }

  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& /*base*/) override {
    if (&layout == &pattern_header::kLayout && bytes.Has(pattern_header::kHeadImage)) {
      head_image_ = bytes[pattern_header::kHeadImage];
    } else if (&layout == &image_header::kLayout ||
               (&layout == &basic_data::kLayout && bytes.Has(basic_data::kLink) &&
                bytes[basic_data::kDeleted] == 0)) {
      Note(path, present_);
    }
  }

  void OnRange(const Path& path, Use use, std::string_view /*what*/, ByteView /*bytes*/) override {
    if (use == Use::kUnreadable) Note(path, unreadable_);
  }

 private:
  static size_t Hash(std::string_view owner) { return std::hash<std::string_view>()(owner); }

  void Note(const Path& at, std::vector<size_t>& hashes) {
    const StoredPath path(at);
    const Step* const image = path.Find("image");
    const Step* const step = path.Find("node");
    const std::optional<uint32_t> id =
        image == nullptr ? std::nullopt
                         : std::optional(head_image_ + static_cast<uint32_t>(image->first));
    // The baseline may be from a time when the node had no roads.
    hashes.push_back(Hash(OwnerOf(SubjectOf(path, std::nullopt, id))));
    if (step == nullptr) return;
    if (const std::optional<RoadNode> node =
            checker_.frames().NodeNamed(static_cast<uint32_t>(step->first)))
      hashes.push_back(Hash(OwnerOf(SubjectOf(path, node->site(), id))));
  }

  OpenedTarget::Checker checker_;
  uint32_t head_image_ = 0;
  std::vector<size_t> present_;
  std::vector<size_t> unreadable_;
};

}  // namespace

void SortLeftovers(Gate& gate, size_t release, OpenedTarget& target, const Tally& tally) {
  const Baseline& baseline = *gate.options().baseline;
  const bool lone = target.target().frame_kind().has_value();
  std::set<std::string, std::less<>> parcels;
  baseline.ForEachLeft(release, [&parcels](RuleId, std::string_view subject, uint64_t) {
    parcels.emplace(ParcelOf(subject));
  });
  if (parcels.empty()) return;
  Owners owners(target);
  for (const PlannedFrame& frame : target.plan().frames) {
    const bool wanted =
        lone || parcels.contains(ParcelOf(StoredPath(ParcelPath(frame.id).get()).Text()));
    if (wanted && !owners.Survey(gate.options().policy->format, frame)) return;
  }
  owners.Finish();
  baseline.ForEachLeft(release, [&](RuleId rule, std::string_view subject, uint64_t count) {
    const bool above_parcels = !lone && ParcelOf(subject).empty();
    gate.AddLeft(rule, subject, count,
                 above_parcels ? tally.unchecked[Unchecked::kUnreachableParts] == 0
                               : owners.IsSound(OwnerOf(subject)));
  });
}

}  // namespace kiwicheck
