// The public interface of libkiwicheck: check a path or some bytes, get a report.
//
//   const kiwicheck::Report report = kiwicheck::CheckPath("release.iso");
//   if (report.verdict == kiwicheck::Verdict::kNotChecked) std::cerr << report.error;
//
// The functions only read their input, print nothing, and may run on several threads at once.

#ifndef KIWICHECK_KIWICHECK_H_
#define KIWICHECK_KIWICHECK_H_

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace kiwicheck {

// The values are the command's exit statuses.
enum class Verdict : std::uint8_t { kPass = 0, kFail = 1, kNotChecked = 2 };

// Members are only ever added at the end of a structure, with a default.

// A member with the name of a command-line flag is that flag. An empty text means its default.
struct Options {
  std::string kind;                  // "auto", "release", "parcel", "guidance" or "pattern".
  std::string policy;                // A file's path.
  std::string baseline;              // A file's path.
  std::string fail_on;               // "error", "warning" or "note".
  std::uint64_t max_findings = 100;  // For each rule; 0 for all.
  std::uint32_t jobs = 1;            // 0 for one for each processor.

  // A report to write. If the check could not be made, it says so.
  struct Output {
    std::string format;  // As for --format, or "baseline" for what --write-baseline writes, or
                         // "pruned-baseline".
    std::ostream* stream = nullptr;
  };
  // For the whole delivery, however deep it is nested.
  struct Limits {
    std::uint64_t unpacked_bytes = std::uint64_t{128} << 30;
    std::uint64_t members = 1'000'000;
    std::uint32_t depth = 3;
  };

  std::vector<Output> outputs = {};
  bool sha256 = false;
  // A request to stop ends the check as kNotChecked.
  std::stop_token stop = {};
  // Called on the calling thread, with bytes done and in all; the total is 0 if it is not known. An
  // exception from it ends the check as kNotChecked.
  std::function<void(std::string_view activity, std::uint64_t done, std::uint64_t total)> progress =
      {};
  std::string temporary_folder = {};  // By default $TMPDIR, or else /tmp.
  Limits limits = {};
  std::vector<std::string> releases = {};  // The patterns of --release.
};

// Each member is the JSON report's member of the same name.
struct Report {
  struct Position {
    double lat = 0;
    double lon = 0;
    std::string of;  // "node", or "parcel" for its centre.
  };

  struct Finding {
    std::string rule;
    std::string name;
    std::string severity;
    std::string state;
    std::string file;
    std::uint64_t offset = 0;
    std::uint64_t length = 0;
    std::string path;
    std::string message;
    std::optional<Position> position = {};
  };

  struct Input {
    std::string name;
    Verdict verdict = Verdict::kNotChecked;
    std::string title;
    std::map<std::string, std::uint64_t> totals;
  };

  Verdict verdict = Verdict::kNotChecked;
  std::string error;  // Why the check could not be made. All below is then empty.
  std::map<std::string, std::uint64_t> totals;  // Exact, whatever is listed.
  std::vector<Finding> findings;
  std::map<std::string, std::uint64_t> decoded;
  std::map<std::string, std::uint64_t> coverage;  // The six byte counts.
  std::vector<Input> inputs = {};
  std::map<std::string, std::uint64_t> baseline = {};  // The five counts.
  std::vector<std::string> skipped = {};           // Members of the delivery that were left out.
  std::map<std::string, std::string> sha256 = {};  // By file name.
};

// A file, a folder, a disc image or an archive.
[[gnu::visibility("default"), gnu::abi_tag("v3")]] Report CheckPath(const std::string& path,
                                                                    const Options& options = {});

// The bytes of a release file, an image or an archive; of a bare frame if `options.kind` says so.
[[gnu::visibility("default"), gnu::abi_tag("v3")]] Report CheckBytes(
    std::span<const std::uint8_t> bytes, const Options& options = {});

[[gnu::visibility("default")]] std::string Version();

}  // namespace kiwicheck

#endif  // KIWICHECK_KIWICHECK_H_
