// Disc images, card images and archives: listed, and each release's files opened and read.

#include <algorithm>
#include <string>
#include <vector>

#include "fuzz/targets.h"
#include "validator/input/container.h"
#include "validator/input/volumes/iso9660.h"

namespace kiwicheck::fuzz {
namespace {

constexpr InputLimits kLimits = {.unpacked_bytes = 1 << 20, .members = 256, .name_bytes = 1 << 16};

// An input may leave out the 32 KiB that an ISO volume does not use, at its start or after an MBR.
std::vector<uint8_t> Expanded(Input input) {
  std::vector<uint8_t> bytes(input.begin(), input.end());
  const size_t descriptor = TextOf(input).find("\1CD001");
  if (descriptor == 0 || descriptor == 512)
    bytes.insert(bytes.begin() + static_cast<std::ptrdiff_t>(descriptor), kIsoDescriptorsAt, 0);
  return bytes;
}

void ReadMember(Tree& tree, const std::string& path) {
  const absl::StatusOr<FilePtr> file = tree.Open(path);
  if (!file.ok()) return;
  const absl::StatusOr<std::vector<uint8_t>> whole = (*file)->ReadUpTo(0, kLimits.unpacked_bytes);
  Require(whole.ok(), "a member that opens can be read");
  const size_t half = whole->size() / 2;
  const absl::StatusOr<std::vector<uint8_t>> tail = (*file)->ReadUpTo(half, whole->size() - half);
  Require(tail.ok() && std::ranges::equal(*tail, Input(*whole).subspan(half)),
          "reads at different offsets agree");
}

}  // namespace

void FuzzContainer(Input input) {
  const std::vector<uint8_t> bytes = Expanded(input);
  const absl::StatusOr<std::optional<Container>> opened =
      OpenContainer(FileOfBytes(bytes), kLimits, {});
  if (!opened.ok()) return;
  const std::optional<Container>& container = *opened;
  if (!container) return;
  Require(MayBeContainer(bytes), "a container is known by its start");
  Tree& tree = *container->tree;
  const absl::StatusOr<std::vector<std::string>> releases = tree.Releases();
  if (!releases.ok()) return;
  Require(releases->size() <= kLimits.members, "the limit on members holds");
  for (const std::string& release : *releases) {
    Require(SameIgnoringCase(NameIn(release), kMainFileName), "a release is an ALLDATA.KWI");
    ReadMember(tree, release);
    const absl::StatusOr<std::optional<std::string>> found =
        tree.Find(FolderOf(release), "parcel.kwi");
    const std::string beside = found.value_or(std::nullopt).value_or("");
    if (beside.empty()) continue;
    Require(FolderOf(beside) == FolderOf(release), "a named file lies beside its release");
    ReadMember(tree, beside);
  }
}

}  // namespace kiwicheck::fuzz
