// How the decoder, which does no I/O, gets at a release's bytes.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_SOURCE_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_SOURCE_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "rules/results/finding.h"
#include "validator/decode/core/byte_view.h"

namespace kiwicheck {

class ReleaseSource {
 public:
  static constexpr uint32_t kMainFile = 0;  // ALLDATA.KWI

  virtual ~ReleaseSource() = default;

  // The number of the file of that name beside the main file. One file always has one number.
  virtual std::optional<uint32_t> Find(std::string_view name) = 0;
  virtual uint64_t Size(uint32_t file) const = 0;
  // Fills `out` from within the file. On false the walk stops, and the source knows why.
  virtual bool Read(uint32_t file, uint64_t offset, std::span<uint8_t> out) = 0;
  // In the first pass: a few bytes there are to be read soon, so a disk may start on them.
  virtual void WillRead(uint32_t /*file*/, uint64_t /*offset*/) {}

  // In the first pass: calls `check` with the index of each block, in order and one at a time,
  // until it returns false. A source with threads may meanwhile read what later calls will ask for:
  // `headers_in` lists that for a block's bytes, on any thread. A block of length 0 is not known.
  using HeadersIn = std::function<std::vector<Location>(const ByteView& block)>;
  virtual void ForEachBlock(std::span<const Location> blocks, const HeadersIn& /*headers_in*/,
                            const std::function<bool(size_t)>& check) {
    for (size_t i = 0; i < blocks.size() && check(i);) ++i;
  }
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_SOURCE_H_
