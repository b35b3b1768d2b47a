#include "validator/cli/destinations.h"

#include <sys/stat.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "rules/gate/baseline.h"
#include "validator/decode/release/volume.h"
#include "validator/input/descriptor.h"
#include "validator/input/disk_file.h"
#include "validator/input/signatures.h"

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

absl::Status CheckDestinations(const std::vector<std::string>& paths,
                               const std::vector<std::string>& inputs) {
  std::set<fs::path> taken;
  for (const std::string& path : paths) {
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
    if (access((folder / ".").c_str(), W_OK) != 0 ||
        (fs::exists(resolved, error) && access(resolved.c_str(), W_OK) != 0))
      return CannotWrite(path);
  }
  return absl::OkStatus();
}

absl::Status CheckFrameDestination(const std::string& path,
                                   const std::vector<std::string>& inputs) {
  KIWI_RETURN_IF_ERROR(CheckDestinations({path}, inputs));
  std::error_code error;
  if (IsStream(path) || !fs::is_regular_file(path, error)) return absl::OkStatus();
  const std::string text = ReadSmallFile(path, kSignatureBytes).value_or("");
  const std::vector<uint8_t> start(text.begin(), text.end());
  if (!ToUpper(path).ends_with(".KWI") && !IsNamedAsContainer(path) &&
      !LooksLikeRelease(ByteView(start)) && SignatureOf(start).kind == Signature::Kind::kNone &&
      !LooksLikeBaseline(PiecesOf(text)))
    return absl::OkStatus();
  return Error(path,
               " is a file of a release, an image, an archive or a baseline, which extract does "
               "not replace; write to another file");
}

absl::Status CheckReportDestination(const std::string& path,
                                    const std::vector<std::string>& inputs) {
  KIWI_RETURN_IF_ERROR(CheckDestinations({path}, inputs));
  std::error_code error;
  if (IsStream(path) || !fs::is_regular_file(path, error)) return absl::OkStatus();
  const std::string start = ReadSmallFile(path, 0).value_or("");
  if (LooksLikeBaseline(PiecesOf(start)))
    return Error(path, " is a baseline, which a report does not replace; write to another file");
  const bool binary = start.find('\0') != std::string::npos && !start.starts_with("\xFF\xFE");
  if (!binary && !ToUpper(path).ends_with(".KWI")) return absl::OkStatus();
  return Error(path,
               " is an input of this run or other binary data, which a report does not replace; "
               "write to another file");
}

}  // namespace kiwicheck
