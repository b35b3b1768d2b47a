// Collects a baseline of the newest format. Its lines are sorted in runs in spill lists, which are
// merged when it is written.

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_WRITER_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_WRITER_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "validator/succession/baseline.h"

namespace kiwicheck {

class BaselineWriter {
 public:
  explicit BaselineWriter(std::shared_ptr<Scratch> scratch, size_t run_bytes = size_t{8} << 20)
      : scratch_(std::move(scratch)), run_bytes_(run_bytes) {}

  // To the release that the next EndRelease() ends.
  void Add(RuleId rule, std::string_view key, const Marks& marks = {});
  void EndRelease(const ReleaseKey& key, const std::string& title,
                  const std::vector<ParcelCounts>& parcels);

  // Takes over a release of format 2 or later as it is.
  void Copy(const Baseline& from, size_t release);
  // Notes a section of the old file that the run has checked or missed, and so does not copy.
  void Supersede(const ReleaseKey& key) { superseded_.emplace(key.identity, key.path); }
  // For a file that has changed since the run read it: copies its other sections, in place of all
  // that were copied before.
  void CopyAgainFrom(const Baseline& current);
  // Refuses what Baseline::Read() would.
  absl::Status Write(TextSink& out, uint64_t limit = kMaxBaselineBytes) const;

 private:
  struct Release {
    ReleaseKey key;
    std::string title;
    std::vector<SpillList> runs;
    bool copied = false;
  };

  void AddLine(std::string line);
  void EndRun();

  std::shared_ptr<Scratch> scratch_;
  size_t run_bytes_;
  std::vector<std::string> lines_;
  size_t bytes_ = 0;
  Release current_;
  std::deque<Release> releases_;
  std::set<std::pair<std::string, std::string>> superseded_;  // Identities and paths.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_WRITER_H_
