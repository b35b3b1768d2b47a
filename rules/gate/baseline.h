// What an earlier release had: its findings and, in format 2, how much guidance. Both are sorted
// text.
//
//   kiwicheck-baseline 1
//   release Sample map, 2026.1
//   VEC011 level:0/parcel:827,866/pattern/image:3/record:0/shape:2 1
//
//   kiwicheck-baseline 2
//   release area:35.000000,139.000000,36.000000,140.000000 grids:0:2x2/2x2/4x4
//   file east/ALLDATA.KWI
//   title Sample map, 2026.1
//   VEC011 level:0/parcel:8,6/pattern/image-id:259/record:0/shape:2 1
//   parcel level:0/parcel:8,6 1x1 records=12 names=17 images=4

#ifndef KIWICHECK_RULES_GATE_BASELINE_H_
#define KIWICHECK_RULES_GATE_BASELINE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "rules/gate/identity.h"
#include "rules/support/spill_list.h"
#include "rules/support/text_file.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

inline constexpr uint64_t kMaxBaselineBytes = uint64_t{512} << 20;
inline constexpr std::string_view kBaselineSignature = "kiwicheck-baseline";

// The guidance of a parcel, with its parts.
struct ParcelCounts {
  bool HasGuidance() const { return records + images > 0; }
  // "level:0/parcel:8,6"
  std::string PathText() const;
  friend bool operator==(const ParcelCounts&, const ParcelCounts&) = default;

  int32_t level = 0;
  uint32_t column = 0;  // Of its first slot.
  uint32_t row = 0;
  uint32_t columns = 1;
  uint32_t rows = 1;
  uint32_t records = 0;  // Live ones.
  uint32_t names = 0;
  uint32_t images = 0;
};

// Its lines stay in a spill list. In memory a finding is a 64-bit hash and two counts.
class Baseline {
 public:
  // Format 1 has one, which stands for all releases.
  struct Release {
    ReleaseKey key;
    std::vector<std::string> titles;
    std::vector<ParcelCounts> parcels;
    SpillList::Mark start = 0;
    SpillList::Mark end = 0;
  };

  // `name` is the file's, for messages.
  static absl::StatusOr<Baseline> Read(
      std::string_view name, const ReadPiece& read,
      const std::shared_ptr<Scratch>& scratch = std::make_shared<Scratch>(),
      uint64_t limit = kMaxBaselineBytes);

  const std::string& name() const { return name_; }
  int format() const { return format_; }
  const std::vector<Release>& releases() const { return releases_; }
  // For each release found, its index in releases().
  std::vector<std::optional<size_t>> Match(const std::vector<ReleaseKey>& found) const;

  // Whether it has one more such finding than have been taken. In format 1 a subject is a path.
  bool Take(size_t release, RuleId rule, std::string_view subject);
  // Each entry that has not been taken in full, with the count that is left.
  void ForEachLeft(
      size_t release,
      const std::function<void(RuleId, std::string_view subject, uint64_t count)>& visit) const;
  // The file as it was, with only the findings that have been taken.
  void WritePruned(TextSink& out) const;

 private:
  class Reader;
  struct Entry {
    uint64_t hash = 0;
    uint32_t count = 0;
    uint32_t taken = 0;
  };
  struct Line;

  explicit Baseline(std::shared_ptr<Scratch> scratch) : lines_(std::move(scratch)) {}
  // entries_.size() if there is none.
  size_t Find(size_t release, RuleId rule, std::string_view subject) const;
  void ForEachLineOf(size_t release, const std::function<void(const Line&)>& visit) const;

  std::string name_;
  int format_ = 0;
  std::vector<Release> releases_;
  SpillList lines_;
  std::vector<Entry> entries_;  // Sorted.
};

// Whether a file starts as a baseline of any format does.
bool LooksLikeBaseline(const ReadPiece& read);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_BASELINE_H_
