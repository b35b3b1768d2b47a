#include "validator/input/parts.h"

#include <zlib.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/archives/stream.h"
#include "validator/input/archives/zip.h"
#include "validator/input/candidates.h"
#include "validator/input/volumes/fat.h"

namespace kiwicheck {

namespace {

using std::string_view_literals::operator""sv;
using Kind = Signature::Kind;

constexpr uint64_t kSector = 512;

bool IsScript(Bytes start) { return HasText(start, 0, "#!"); }
bool IsProgram(Bytes start) {
  return HasText(start, 0, "MZ") || HasText(start, 0, "\177ELF") || IsScript(start);
}
bool StartsWithZeros(Bytes start) {
  return start.size() > kSector && IsAllZero(start.first(kSector));
}

bool HasCrc(Bytes bytes, size_t at, Bytes covered) {
  return !covered.empty() && LittleAt(bytes, at, 4) == crc32_z(0, covered.data(), covered.size());
}

// A program that unpacks such archives holds their signatures too, so a header must be sound.
bool IsArchiveHeader(Bytes at) {
  if (HasText(at, 0, kSevenZipSignature)) return HasCrc(at, 8, Slice(at, 12, 20));
  if (HasText(at, 0, "Rar!\x1A\x07\x01\0"sv))
    return HasCrc(at, 8, Slice(at, 12, LittleAt(at, 12, 1) + 1));
  if (HasText(at, 0, "Rar!\x1A\x07\0"sv))
    return LittleAt(at, 9, 1) == 0x73 && LittleAt(at, 12, 2) == 13;
  return HasText(at, 0, "MSCF\0\0\0\0"sv) && LittleAt(at, 12, 4) == 0 &&
         LittleAt(at, 24, 2) == 0x0103;
}

// A script's payload starts a line.
bool IsPayload(Bytes at) {
  return HasText(at, 0, "\x1F\x8B\x08") || HasText(at, 0, "\3757zXZ") || HasText(at, 4, "1AY&SY") ||
         HasText(at, 0, "\x28\xB5\x2F\xFD") ||
         (HasText(at, 257, "ustar") && std::ranges::count(Slice(at, 0, 257), 0) > 0);
}

// The first offset at which `matches` holds. It sees a sector of bytes, or more.
template <typename Matches>
absl::StatusOr<std::optional<uint64_t>> Scan(const File& file, Intake& intake, Matches matches) {
  for (uint64_t from = 0; from < file.size(); from += kPieceBytes) {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> piece,
                          file.ReadUpTo(from, kPieceBytes + kSector));
    const bool blank = IsAllZero(piece);
    KIWI_RETURN_IF_ERROR(intake.CountSearched(piece.size() / (blank ? 16 : 1)));
    if (blank) continue;
    for (size_t at = 0; at < std::min(piece.size(), kPieceBytes); ++at) {
      if (matches(Bytes(piece).subspan(at))) return from + at;
    }
  }
  return std::nullopt;
}

absl::StatusOr<std::optional<Parts>> AfterProgram(const File& file, bool script, Intake& intake) {
  KIWI_ASSIGN_OR_RETURN(
      const std::optional<uint64_t> last, Scan(file, intake, [script](Bytes at) {
        const uint32_t next = at.size() > 1 ? at[1] : 0;
        return ((next == '7' || next == 'R' || next == 'M') && IsArchiveHeader(at.subspan(1))) ||
               (script && at[0] == '\n' && IsPayload(at.subspan(1)));
      }));
  if (!last) return std::nullopt;
  return Parts{
      "self-extracting archive", {}, nullptr, {0, *last + 1}, {*last + 1, file.size() - *last - 1}};
}

// What a FAT volume, a GPT or a disc shows first when its first sector is lost.
bool IsInsideImage(Bytes sector) {
  const std::string_view volume = "\1CD001\1";
  return HasText(sector, 0, "\xF8\xFF\xFF") || HasText(sector, 0, "RRaA") ||
         HasText(sector, 0, "EFI PART") || !std::ranges::search(sector, volume).empty();
}

absl::StatusOr<std::optional<Parts>> AfterZeros(const File& file, Intake& intake) {
  absl::Status no_start = Error(
      "it is an image whose first sector is lost, or that has a lead-in as Nero and DiscJuggler "
      "write it; copy it again, or convert it to a raw or ISO image");
  KIWI_ASSIGN_OR_RETURN(const std::optional<uint64_t> first,
                        Scan(file, intake, [](Bytes at) { return at[0] != 0; }));
  if (!first) return std::nullopt;
  const uint64_t sector = *first / kSector * kSector;
  // Some formats start with zeros: a raw CD with one, ext with 1 KiB, UDF with 32 and Btrfs
  // with 64.
  for (const uint64_t at :
       {*first, sector, *first - 1, sector - 1024, sector - (32 << 10), sector - (64 << 10)}) {
    if (at == 0 || at > *first) continue;
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, file.ReadUpTo(at, kSignatureBytes));
    const Kind kind = intake.IsRelease(start) ? Kind::kNone : SignatureOf(start).kind;
    if (kind == Kind::kImage) return no_start;
    if (kind != Kind::kNone || intake.IsRelease(start) || (at == *first && IsProgram(start)))
      return Parts{"file that starts with zeros", {}, nullptr, {}, {at, file.size() - at}};
  }
  // exFAT keeps a copy of its boot sector at 12. A card's first partition starts at one of the
  // others.
  for (const uint64_t number : {12U, 63U, 2048U, 8192U}) {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> boot,
                          file.ReadUpTo(number * kSector, kSector));
    if (IsFat(boot)) return no_start;
  }
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> data, file.ReadUpTo(sector, 2 * kSector));
  if (IsInsideImage(data)) return no_start;
  return std::nullopt;
}

