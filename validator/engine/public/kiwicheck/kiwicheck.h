// The public interface of libkiwicheck: check a path or some bytes, get a report.
//
//   const kiwicheck::Report report = kiwicheck::CheckPath("release.iso");
//   if (report.verdict == kiwicheck::Verdict::kNotChecked) std::cerr << report.error;
//
// The functions only read their input, print nothing, and may run on several threads at once.

#ifndef KIWICHECK_KIWICHECK_H_
#define KIWICHECK_KIWICHECK_H_

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace kiwicheck {

// The values are the command's exit statuses.
enum class Verdict : std::uint8_t { kPass = 0, kFail = 1, kNotChecked = 2 };

// Each member is the command-line flag of the same name. An empty text means its default.
struct Options {
  std::string kind;                  // "auto", "release", "parcel", "guidance" or "pattern".
  std::string policy;                // A file's path.
  std::string baseline;              // A file's path.
  std::string fail_on;               // "error", "warning" or "note".
  std::uint64_t max_findings = 100;  // For each rule; 0 for all.
  std::uint32_t jobs = 1;            // 0 for one for each processor.
};

// Each member is the JSON report's member of the same name.
struct Report {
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
  };

  Verdict verdict = Verdict::kNotChecked;
  std::string error;  // Why the check could not be made. All below is then empty.
  std::map<std::string, std::uint64_t> totals;  // Exact, whatever is listed.
  std::vector<Finding> findings;
  std::map<std::string, std::uint64_t> decoded;
  std::map<std::string, std::uint64_t> coverage;  // Its six byte counts.
};

// A file, a folder, a disc image or an archive.
[[gnu::visibility("default")]] Report CheckPath(const std::string& path,
                                                const Options& options = {});

// The bytes of a release file, an image or an archive; of a bare frame if `options.kind` says so.
[[gnu::visibility("default")]] Report CheckBytes(std::span<const std::uint8_t> bytes,
                                                 const Options& options = {});

[[gnu::visibility("default")]] std::string Version();

}  // namespace kiwicheck

#endif  // KIWICHECK_KIWICHECK_H_
