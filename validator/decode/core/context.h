// What every decoder writes to: findings, counts, coverage, and the observer if there is one.
#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_CONTEXT_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_CONTEXT_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/readings.h"
#include "rules/results/finding.h"
#include "rules/results/path.h"
#include "rules/results/tally.h"
#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/layout.h"
#include "validator/decode/core/observer.h"
#include "validator/decode/core/picture_decoder.h"

namespace kiwicheck {

inline constexpr uint64_t kNoQuota = std::numeric_limits<uint64_t>::max();

// Tells where on the map a finding is. It is asked only about findings that reach a sink.
class Locator {
 public:
  virtual ~Locator() = default;
  virtual void Locate(Finding& finding) = 0;
};

// Bytes that a fault hides.
struct UnreadableRange {
  StoredPath path;
  ByteView bytes;
};

// A finding without its path and its words, which take most of its time.
struct BriefFinding {
  RuleId rule;
  Location location;
};

// The use of bytes that no record claims. Beside a fault (`damaged`) they may be the faulty
// record's.
inline Use UseOfLeftover(const ByteView& bytes, bool damaged) {
  return bytes.IsPadding() ? Use::kPadding : damaged ? Use::kUnreadable : Use::kUnreferenced;
}

class Context {
 public:
  // Findings are always counted. With a sink, they are also handed to it.
  explicit Context(FormatOptions format = {}, FindingSink* sink = nullptr,
                   Observer* observer = nullptr);

  // Hands the sink only the first `quota[rule]` findings of each rule.
  void SetQuota(const PerRule<uint64_t>& quota) { quota_ = quota; }

  // Without one, GIF and JPEG data is opaque.
  void set_pictures(const PictureDecoder* pictures, uint64_t most_jpeg_pixels) {
    pictures_ = pictures;
    most_jpeg_pixels_ = most_jpeg_pixels;
  }
  void set_locator(Locator* locator) { locator_ = locator; }
  // In place of a sink: adds the findings that the quota allows to this list.
  void set_brief_log(std::vector<BriefFinding>* log) { brief_log_ = log; }

  // Adds each unreadable range to this list.
  void set_unreadable_log(std::vector<UnreadableRange>* log) { unreadable_log_ = log; }

  // Between these two calls, findings wait. They then reach the sink in the order of the ranks that
  // were set when they were reported.
  using Rank = std::pair<uint64_t, uint32_t>;
  void HoldFindings() { holding_ = true; }
  void ReleaseFindings();
  void set_rank(Rank rank) { rank_ = rank; }

  const PictureDecoder* pictures() const { return pictures_; }
  const FormatOptions& format() const { return format_; }
  const Tally& tally() const { return tally_; }
  bool observed() const { return observer_ != nullptr; }
  // Whether the rule's next finding reaches the sink. If not, nobody reads its words.
  bool Wants(RuleId rule) const { return sink_ != nullptr && tally_.fired[rule] < quota_[rule]; }

  // `path` is a Path or a StoredPath. Values go by value, so that the hot loops keep them in
  // registers.
  // NOLINTBEGIN(performance-unnecessary-value-param)
  template <typename AnyPath, typename... Values>
  [[gnu::always_inline]] void Report(RuleId rule, const AnyPath& path, const Location& where,
                                     Format<sizeof...(Values)> format, Values... values) {
    tally_.errors += rule->severity == Severity::kError ? 1U : 0U;
    if (++tally_.fired[rule] <= quota_[rule]) [[unlikely]]
      Deliver(rule, path, where, format.text, values...);
  }
  // NOLINTEND(performance-unnecessary-value-param)

  [[gnu::always_inline]] void RequireZero(RuleId rule, const Path& path, const ByteView& record,
                                          const Field& field) {
    if (record[field] == 0) [[likely]]
      return;
    Report(rule, path, record.At(field),
           "the {t} is {x}; its reserved bits (mask {x}) must be 0, but they hold {x}", field.name,
           record.WordOf(field), field.mask(), record.WordOf(field) & field.mask());
  }

  [[gnu::always_inline]] void Observe(const Path& path, const Layout& layout, const ByteView& bytes,
                                      const std::optional<uint64_t>& base = std::nullopt) {
    if (observed()) [[unlikely]]
      observer_->OnRecord(path, layout, bytes, base);
  }

  void Count(Subject subject, uint64_t count = 1) { tally_.seen[subject] += count; }
  void Skip(Unchecked what, uint64_t count = 1) { tally_.unchecked[what] += count; }
  void ReadNeighbour(uint64_t bytes) { tally_.neighbour_bytes += bytes; }
  // False if the picture must not be decoded, because the pictures so far have too many.
  bool ChargeJpegPixels(uint64_t pixels) {
    tally_.jpeg_pixels += pixels;
    return tally_.jpeg_pixels <= most_jpeg_pixels_;
  }
  void Scanned(uint64_t bytes) { tally_.scanned += bytes; }

  // Coverage: each byte announced with Expect() is later given exactly one use.
  void Expect(uint64_t bytes) { tally_.guidance_bytes += bytes; }
  void Checked(uint64_t bytes) { Cover(Use::kChecked, bytes); }
  void Cover(Use use, uint64_t bytes) { tally_.bytes[use] += bytes; }
  void Cover(Use use, const Path& path, const ByteView& bytes, std::string_view what = {}) {
    Cover(use, bytes.size());
    if ((observed() || use == Use::kUnreadable) && !bytes.empty()) [[unlikely]]
      NoteRange(use, path, bytes, what);
  }
  void Opaque(Unchecked what, const Path& path, const ByteView& bytes) {
    if (bytes.empty()) return;
    Skip(what);
    Cover(Use::kOpaque, path, bytes, kUnchecked[static_cast<size_t>(what)].what);
  }
  void Unreadable(const Path& path, const ByteView& bytes) { Cover(Use::kUnreadable, path, bytes); }
  // Covers bytes that no record claims. True if they are unreferenced, which the caller reports.
  bool Leftover(const Path& path, const ByteView& bytes, bool damaged = false) {
    const Use use = UseOfLeftover(bytes, damaged);
    Cover(use, path, bytes);
    return use == Use::kUnreferenced;
  }

 private:
  // NOLINTBEGIN(performance-unnecessary-value-param)
  template <typename AnyPath, typename... Values>
  [[gnu::noinline, gnu::cold]] void Deliver(RuleId rule, const AnyPath& path, Location where,
                                            const char* format, Values... values) {
    if (brief_log_ != nullptr) brief_log_->push_back({rule, where});
    if (sink_ != nullptr) Hand({rule, where, StoredPath(path), Message(format, values...)});
  }
  // NOLINTEND(performance-unnecessary-value-param)
  void Hand(Finding finding);
  void NoteRange(Use use, const Path& path, const ByteView& bytes, std::string_view what);

  FormatOptions format_;
  FindingSink* sink_;
  Observer* observer_;

  const PictureDecoder* pictures_ = nullptr;
  uint64_t most_jpeg_pixels_ = 0;
  Locator* locator_ = nullptr;
  std::vector<UnreadableRange>* unreadable_log_ = nullptr;
  std::vector<BriefFinding>* brief_log_ = nullptr;
  bool holding_ = false;
  Rank rank_;
  std::vector<std::pair<Rank, Finding>> held_;
  PerRule<uint64_t> quota_;
  Tally tally_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_CONTEXT_H_
