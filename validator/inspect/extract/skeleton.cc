#include "validator/inspect/extract/skeleton.h"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace {

class SkeletonMaker : public Observer {
 public:
  SkeletonMaker(OpenedTarget& release, const std::optional<Location>& fault,
                const std::function<bool(const Skeleton::Slot&)>& keeps)
      : release_(release), fault_(fault), keeps_(keeps) {}

  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& /*base*/) override {
    if (layout.fields()[0].kind != Kind::kAddress) return AddDescription(bytes.location());
    if (extent_record::IsEmpty(bytes)) return;
    const bool is_map = &layout == &extent_record::kMapSlot;
    if (&layout == &extent_record::kManagementRecord) {
      skeleton_.management = PointerOf(bytes);
    } else if (&layout == &extent_record::kBlockRecord) {
      EndBlock();
      Skeleton::Block& block = skeleton_.blocks.emplace_back(Skeleton::Block{PointerOf(bytes), {}});
      block.kept = HoldsFault(block.record) || HoldsFault(block.extent.value_or(Location()));
    } else if (is_map || &layout == &extent_record::kGuidanceSlot) {
      Skeleton::Block& block = skeleton_.blocks.back();
      Skeleton::Slot& slot = block.slots.emplace_back(
          Skeleton::Slot{PointerOf(bytes), is_map, StoredPath(*path.parent()).Text(),
                         skeleton_.blocks.size() - 1});
      slot.kept = keeps_(slot);
      block.kept |= slot.kept;
    }
  }

  Skeleton Finish() && {
    EndBlock();
    return std::move(skeleton_);
  }

 private:
  bool HoldsFault(const Location& bytes) const {
    return fault_ && bytes.Contains(fault_->file, fault_->offset);
  }

  void AddDescription(const Location& record) {
    if (!skeleton_.management || !skeleton_.management->extent) return;
    const Location& frame = *skeleton_.management->extent;
    if (frame.Contains(record.file, record.offset) && record.end() <= frame.end())
      skeleton_.descriptions.push_back(record);
  }

  void EndBlock() {
    if (!skeleton_.blocks.empty() && !skeleton_.blocks.back().kept)
      skeleton_.blocks.back().slots = std::vector<Skeleton::Slot>();
  }

  Skeleton::Pointer PointerOf(const ByteView& record) const {
    Skeleton::Pointer pointer = {record.location(), false, false, std::nullopt};
    if (record[extent_record::kAddress] == extent_record::kNull ||
        record[extent_record::kSectors] == 0)
      return pointer;
    const ReleasePlan& plan = release_.plan();
    const std::string name = extent_record::FileNameOf(record);
    const auto named = plan.named_files.find(ToUpper(name));
    const std::optional<uint32_t> file = name.empty()                      ? record.location().file
                                         : named != plan.named_files.end() ? named->second
                                                                           : std::nullopt;
    pointer.file_is_missing = !file;
    if (!file) return pointer;
    const Location extent = extent_record::ExtentOf(record, *file, plan.sectors);
    pointer.lost = extent.end() > release_.Size(*file);
    if (!pointer.lost) pointer.extent = extent;
    return pointer;
  }

  OpenedTarget& release_;
  const std::optional<Location>& fault_;
  const std::function<bool(const Skeleton::Slot&)>& keeps_;
  Skeleton skeleton_;
};

}  // namespace

Skeleton SkeletonOf(OpenedTarget& release, const std::optional<Location>& fault,
                    const std::function<bool(const Skeleton::Slot&)>& keeps) {
  SkeletonMaker maker(release, fault, keeps);
  release.WalkAgain({{.observer = &maker}});
  return std::move(maker).Finish();
}

}  // namespace kiwicheck
