#include "validator/input/volumes/iso9660.h"

#include <algorithm>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace kiwicheck {

namespace {

// ECMA-119 9.1, a directory record.
constexpr size_t kNameAt = 33;
constexpr uint32_t kIsDirectory = 0x02;
constexpr uint32_t kIsAssociated = 0x04;
constexpr uint32_t kHasMoreExtents = 0x80;

constexpr std::string_view kUnfinished =
    "the image is damaged: the file lacks its last extent; copy it again";

std::string StoredName(Bytes stored, bool joliet) {
  std::string name = joliet ? FromUtf16(stored, true) : std::string(stored.begin(), stored.end());
  name.resize(std::min(name.rfind(';'), name.size()));
  if (name.ends_with('.')) name.pop_back();
  return name;
}

class SessionReader {
 public:
  explicit SessionReader(const Region& region)
      : region_(region), reader_(region, "ISO 9660 image") {}

  absl::StatusOr<IsoSession> Read(const std::vector<uint64_t>& bases) && {
    std::deque<std::vector<uint8_t>> descriptors;
    bool has_primary = false;
    for (uint64_t i = 0; i < 64; ++i) {
      KIWI_ASSIGN_OR_RETURN(
          std::vector<uint8_t> sector,
          region_.image->ReadUpTo(region_.start + kIsoDescriptorsAt + i * kIsoSectorSize,
                                  kIsoSectorSize));
      if (sector.size() < kIsoSectorSize || !HasText(sector, 1, "CD001") || sector[0] == 255) break;
      if (sector[0] == 1 && !std::exchange(has_primary, true)) descriptors.push_back(sector);
      if (sector[0] == 2) descriptors.push_front(sector);
    }
    if (!has_primary) return reader_.Damaged("no primary volume descriptor");
    for (const std::vector<uint8_t>& descriptor : descriptors) {
      joliet_ = descriptor[0] == 2 && HasText(descriptor, 88, "%/");
      session_.trees.push_back({descriptor[0] == 1 ? "primary"
                                : joliet_          ? "joliet"
                                                   : "enhanced",
                                {}});
      KIWI_RETURN_IF_ERROR(Walk(descriptor, bases));
    }
    return std::move(session_);
  }

 private:
  struct Directory {
    std::string path;
    Extent extent;
  };
  struct RockRidge {
    std::string name;
    bool is_link = false;
    std::optional<uint64_t> moved_to;  // Where the folder lies that this record stands for.
    bool is_moved_here = false;
  };

  Extent ExtentOf(Bytes record) const {
    return {session_.base + (uint64_t{LittleAt(record, 2, 4)} + record[1]) * block_size_,
            LittleAt(record, 10, 4)};
  }

  // The root directory's first record names itself, and the root of a session lies in it.
  absl::Status ChooseBase(const std::vector<uint64_t>& bases, Bytes root) {
    for (const uint64_t base : bases) {
      session_.base = base;
      KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> first,
                            region_.image->ReadUpTo(ExtentOf(root).offset, kNameAt + 1));
      if (ExtentOf(root).offset > region_.start && first.size() > kNameAt && first[0] > kNameAt &&
          LittleAt(first, 2, 4) == LittleAt(root, 2, 4))
        return absl::OkStatus();
    }
    return reader_.Damaged("no root directory");
  }

  absl::Status Walk(Bytes descriptor, const std::vector<uint64_t>& bases) {
    const Bytes root = Slice(descriptor, 156, 34);
    block_size_ = LittleAt(descriptor, 128, 2);
    if (block_size_ != 512 && block_size_ != 1024 && block_size_ != 2048)
      return reader_.Damaged("an unknown block size");
    KIWI_RETURN_IF_ERROR(ChooseBase(bases, root));
    std::set<uint64_t> visited;
    for (pending_ = {{"", ExtentOf(root)}}; !pending_.empty() || !moved_.empty();
         pending_.pop_front()) {
      // A moved folder that nothing stands for is still read, where it lies.
      if (pending_.empty()) pending_.swap(moved_);
      if (visited.insert(pending_.front().extent.offset).second)
        KIWI_RETURN_IF_ERROR(ReadDirectory(pending_.front()));
    }
    return absl::OkStatus();
  }

