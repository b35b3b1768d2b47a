// How the decoder, which does no I/O, gets at a release's bytes.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_SOURCE_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_SOURCE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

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
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_SOURCE_H_
