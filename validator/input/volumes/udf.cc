#include "validator/input/volumes/udf.h"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "validator/input/volumes/iso9660.h"

namespace kiwicheck {

namespace {

// ECMA-167 3/7.2.1 and 4/7.2.1
enum Tag : uint16_t {
  kAnchor = 2,
  kPartition = 5,
  kLogicalVolume = 6,
  kTerminator = 8,
  kFileSet = 256,
  kFileIdentifier = 257,
  kAllocationExtent = 258,
  kFileEntry = 261,
  kExtendedFileEntry = 266
};

// 3/7.2: the tag's identifier, or 0 if its checksum or the descriptor's CRC is wrong.
uint32_t TagOf(Bytes bytes) {
  if (bytes.size() < 16 ||
      (std::accumulate(bytes.begin(), bytes.begin() + 16, 0U) - bytes[4]) % 256 != bytes[4])
    return 0;
  uint32_t crc = 0;
  for (const uint32_t byte : Slice(bytes, 16, LittleAt(bytes, 10, 2))) {
    crc ^= byte << 8;
    for (int bit = 0; bit < 8; ++bit) crc = (crc << 1 ^ (crc >> 15) * 0x1021) & 0xFFFF;
  }
  return crc == LittleAt(bytes, 8, 2) ? LittleAt(bytes, 0, 2) : 0;
}

// UDF 2.1.1: the first byte says how many bits a character has.
std::string NameOf(Bytes stored) {
  if (LittleAt(stored, 0, 1) == 16) return FromUtf16(Slice(stored, 1), true);
  std::string name;
  for (const uint8_t byte : Slice(stored, 1)) AppendUtf8(name, byte);
  return name;
}

// 4/7.1
struct Address {
  static Address At(Bytes bytes, size_t at) {
    return {LittleAt(bytes, at, 4), LittleAt(bytes, at + 4, 2)};
  }

  uint32_t block = 0;
  uint32_t partition = 0;
};

class UdfReader {
 public:
  UdfReader(const Region& region, uint64_t base)
      : region_(region), base_(base), reader_(region, "UDF image") {}

  absl::StatusOr<VolumeFiles> Read() && {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> anchor, FindAnchor());
    // The reserve sequence is a copy of the main one.
    absl::StatusOr<Address> file_set = ReadSequence(Slice(anchor, 16));
    if (!file_set.ok()) file_set = ReadSequence(Slice(anchor, 24));
    KIWI_RETURN_IF_ERROR(file_set.status());
    KIWI_ASSIGN_OR_RETURN(const Block descriptor, ReadBlock(*file_set));
    if (TagOf(descriptor.bytes) != kFileSet) return reader_.Damaged("no file set descriptor");
    for (pending_ = {{"", Address::At(descriptor.bytes, 404)}}; !pending_.empty();
         pending_.pop_front())
      KIWI_RETURN_IF_ERROR(Visit(pending_.front().first, pending_.front().second));
    return std::move(files_);
  }

 private:
  struct Block {
    uint64_t offset = 0;
    std::vector<uint8_t> bytes;
  };

  // 3/8.4.2.1
  absl::StatusOr<std::vector<uint8_t>> FindAnchor() {
    for (const uint64_t size : {2048U, 512U, 1024U, 4096U, 8192U, 16384U, 32768U}) {
      block_size_ = size;
      for (const uint64_t at :
           {region_.start + 256 * size, std::min(region_.end, region_.image->size()) - size}) {
        KIWI_ASSIGN_OR_RETURN(std::vector<uint8_t> anchor, region_.image->ReadUpTo(at, 512));
        if (TagOf(anchor) == kAnchor && LittleAt(anchor, 12, 4) == (at - base_) / size)
          return anchor;
      }
    }
    return reader_.Damaged("no anchor");
  }

