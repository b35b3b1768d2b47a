// Programs that were linked with version 0.2 call these symbols, with the smaller options of its
// header.

#include <span>
#include <string>
#include <vector>

#include "kiwicheck/kiwicheck.h"

namespace kiwicheck::version_0_2 {

struct Options {
  std::string kind;
  std::string policy;
  std::string baseline;
  std::string fail_on;
  std::uint64_t max_findings;
  std::uint32_t jobs;
  std::vector<kiwicheck::Options::Output> outputs;
  bool sha256;
  std::stop_token stop;
  decltype(kiwicheck::Options::progress) progress;
  std::string temporary_folder;
  kiwicheck::Options::Limits limits;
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
  return {old.kind,    old.policy, old.baseline, old.fail_on,  old.max_findings,     old.jobs,
          old.outputs, old.sha256, old.stop,     old.progress, old.temporary_folder, old.limits};
}

}  // namespace

Report OldCheckPath(const std::string& path, const Options& options) {
  return CheckPath(path, Widened(options));
}

Report OldCheckBytes(std::span<const std::uint8_t> bytes, const Options& options) {
  return CheckBytes(bytes, Widened(options));
}

}  // namespace kiwicheck::version_0_2
