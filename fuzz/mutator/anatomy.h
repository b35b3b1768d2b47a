// An input's records and fields, as the decoder's observer sees them, for the mutator to edit.

#ifndef KIWICHECK_FUZZ_MUTATOR_ANATOMY_H_
#define KIWICHECK_FUZZ_MUTATOR_ANATOMY_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "fuzz/common/require.h"
#include "fuzz/common/walk.h"
#include "validator/decode/core/layout.h"
#include "validator/decode/release/lone_frame.h"

namespace kiwicheck::fuzz {

using Buffer = std::vector<uint8_t>;

struct Range {
  uint64_t size() const { return end - start; }
  bool Holds(uint64_t at) const { return at >= start && at < end; }
  bool Encloses(const Range& inner) const { return start <= inner.start && inner.end <= end; }

  uint64_t start = 0;
  uint64_t end = 0;
};

struct Record {
  bool Has(const Field& field) const { return uint64_t{field.at} + field.width <= bytes.size(); }
  // These two take a field that the record has, and that is a number.
  uint32_t Get(const Buffer& data, const Field& field) const;
  void Set(Buffer& data, const Field& field, uint64_t value) const;

  const Layout* layout = nullptr;
  Range bytes;
  std::optional<uint64_t> base;
};

// A number of a declared layout, which may start and end at any bit.
struct DeclaredSpot {
  void Set(Buffer& data, uint64_t value) const;

  const DeclaredField* field = nullptr;
  uint64_t bit = 0;  // From the input's start.
  int64_t stored = 0;
};

std::vector<DeclaredSpot> DeclaredSpotsOf(std::optional<FrameKind> frame, Input input,
                                          const FormatOptions& format);

// In the order of the walk.
std::vector<Record> Dissect(const Files& input);
inline std::vector<Record> Dissect(std::optional<FrameKind> frame, Input input) {
  return Dissect({frame, {input, input}, {.read_floor = 0}});
}

// An input's records, ready for picking one.
struct Anatomy {
  Anatomy(std::optional<FrameKind> frame, Input input);

  std::optional<FrameKind> frame;
  std::vector<Record> records;
  std::vector<std::vector<uint32_t>> by_layout;  // Indexes of `records`.
};

// What the input is most like: a release if it has a version text, or else the kind that shows the
// most records. Empty for a release.
std::optional<FrameKind> LikeliestKind(Input input);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_MUTATOR_ANATOMY_H_
