#include "validator/input/volumes/iso9660.h"

#include <deque>
#include <map>
#include <set>
#include <utility>

#include "rules/text/text_file.h"
#include "validator/input/bytes.h"

namespace kiwicheck {

namespace {

using Bytes = std::span<const uint8_t>;

// ECMA-119 9.1, a directory record.
constexpr size_t kNameAt = 33;
constexpr uint32_t kIsDirectory = 0x02;
constexpr uint32_t kIsAssociated = 0x04;
constexpr uint32_t kHasMoreExtents = 0x80;

absl::Status Damaged(std::string_view what) {
  return Error("the ISO 9660 image is damaged or cut off (", what, "); copy it again");
}

struct Member {
  std::vector<Extent> extents;
  bool continues = false;
  bool unreadable = false;  // Interleaved, compressed or a link: its extents are not its bytes.
};

struct Names {
  std::string name;
  bool unreadable = false;
};

// What the Rock Ridge entries in a record's system use area say.
Names RockRidge(Bytes area) {
  Names names;
  for (size_t size = 0; (size = LittleAt(area, 2, 1)) >= 4; area = Slice(area, size)) {
    const Bytes text = Slice(Slice(area, 0, size), 5);
    if (HasText(area, 0, "NM")) names.name.append(text.begin(), text.end());
    names.unreadable |= HasText(area, 0, "ZF") || HasText(area, 0, "SL");
  }
  return names;
}

Names NamesOf(Bytes record, bool joliet) {
  const Bytes stored = Slice(record, kNameAt, record[32]);
  Names names = RockRidge(Slice(record, kNameAt + (stored.size() | 1)));
  if (!names.name.empty()) return names;
  names.name.assign(stored.begin(), stored.end());
  if (joliet) names.name = NormalizeTextFile("\xFE\xFF" + names.name).value_or(names.name);
  names.name.resize(std::min(names.name.rfind(';'), names.name.size()));
  if (names.name.ends_with('.')) names.name.pop_back();
  return names;
}

class IsoTree : public IndexedTree {
 public:
  IsoTree(FilePtr image, const InputLimits& limits) : image_(std::move(image)), limits_(limits) {}

  absl::Status AddVolume(const IsoVolume& volume) {
    std::vector<uint8_t> primary;
    std::vector<uint8_t> joliet;
    for (uint64_t i = 0; i < 64; ++i) {
      KIWI_ASSIGN_OR_RETURN(
          std::vector<uint8_t> sector,
          image_->ReadUpTo(volume.start + kIsoDescriptorsAt + i * kIsoSectorSize, kIsoSectorSize));
      if (sector.size() < kIsoSectorSize || !HasText(sector, 1, "CD001") || sector[0] == 255) break;
      if (sector[0] == 1 && primary.empty()) primary = sector;
      if (sector[0] == 2 && HasText(sector, 88, "%/")) joliet = sector;
    }
    if (primary.empty()) return Damaged("no primary volume descriptor");
    KIWI_RETURN_IF_ERROR(Walk(volume, joliet.empty() ? primary : joliet, !joliet.empty()));
    return absl::OkStatus();
  }

  absl::StatusOr<FilePtr> Open(const std::string& path) override {
    const Member& member = members_.at(path);
    if (member.unreadable)
      return Error(path,
                   " is interleaved, compressed or a link in the image, which is not read; mount "
                   "the image and check its folder");
    uint64_t size = 0;
    for (const Extent& extent : member.extents) {
      size += extent.size;
      if (extent.size > 0 && (!image_->Has(extent.offset, extent.size) || size > image_->size()))
        return Damaged(Cat(path, " runs past its end"));
    }
    if (member.continues) return Damaged(Cat(path, " lacks its last extent"));
    return FileOfExtents(image_, member.extents);
  }

 private:
  struct Directory {
    std::string path;
    Extent extent;
  };

  Extent ExtentOf(Bytes record) const {
    return {base_ + (uint64_t{LittleAt(record, 2, 4)} + record[1]) * block_size_,
            LittleAt(record, 10, 4)};
  }

