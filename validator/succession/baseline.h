// What an earlier release had: its findings and, from format 2 on, how much guidance. Each format
// is sorted text.
//
//   kiwicheck-baseline 1
//   release Sample map, 2026.1
//   VEC011 level:0/parcel:827,866/pattern/image:3/record:0/shape:2 1
//
//   kiwicheck-baseline 4
//   release area:35.000000,139.000000,36.000000,140.000000 grids:0:2x2/2x2/4x4
//   file east/ALLDATA.KWI
//   title Sample map, 2026.1
//   VEC011 level:0/parcel:8,6/pattern/image-id:259/record:0 bytes:0x9F3A01C2D4E5B607 form:1,96 1
//   parcel level:0/parcel:8,6 1x1 records=12 names=17 images=4 points=30 nodes=41 exits=29 texts=9
//   end
//
// Between a finding's key and its count stand its marks (stored_marks.h). A reader ignores marks
// and counts whose names it does not know, so a new one needs no new format.
//
// Format 3 has only the mark `bytes` and the first six counts. Format 2 has no marks, no parts,
// only the first three counts, and no last line.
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
#include "validator/succession/stored_marks.h"

namespace kiwicheck {

inline constexpr uint64_t kMaxBaselineBytes = uint64_t{512} << 20;
inline constexpr std::string_view kBaselineSignature = "kiwicheck-baseline";
inline constexpr int kNewestBaselineFormat = 4;

// A baseline's lines stay in a spill list. In memory an entry is a hash, two counts and its marks.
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
    std::string_view marks = {};  // As its line has them, with a blank at the end.
    const Release* section = nullptr;
  };

  // `name` is the file's, for messages. `rules` are those of the run.
  static absl::StatusOr<Baseline> Read(
      std::string_view name, const ReadPiece& read, const RuleSet& rules = BuiltInRules(),
      const std::shared_ptr<Scratch>& scratch = std::make_shared<Scratch>(),
      uint64_t limit = kMaxBaselineBytes);

  const std::string& name() const { return name_; }
  int format() const { return format_; }
  const std::vector<Release>& releases() const { return releases_; }
  // The run's rules, and after them a rule that is off for each other requirement with an entry.
  const RuleSet& rules() const { return rules_; }
  bool HasEntryOf(RuleId rule) const { return has_entries_[rule]; }

  // What an entry is found by.
  static uint64_t HashOf(size_t release, RuleId rule, std::string_view key);
  // Takes a finding from an entry with this hash whose marks pass the test, if one has any left.
  bool TakeIf(uint64_t hash, const std::function<bool(const Marks&)>& test);
  Marks MarksOf(uint32_t entry) const { return marks_.Get(entries_[entry].marks); }
  bool IsUsedUp(uint32_t entry) const { return entries_[entry].taken == entries_[entry].count; }
  // False if the entry is used up.
  bool Take(uint32_t entry);
  bool Take(size_t release, RuleId rule, std::string_view key);
  // Makes pruning leave an entry as it is, or all those of a release.
  void Keep(uint32_t entry) { entries_[entry].taken = entries_[entry].count; }
  void KeepRelease(size_t release);
  // For a file that has changed since a run read it as `earlier`: keeps all, but for the findings
  // that the run has neither taken nor kept there.
  void KeepAsIn(const Baseline& earlier);

  void ForEachLeft(size_t release, const std::function<void(const Left&)>& visit) const;
  // A release's lines after the one that starts it.
  void ForEachLineOf(size_t release, const std::function<void(std::string_view)>& visit) const;
  // The file as it was, with only the findings that have been taken or kept.
  void WritePruned(TextSink& out) const;

 private:
  class Reader;
  struct Entry {
    uint64_t hash = 0;
    uint32_t marks = 0;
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
  MarkStore marks_;
  std::vector<std::optional<uint32_t>> entry_of_line_;  // Only for the first line of a finding.
  PerRule<bool> has_entries_;
};

// "GUI003 key ", and then the text of the marks. The count follows.
std::string StartOfFindingLine(RuleId rule, std::string_view key, std::string_view marks);

// Whether a file starts as a baseline of any format does.
bool LooksLikeBaseline(const ReadPiece& read);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_BASELINE_H_
