// Which bytes of a frame the declared layouts have read.

#ifndef KIWICHECK_VALIDATOR_DECODE_DECLARED_COVERAGE_H_
#define KIWICHECK_VALIDATOR_DECODE_DECLARED_COVERAGE_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "validator/decode/declared/declared.h"

namespace kiwicheck {

class DeclaredCoverage {
 public:
  // A later one wins where two claims meet.
  enum class Read : uint8_t { kNot, kChecked, kOpaque };

  DeclaredCoverage(const Declared& declared, const ByteView& frame)
      : frame_(frame), bytes_(frame.size(), Read::kNot) {
    for (const bool opaque : {false, true}) {
      for (const Declared::Claim& claim : declared.claims) {
        if (claim.opaque == opaque &&
            frame.location().Contains(frame.location().file, claim.bytes.position()))
          std::fill_n(At(claim.bytes.position() - frame.position()), claim.bytes.size(),
                      opaque ? Read::kOpaque : Read::kChecked);
      }
    }
  }

  // Calls `visit` with each run of bytes from `at` to `end` that were read alike.
  template <typename Visit>
  void ForEachRun(uint64_t at, uint64_t end, Visit visit) {
    while (at < end) {
      const Read read = bytes_[at];
      const auto size = static_cast<uint64_t>(
          std::find_if(At(at), At(end), [read](Read next) { return next != read; }) - At(at));
      visit(frame_.Sub(at, size), read);
      at += size;
    }
  }

 private:
  std::vector<Read>::iterator At(uint64_t at) {
    return bytes_.begin() + static_cast<std::ptrdiff_t>(at);
  }

  ByteView frame_;
  std::vector<Read> bytes_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_DECLARED_COVERAGE_H_