Parts Around(const FilePtr& file, const Signature& signature, Extent archive,
             uint64_t first_member) {
  const uint64_t end = archive.offset + archive.size;
  return {signature.what,
          signature,
          archive.size == file->size() ? file : FileOfExtents(file, {archive}),
          {0, archive.offset + first_member},
          {end, file->size() - end}};
}

class Surroundings : public IndexedTree {
 public:
  explicit Surroundings(std::shared_ptr<Intake> intake) : intake_(std::move(intake)) {}

  void Add(const std::string& path, FilePtr file) { files_[path] = std::move(file); }

  absl::StatusOr<std::vector<std::string>> Candidates() override {
    std::vector<std::string> candidates;
    for (const auto& [path, file] : files_) {
      KIWI_RETURN_IF_ERROR(intake_->CountMember(path));
      if (intake_->Skips(path)) continue;
      KIWI_ASSIGN_OR_RETURN(const bool candidate, SiftMember(*intake_, path, *file));
      if (candidate) candidates.push_back(path);
    }
    return candidates;
  }
  absl::StatusOr<FilePtr> Open(const std::string& path) override { return files_.at(path); }

 private:
  std::shared_ptr<Intake> intake_;
  std::map<std::string, FilePtr> files_;
};

}  // namespace
bool MayLeadToArchive(Bytes start) { return IsProgram(start) || StartsWithZeros(start); }

absl::StatusOr<std::optional<Parts>> PartsOf(const FilePtr& file, Bytes start,
                                             const Signature& signature, bool named,
                                             Intake& intake) {
  if (signature.kind == Kind::kSevenZip) {
    // A 7z's start header says where the directory is, which is at the archive's end.
    const uint64_t directory = 32 + Little64At(start, 12);
    if (directory < 32 || !file->Has(directory, Little64At(start, 20)))
      return Error(
          "the 7z archive is cut off, or is the first volume of a split archive; copy it again, or "
          "join the volumes");
    return Around(file, signature, {0, directory + Little64At(start, 20)}, 0);
  }
  if (signature.kind != Kind::kNone && signature.kind != Kind::kZip)
    return Around(file, signature, {0, file->size()}, 0);
  if (signature.kind == Kind::kNone && StartsWithZeros(start)) {
    KIWI_ASSIGN_OR_RETURN(std::optional<Parts> parts, AfterZeros(*file, intake));
    if (parts) return parts;
  }
  // A file that starts or is named as an archive is refused if no end is found, so that search may
  // stop early.
  const bool promised = signature.kind == Kind::kZip || named;
  const uint64_t within = IsProgram(start) ? file->size() : uint64_t{64} << 20;
  KIWI_ASSIGN_OR_RETURN(std::optional<ZipPlace> zip, FindZip(*file, kZipEndBytes, intake.watch()));
  if (!zip && (promised || IsProgram(start))) {
    KIWI_RETURN_IF_ERROR(intake.CountSearched(std::min(within, file->size())));
    KIWI_ASSIGN_OR_RETURN(zip, FindZip(*file, within, intake.watch()));
  }
  if (zip) return Around(file, {Kind::kZip, "zip archive"}, zip->extent, zip->first_member);
  if (signature.kind == Kind::kZip)
    return HasText(start, 0, "PK\x07\x08") ? SplitArchive()
                                           : DamagedArchive("it lacks its central directory");
  if (IsProgram(start)) return AfterProgram(*file, IsScript(start), intake);
  return std::nullopt;
}

std::unique_ptr<Tree> TreeAround(const FilePtr& file, const Parts& parts, const std::string& prefix,
                                 std::shared_ptr<Intake> intake) {
  auto tree = std::make_unique<Surroundings>(std::move(intake));
  // A zip may start with four bytes that mark it as not split after all.
  if (parts.before.size > 4)
    tree->Add(Cat(prefix, kBytesBefore), FileOfExtents(file, {parts.before}));
  if (parts.after.size > 0)
    tree->Add(Cat(prefix, parts.archive == nullptr ? "(content)" : kBytesAfter),
              FileOfExtents(file, {parts.after}));
  return tree;
}

}  // namespace kiwicheck
