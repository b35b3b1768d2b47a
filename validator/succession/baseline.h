// What an earlier release had: its findings and, from format 2 on, how much guidance. Each format
// is sorted text.
//
//   kiwicheck-baseline 1
//   release Sample map, 2026.1
//   VEC011 level:0/parcel:827,866/pattern/image:3/record:0/shape:2 1
//
//   kiwicheck-baseline 3
//   release area:35.000000,139.000000,36.000000,140.000000 grids:0:2x2/2x2/4x4
//   file east/ALLDATA.KWI
//   title Sample map, 2026.1
//   VEC011 level:0/parcel:8,6/pattern/image-id:259/record:0/shape:2 bytes:0x9F3A01C2D4E5B607 1
//   parcel level:0/parcel:8,6 1x1 records=12 names=17 images=4 points=30 nodes=41 exits=29
//   end
//
// Format 2 has no hash of an image's bytes, no parts, only the first three counts, and no last
// line.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/per_rule.h"
#include "rules/catalogue/rule_set.h"
#include "rules/support/hash_index.h"
#include "rules/support/spill_list.h"
#include "rules/support/text_file.h"
#include "rules/support/text_sink.h"
#include "validator/succession/parcel_counts.h"
#include "validator/succession/release_pairing.h"

namespace kiwicheck {

inline constexpr uint64_t kMaxBaselineBytes = uint64_t{512} << 20;
inline constexpr std::string_view kBaselineSignature = "kiwicheck-baseline";
inline constexpr int kNewestBaselineFormat = 3;

// A baseline's lines stay in a spill list. In memory a finding is two hashes and two counts.
class Baseline {
 public:
  // Format 1 has one, which stands for all releases.
  struct Release {
    ReleaseKey key;
    std::vector<std::string> titles;
    std::vector<ParcelCounts> parcels;
    SpillList::Mark start = 0;
    SpillList::Mark end = 0;
    size_t first_finding = 0;  // Among the file's finding lines.
  };

  // An entry that has not been taken in full.
  struct Left {
    RuleId rule;
    std::string_view key;  // In format 1 it is a path.
    uint64_t count = 0;    // What is left of it.
    uint64_t taken = 0;
    uint32_t entry = 0;
  };

  // `name` is the file's, for messages. `rules` are those of the run.
  static absl::StatusOr<Baseline> Read(
      std::string_view name, const ReadPiece& read, const RuleSet& rules = BuiltInRules(),
      const std::shared_ptr<Scratch>& scratch = std::make_shared<Scratch>(),
      uint64_t limit = kMaxBaselineBytes);

  const std::string& name() const { return name_; }
  int format() const { return format_; }
  const std::vector<Release>& releases() const { return releases_; }
  bool HasEntryOf(RuleId rule) const { return has_entries_[rule]; }

  // What an entry is found by.
  static uint64_t HashOf(size_t release, RuleId rule, std::string_view key);
  // The number of the entry with this hash.
  std::optional<uint32_t> Find(uint64_t hash) const;
  // The hash of the image that an entry is about, or 0.
  uint64_t ImageBytesOf(uint32_t entry) const { return entries_[entry].image_bytes; }
  // Whether the entry has one more finding than have been taken.
  bool Take(uint32_t entry);
  bool Take(size_t release, RuleId rule, std::string_view key);
  // Makes pruning leave an entry as it is, or all those of a release.
  void Keep(uint32_t entry) { entries_[entry].taken = entries_[entry].count; }
  void KeepRelease(size_t release);

  void ForEachLeft(size_t release, const std::function<void(const Left&)>& visit) const;
  // A release's lines after the one that starts it.
  void ForEachLineOf(size_t release, const std::function<void(std::string_view)>& visit) const;
  // The file as it was, with only the findings that have been taken or kept.
  void WritePruned(TextSink& out) const;

 private:
  class Reader;
  struct Entry {
    uint64_t hash = 0;
    uint64_t image_bytes = 0;
    uint32_t count = 0;
    uint32_t taken = 0;
  };
  struct Line;

  Baseline(RuleSet rules, std::shared_ptr<Scratch> scratch)
      : rules_(std::move(rules)), lines_(std::move(scratch)) {}
  void ForEachParsedLine(size_t release, const std::function<void(const Line&)>& visit) const;

  RuleSet rules_;
  std::string name_;
  int format_ = 0;
  std::vector<Release> releases_;
  SpillList lines_;
  std::vector<Entry> entries_;  // Sorted.
  HashIndex index_;
  std::vector<std::optional<uint32_t>> entry_of_line_;  // Only for the first line of a finding.
  PerRule<bool> has_entries_;
};

// "GUI003 key ", or with the hash of an image "VEC011 key bytes:0x1F ". The count follows.
std::string StartOfFindingLine(RuleId rule, std::string_view key, uint64_t image_bytes);

// Whether a file starts as a baseline of any format does.
bool LooksLikeBaseline(const ReadPiece& read);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_H_
