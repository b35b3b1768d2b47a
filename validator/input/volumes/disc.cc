#include "validator/input/volumes/disc.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "validator/input/volumes/iso9660.h"
#include "validator/input/volumes/udf.h"

namespace kiwicheck {

namespace {

// The files of several trees. Those that start at the same byte are one, under its first name.
class Union {
 public:
  void Add(DiscTree tree) {
    const std::map<std::string, std::string> folders = SameFolders(tree.files);
    const size_t earlier = files_.size();
    for (VolumeFile& file : tree.files) {
      const auto [first, last] = starts_.equal_range(StartOf(file));
      if (first != last) {
        // Past 4 GiB an ISO 9660 tree may have only the size's lowest bits.
        VolumeFile& known = files_[first->second];
        if (file.size > known.size)
          std::tie(known.extents, known.size, known.problem) =
              std::tie(file.extents, file.size, file.problem);
        continue;
      }
      const auto folder = folders.find(std::string(FolderOf(file.path)));
      if (folder != folders.end()) file.path = Cat(folder->second, NameIn(file.path));
      if (paths_.contains(file.path) && file.size == 0) continue;
      if (paths_.contains(file.path)) Append(file.path, ";", tree.name, "-", files_.size());
      paths_.insert(file.path);
      files_.push_back(std::move(file));
    }
    for (size_t i = earlier; i < files_.size(); ++i) {
      if (StartOf(files_[i]) != Extent::kHole) starts_.emplace(StartOf(files_[i]), i);
    }
  }

  VolumeFiles Take() { return std::move(files_); }

 private:
  static uint64_t StartOf(const VolumeFile& file) {
    return file.extents.empty() ? Extent::kHole : file.extents[0].offset;
  }

  // What the earlier trees call the folders of this one, as far as a file with one name in each
  // tells.
  std::map<std::string, std::string> SameFolders(const VolumeFiles& files) const {
    std::map<uint64_t, size_t> names;
    for (const VolumeFile& file : files) ++names[StartOf(file)];
    std::map<std::string, std::string> folders;
    for (const VolumeFile& file : files) {
      if (names[StartOf(file)] == 1 && starts_.count(StartOf(file)) == 1)
        folders.emplace(FolderOf(file.path),
                        FolderOf(files_[starts_.find(StartOf(file))->second].path));
    }
    return folders;
  }

  VolumeFiles files_;
  std::multimap<uint64_t, size_t> starts_;
  std::set<std::string> paths_;
};

// An image has no table of sessions. The next one follows a gap, which on a DVD may have any
// length.
absl::StatusOr<std::optional<uint64_t>> NextSession(const Region& region, uint64_t used) {
  const uint64_t first =
      region.start + (used - region.start + kIsoSectorSize - 1) / kIsoSectorSize * kIsoSectorSize;
  for (uint64_t at = first; at + kIsoDescriptorsAt < std::min(region.end, region.image->size());
       at += kIsoSectorSize) {
    KIWI_RETURN_IF_ERROR(region.intake->watch().GoOn());
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start,
                          region.image->ReadUpTo(at + kIsoDescriptorsAt, 7));
    if (HasText(start, 0, "\1CD001\1") || HasText(start, 1, "BEA01\1")) return at;
  }
  return std::nullopt;
}

// A session without ISO 9660. Its anchor's own number shows from where its blocks count.
absl::StatusOr<IsoSession> UdfSession(const Region& region, uint64_t earlier_base) {
  const uint64_t anchor = region.start + 256 * kIsoSectorSize;
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> tag, region.image->ReadUpTo(anchor, 16));
  const bool goes_on =
      LittleAt(tag, 0, 2) == 2 && earlier_base + LittleAt(tag, 12, 4) * kIsoSectorSize == anchor;
  return IsoSession{{}, goes_on ? earlier_base : region.start, region.start + kIsoDescriptorsAt};
}

// Adds the session's UDF tree, and moves its end past all files.
absl::StatusOr<Disc> Unite(const Region& region, IsoSession& session) {
  Disc disc = {session.trees.empty() ? "UDF image" : "ISO 9660 image", region.start, {}};
  KIWI_ASSIGN_OR_RETURN(std::optional<VolumeFiles> udf, ReadUdf(region, session.base));
  if (udf)
    session.trees.insert(session.trees.end() - (session.trees.empty() ? 0 : 1),
                         {"udf", *std::move(udf)});
  if (session.trees.empty()) return DamagedVolume(disc.kind, "no file system is announced");
  Union all;
  for (DiscTree& tree : session.trees) all.Add(std::move(tree));
  disc.files = all.Take();
  for (const VolumeFile& file : disc.files) {
    for (const Extent& extent : file.extents) {
      if (extent.offset != Extent::kHole)
        session.end = std::max(session.end, extent.offset + extent.size);
    }
  }
  return disc;
}

}  // namespace

bool IsDisc(Bytes start) {
  return HasText(start, kIsoDescriptorsAt + 1, "CD001") ||
         HasText(start, kIsoDescriptorsAt + 1, "BEA01");
}

absl::StatusOr<std::vector<Disc>> ReadDiscs(Region region) {
  std::vector<Disc> discs;
  // A volume in a partition counts its blocks from its own start or, as some tools write it, from
  // the image's.
  for (uint64_t base = 0;;) {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> name,
                          region.image->ReadUpTo(region.start + kIsoDescriptorsAt + 1, 5));
    KIWI_ASSIGN_OR_RETURN(IsoSession session, HasText(name, 0, "CD001")
                                                  ? ReadIsoSession(region, {region.start, base})
                                                  : UdfSession(region, base));
    if (!discs.empty() && session.base == base) discs.pop_back();
    base = session.base;
    KIWI_ASSIGN_OR_RETURN(discs.emplace_back(), Unite(region, session));
    KIWI_ASSIGN_OR_RETURN(
        const std::optional<uint64_t> next,
        NextSession(region, std::max(session.end, region.start + kIsoSectorSize)));
    if (!next) return discs;
    KIWI_RETURN_IF_ERROR(region.intake->CountMember(""));
    region.start = *next;
  }
}

}  // namespace kiwicheck
