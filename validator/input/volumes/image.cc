#include "validator/input/volumes/image.h"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/candidates.h"
#include "validator/input/signatures.h"
#include "validator/input/volumes/disc.h"
#include "validator/input/volumes/fat.h"
#include "validator/input/volumes/partitions.h"
#include "validator/input/volumes/zisofs.h"

namespace kiwicheck {

namespace {

class ImageTree : public IndexedTree {
 public:
  ImageTree(FilePtr image, std::shared_ptr<Intake> intake)
      : image_(std::move(image)), intake_(std::move(intake)) {}

  void Add(const std::string& prefix, VolumeFile file) {
    std::string path = prefix + file.path;
    if (files_.contains(path)) Append(path, ";", files_.size());
    index_.Add(path);
    files_.emplace(std::move(path), std::move(file));
  }

  absl::StatusOr<std::vector<std::string>> Candidates() override {
    std::vector<std::string> candidates;
    for (const auto& [path, file] : files_) {
      KIWI_RETURN_IF_ERROR(intake_->watch().GoOn());
      if (intake_->Skips(path)) continue;
      const absl::StatusOr<bool> candidate =
          file.is_link ? IsCandidate(*intake_, path, {}) : Sift(path);
      KIWI_RETURN_IF_ERROR(InMember(path, candidate.status()));
      if (*candidate) candidates.push_back(path);
    }
    return candidates;
  }

  absl::StatusOr<FilePtr> Open(const std::string& path) override {
    const VolumeFile& file = files_.at(path);
    if (file.is_link)
      return Error(NameIn(path),
                   " is a link in the image, which is not followed; put the file itself there");
    if (!file.problem.empty()) return Error(file.problem);
    uint64_t stored = 0;
    for (const Extent& extent : file.extents) {
      if (extent.offset == Extent::kHole) continue;
      stored += extent.size;
      if (!image_->Has(extent.offset, extent.size) || stored > image_->size())
        return DamagedVolume("image", "the file runs past its end");
    }
    if (file.size - stored > intake_->options().limits.unpacked_bytes)
      return TooMuchToUnpack(intake_->options().limits.unpacked_bytes);
    return WithoutZisofs(FileOfExtents(image_, file.extents));
  }

 private:
  absl::StatusOr<bool> Sift(const std::string& path) {
    KIWI_ASSIGN_OR_RETURN(const FilePtr file, Open(path));
    return SiftMember(*intake_, path, *file);
  }

  FilePtr image_;
  std::shared_ptr<Intake> intake_;
  std::map<std::string, VolumeFile> files_;
};

class ImageReader {
 public:
  ImageReader(const FilePtr& image, const std::string& prefix,
              const std::shared_ptr<Intake>& intake)
      : whole_{image, 0, image->size(), intake.get()},
        prefix_(prefix),
        tree_(std::make_unique<ImageTree>(image, intake)) {}

  absl::StatusOr<OpenedImage> Read() && {
    KIWI_ASSIGN_OR_RETURN(const std::vector<Partition> partitions, ReadPartitions(whole_));
    KIWI_ASSIGN_OR_RETURN(const bool at_start, ReadVolumes(whole_, ""));
    const std::string_view kind = at_start ? kind_ : "SD card image";
    for (const Partition& partition : partitions) {
      const std::string name = Cat("partition", partition.number);
      if (!starts_.insert(partition.start).second || whole_.intake->Skips(prefix_ + name)) continue;
      KIWI_RETURN_IF_ERROR(InMember(prefix_ + name, ReadPartition(partition, name)));
    }
    for (auto& [name, files] : volumes_) {
      const std::string folder =
          volumes_.size() == 1 || name.empty() ? prefix_ : Cat(prefix_, name, "/");
      for (VolumeFile& file : files) tree_->Add(folder, std::move(file));
    }
    return OpenedImage{kind, std::move(tree_)};
  }

