#include "validator/input/volumes/fat.h"

#include <array>
#include <bit>
#include <deque>
#include <optional>
#include <set>

#include "validator/input/read_ahead.h"

namespace kiwicheck {

namespace {

constexpr size_t kEntrySize = 32;
constexpr uint32_t kIsDirectory = 0x10;
constexpr std::string_view kBrokenChain =
    "the file system is damaged: the file's clusters do not add up to its size; copy it again";

bool IsExfat(Bytes boot) { return HasText(boot, 3, "EXFAT   "); }

// Offsets count from the image's start.
struct Geometry {
  uint64_t table = 0;
  uint32_t bits = 32;  // The size of a table entry. FAT32 uses 28 of them.
  uint32_t mask = 0xFFFFFFFF;
  uint64_t heap = 0;  // Cluster 2.
  uint64_t cluster_size = 0;
  uint64_t clusters = 0;
  uint32_t root_cluster = 0;
  Extent root = {};  // The root directory of FAT12 and FAT16.
};

// exFAT 3.1
Geometry ExfatGeometry(Bytes boot, uint64_t start) {
  const uint64_t sector = uint64_t{1} << std::min<int>(boot[108], 12);
  const uint64_t active = boot[106] & 1U;
  return {.table = start + (LittleAt(boot, 80, 4) + active * LittleAt(boot, 84, 4)) * sector,
          .heap = start + LittleAt(boot, 88, 4) * sector,
          .cluster_size = sector << std::min<int>(boot[109], 16),
          .clusters = LittleAt(boot, 92, 4),
          .root_cluster = LittleAt(boot, 96, 4)};
}

// FAT 3.1 to 3.5. As in Linux, a volume without a 16-bit table size is FAT32, however small.
Geometry FatGeometry(Bytes boot, uint64_t start) {
  const uint64_t sector = LittleAt(boot, 11, 2);
  const bool fat32 = LittleAt(boot, 22, 2) == 0;
  const uint64_t table_size = (fat32 ? LittleAt(boot, 36, 4) : LittleAt(boot, 22, 2)) * sector;
  const uint64_t tables = start + LittleAt(boot, 14, 2) * sector;
  const Extent root = {tables + boot[16] * table_size, LittleAt(boot, 17, 2) * kEntrySize};
  const uint64_t heap = root.offset + (root.size + sector - 1) / sector * sector;
  const uint64_t end =
      start + (LittleAt(boot, 19, 2) != 0 ? LittleAt(boot, 19, 2) : LittleAt(boot, 32, 4)) * sector;
  const uint64_t clusters = (std::max(end, heap) - heap) / (boot[13] * sector);
  const uint64_t active = fat32 && (boot[40] & 0x80) != 0 ? boot[40] & 15U : 0;
  const uint32_t bits = fat32 ? 32 : clusters < 4085 ? 12 : 16;
  return {tables + active * table_size,
          bits,
          fat32 ? 0x0FFFFFFF : (1U << bits) - 1,
          heap,
          boot[13] * sector,
          clusters,
          fat32 ? LittleAt(boot, 44, 4) : 0,
          root};
}

// FAT 6.1. Windows keeps a name in lower case by two flags.
std::string ShortName(Bytes entry) {
  const auto part = [entry](size_t at, size_t size, uint32_t lower_flag) {
    std::string text(Slice(entry, at, size).begin(), Slice(entry, at, size).end());
    text.erase(text.find_last_not_of(' ') + 1);
    for (char& c : text)
      c = (entry[12] & lower_flag) != 0 && c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
    return text;
  };
  std::string name = part(0, 8, 0x08);
  if (name.starts_with('\x05')) name[0] = '\xE5';
  const std::string ending = part(8, 3, 0x10);
  return ending.empty() ? name : Cat(name, ".", ending);
}

// FAT 7.2
uint32_t ShortNameSum(Bytes entry) {
  uint8_t sum = 0;
  for (const uint8_t byte : entry.first(11)) sum = static_cast<uint8_t>(std::rotr(sum, 1) + byte);
  return sum;
}

class FatReader {
 public:
  FatReader(const Region& region, Bytes boot)
      : region_(region),
        reader_(region, "FAT file system"),
        exfat_(IsExfat(boot)),
        geometry_(exfat_ ? ExfatGeometry(boot, region.start) : FatGeometry(boot, region.start)),
        steps_left_(std::min(geometry_.clusters, region.image->size() / 2) * 2) {}

