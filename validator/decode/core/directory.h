// The format has four directories of (offset, size) entries. They share how an entry is bounded,
// what happens when two meet, and how the bytes between them are covered.
#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_DIRECTORY_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_DIRECTORY_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"

namespace kiwicheck {

class Directory {
 public:
  struct Rules {
    const char* noun;
    RuleId bounds;
    RuleId overlap;
    bool may_share;  // Whether two entries may name exactly the same bytes.
  };

  struct Part {
    uint32_t index = 0;
    Path path;
    Location entry;
    uint64_t start = 0;
    uint64_t size = 0;
    std::vector<uint32_t> sharers;  // Later entries that name the same bytes.
    bool overlapped = false;
  };

  // Parts lie in `frame`, at or after `body_start`.
  Directory(Context& context, const Rules& rules, const ByteView& frame, uint64_t body_start)
      : context_(context), rules_(rules), frame_(frame), body_start_(body_start) {
    constexpr size_t kUsualParts = 16;
    parts_.reserve(kUsualParts);
  }

  // Takes an entry that claims bytes, or reports it as out of bounds.
  void Add(uint32_t index, const Path& path, const ByteView& entry, Words offset, Words size);
  // Notes an entry that the caller has reported.
  void AddFaulty() { damaged_ = true; }

  // Reports overlaps, and returns the parts that can be decoded, in the order of their bytes.
  const std::vector<Part>& Resolve();
  ByteView BytesOf(const Part& part) const { return frame_.Sub(part.start, part.size); }

  // After Resolve(): the bytes before each part, which may be none, and those after the last.
  const std::vector<ByteView>& gaps() const { return gaps_; }
  ByteView tail() const { return frame_.From(end_); }
  bool damaged() const { return damaged_; }

 private:
  void MergeShared();
  void ReportOverlaps();

  Context& context_;
  Rules rules_;
  ByteView frame_;
  uint64_t body_start_;
  uint64_t end_ = body_start_;
  bool damaged_ = false;
  std::vector<Part> parts_;
  std::vector<ByteView> gaps_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_DIRECTORY_H_