 private:
  // False if the region starts with no file system that is read.
  absl::StatusOr<bool> ReadVolumes(const Region& region, const std::string& name) {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start,
                          region.image->ReadUpTo(region.start, kSignatureBytes));
    if (IsFat(start)) {
      kind_ = "FAT image";
      KIWI_ASSIGN_OR_RETURN(VolumeFiles files, ReadFat(region));
      AddVolume(name, region.start, std::move(files));
    } else if (IsDisc(start)) {
      KIWI_ASSIGN_OR_RETURN(std::vector<Disc> discs, ReadDiscs(region));
      kind_ = discs[0].kind;
      for (size_t i = 0; i < discs.size(); ++i)
        AddVolume(i == 0 ? name : Cat(name, "volume", i + 1), discs[i].start,
                  std::move(discs[i].files));
    }
    return IsFat(start) || IsDisc(start);
  }

  // A hybrid image shows its files both at its start and in a partition.
  void AddVolume(const std::string& name, uint64_t start, VolumeFiles files) {
    starts_.insert(start);
    std::erase_if(files, [this](const VolumeFile& file) {
      return !file.extents.empty() && used_.contains(file.extents[0].offset);
    });
    for (const VolumeFile& file : files) {
      for (const Extent& extent : file.extents) {
        if (extent.offset == Extent::kHole) continue;
        used_.insert(extent.offset);
        if (name.empty()) end_of_first_ = std::max(end_of_first_, extent.offset + extent.size);
      }
    }
    if (!files.empty()) volumes_.emplace_back(name, std::move(files));
  }

  absl::Status ReadPartition(const Partition& partition, const std::string& name) {
    constexpr uint32_t kIsoType = 0x96;
    if (used_.contains(partition.start)) return absl::OkStatus();  // It is a file of the disc.
    if (partition.start >= whole_.end)
      return DamagedVolume("image", "the partition lies past its end");
    const Region region = {whole_.image, partition.start, partition.start + partition.size,
                           whole_.intake};
    KIWI_ASSIGN_OR_RETURN(const bool read, ReadVolumes(region, name));
    if (read || partition.start < end_of_first_) return absl::OkStatus();
    // An MBR does not say how large its sectors are. Beside 512 bytes, cards use 4,096.
    constexpr uint64_t kLarger = 4096 / 512;
    if (partition.type != 0 && partition.start * kLarger < whole_.end &&
        !starts_.contains(partition.start * kLarger)) {
      KIWI_ASSIGN_OR_RETURN(const bool found, ReadVolumes({whole_.image, region.start * kLarger,
                                                           region.end * kLarger, whole_.intake},
                                                          name));
      if (found) return absl::OkStatus();
    }
    if (partition.type == kIsoType)
      return DamagedVolume("image", "the partition has type 0x96 but no ISO 9660 volume");
    const uint64_t size = std::min<uint64_t>(partition.size, 1 << 20);
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start,
                          whole_.image->ReadUpTo(partition.start, size));
    if (start.size() < size) return DamagedVolume("image", "the partition runs past its end");
    if (!IsAllZero(start))
      return Error(
          "it holds no ISO 9660, UDF or FAT file system, and is not read; mount it and check its "
          "folder");
    whole_.intake->found().push_back({prefix_ + name, "blank partition"});
    return absl::OkStatus();
  }

  const Region whole_;
  const std::string& prefix_;
  std::unique_ptr<ImageTree> tree_;
  std::string_view kind_;
  std::vector<std::pair<std::string, VolumeFiles>> volumes_;
  std::set<uint64_t> starts_;
  std::set<uint64_t> used_;
  uint64_t end_of_first_ = 0;
};

}  // namespace

bool IsImage(Bytes start) { return IsDisc(start) || IsFat(start) || HasPartitionTable(start); }

absl::StatusOr<OpenedImage> OpenImage(const FilePtr& image, const std::string& prefix,
                                      const std::shared_ptr<Intake>& intake) {
  return ImageReader(image, prefix, intake).Read();
}

}  // namespace kiwicheck
