#include "validator/input/delivery.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/archives/archive_tree.h"
#include "validator/input/archives/stream.h"
#include "validator/input/archives/zip.h"
#include "validator/input/parts.h"
#include "validator/input/signatures.h"
#include "validator/input/volumes/image.h"

namespace kiwicheck {

namespace {

using Kind = Signature::Kind;

// Archives that are joined end to end, or that lie in a program.
constexpr uint32_t kMostJoined = 64;

// Nothing but end blocks, in one record. A larger file of zeros is a copy that has failed.
bool IsEmptyTar(std::string_view path, Bytes start) {
  const std::string name = PlainName(path);
  return (name.ends_with(".TAR") || name.ends_with(".TGZ")) && start.size() >= 1024 &&
         start.size() <= 10240 && IsAllZero(start);
}

class Search {
 public:
  explicit Search(std::shared_ptr<Intake> intake) : intake_(std::move(intake)) {}

  // `outer` is what holds the tree.
  absl::Status InTree(const std::shared_ptr<Tree>& tree, const FoundRelease& outer,
                      uint32_t depth) {  // NOLINT(misc-no-recursion)
    KIWI_ASSIGN_OR_RETURN(const std::vector<std::string> candidates, tree->Candidates());
    for (const std::string& path : candidates) {
      const absl::StatusOr<FilePtr> file = tree->Open(path);
      KIWI_RETURN_IF_ERROR(InMember(path, file.status()));
      const absl::StatusOr<bool> known = InFile(
          {tree, path, *file, outer.container, outer.holder, outer.holder_path}, path, depth);
      KIWI_RETURN_IF_ERROR(InMember(path, known.status()));
      if (*known) continue;
      if (IsNamedAsContainer(path) || (*file)->size() == 0)
        return InMember(path, Error("it is named as an image or an archive, but is empty, damaged "
                                    "or of a kind that is not read; copy it again"));
      intake_->NoteUnopened(path, (*file)->size());
    }
    return absl::OkStatus();
  }

  // `listed_as` is empty for the delivery itself. False if the file is of no kind that is known.
  absl::StatusOr<bool> InFile(const FoundRelease& member, const std::string& listed_as,
                              uint32_t depth) {  // NOLINT(misc-no-recursion)
    const size_t earlier = releases_.size();
    const size_t entry = intake_->found().size();
    std::string what;
    absl::StatusOr<bool> known = Unwrap(member, listed_as, depth, what);
    const bool failed =
        known.ok() ? !*known
                   : absl::IsFailedPrecondition(known.status()) || absl::IsAborted(known.status());
    if (failed && IsNamedAsVolume(member.path)) return SplitArchive();
    if (!known.ok() || what.empty()) return known;
    const size_t count = releases_.size() - earlier;
    intake_->found().insert(intake_->found().begin() + static_cast<std::ptrdiff_t>(entry),
                            {listed_as, what, count, false, count > 0 ? member.file : nullptr});
    return known;
  }

  FoundReleases Take() { return std::move(releases_); }

