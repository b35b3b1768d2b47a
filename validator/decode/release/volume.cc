#include "validator/decode/release/volume.h"

#include <algorithm>
#include <string_view>

namespace kiwicheck {
namespace {

// In `pattern`, '_' stands for a space or an underscore, and '#' for a digit.
bool Matches(const ByteView& text, std::string_view pattern) {
  for (size_t i = 0; i < pattern.size(); ++i) {
    const auto c = static_cast<char>(text.U8(i));
    const bool fits = pattern[i] == '#' ? c >= '0' && c <= '9'
                                        : c == pattern[i] || (pattern[i] == '_' && c == ' ');
    if (!fits) return false;
  }
  return true;
}

constexpr std::string_view kVersionPrefix = "FORMAT_VERSION_KIWI";

void CheckVersion(Context& context, const Path& path, const ByteView& version) {
  if (!Matches(version, "FORMAT_VERSION_KIWI##-##-##")) {
    context.Report(
        "REL002", path, version.location(),
        "the format version is \"{t}\"; it must start like \"FORMAT VERSION KIWI01-22-00\"",
        version.Text());
  } else if (const ByteView number = version.Sub(kVersionPrefix.size(), 5);
             !number.StartsWith("01-22")) {
    context.Report("REL003", path, number.location(),
                   "the format version is {t}; the release is read as 01-22", number.Text());
  }
}

void CheckReserved(Context& context, const Path& path, const ByteView& start) {
  for (const Field& field : {volume::kReservedShort, volume::kReservedLong}) {
    const ByteView reserved = start.Sub(field);
    const uint64_t own = context.format().OwnBitsOf("REL005");
    const auto found =
        std::ranges::find_if(reserved.bytes(), [own](uint8_t byte) { return (byte & ~own) != 0; });
    if (found == reserved.bytes().end()) continue;
    const ByteView byte = reserved.Sub(static_cast<uint64_t>(found - reserved.bytes().begin()), 1);
    context.Report("REL005", path, byte.location(),
                   "reserved byte {} is {x}; bytes 478-491 and 748-2047 must be 0", byte.position(),
                   byte.U8(0));
    return;
  }
}

}  // namespace

bool LooksLikeRelease(const ByteView& start) {
  return start.Has(volume::kFormatVersion.at, kVersionPrefix.size()) &&
         Matches(start.From(volume::kFormatVersion.at), kVersionPrefix);
}

std::optional<Sectors> CheckVolume(Context& context, const ByteView& start,
                                   ReleaseIdentity& identity) {
  const Path path(kRootPath, "volume");
  context.Observe(path, volume::kLayout, start.UpTo(kManagementRecordsAt));
  if (start.size() < kVolumeSize) {
    context.Report("REL001", path, start.location(),
                   "the file has {} byte{s}; the data volume and the management records need 4096",
                   start.size());
    return std::nullopt;
  }
  context.Count(Subject::kVolume);
  identity = {start.Sub(volume::kFormatVersion).Text(), start.Sub(volume::kDataVersion).Text(),
              start.Sub(volume::kTitle).Text(), start.Sub(volume::kMediaVersion).Text()};
  CheckVersion(context, path, start.Sub(volume::kFormatVersion));

  const Sectors sectors = {start[volume::kLogicalSector], start[volume::kSector]};
  if (sectors.logical != 32 && sectors.logical != 64 && sectors.logical != 128 &&
      sectors.logical != 256) {
    context.Report("REL004", path, start.At(volume::kLogicalSector),
                   "the logical sector size is {}; allowed: 32, 64, 128 and 256", sectors.logical);
    return std::nullopt;
  }
  if (sectors.physical == 0 || sectors.physical % sectors.logical != 0 ||
      sectors.physical > 64 * sectors.logical) {
    context.Report("REL004", path, start.At(volume::kSector),
                   "the sector size is {}; allowed: a multiple of {}, from {} to {}",
                   sectors.physical, sectors.logical, sectors.logical, 64 * sectors.logical);
    return std::nullopt;
  }
  CheckReserved(context, path, start);
  return sectors;
}

}  // namespace kiwicheck