  absl::StatusOr<VolumeFiles> Read() && {
    if (geometry_.root_cluster == 0) {
      pending_.emplace_back().Append(geometry_.root);
    } else {
      KIWI_RETURN_IF_ERROR(Add({"", true, geometry_.root_cluster, std::nullopt}));
    }
    for (; !pending_.empty(); pending_.pop_front()) {
      KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> bytes,
                            reader_.Read(pending_.front(), "a directory"));
      KIWI_RETURN_IF_ERROR(exfat_ ? ReadExfatDirectory(pending_.front().path, bytes)
                                  : ReadDirectory(pending_.front().path, bytes));
    }
    return std::move(files_);
  }

 private:
  struct Entry {
    std::string path;
    bool is_directory = false;
    uint32_t cluster = 0;
    std::optional<uint64_t> size;  // Nothing if the chain's end tells it.
    bool contiguous = false;
    uint64_t zeros = 0;  // After `size`: allocated, and never written.
  };

  bool IsCluster(uint64_t number) const { return number >= 2 && number - 2 < geometry_.clusters; }

  // FAT 4.1
  absl::StatusOr<uint32_t> After(uint32_t cluster) {
    if (steps_left_-- == 0) return reader_.Damaged("its cluster chains overlap");
    if (steps_left_ % 4096 == 0) KIWI_RETURN_IF_ERROR(region_.intake->watch().GoOn());
    const uint64_t bit = uint64_t{cluster} * geometry_.bits;
    std::array<uint8_t, 4> word{};
    if (!region_.image->Has(geometry_.table + bit / 8, word.size()))
      return reader_.Damaged("its table runs past its end");
    KIWI_RETURN_IF_ERROR(ahead_.Read(*region_.image, geometry_.table + bit / 8, word));
    return LittleAt(word, 0, 4) >> bit % 8 & geometry_.mask;
  }

  absl::StatusOr<VolumeFile> Follow(const Entry& entry) {
    VolumeFile file = {entry.path};
    const uint64_t size = entry.size.value_or(UINT64_MAX);
    uint32_t cluster = entry.cluster;
    while (file.size < size && IsCluster(cluster)) {
      const uint64_t run = entry.contiguous ? geometry_.clusters + 2 - cluster : 1;
      file.Append({geometry_.heap + (cluster - 2) * geometry_.cluster_size,
                   std::min(run * geometry_.cluster_size, size - file.size)});
      if (entry.contiguous) break;
      KIWI_ASSIGN_OR_RETURN(cluster, After(cluster));
    }
    const bool whole = entry.size ? file.size == size : cluster >= geometry_.mask - 7;
    if (!whole) file.problem = kBrokenChain;
    file.Append({Extent::kHole, std::min(entry.zeros, region_.image->size())});
    return file;
  }

  absl::Status Add(const Entry& entry) {
    KIWI_RETURN_IF_ERROR(region_.intake->CountMember(entry.path));
    if (entry.is_directory && !visited_.insert(entry.cluster).second) return absl::OkStatus();
    KIWI_ASSIGN_OR_RETURN(VolumeFile file, Follow(entry));
    if (!entry.is_directory) {
      files_.push_back(std::move(file));
      return absl::OkStatus();
    }
    if (!file.problem.empty()) return reader_.Damaged("a directory's clusters do not end");
    if (!file.path.empty()) file.path += '/';
    pending_.push_back(std::move(file));
    return absl::OkStatus();
  }

