#include "validator/input/volumes/partitions.h"

#include <zlib.h>

#include <set>

namespace kiwicheck {

namespace {

constexpr uint64_t kSector = 512;
constexpr uint32_t kProtective = 0xEE;
constexpr std::string_view kKind = "partition table";

// The partition's start counts from `base`.
Partition EntryOf(Bytes table, uint32_t index, uint64_t base) {
  const Bytes entry = Slice(table, 446 + index * 16, 16);
  return {index + 1, base + LittleAt(entry, 8, 4) * kSector, LittleAt(entry, 12, 4) * kSector,
          LittleAt(entry, 4, 1)};
}

bool IsExtended(const Partition& entry) {
  return entry.type == 0x05 || entry.type == 0x0F || entry.type == 0x85;
}

// Each table of the chain has a partition that counts from the table, and a link that counts from
// the chain's start.
absl::Status ReadLogical(const Region& image, uint64_t first, std::vector<Partition>& partitions) {
  std::set<uint64_t> visited;
  uint32_t number = 4;
  for (uint64_t at = first; at != 0;) {
    if (!visited.insert(at).second)
      return DamagedVolume(kKind, "its logical partitions form a loop");
    KIWI_RETURN_IF_ERROR(image.intake->CountMember(""));
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> table, image.image->ReadUpTo(at, kSector));
    if (!HasText(table, 510, "\x55\xAA"))
      return DamagedVolume(kKind, "a logical partition's entry is missing");
    const uint64_t base = std::exchange(at, 0);
    for (uint32_t i = 0; i < 4; ++i) {
      Partition entry = EntryOf(table, i, base);
      if (IsExtended(entry)) at = EntryOf(table, i, first).start;
      if (IsExtended(entry) || entry.size == 0) continue;
      entry.number = ++number;
      partitions.push_back(entry);
    }
  }
  return absl::OkStatus();
}

// 5.3.2 and 5.3.3. False if there is no valid header and table at `at`.
absl::StatusOr<bool> ReadGptAt(const File& image, uint64_t at, uint64_t sector,
                               std::vector<Partition>& partitions) {
  KIWI_ASSIGN_OR_RETURN(std::vector<uint8_t> header, image.ReadUpTo(at, kSector));
  if (header.size() < kSector || !HasText(header, 0, "EFI PART")) return false;
  const uint32_t sum = LittleAt(header, 16, 4);
  std::fill_n(header.begin() + 16, 4, 0);
  const uint64_t size = LittleAt(header, 84, 4);
  const uint64_t all = LittleAt(header, 80, 4) * size;
  if (crc32_z(0, header.data(), std::min<size_t>(LittleAt(header, 12, 4), kSector)) != sum ||
      size < 128 || all > 1 << 20)
    return false;
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> table,
                        image.ReadUpTo(Little64At(header, 72) * sector, all));
  if (crc32_z(0, table.data(), table.size()) != LittleAt(header, 88, 4)) return false;
  for (uint32_t i = 0; i * size < all; ++i) {
    const Bytes entry = Slice(table, i * size, size);
    const auto byte_of = [&](size_t field) {
      return std::min<uint64_t>(Little64At(entry, field), uint64_t{1} << 48) * sector;
    };
    if (!IsAllZero(Slice(entry, 0, 16)))
      partitions.push_back(
          {i + 1, byte_of(32), std::max(byte_of(40), byte_of(32)) + sector - byte_of(32)});
  }
  return true;
}

absl::Status ReadGpt(const File& image, std::vector<Partition>& partitions) {
  for (const uint64_t sector : {kSector, uint64_t{4096}}) {
    for (const uint64_t at : {sector, image.size() - sector}) {
      KIWI_ASSIGN_OR_RETURN(const bool read, ReadGptAt(image, at, sector, partitions));
      if (read) return absl::OkStatus();
    }
  }
  return DamagedVolume(kKind, "neither copy of the GPT is valid");
}

}  // namespace

bool HasPartitionTable(Bytes start) {
  if (!HasText(start, 510, "\x55\xAA")) return false;
  bool any = false;
  for (uint32_t i = 0; i < 4; ++i) {
    if ((start[446 + i * 16] & 0x7F) != 0) return false;
    any |= EntryOf(start, i, 0).type != 0;
  }
  return any;
}

absl::StatusOr<std::vector<Partition>> ReadPartitions(const Region& image) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> table, image.image->ReadUpTo(0, kSector));
  std::vector<Partition> partitions;
  for (uint32_t i = 0; i < 4 && HasPartitionTable(table); ++i) {
    const Partition entry = EntryOf(table, i, 0);
    if (entry.type == kProtective) {
      KIWI_RETURN_IF_ERROR(ReadGpt(*image.image, partitions));
    } else if (IsExtended(entry)) {
      KIWI_RETURN_IF_ERROR(ReadLogical(image, entry.start, partitions));
    } else if (entry.type != 0 || entry.size != 0) {
      partitions.push_back(entry);
    }
  }
  return partitions;
}

}  // namespace kiwicheck