  // 3/8.4.2. Returns where the file set descriptor is.
  absl::StatusOr<Address> ReadSequence(Bytes extent) {
    std::map<uint32_t, Extent> partitions;
    std::vector<uint8_t> volume;
    for (uint64_t i = 0; i < std::min<uint64_t>(LittleAt(extent, 0, 4) / block_size_, 256); ++i) {
      KIWI_ASSIGN_OR_RETURN(std::vector<uint8_t> bytes,
                            reader_.Read(base_ + (LittleAt(extent, 4, 4) + i) * block_size_,
                                         block_size_, "a descriptor"));
      const uint32_t tag = TagOf(bytes);
      if (tag == 0 || tag == kTerminator) break;
      if (tag == kPartition)
        partitions[LittleAt(bytes, 22, 2)] = {base_ + LittleAt(bytes, 188, 4) * block_size_,
                                              LittleAt(bytes, 192, 4) * block_size_};
      if (tag == kLogicalVolume) volume = std::move(bytes);
    }
    if (LittleAt(volume, 212, 4) != block_size_)
      return reader_.Damaged("no logical volume descriptor");
    maps_.clear();
    for (Bytes map = Slice(volume, 440, LittleAt(volume, 264, 4)); LittleAt(map, 1, 1) >= 6;
         map = Slice(map, map[1]))
      KIWI_RETURN_IF_ERROR(AddMap(map, partitions));
    return Address::At(volume, 252);
  }

  // 3/10.7, and UDF 2.2.10
  absl::Status AddMap(Bytes map, const std::map<uint32_t, Extent>& partitions) {
    const bool metadata = map[0] == 2 && HasText(map, 5, "*UDF Metadata Partition");
    if (map[0] != 1 && !metadata)
      return Error(
          "it is a packet-written UDF image, which is not read; mount it and check its folder");
    const auto partition = partitions.find(LittleAt(map, metadata ? 38 : 4, 2));
    if (partition == partitions.end()) return reader_.Damaged("no partition descriptor");
    maps_.push_back({partition->second});
    if (!metadata) return absl::OkStatus();
    VolumeFile file;
    KIWI_RETURN_IF_ERROR(
        ReadEntry({LittleAt(map, 40, 4), static_cast<uint32_t>(maps_.size() - 1)}, file).status());
    maps_.back() = std::move(file.extents);
    return absl::OkStatus();
  }

  absl::Status Locate(Address address, uint64_t size, VolumeFile& file) {
    constexpr size_t kMostPieces = 4096;  // Bounds a metadata partition, which each look-up walks.
    if (address.partition >= maps_.size() || maps_[address.partition].size() > kMostPieces)
      return reader_.Damaged("an unknown partition");
    uint64_t skip = address.block * block_size_;
    for (const Extent& extent : maps_[address.partition]) {
      const uint64_t skipped = std::min(skip, extent.size);
      const uint64_t taken = std::min(size, extent.size - skipped);
      file.Append(
          {extent.offset == Extent::kHole ? Extent::kHole : extent.offset + skipped, taken});
      skip -= skipped;
      size -= taken;
    }
    return size == 0 ? absl::OkStatus() : reader_.Damaged("an extent leaves its partition");
  }

  absl::StatusOr<Block> ReadBlock(Address address) {
    VolumeFile block;
    KIWI_RETURN_IF_ERROR(Locate(address, block_size_, block));
    KIWI_ASSIGN_OR_RETURN(std::vector<uint8_t> bytes, reader_.Read(block, "a descriptor"));
    return Block{block.extents[0].offset, std::move(bytes)};
  }

  // 4/14.9 and 4/14.17. Returns the file's type.
  absl::StatusOr<uint32_t> ReadEntry(Address address, VolumeFile& file) {
    KIWI_ASSIGN_OR_RETURN(const Block entry, ReadBlock(address));
    const uint32_t tag = TagOf(entry.bytes);
    if (tag != kFileEntry && tag != kExtendedFileEntry)
      return reader_.Damaged("a malformed file entry");
    const size_t lengths_at = tag == kFileEntry ? 168 : 208;
    const size_t at = lengths_at + 8 + LittleAt(entry.bytes, lengths_at, 4);
    const Bytes descriptors = Slice(entry.bytes, at, LittleAt(entry.bytes, lengths_at + 4, 4));
    const uint64_t size = Little64At(entry.bytes, 56);
    const uint32_t form = entry.bytes[34] & 7U;
    if (form == 3) file.Append({entry.offset + at, std::min<uint64_t>(size, descriptors.size())});
    if (form <= 1)
      KIWI_RETURN_IF_ERROR(ReadExtents({descriptors.begin(), descriptors.end()}, form == 1,
                                       address.partition, size, file));
    if (file.size != size) return reader_.Damaged("a file lacks some of its extents");
    return entry.bytes[27];
  }

