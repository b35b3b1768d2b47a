// Disc images, card images, archives and compressed files: searched, and each release's files
// opened and read.

#include <algorithm>
#include <vector>

#include "fuzz/targets.h"
#include "validator/input/delivery.h"
#include "validator/input/volumes/iso9660.h"

namespace kiwicheck::fuzz {

namespace {

constexpr InputLimits kLimits = {.unpacked_bytes = 1 << 20, .members = 256, .name_bytes = 1 << 16};

// An image is mostly zeros, so in an input "\xFFZ" and a byte stand for that many times 64 of them.
// An input may also leave out the 32 KiB that an ISO volume does not use, at its start or after an
// MBR.
std::vector<uint8_t> Expanded(Input input) {
  constexpr size_t kMost = size_t{4} << 20;
  std::vector<uint8_t> bytes;
  for (std::string_view rest = TextOf(input); !rest.empty() && bytes.size() < kMost;) {
    const std::string_view plain = rest.substr(0, rest.find("\xFFZ"));
    bytes.insert(bytes.end(), plain.begin(), plain.end());
    if (plain.size() + 3 > rest.size()) break;
    bytes.resize(bytes.size() + static_cast<uint8_t>(rest[plain.size() + 2]) * size_t{64});
    rest.remove_prefix(plain.size() + 3);
  }
  const size_t descriptor = TextOf(bytes).substr(0, 518).find("\1CD001");
  if (descriptor == 0 || descriptor == 512)
    bytes.insert(bytes.begin() + static_cast<std::ptrdiff_t>(descriptor), kIsoDescriptorsAt, 0);
  return bytes;
}

void ReadMember(const File& file) {
  const absl::StatusOr<std::vector<uint8_t>> whole = file.ReadUpTo(0, 1 << 16);
  Require(whole.ok() || file.IsUnpacked(), "a member that is stored as it is can be read");
  if (!whole.ok()) return;
  const size_t half = whole->size() / 2;
  const absl::StatusOr<std::vector<uint8_t>> tail = file.ReadUpTo(half, whole->size() - half);
  Require(tail.ok() && std::ranges::equal(*tail, Input(*whole).subspan(half)),
          "reads at different offsets agree");
}

}  // namespace

void FuzzContainer(Input input) {
  const std::vector<uint8_t> bytes = Expanded(input);
  const auto intake = std::make_shared<Intake>(
      IntakeOptions{kLimits}, [](Bytes start) { return HasText(start, 0, "a member"); });
  const absl::StatusOr<std::optional<FoundReleases>> found =
      SearchFile({nullptr, "input", FileOfBytes(bytes)}, intake);
  const FoundReleases releases = found.value_or(std::nullopt).value_or(FoundReleases());
  Require(releases.size() <= kLimits.members, "the limit on members holds");
  Require(releases.empty() || releases[0].holder == nullptr ||
              intake->found()[0].releases == releases.size(),
          "the list of what was found counts every release");
  for (const FoundRelease& release : releases) {
    if (release.file != nullptr) ReadMember(*release.file);
    if (release.tree == nullptr) continue;
    const std::optional<FileBeside> beside =
        OpenBeside(*release.tree, FolderOf(release.path), "parcel.kwi", *intake)
            .value_or(std::nullopt);
    if (!beside) continue;
    Require(FolderOf(beside->path) == FolderOf(release.path),
            "a named file lies beside its release");
    ReadMember(*beside->file);
  }
}

}  // namespace kiwicheck::fuzz
