#include "validator/engine/target.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/decode/release/volume.h"
#include "validator/engine/opened_target.h"
#include "validator/input/delivery.h"
#include "validator/input/disk_file.h"
#include "validator/input/folder.h"
#include "validator/input/signatures.h"

namespace kiwicheck {

namespace {

constexpr std::string_view kStandardInput = "standard input";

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

bool StartsAsRelease(Bytes start) { return LooksLikeRelease(ByteView(start)); }

// One input, on its way to its targets.
class Finder {
 public:
  Finder(const std::string& given, const OpenOptions& options)
      : kind_(options.kind),
        target_{InputKind::kRelease, given, "", "",
                std::make_shared<Intake>(options, StartsAsRelease)} {}

  absl::StatusOr<std::vector<Target>> FromPath() {
    const std::string& path = target_.given;
    struct stat status{};
    if (stat(path.c_str(), &status) != 0)
      return Error("cannot open ", path, ": ", SystemError(), "; check the path");
    if (S_ISFIFO(status.st_mode)) {
      const Descriptor pipe(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
      if (!pipe.valid()) return Error("cannot open ", path, ": ", SystemError());
      return FromStream(pipe.get());
    }
    const bool is_folder = S_ISDIR(status.st_mode);
    target_.prefix = !is_folder ? FolderOf(path) : path.ends_with('/') ? path : path + "/";
    target_.tree = FolderTree(target_.prefix, target_.intake);
    if (!is_folder) {
      KIWI_ASSIGN_OR_RETURN(const FilePtr file, OpenDiskFile(path));
      return FromFile(std::string(NameIn(path)), file);
    }
    if (kind_ > InputKind::kRelease)
      return Error("it is a folder, and --kind asks for a frame; name the frame's file");
    KIWI_ASSIGN_OR_RETURN(const FoundReleases releases, SearchFolder(target_.tree, target_.intake));
    return TargetsOf(releases);
  }

  absl::StatusOr<std::vector<Target>> FromStream(int descriptor) {
    if (isatty(descriptor) != 0) return Error("it is a terminal; pipe a file in, or name one");
    const Intake& intake = *target_.intake;
    KIWI_ASSIGN_OR_RETURN(const std::shared_ptr<Spool> spool,
                          Spool::Create(intake.options().temporary_folder));
    const InputKind kind = kind_ == InputKind::kAuto ? KindByName(target_.given) : kind_;
    bool recognised = kind != InputKind::kAuto;
    std::vector<uint8_t> buffer(size_t{1} << 18);
    // An endless stream must not fill the disk if its start already decides the matter.
    while (kind <= InputKind::kRelease || spool->size() <= kMaxLoneFrameBytes) {
      const ssize_t count = ReadSome(descriptor, buffer, intake.watch().stop);
      if (count < 0) return Error("it cannot be read: ", SystemError());
      if (count == 0) break;
      KIWI_RETURN_IF_ERROR(spool->Append(std::span(buffer).first(static_cast<size_t>(count))));
      if (spool->size() > intake.options().limits.unpacked_bytes)
        return TooMuchToUnpack(intake.options().limits.unpacked_bytes);
      KIWI_RETURN_IF_ERROR(intake.watch().Tell("reading", spool->size(), 0));
      if (recognised || spool->size() < kSignatureBytes) continue;
      KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, spool->ReadUpTo(0, kSignatureBytes));
      const Signature::Kind found = SignatureOf(start).kind;
      recognised = StartsAsRelease(start) ||
                   (found != Signature::Kind::kNone && found != Signature::Kind::kNotRead);
      // An archive may lie in this start, but the rest is not read.
      if (!recognised && found == Signature::Kind::kNone) return Unrecognised();
      if (!recognised) break;
    }
    return FromFile(target_.given == kStandardInput ? "-" : std::string(NameIn(target_.given)),
                    spool);
  }

  absl::StatusOr<std::vector<Target>> FromFile(const std::string& name, const FilePtr& file) {
    if (file->size() == 0) return Error("it is empty; check that the copy or the build finished");
    target_.member = name;
    // Thousands of frames may be named at once, so each is opened again when its turn comes.
    if (target_.tree == nullptr) target_.file = file;
    target_.kind = kind_ == InputKind::kAuto ? KindByName(name) : kind_;
    if (target_.frame_kind() && kind_ != InputKind::kAuto) return std::vector{target_};
    if (kind_ == InputKind::kAuto && SameIgnoringCase(name, kFirmwareName))
      return Error(
          "a LOADING.KWI is a firmware file with no map data; check the ALLDATA.KWI of a map "
          "release");
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, file->ReadUpTo(0, kVolumeSize));
    if (StartsAsRelease(start)) target_.kind = InputKind::kRelease;
    if (!target_.frame_kind()) target_.file = file;
    if (StartsAsRelease(start) || target_.frame_kind()) return std::vector{target_};
    KIWI_ASSIGN_OR_RETURN(const std::optional<FoundReleases> releases,
                          SearchFile({target_.tree, name, file}, target_.intake));
    if (releases) return TargetsOf(*releases);
    if (target_.kind == InputKind::kAuto) return Unrecognised();
    return std::vector{target_};
  }

