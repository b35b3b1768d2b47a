#include "validator/input/container.h"

#include <utility>

#include "validator/input/archives/archive_tree.h"
#include "validator/input/bytes.h"
#include "validator/input/volumes/iso9660.h"

namespace kiwicheck {

namespace {

using std::string_view_literals::operator""sv;
using Bytes = std::span<const uint8_t>;

struct Signature {
  size_t at;
  std::string_view bytes;
  std::string_view what;
};

constexpr Signature kArchives[] = {
    {0, "PK\x03\x04", "zip archive"},
    {0, "PK\x05\x06", "zip archive"},
    {0, "7z\xBC\xAF\x27\x1C", "7z archive"},
    {0, "\x1F\x8B\x08", "tar.gz archive"},
    {0, "BZh", "tar.bz2 archive"},
    {0,
     "\xFD"
     "7zXZ",
     "tar.xz archive"},
    {0, "\x28\xB5\x2F\xFD", "tar.zst archive"},
    {257, "ustar", "tar archive"},
};

constexpr Signature kNotRead[] = {
    {0, "\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0"sv,
     "a raw CD image with 2,352-byte sectors, which is not read; convert it to an ISO image "
     "(2,048-byte sectors)"},
    {16 * 2352 + 17, "CD001",
     "a raw CD image with 2,352-byte sectors, which is not read; convert it to an ISO image "
     "(2,048-byte sectors)"},
    {kIsoDescriptorsAt + 1, "BEA01",
     "a UDF-only image, which is not read; mount it and check its folder"},
    {0, "Rar!\x1A\x07", "a RAR archive, which is not read; unpack it and check the folder"},
    {0, "PK\x07\x08",
     "part of a split zip archive, which is not read; unpack it and check the folder"},
};

const Signature* Match(Bytes start, std::span<const Signature> signatures) {
  for (const Signature& signature : signatures) {
    if (HasText(start, signature.at, signature.bytes)) return &signature;
  }
  return nullptr;
}

bool IsIso(Bytes start) { return HasText(start, kIsoDescriptorsAt + 1, "CD001"); }
bool HasMbr(Bytes start) { return HasText(start, 510, "\x55\xAA"); }

// Whatever their type: Audi cards use 0x96, and other tools other numbers.
absl::StatusOr<std::vector<IsoVolume>> IsoPartitions(const File& file, Bytes mbr) {
  std::vector<IsoVolume> volumes;
  for (size_t i = 0; i < 4; ++i) {
    const Bytes entry = Slice(mbr, 446 + i * 16, 16);
    const uint64_t start = uint64_t{LittleAt(entry, 8, 4)} * 512;
    if (entry[4] == 0) continue;
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> head, file.ReadUpTo(start, kSignatureBytes));
    if (IsIso(head)) volumes.push_back({start, Cat("partition", i + 1, "/")});
    if (!IsIso(head) && entry[4] == 0x96)
      return Error(
          "partition ", i + 1,
          " has type 0x96 but no ISO 9660 volume: the image is damaged or cut off; copy it again");
  }
  if (volumes.empty())
    return Error(
        "it is a disk image with no ISO 9660 partition, which is not read; mount it and check its "
        "folder");
  if (volumes.size() == 1) volumes[0].prefix.clear();
  return volumes;
}

}  // namespace

bool MayBeContainer(Bytes start) {
  return IsIso(start) || HasMbr(start) || Match(start, kArchives) != nullptr;
}

absl::StatusOr<std::optional<Container>> OpenContainer(const FilePtr& file,
                                                       const InputLimits& limits,
                                                       const Progress& progress) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, file->ReadUpTo(0, kSignatureBytes));
  Container container;
  if (const Signature* archive = Match(start, kArchives)) {
    container.description = archive->what;
    KIWI_ASSIGN_OR_RETURN(container.tree, OpenArchive(file, limits, progress));
  } else if (IsIso(start)) {
    container.description = "ISO 9660 image";
    KIWI_ASSIGN_OR_RETURN(container.tree, OpenIsoVolumes(file, {{}}, limits));
  } else if (const Signature* refused = Match(start, kNotRead)) {
    return Error("it is ", refused->what);
  } else if (HasMbr(start)) {
    container.description = "SD card image";
    KIWI_ASSIGN_OR_RETURN(const std::vector<IsoVolume> volumes, IsoPartitions(*file, start));
    KIWI_ASSIGN_OR_RETURN(container.tree, OpenIsoVolumes(file, volumes, limits));
  } else {
    return std::nullopt;
  }
  return container;
}

}  // namespace kiwicheck