 private:
  // Sets `what` unless the file is a plain release.
  absl::StatusOr<bool> Unwrap(FoundRelease member, const std::string& listed_as, uint32_t depth,
                              std::string& what) {  // NOLINT(misc-no-recursion)
    const FilePtr outermost = member.holder != nullptr ? member.holder : member.file;
    const bool named_release = PlainName(member.path) == kMainFileName;
    KIWI_ASSIGN_OR_RETURN(std::vector<uint8_t> start, member.file->ReadUpTo(0, kSignatureBytes));
    Signature signature = intake_->IsRelease(start) ? Signature{} : SignatureOf(start);
    std::string layers;
    for (uint32_t count = 1; signature.IsCompression(); ++count) {
      if (count > intake_->options().limits.depth) return TooDeep();
      KIWI_ASSIGN_OR_RETURN(start, DecompressedStart(member.file, signature.kind));
      const Signature inner = intake_->IsRelease(start) ? Signature{} : SignatureOf(start);
      if (inner.kind == Kind::kTar) break;
      layers = Cat(" in ", signature.what, " file", layers);
      what = layers.substr(4);
      if (IsEmptyTar(member.path, start)) return true;
      if (inner.kind == Kind::kNone && !named_release && !intake_->IsRelease(start) &&
          !MayLeadToArchive(start))
        return !IsNamedAsContainer(member.path) && !listed_as.empty();
      KIWI_ASSIGN_OR_RETURN(member.file, Decompressed(member.file, signature.kind, *intake_));
      member.holder = outermost;
      signature = inner;
    }
    const std::string outer = member.container.empty() ? "" : Cat(" in ", member.container);
    if (!signature.IsCompression() && (named_release || intake_->IsRelease(start))) {
      if (member.holder == nullptr) member.file = nullptr;
      if (!what.empty()) member.container = what + outer;
      releases_.push_back(std::move(member));
      return true;
    }
    if (IsEmptyTar(member.path, start)) {
      what = "tar archive";
      return true;
    }
    KIWI_ASSIGN_OR_RETURN(
        std::optional<Parts> parts,
        PartsOf(member.file, start, signature, IsNamedAsContainer(member.path), *intake_));
    if (!parts) return false;
    const std::string prefix = listed_as.empty() ? "" : listed_as + "/";
    std::shared_ptr<Tree> tree;
    if (parts->archive != nullptr) {
      if (depth >= intake_->options().limits.depth) return TooDeep();
      KIWI_ASSIGN_OR_RETURN(tree, OpenTree(parts->archive, parts->signature, prefix, parts->what));
    }
    what = parts->what + layers;
    const FoundRelease holder = {nullptr,      "",        nullptr,
                                 what + outer, outermost, member.holder_path.value_or(listed_as)};
    if (++joined_ > kMostJoined)
      return Error(
          "more than ", kMostJoined,
          " archives are joined end to end, which is the limit; deliver them as separate files");
    KIWI_RETURN_IF_ERROR(InTree(TreeAround(member.file, *parts, prefix, intake_), holder, depth));
    --joined_;
    if (tree != nullptr) KIWI_RETURN_IF_ERROR(InTree(tree, holder, depth + 1));
    return true;
  }

  absl::StatusOr<std::shared_ptr<Tree>> OpenTree(const FilePtr& file, const Signature& signature,
                                                 const std::string& prefix,
                                                 std::string& what) const {
    if (signature.kind == Kind::kNotRead) return Error("it is ", signature.what);
    if (signature.kind == Kind::kImage) {
      KIWI_ASSIGN_OR_RETURN(OpenedImage image, OpenImage(file, prefix, intake_));
      what = image.kind;
      return std::move(image.tree);
    }
    what =
        signature.IsCompression() ? Cat("tar.", signature.what, " archive") : Cat(signature.what);
    return ArchiveTree(file, signature.kind, prefix, intake_);
  }

  absl::Status TooDeep() const {
    return Error("images and archives are nested more than ", intake_->options().limits.depth,
                 " deep, which is the limit; unpack the outer ones");
  }

  std::shared_ptr<Intake> intake_;
  FoundReleases releases_;
  uint32_t joined_ = 0;
};

}  // namespace

absl::StatusOr<FoundReleases> SearchFolder(const std::shared_ptr<Tree>& folder,
                                           const std::shared_ptr<Intake>& intake) {
  Search search(intake);
  KIWI_RETURN_IF_ERROR(search.InTree(folder, {}, 0));
  return search.Take();
}

absl::StatusOr<std::optional<FoundReleases>> SearchFile(const FoundRelease& named,
                                                        const std::shared_ptr<Intake>& intake) {
  Search search(intake);
  KIWI_ASSIGN_OR_RETURN(const bool known, search.InFile(named, "", 0));
  return known ? std::optional(search.Take()) : std::nullopt;
}

absl::StatusOr<std::optional<FileBeside>> OpenBeside(Tree& tree, std::string_view folder,
                                                     std::string_view name, Intake& intake) {
  KIWI_ASSIGN_OR_RETURN(std::optional<std::string> path, tree.Find(folder, name));
  const bool plain = path.has_value();
  for (const std::string_view ending : kCompressionEndings) {
    if (path) break;
    KIWI_ASSIGN_OR_RETURN(path, tree.Find(folder, Cat(name, ending)));
  }
  if (!path) return std::nullopt;
  absl::StatusOr<FilePtr> file = tree.Open(*path);
  if (file.ok() && !plain) {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, (*file)->ReadUpTo(0, kSignatureBytes));
    const Signature signature = SignatureOf(start);
    file = signature.IsCompression()
               ? Decompressed(*file, signature.kind, intake)
               : Error("it is not compressed as its name says; copy it again");
  }
  if (!file.ok()) return absl::Status(file.status().code(), Cat(*path, ": ", Why(file.status())));
  return FileBeside{*path, *std::move(file)};
}

}  // namespace kiwicheck