  absl::Status ReadDirectory(const Directory& directory) {
    KIWI_ASSIGN_OR_RETURN(
        const std::vector<uint8_t> bytes,
        reader_.Read(directory.extent.offset, directory.extent.size, "a directory"));
    session_.end = std::max(session_.end, directory.extent.offset + directory.extent.size);
    for (uint64_t at = 0; at < bytes.size(); at += kIsoSectorSize) {
      for (Bytes rest = Slice(bytes, at, kIsoSectorSize); !rest.empty() && rest[0] != 0;
           rest = Slice(rest, rest[0])) {
        if (rest[0] <= kNameAt || rest[0] > rest.size() || kNameAt + rest[32] > rest[0])
          return reader_.Damaged("a malformed directory record");
        KIWI_RETURN_IF_ERROR(AddRecord(directory.path, rest.first(rest[0])));
      }
    }
    return absl::OkStatus();
  }

  // P1281 5.1: a CE entry names the area in which the entries go on.
  absl::StatusOr<RockRidge> ReadRockRidge(Bytes area) {
    RockRidge found;
    std::vector<uint8_t> continuation;
    for (int areas = 0; areas < 32; ++areas) {
      Extent next;
      for (size_t size = 0; (size = LittleAt(area, 2, 1)) >= 4 && !HasText(area, 0, "ST");
           area = Slice(area, size)) {
        const Bytes text = Slice(Slice(area, 0, size), 5);
        if (HasText(area, 0, "NM")) found.name.append(text.begin(), text.end());
        if (HasText(area, 0, "CE"))
          next = {session_.base + LittleAt(area, 4, 4) * block_size_ + LittleAt(area, 12, 4),
                  LittleAt(area, 20, 4)};
        found.is_link |= HasText(area, 0, "SL");
        if (HasText(area, 0, "CL"))
          found.moved_to = session_.base + LittleAt(area, 4, 4) * block_size_;
        found.is_moved_here |= HasText(area, 0, "RE");
      }
      if (next.size == 0) return found;
      KIWI_ASSIGN_OR_RETURN(continuation,
                            reader_.Read(next.offset, std::min(next.size, kIsoSectorSize),
                                         "a Rock Ridge continuation"));
      area = continuation;
    }
    return reader_.Damaged("Rock Ridge continuations without end");
  }

  absl::Status AddRecord(const std::string& folder, Bytes record) {
    const uint32_t flags = record[25];
    const Bytes stored = Slice(record, kNameAt, record[32]);
    if ((stored.size() == 1 && stored[0] <= 1) || (flags & kIsAssociated) != 0)
      return absl::OkStatus();
    KIWI_ASSIGN_OR_RETURN(const RockRidge rock,
                          ReadRockRidge(Slice(record, kNameAt + (stored.size() | 1))));
    const std::string path = folder + (rock.name.empty() ? StoredName(stored, joliet_) : rock.name);
    KIWI_RETURN_IF_ERROR(region_.intake->CountMember(path));
    // P1282 4.1.5: a folder that was too deep lies elsewhere, among others that may have its name.
    if ((flags & kIsDirectory) != 0) {
      (rock.is_moved_here ? moved_ : pending_).push_back({path + "/", ExtentOf(record)});
      return absl::OkStatus();
    }
    if (rock.moved_to) {
      KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> own,
                            reader_.Read(*rock.moved_to, kNameAt, "a directory"));
      pending_.push_back({path + "/", {*rock.moved_to, LittleAt(own, 10, 4)}});
      return absl::OkStatus();
    }
    VolumeFiles& files = session_.trees.back().files;
    if (files.empty() || files.back().problem != kUnfinished || files.back().path != path)
      files.push_back({path});
    VolumeFile& file = files.back();
    file.Append(ExtentOf(record));
    file.is_link = rock.is_link;
    file.problem = (flags & kHasMoreExtents) != 0 ? kUnfinished : "";
    if (record[26] != 0)
      file.problem =
          "it is interleaved in the image, which is not read; mount the image and check its folder";
    return absl::OkStatus();
  }

  const Region& region_;
  MetadataReader reader_;
  IsoSession session_;
  uint64_t block_size_ = 0;
  bool joliet_ = false;
  std::deque<Directory> pending_;
  std::deque<Directory> moved_;
};

}  // namespace

absl::StatusOr<IsoSession> ReadIsoSession(const Region& region,
                                          const std::vector<uint64_t>& bases) {
  return SessionReader(region).Read(bases);
}

}  // namespace kiwicheck
