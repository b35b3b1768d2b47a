#include "validator/cli/destinations.h"

#include <sys/stat.h>

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "validator/decode/release/volume.h"
#include "validator/input/descriptor.h"
#include "validator/input/disk_file.h"
#include "validator/input/signatures.h"
#include "validator/inspect/extract/release_copy.h"
#include "validator/inspect/extract/small_release.h"
#include "validator/succession/baseline.h"

namespace kiwicheck {

namespace fs = std::filesystem;

absl::Status CannotWrite(const std::string& path) {
  return Error("cannot write ", path == "-" ? "standard output" : path, ": ", SystemError(),
               "; choose another destination or make room");
}

bool IsStream(const std::string& path) {
  std::error_code error;
  return InheritedDescriptor(path) >= 0 || fs::is_other(path, error);
}

fs::path Resolved(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops)
    path = path.parent_path() / fs::read_symlink(path, error);
  const fs::path absolute = fs::absolute(path, error);
  const fs::path canonical = fs::weakly_canonical(absolute, error);
  return error ? absolute : canonical;
}

namespace {

// `path` is a regular file.
absl::Status CheckContent(const std::string& path, Writes what) {
  const std::string text = ReadSmallFile(path, kSignatureBytes).value_or("");
  const std::vector<uint8_t> start(text.begin(), text.end());
  const bool is_baseline = LooksLikeBaseline(PiecesOf(text));
  const bool is_release = ToUpper(path).ends_with(".KWI") || LooksLikeRelease(ByteView(start));
  const bool is_binary = text.find('\0') != std::string::npos && !text.starts_with("\xFF\xFE");
  const auto refuse = [&path](std::string_view is, std::string_view writer) {
    return Error(path, " is ", is, ", which ", writer, " does not replace; write to another file");
  };
  switch (what) {
    case Writes::kReport:
      if (is_baseline) return refuse("a baseline", "a report");
      if (is_binary || ToUpper(path).ends_with(".KWI"))
        return refuse("an input of this run or other binary data", "a report");
      break;
    case Writes::kBaseline:
      if (!is_baseline && !text.empty())
        return Error(path,
                     " is not a baseline, so --write-baseline does not replace it; check the order "
                     "of the arguments, or remove the file");
      break;
    case Writes::kPrunedBaseline: break;  // It is read as a baseline before it is written.
    case Writes::kFrame:
      if (is_baseline || is_release || IsNamedAsContainer(path) ||
          SignatureOf(start).kind != Signature::Kind::kNone)
        return refuse("a file of a release, an image, an archive or a baseline", "extract");
      break;
    case Writes::kSmallPolicy:
      if (!text.starts_with(kSmallPolicyMark))
        return refuse("a policy that extract did not write", "extract");
      break;
    case Writes::kRelease:
      if (!text.starts_with(kSmallReleaseMark))
        return refuse("a release that extract did not write", "extract");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckDestinations(const std::vector<Destination>& destinations,
                               const std::vector<std::string>& inputs) {
  std::set<fs::path> taken;
  for (const Destination& destination : destinations) {
    const std::string& path = destination.path;
    std::error_code error;
    if (path.empty())
      return Error("a file to write has an empty name; check the variable that should hold it");
    const auto is_this = [&](const std::string& input) {
      struct stat read{};
      struct stat written{};
      const bool both =
          stat(input == "-" || input == "standard input" ? "/dev/stdin" : input.c_str(), &read) ==
              0 &&
          stat(path.c_str(), &written) == 0;
      return both && read.st_dev == written.st_dev && read.st_ino == written.st_ino &&
             (S_ISREG(read.st_mode) || S_ISBLK(read.st_mode));
    };
    if (path != "-" && std::ranges::any_of(inputs, is_this))
      return Error(path, " is an input of this run and is only read; write to another file");
    if (IsStream(path)) continue;
    if (fs::is_directory(path, error) || path.ends_with('/'))
      return Error("cannot write ", path, ": it is a folder; name a file");
    const fs::path resolved = Resolved(path);
    if (!taken.insert(resolved).second)
      return Error(path, " is to be written twice; give each output its own file");
    // Missing folders are made when the file is written.
    fs::path folder = resolved.parent_path();
    while (folder.has_relative_path() && !fs::exists(folder, error)) folder = folder.parent_path();
    if (access((fs::exists(resolved, error) ? resolved : folder / ".").c_str(), W_OK) != 0)
      return CannotWrite(path);
    if (fs::is_regular_file(path, error))
      KIWI_RETURN_IF_ERROR(CheckContent(path, destination.what));
  }
  return absl::OkStatus();
}

}  // namespace kiwicheck