  // FAT 6 and 7. The parts of a long name come before their entry, the last part first.
  absl::Status ReadDirectory(const std::string& folder, Bytes rest) {
    constexpr uint32_t kIsLabel = 0x08;
    std::vector<uint8_t> long_name;
    uint32_t sum = 0;
    for (; rest.size() >= kEntrySize && rest[0] != 0; rest = rest.subspan(kEntrySize)) {
      const bool deleted = rest[0] == 0xE5;
      if (!deleted && (rest[11] & 0x3F) == 0x0F) {
        if ((rest[0] & 0x40) != 0 || long_name.size() > 512) long_name.clear();
        for (const Bytes part : {rest.subspan(28, 4), rest.subspan(14, 12), rest.subspan(1, 10)})
          long_name.insert(long_name.begin(), part.begin(), part.end());
        sum = rest[13];
        continue;
      }
      std::string name = FromUtf16(std::exchange(long_name, {}), false);
      if (deleted || rest[0] == '.' || (rest[11] & kIsLabel) != 0) continue;
      name.resize(std::min(name.find('\0'), name.size()));
      if (name.empty() || sum != ShortNameSum(rest)) name = ShortName(rest);
      const bool is_directory = (rest[11] & kIsDirectory) != 0;
      const uint32_t high = geometry_.bits == 32 ? LittleAt(rest, 20, 2) : 0;
      KIWI_RETURN_IF_ERROR(
          Add({folder + name, is_directory, high << 16 | LittleAt(rest, 26, 2),
               is_directory ? std::nullopt : std::optional<uint64_t>(LittleAt(rest, 28, 4))}));
    }
    return absl::OkStatus();
  }

  // exFAT 7.4, 7.6 and 7.7: a file entry, a stream entry and name entries.
  absl::Status ReadExfatDirectory(const std::string& folder, Bytes rest) {
    for (; rest.size() >= kEntrySize && rest[0] != 0; rest = rest.subspan(kEntrySize)) {
      if (rest[0] != 0x85) continue;
      const Bytes set = Slice(rest, 0, (rest[1] + size_t{1}) * kEntrySize);
      const Bytes stream = Slice(set, kEntrySize);
      if (stream.size() < 2 * kEntrySize || stream[0] != 0xC0)
        return reader_.Damaged("a malformed directory entry");
      std::vector<uint8_t> name;
      for (Bytes part = Slice(stream, kEntrySize); part.size() >= kEntrySize && part[0] == 0xC1;
           part = part.subspan(kEntrySize))
        name.insert(name.end(), part.begin() + 2, part.begin() + kEntrySize);
      const bool is_directory = (set[4] & kIsDirectory) != 0;
      const uint64_t size = Little64At(stream, 24);
      const uint64_t written = is_directory ? size : std::min(size, Little64At(stream, 8));
      KIWI_RETURN_IF_ERROR(
          Add({folder + FromUtf16(Slice(name, 0, stream[3] * size_t{2}), false), is_directory,
               LittleAt(stream, 20, 4), written, (stream[1] & 2) != 0, size - written}));
    }
    return absl::OkStatus();
  }

  const Region& region_;
  MetadataReader reader_;
  ReadAhead ahead_;
  bool exfat_;
  Geometry geometry_;
  uint64_t steps_left_;
  std::deque<VolumeFile> pending_;
  std::set<uint32_t> visited_;
  VolumeFiles files_;
};

}  // namespace

bool IsFat(Bytes start) {
  if (!HasText(start, 510, "\x55\xAA")) return false;
  const uint32_t sector = LittleAt(start, 11, 2);
  return IsExfat(start) || (std::has_single_bit(sector) && sector >= 512 && sector <= 4096 &&
                            std::has_single_bit(start[13]) && LittleAt(start, 14, 2) != 0 &&
                            start[16] >= 1 && start[16] <= 4 && start[21] >= 0xF0);
}

absl::StatusOr<VolumeFiles> ReadFat(const Region& region) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> boot, region.image->ReadUpTo(region.start, 512));
  if (!IsFat(boot)) return DamagedVolume("FAT file system", "no boot sector");
  return FatReader(region, boot).Read();
}

}  // namespace kiwicheck
