// Programs that were linked with version 0.1 call these symbols, with the structures of its header.
// No structure here may change, or use one of the current header.

#include "kiwicheck/kiwicheck.h"

namespace kiwicheck::version_0_1 {

struct Options {
  std::string kind;
  std::string policy;
  std::string baseline;
  std::string fail_on;
  std::uint64_t max_findings;
  std::uint32_t jobs;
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
};

struct Report {
  Verdict verdict;
  std::string error;
  std::map<std::string, std::uint64_t> totals;
  std::vector<Finding> findings;
  std::map<std::string, std::uint64_t> decoded;
  std::map<std::string, std::uint64_t> coverage;
};

[[gnu::visibility("default")]] Report
OldCheckPath(const std::string& path, const Options& options) __asm__(
    "_ZN9kiwicheck9CheckPathERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEERKNS_7OptionsE");
[[gnu::visibility("default")]] Report
OldCheckBytes(std::span<const std::uint8_t> bytes, const Options& options) __asm__(
    "_ZN9kiwicheck10CheckBytesESt4spanIKhLm18446744073709551615EERKNS_7OptionsE");

namespace {

kiwicheck::Options Widened(const Options& old) {
  return {old.kind, old.policy, old.baseline, old.fail_on, old.max_findings, old.jobs};
}

Report Narrowed(const kiwicheck::Report& report) {
  Report old = {report.verdict, report.error, report.totals, {}, report.decoded, report.coverage};
  for (const kiwicheck::Report::Finding& one : report.findings)
    old.findings.push_back({one.rule, one.name, one.severity, one.state, one.file, one.offset,
                            one.length, one.path, one.message});
  return old;
}

}  // namespace

Report OldCheckPath(const std::string& path, const Options& options) {
  return Narrowed(CheckPath(path, Widened(options)));
}

Report OldCheckBytes(std::span<const std::uint8_t> bytes, const Options& options) {
  return Narrowed(CheckBytes(bytes, Widened(options)));
}

}  // namespace kiwicheck::version_0_1
