// What every decoder writes to: findings, counts, coverage, and the observer if there is one.
#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_CONTEXT_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_CONTEXT_H_

#include <cstdint>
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
#include "validator/decode/core/listeners.h"
#include "validator/decode/core/observer.h"
#include "validator/decode/core/picture_decoder.h"

namespace kiwicheck {

// Tells where on the map a finding is. It is asked only about findings that reach a sink.
class Locator {
 public:
  virtual ~Locator() = default;
  virtual void Locate(Finding& finding) = 0;
};

// The use of bytes that no record claims. Beside a fault (`damaged`) they may be the faulty
// record's.
inline Use UseOfLeftover(const ByteView& bytes, bool damaged) {
  return bytes.IsPadding() ? Use::kPadding : damaged ? Use::kUnreadable : Use::kUnreferenced;
}

class Context {
 public:
  // Findings are always counted, whether or not anybody listens.
  explicit Context(const FormatOptions& format = {}, const Listeners& listeners = {},
                   const PictureDecoding& pictures = {})
      : format_(format), listeners_(listeners), pictures_(pictures) {}

  void set_locator(Locator* locator) { locator_ = locator; }
  // Returns the sink that was set before.
  FindingSink* ExchangeSink(FindingSink* sink) { return std::exchange(listeners_.sink, sink); }

  const PictureDecoder* pictures() const { return pictures_.decoder; }
  const FormatOptions& format() const { return format_; }
  const Tally& tally() const { return tally_; }
  bool observed() const { return listeners_.observer != nullptr; }
  // Whether the rule's next finding reaches the sink. If not, nobody reads its words.
  bool Wants(RuleId rule) const { return listeners_.sink != nullptr && HasQuota(rule); }

  // `path` is a Path or a StoredPath.
  template <typename AnyPath, typename... Values>
  void Report(RuleId rule, const AnyPath& path, const Spot& where, Format<sizeof...(Values)> format,
              const Values&... values) {
    if (CountFinding(rule, where))
      Hand({.rule = rule,
            .location = where,
            .path = StoredPath(path),
            .message = Message(format.text, values...),
            .field = where.field});
  }

  // Whether reserved bits are set that the policy does not leave to the maker.
  bool HasForbiddenBits(RuleId rule, const ByteView& record, const Field& field) const {
    return (record.WordOf(field) & field.mask() & ~format_.OwnBitsOf(rule)) != 0;
  }
  void RequireZero(RuleId rule, const Path& path, const ByteView& record, const Field& field) {
    if (record[field] != 0 && HasForbiddenBits(rule, record, field))
      ReportReserved(rule, path, record, field);
  }

  void Observe(const Path& path, const Layout& layout, const ByteView& bytes,
               const std::optional<uint64_t>& base = std::nullopt) {
    if (observed()) listeners_.observer->OnRecord(path, layout, bytes, base);
  }

  Observer* observer() const { return listeners_.observer; }

  void Count(Subject subject, uint64_t count = 1) { tally_.seen[subject] += count; }
  void Skip(Unchecked what, uint64_t count = 1) { tally_.unchecked[what] += count; }
  RequirementCounts& CountsOf(RuleId requirement) { return tally_.requirements[requirement]; }
  void ReadNeighbour(uint64_t bytes) { tally_.neighbour_bytes += bytes; }
  // False if the picture must not be decoded, because the pictures so far have too many.
  bool ChargeJpegPixels(uint64_t pixels) {
    tally_.jpeg_pixels += pixels;
    return tally_.jpeg_pixels <= pictures_.most_jpeg_pixels;
  }
  void Scanned(uint64_t bytes) { tally_.scanned += bytes; }

  // Coverage: each byte announced with Expect() is later given exactly one use.
  void Expect(uint64_t bytes) { tally_.guidance_bytes += bytes; }
  void Checked(uint64_t bytes) { Cover(Use::kChecked, bytes); }
  void Cover(Use use, uint64_t bytes) { tally_.bytes[use] += bytes; }
  void Cover(Use use, const Path& path, const ByteView& bytes, std::string_view what = {}) {
    Cover(use, bytes.size());
    if ((observed() || use == Use::kUnreadable) && !bytes.empty())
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
  bool HasQuota(RuleId rule) const {
    return listeners_.quota == nullptr || tally_.fired[rule] < (*listeners_.quota)[rule];
  }
  // True if the sink wants the finding.
  bool CountFinding(RuleId rule, const Location& where);
  void Hand(Finding finding);
  void ReportReserved(RuleId rule, const Path& path, const ByteView& record, const Field& field);
  void NoteRange(Use use, const Path& path, const ByteView& bytes, std::string_view what);

  FormatOptions format_;
  Listeners listeners_;
  PictureDecoding pictures_;
  Locator* locator_ = nullptr;
  Tally tally_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_CONTEXT_H_