  // 4/14.14
  absl::Status ReadExtents(std::vector<uint8_t> list, bool long_form, uint32_t partition,
                           uint64_t size, VolumeFile& file) {
    const size_t step = long_form ? 16 : 8;
    for (size_t at = 0; at + step <= list.size() && file.size < size;) {
      const uint32_t word = LittleAt(list, at, 4);
      const Address address =
          long_form ? Address::At(list, at + 4) : Address{LittleAt(list, at + 4, 4), partition};
      const uint64_t length = std::min<uint64_t>(word & 0x3FFFFFFF, size - file.size);
      at += step;
      if (length == 0) break;
      if (word >> 30 == 0) {
        KIWI_RETURN_IF_ERROR(Locate(address, length, file));
      } else if (word >> 30 != 3) {
        file.Append({Extent::kHole, length});
      } else {
        KIWI_ASSIGN_OR_RETURN(const Block next, ReadBlock(address));
        if (TagOf(next.bytes) != kAllocationExtent)
          return reader_.Damaged("a malformed list of extents");
        const Bytes more = Slice(next.bytes, 24, LittleAt(next.bytes, 20, 4));
        list.assign(more.begin(), more.end());
        at = 0;
      }
    }
    return absl::OkStatus();
  }

  absl::Status Visit(const std::string& path, Address address) {
    constexpr uint32_t kDirectory = 4;
    constexpr uint32_t kLink = 12;
    VolumeFile file = {path};
    KIWI_ASSIGN_OR_RETURN(const uint32_t type, ReadEntry(address, file));
    file.is_link = type == kLink;
    if (type != kDirectory) {
      files_.push_back(std::move(file));
      return absl::OkStatus();
    }
    if (!visited_.emplace(address.partition, address.block).second) return absl::OkStatus();
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> bytes, reader_.Read(file, "a directory"));
    // 4/14.4
    for (Bytes rest = bytes; !rest.empty();) {
      constexpr uint32_t kDeletedOrParent = 0x0C;
      const size_t name_at = 38 + LittleAt(rest, 36, 2);
      const size_t size = (name_at + LittleAt(rest, 19, 1) + 3) / 4 * 4;
      const Bytes record = Slice(std::exchange(rest, Slice(rest, size)), 0, size);
      if (TagOf(record) != kFileIdentifier) return reader_.Damaged("a malformed directory");
      if ((LittleAt(record, 18, 1) & kDeletedOrParent) != 0) continue;
      pending_.emplace_back(Cat(path, path.empty() ? "" : "/",
                                NameOf(Slice(record, name_at, LittleAt(record, 19, 1)))),
                            Address::At(record, 24));
      KIWI_RETURN_IF_ERROR(region_.intake->CountMember(pending_.back().first));
    }
    return absl::OkStatus();
  }

  const Region& region_;
  uint64_t base_;
  MetadataReader reader_;
  uint64_t block_size_ = 0;
  std::vector<std::vector<Extent>> maps_;  // Where each partition lies in the image.
  std::deque<std::pair<std::string, Address>> pending_;
  std::set<std::pair<uint32_t, uint32_t>> visited_;
  VolumeFiles files_;
};

}  // namespace

// 2/8.3.1
absl::StatusOr<std::optional<VolumeFiles>> ReadUdf(const Region& region, uint64_t base) {
  KIWI_ASSIGN_OR_RETURN(
      const std::vector<uint8_t> sequence,
      region.image->ReadUpTo(region.start + kIsoDescriptorsAt, 17 * kIsoSectorSize));
  for (size_t at = 0; at < sequence.size(); at += kIsoSectorSize) {
    if (HasText(sequence, at + 1, "NSR02") || HasText(sequence, at + 1, "NSR03"))
      return UdfReader(region, base).Read();
  }
  return std::nullopt;
}

}  // namespace kiwicheck
