#include "validator/engine/unmatched_entries.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "validator/engine/embedded_pictures.h"

namespace kiwicheck {

namespace {

// The nodes, images and parcels of some frames, by a hash of what a baseline calls them.
class Owners {
 public:
  explicit Owners(OpenedTarget& target)
      : checker_(target), lone_(target.target().frame_kind().has_value()) {}

  bool Survey(const FormatOptions& format, const PlannedFrame& frame) {
    std::vector<UnreadableRange> unreadable;
    Context context(format);
    context.set_pictures(&kPictureDecoder);
    context.set_unreadable_log(&unreadable);
    if (!checker_.Check(context, frame)) return false;
    const ParcelPath parcel_path(frame.id);
    const Path& top = lone_ ? kRootPath : parcel_path.get();
    for (const Guidance::Record& record : checker_.decoded().guidance.records) {
      if (!record.deleted())
        Note(StoredPath(Path(Path(top, "guidance"), Step::Node(record.node()))), present_);
    }
    for (const Pattern::ImageRecord& image : checker_.decoded().pattern.images)
      Note(StoredPath(Path(Path(top, "pattern"), Step::Entry("image", image.index, image.id))),
           present_);
    for (const UnreadableRange& range : unreadable) Note(range.path, unreadable_);
    if (context.tally().seen[Subject::kLiveRecord] + context.tally().seen[Subject::kImage] > 0) {
      const std::string parcel = StoredPath(ParcelPath(frame.id).get()).Text();
      present_.insert(present_.end(), {Hash(parcel), Hash(ParcelOf(parcel)), Hash("")});
    }
    return true;
  }

  void Finish() {
    std::ranges::sort(present_);
    std::ranges::sort(unreadable_);
  }
  bool IsSound(std::string_view owner) const {
    return std::ranges::binary_search(present_, Hash(owner)) &&
           !std::ranges::binary_search(unreadable_, Hash(owner));
  }

 private:
  static size_t Hash(std::string_view owner) { return std::hash<std::string_view>()(owner); }

  void Note(const StoredPath& path, std::vector<size_t>& hashes) {
    // The baseline may be from a time when the node had no roads.
    hashes.push_back(Hash(OwnerOf(BaselineKeyOf(path, std::nullopt))));
    if (const std::optional<RoadNode> node = checker_.frames().NodeAt(path))
      hashes.push_back(Hash(OwnerOf(BaselineKeyOf(path, node->site()))));
  }

  OpenedTarget::Checker checker_;
  bool lone_;
  std::vector<size_t> present_;
  std::vector<size_t> unreadable_;
};

}  // namespace

void ClassifyUnmatchedEntries(Gate& gate, size_t release, OpenedTarget& target,
                              const Tally& tally) {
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