 private:
  absl::StatusOr<std::vector<Target>> TargetsOf(const FoundReleases& releases) {
    if (releases.empty()) return NoRelease();
    std::vector<Target> targets;
    for (const FoundRelease& release : releases) {
      Target& target = targets.emplace_back(
          Target{InputKind::kRelease, target_.given, target_.prefix, release.path, target_.intake,
                 release.tree, release.file != nullptr ? release.file : target_.file,
                 release.container, release.holder});
      if (!release.holder_path) continue;
      target.holder_on_disk =
          release.holder_path->empty() ? target.given : target.prefix + *release.holder_path;
      if (release.holder_path->empty()) target.prefix = Cat(target.given, "/");
    }
    DropNamedFiles(targets);
    std::map<std::string, size_t> releases_in;
    for (const Target& target : targets) ++releases_in[target.holder_on_disk];
    for (Target& target : targets) {
      target.one_of_several = targets.size() > 1;
      target.shares_its_file =
          !target.holder_on_disk.empty() && releases_in[target.holder_on_disk] > 1;
    }
    return targets;
  }

  // A file with another name is a release by its version text, unless an ALLDATA.KWI beside it
  // names it as its own.
  static void DropNamedFiles(std::vector<Target>& targets) {
    const auto by_text = [](const Target& target) {
      return PlainName(target.member) != kMainFileName;
    };
    std::set<std::string> folders;
    std::set<std::string> named;
    for (const Target& target : targets) {
      if (by_text(target)) folders.emplace(FolderOf(target.member));
    }
    for (const Target& target : targets) {
      if (by_text(target) || !folders.contains(std::string(FolderOf(target.member)))) continue;
      OpenedTarget opened(target);
      opened.Open().IgnoreError();  // The target's check fails in the same way.
      for (const OpenedTarget::Member& member : opened.members()) named.insert(member.path);
    }
    std::erase_if(targets, [&](const Target& target) {
      return by_text(target) && named.contains(target.member);
    });
  }

  absl::Status NoRelease() const {
    const std::vector<Found>& found = target_.intake->found();
    const bool packed = !target_.member.empty();
    const std::string none = Cat("there is no ALLDATA.KWI in this ",
                                 packed && !found.empty() ? found[0].what : "folder");
    if (target_.intake->has_firmware())
      return Error(none, "; it holds ", kFirmwareName, ", a firmware file with no map data");
    if (const auto skipped = std::ranges::find(found, true, &Found::skipped);
        skipped != found.end())
      return Error(none, "; ", skipped->path, " is ", skipped->what);
    return Error(none, found.size() > (packed ? 1U : 0U) ? Cat(", nor in ", found.back().path) : "",
                 "; name the release's own folder or file");
  }

  InputKind kind_;
  Target target_;
};

std::vector<Target> WithFormats(std::vector<Target> targets, const OpenOptions& options) {
  for (Target& target : targets) {
    target.policy = options.policy;
    if (options.policy != nullptr)
      target.format =
          options.policy->FormatOf(PathsOf(target, options.policy->format.text_encoding));
  }
  return targets;
}

}  // namespace

OpenOptions WithPolicy(OpenOptions options, const std::shared_ptr<const Policy>& policy) {
  options.policy = policy;
  if (policy->skip.empty()) return options;
  options.skip = [policy](std::string_view path) {
    const std::string text = DecodedPath(path, policy->format.text_encoding);
    return std::ranges::any_of(
        policy->skip, [&text](const auto& pattern) { return RE2::FullMatch(text, *pattern); });
  };
  return options;
}

std::vector<std::string> PathsOf(const Target& target, const TextEncoding& encoding) {
  const std::string_view prefix = target.prefix;
  const std::string_view above = FolderOf(prefix.substr(0, prefix.find_last_not_of('/') + 1));
  std::vector<std::string> paths;
  for (const std::string_view start : {std::string_view(), prefix.substr(above.size()), prefix})
    paths.push_back(DecodedPath(Cat(start, target.member), encoding));
  return paths;
}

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
  // The name may be a word of the message too, such as "it", so what follows it must fit a path.
  const auto names_it = [&](size_t at) {
    const std::string_view rest = std::string_view(why).substr(at);
    if (!rest.starts_with(given)) return false;
    const std::string_view after = rest.substr(given.size());
    return given.ends_with('/') || after.starts_with(':') || after.starts_with('/') ||
           after.starts_with(" at byte ");
  };
  const auto starts = [&](std::string_view words) {
    return why.starts_with(words) && names_it(words.size());
  };
  if (status.ok() ||
      std::ranges::any_of(std::array{"", "cannot open ", "cannot read ", "cannot list the folder "},
                          starts))
    return status;
  return Error(given, ": ", why);
}

absl::StatusOr<std::vector<Target>> FindTargets(const std::string& path,
                                                const OpenOptions& options) {
  if (path.empty()) return Error("a path is empty; check the variable that should hold it");
  const std::string given = path == "-" ? std::string(kStandardInput) : path;
  absl::StatusOr<std::vector<Target>> targets =
      path == "-" ? Finder(given, options).FromStream(STDIN_FILENO)
                  : Finder(given, options).FromPath();
  if (!targets.ok()) return About(given, targets.status());
  return WithFormats(*std::move(targets), options);
}

absl::StatusOr<std::vector<Target>> FindTargets(const std::string& name, const FilePtr& file,
                                                const OpenOptions& options) {
  absl::StatusOr<std::vector<Target>> targets = Finder(name, options).FromFile(name, file);
  if (!targets.ok()) return About(name, targets.status());
  return WithFormats(*std::move(targets), options);
}

}  // namespace kiwicheck
