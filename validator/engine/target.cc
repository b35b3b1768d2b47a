#include "validator/engine/target.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <utility>

#include "validator/decode/release/volume.h"
#include "validator/input/container.h"
#include "validator/input/disk_file.h"
#include "validator/input/folder.h"

namespace kiwicheck {

namespace {

constexpr std::string_view kStandardInput = "standard input";
constexpr std::string_view kFirmware = "LOADING.KWI";

absl::Status Unrecognised() {
  return Error(
      "it is not recognised as a KIWI release, disc image or archive; for a bare frame, or a "
      "release without its version text, give --kind");
}

InputKind KindByName(std::string_view name) {
  const std::string upper = ToUpper(NameIn(name));
  if (upper == kMainFileName) return InputKind::kRelease;
  for (const InputKind kind : {InputKind::kParcel, InputKind::kGuidance, InputKind::kPattern}) {
    if (upper.ends_with(ToUpper(Cat(".", kInputKindNames[static_cast<size_t>(kind)])))) return kind;
  }
  return InputKind::kAuto;
}

absl::StatusOr<std::vector<Target>> ReleasesIn(Target place) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<std::string> members, place.tree->Releases());
  if (members.empty()) {
    const std::string clue = place.tree->Clue();
    std::string hint = "; name the release's own folder or file";
    if (!clue.empty())
      hint = Cat("; it holds ", clue,
                 SameIgnoringCase(NameIn(clue), kFirmware) ? ", a firmware file with no map data"
                                                           : ", so check that file itself");
    return Error("there is no ALLDATA.KWI in this ",
                 place.container.empty() ? "folder" : place.container, hint);
  }
  std::vector<Target> targets;
  for (const std::string& member : members) {
    place.member = member;
    targets.push_back(place);
  }
  return targets;
}

// `plain` is what the file is if it is no container.
absl::StatusOr<std::vector<Target>> Classify(Target plain, const OpenOptions& options) {
  if (plain.file->size() == 0)
    return Error("it is empty; check that the copy or the build finished");
  const InputKind named = KindByName(plain.member);
  plain.kind = options.kind == InputKind::kAuto ? named : options.kind;
  if (plain.frame_kind() && options.kind != InputKind::kAuto) return std::vector{plain};
  if (options.kind == InputKind::kAuto && SameIgnoringCase(plain.member, kFirmware)) {
    return Error(
        "a LOADING.KWI is a firmware file with no map data; check the ALLDATA.KWI of a map "
        "release");
  }
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, plain.file->ReadUpTo(0, kVolumeSize));
  if (LooksLikeRelease(ByteView(start))) {
    plain.kind = InputKind::kRelease;
    return std::vector{plain};
  }
  if (plain.frame_kind() || named == InputKind::kRelease) return std::vector{plain};
  KIWI_ASSIGN_OR_RETURN(std::optional<Container> container,
                        OpenContainer(plain.file, options.limits, options.progress));
  if (container)
    return ReleasesIn({InputKind::kRelease, plain.given, "", container->description, plain.file,
                       std::move(container->tree), "", nullptr});
  if (plain.kind == InputKind::kAuto) return Unrecognised();
  return std::vector{plain};
}

absl::StatusOr<std::vector<Target>> FromStream(const std::string& given, int descriptor,
                                               const OpenOptions& options) {
  if (isatty(descriptor) != 0) return Error("it is a terminal; pipe a file in, or name one");
  KIWI_ASSIGN_OR_RETURN(const std::shared_ptr<Spool> spool,
                        Spool::Create(options.limits.unpacked_bytes));
  Target target = {.given = given,
                   .root = "",
                   .container = "",
                   .container_file = nullptr,
                   .tree = nullptr,
                   .member = given == kStandardInput ? "-" : std::string(NameIn(given)),
                   .file = spool};
  const InputKind kind = options.kind == InputKind::kAuto ? KindByName(given) : options.kind;
  bool recognised = kind != InputKind::kAuto;
  std::vector<uint8_t> buffer(kSignatureBytes * 4);
  // An endless stream must not fill the disk if its start already decides the matter.
  while (kind <= InputKind::kRelease || spool->size() <= kMaxLoneFrameBytes) {
    const ssize_t count = ReadSome(descriptor, buffer);
    if (count < 0) return Error("it cannot be read: ", SystemError());
    if (count == 0) break;
    KIWI_RETURN_IF_ERROR(spool->Append(std::span(buffer).first(static_cast<size_t>(count))));
    if (options.progress) options.progress("reading", spool->size(), 0);
    if (recognised || spool->size() < kSignatureBytes) continue;
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, spool->ReadUpTo(0, kSignatureBytes));
    recognised = LooksLikeRelease(ByteView(start)) || MayBeContainer(start);
    if (!recognised) break;
  }
  return Classify(std::move(target), options);
}

absl::StatusOr<std::vector<Target>> FromPath(const std::string& path, const OpenOptions& options) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0)
    return Error("cannot open ", path, ": ", SystemError(), "; check the path");
  if (S_ISFIFO(status.st_mode)) {
    const Descriptor pipe(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!pipe.valid()) return Error("cannot open ", path, ": ", SystemError());
    return FromStream(path, pipe.get(), options);
  }
  Target target;
  target.given = path;
  if (S_ISDIR(status.st_mode)) {
    if (options.kind > InputKind::kRelease)
      return Error("it is a folder, and --kind asks for a frame; name the frame's file");
    target.root = path.ends_with('/') ? path : path + "/";
    target.tree = FolderTree(target.root);
    return ReleasesIn(target);
  }
  target.root = FolderOf(path);
  target.member = NameIn(path);
  target.tree = FolderTree(target.root);
  KIWI_ASSIGN_OR_RETURN(target.file, OpenDiskFile(path));
  return Classify(std::move(target), options);
}

}  // namespace

std::optional<InputKind> InputKindNamed(std::string_view name) {
  const auto* const found = std::ranges::find(kInputKindNames, name);
  if (found == kInputKindNames.end()) return std::nullopt;
  return static_cast<InputKind>(found - kInputKindNames.begin());
}

std::optional<FrameKind> Target::frame_kind() const {
  switch (kind) {
    case InputKind::kParcel: return FrameKind::kParcel;
    case InputKind::kGuidance: return FrameKind::kGuidance;
    case InputKind::kPattern: return FrameKind::kPattern;
    default: return std::nullopt;
  }
}

absl::Status About(std::string_view given, const absl::Status& status) {
  const std::string why = Why(status);
  if (status.ok() || why.starts_with(given) ||
      (why.starts_with("cannot ") && why.find(Cat(" ", given)) != std::string::npos))
    return status;
  return Error(given, ": ", why);
}

absl::StatusOr<std::vector<Target>> FindTargets(const std::string& path,
                                                const OpenOptions& options) {
  if (path.empty()) return Error("a path is empty; check the variable that should hold it");
  const std::string given = path == "-" ? std::string(kStandardInput) : path;
  absl::StatusOr<std::vector<Target>> targets =
      path == "-" ? FromStream(given, STDIN_FILENO, options) : FromPath(path, options);
  if (!targets.ok()) return About(given, targets.status());
  return targets;
}

absl::StatusOr<std::vector<Target>> FindTargets(const std::string& name, const FilePtr& file,
                                                const OpenOptions& options) {
  absl::StatusOr<std::vector<Target>> targets =
      Classify({InputKind::kAuto, name, "", "", nullptr, nullptr, name, file}, options);
  if (!targets.ok()) return About(name, targets.status());
  return targets;
}

}  // namespace kiwicheck