  // A volume in a partition counts its blocks from its own start or, as some tools write it, from
  // the image's. The root directory's first record, which names itself, tells which.
  absl::Status ChooseBase(uint64_t start, Bytes root) {
    for (const uint64_t base : {start, uint64_t{0}}) {
      base_ = base;
      KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> first,
                            image_->ReadUpTo(ExtentOf(root).offset, kNameAt + 1));
      if (first.size() > kNameAt && first[0] > kNameAt &&
          LittleAt(first, 2, 4) == LittleAt(root, 2, 4))
        return absl::OkStatus();
    }
    return Damaged("no root directory");
  }

  absl::Status Walk(const IsoVolume& volume, Bytes descriptor, bool joliet) {
    const Bytes root = Slice(descriptor, 156, 34);
    block_size_ = LittleAt(descriptor, 128, 2);
    if (block_size_ != 512 && block_size_ != 1024 && block_size_ != 2048)
      return Damaged("an unknown block size");
    KIWI_RETURN_IF_ERROR(ChooseBase(volume.start, root));
    std::set<uint64_t> visited;
    for (pending_ = {{volume.prefix, ExtentOf(root)}}; !pending_.empty(); pending_.pop_front()) {
      if (visited.insert(pending_.front().extent.offset).second)
        KIWI_RETURN_IF_ERROR(ReadDirectory(pending_.front(), joliet));
    }
    return absl::OkStatus();
  }

  absl::Status ReadDirectory(const Directory& directory, bool joliet) {
    directory_bytes_ += directory.extent.size;
    if (!image_->Has(directory.extent.offset, directory.extent.size))
      return Damaged("a directory runs past its end");
    if (directory_bytes_ > 4 * image_->size()) return Damaged("directories overlap");
    for (uint64_t at = 0; at < directory.extent.size; at += kIsoSectorSize) {
      KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> sector,
                            image_->ReadUpTo(directory.extent.offset + at,
                                             std::min(kIsoSectorSize, directory.extent.size - at)));
      for (Bytes rest = sector; !rest.empty() && rest[0] != 0; rest = Slice(rest, rest[0])) {
        if (rest[0] <= kNameAt || rest[0] > rest.size() || kNameAt + rest[32] > rest[0])
          return Damaged("a malformed directory record");
        KIWI_RETURN_IF_ERROR(AddRecord(directory.path, rest.first(rest[0]), joliet));
      }
    }
    return absl::OkStatus();
  }

  absl::Status AddRecord(const std::string& folder, Bytes record, bool joliet) {
    const uint32_t flags = record[25];
    const bool is_dot = record[32] == 1 && record[kNameAt] <= 1;
    if (is_dot || (flags & kIsAssociated) != 0) return absl::OkStatus();
    const Names names = NamesOf(record, joliet);
    const std::string path = folder + names.name;
    KIWI_RETURN_IF_ERROR(budget_.Charge(path, limits_));
    if ((flags & kIsDirectory) != 0) {
      pending_.push_back({path + "/", ExtentOf(record)});
      return absl::OkStatus();
    }
    const auto [entry, is_new] = members_.try_emplace(path);
    Member& member = entry->second;
    if (is_new) index_.Add(path);
    if (!is_new && !member.continues) return absl::OkStatus();  // An older version of the file.
    member.extents.push_back(ExtentOf(record));
    member.continues = (flags & kHasMoreExtents) != 0;
    member.unreadable |= names.unreadable || record[26] != 0;
    return absl::OkStatus();
  }

  FilePtr image_;
  InputLimits limits_;
  MemberBudget budget_;
  uint64_t base_ = 0;
  uint64_t block_size_ = 0;
  uint64_t directory_bytes_ = 0;
  std::deque<Directory> pending_;
  std::map<std::string, Member> members_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Tree>> OpenIsoVolumes(const FilePtr& image,
                                                     const std::vector<IsoVolume>& volumes,
                                                     const InputLimits& limits) {
  auto tree = std::make_unique<IsoTree>(image, limits);
  for (const IsoVolume& volume : volumes) KIWI_RETURN_IF_ERROR(tree->AddVolume(volume));
  return tree;
}

}  // namespace kiwicheck
