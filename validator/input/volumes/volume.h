// What each reader of a file system gives: its files, as extents of the image.

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_VOLUME_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_VOLUME_H_

#include <algorithm>
#include <string>
#include <vector>

#include "validator/input/intake.h"

namespace kiwicheck {

struct VolumeFile {
  // Joins the extent to the last if it follows that.
  void Append(Extent extent) {
    if (extent.size == 0) return;
    const bool follows = !extents.empty() && extents.back().offset != Extent::kHole &&
                         extents.back().offset + extents.back().size == extent.offset;
    if (follows) {
      extents.back().size += extent.size;
    } else {
      extents.push_back(extent);
    }
    size += extent.size;
  }

  std::string path;
  std::vector<Extent> extents = {};
  uint64_t size = 0;
  std::string_view problem = {};  // Why it cannot be read, and the way out.
  bool is_link = false;
};

using VolumeFiles = std::vector<VolumeFile>;

// A part of an image that may hold a file system.
struct Region {
  FilePtr image;
  uint64_t start = 0;
  uint64_t end = 0;
  Intake* intake = nullptr;
};

inline absl::Status DamagedVolume(std::string_view kind, std::string_view what) {
  return Error("the ", kind, " is damaged or cut off (", what, "); copy it again");
}

// Reads a file system's own structures. They cannot be larger than the image unless they overlap,
// so time and memory follow the image's size.
class MetadataReader {
 public:
  MetadataReader(const Region& region, std::string_view kind)
      : region_(region), kind_(kind), left_(region.image->size() * 4) {}

  absl::Status Damaged(std::string_view what) const { return DamagedVolume(kind_, what); }
  absl::StatusOr<std::vector<uint8_t>> Read(uint64_t offset, uint64_t size, std::string_view what) {
    return Read(VolumeFile{"", {{offset, size}}, size}, what);
  }
  absl::StatusOr<std::vector<uint8_t>> Read(const VolumeFile& file, std::string_view what) {
    constexpr uint64_t kMostAtOnce = uint64_t{256}
                                     << 20;  // The largest directory that exFAT allows.
    KIWI_RETURN_IF_ERROR(region_.intake->watch().GoOn());
    for (const Extent& extent : file.extents) {
      if (!region_.image->Has(extent.offset, extent.size))
        return Damaged(Cat(what, " runs past its end"));
    }
    if (file.size > std::min(left_, kMostAtOnce)) return Damaged("its directories overlap");
    left_ -= file.size;
    return FileOfExtents(region_.image, file.extents)->ReadUpTo(0, file.size);
  }

 private:
  const Region& region_;
  std::string_view kind_;
  uint64_t left_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_VOLUME_H_
