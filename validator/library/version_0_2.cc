// Programs that were linked with version 0.2 call these symbols, with the structures of its header.
// No structure here may change, or use one of the current header.

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kiwicheck/kiwicheck.h"

namespace kiwicheck::version_0_2 {

struct Options {
  struct Output {
    std::string format;
    std::ostream* stream;
  };
  struct Limits {
    std::uint64_t unpacked_bytes;
    std::uint64_t members;
    std::uint32_t depth;
  };

  std::string kind;
  std::string policy;
  std::string baseline;
  std::string fail_on;
  std::uint64_t max_findings;
  std::uint32_t jobs;
  std::vector<Output> outputs;
  bool sha256;
  std::stop_token stop;
  std::function<void(std::string_view, std::uint64_t, std::uint64_t)> progress;
  std::string temporary_folder;
  Limits limits;
};

struct Report {
  struct Position {
    double lat;
    double lon;
    std::string of;
  };
  struct Finding {
    std::string rule;
    std::string name;
    std::string severity;
    std::string state;
    std::string file;
    std::uint64_t offset;
    std::uint64_t length;
    std::string path;
    std::string message;
    std::optional<Position> position;
  };
  struct Input {
    std::string name;
    Verdict verdict;
    std::string title;
    std::map<std::string, std::uint64_t> totals;
  };

  Verdict verdict;
  std::string error;
  std::map<std::string, std::uint64_t> totals;
  std::vector<Finding> findings;
  std::map<std::string, std::uint64_t> decoded;
  std::map<std::string, std::uint64_t> coverage;
  std::vector<Input> inputs;
  std::map<std::string, std::uint64_t> baseline;
  std::vector<std::string> skipped;
  std::map<std::string, std::string> sha256;
};

[[gnu::visibility("default")]] Report
OldCheckPath(const std::string& path, const Options& options) __asm__(
    "_ZN9kiwicheck9CheckPathB2v2ERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEERKNS_"
    "7OptionsE");
[[gnu::visibility("default")]] Report
OldCheckBytes(std::span<const std::uint8_t> bytes, const Options& options) __asm__(
    "_ZN9kiwicheck10CheckBytesB2v2ESt4spanIKhLm18446744073709551615EERKNS_7OptionsE");

namespace {

kiwicheck::Options Widened(const Options& old) {
  kiwicheck::Options options = {old.kind,    old.policy,       old.baseline,
                                old.fail_on, old.max_findings, old.jobs};
  for (const Options::Output& output : old.outputs)
    options.outputs.push_back({output.format, output.stream});
  options.sha256 = old.sha256;
  options.stop = old.stop;
  options.progress = old.progress;
  options.temporary_folder = old.temporary_folder;
  options.limits = {old.limits.unpacked_bytes, old.limits.members, old.limits.depth};
  return options;
}

Report Narrowed(const kiwicheck::Report& report) {
  Report old = {
      report.verdict,  report.error,   report.totals, {}, report.decoded, report.coverage, {},
      report.baseline, report.skipped, report.sha256};
  for (const kiwicheck::Report::Finding& one : report.findings) {
    old.findings.push_back({one.rule,
                            one.name,
                            one.severity,
                            one.state,
                            one.file,
                            one.offset,
                            one.length,
                            one.path,
                            one.message,
                            {}});
    if (one.position)
      old.findings.back().position = {one.position->lat, one.position->lon, one.position->of};
  }
  for (const kiwicheck::Report::Input& input : report.inputs)
    old.inputs.push_back({input.name, input.verdict, input.title, input.totals});
  return old;
}

}  // namespace

Report OldCheckPath(const std::string& path, const Options& options) {
  return Narrowed(CheckPath(path, Widened(options)));
}

Report OldCheckBytes(std::span<const std::uint8_t> bytes, const Options& options) {
  return Narrowed(CheckBytes(bytes, Widened(options)));
}

}  // namespace kiwicheck::version_0_2
