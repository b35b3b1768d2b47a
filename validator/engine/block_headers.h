// The map frame headers of one block, read before the first pass asks for them. Reading them is
// most of that pass's time, and unlike the pass itself it can run on any thread.
#ifndef KIWICHECK_VALIDATOR_ENGINE_BLOCK_HEADERS_H_
#define KIWICHECK_VALIDATOR_ENGINE_BLOCK_HEADERS_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "validator/decode/release/release_source.h"
#include "validator/input/file.h"
#include "validator/input/read_ahead.h"

namespace kiwicheck {

class BlockHeaders {
 public:
  BlockHeaders() = default;

  // What cannot be read is left out: the pass then meets the same failure itself, in its turn.
  BlockHeaders(const File& file, const Location& block, const ReleaseSource::HeadersIn& headers_in,
               ReadAhead& reader) {
    if (block.length == 0 || block.length > kLargestBlock || !file.Has(block.offset, block.length))
      return;
    std::vector<uint8_t> buffer(block.length);
    if (!file.Read(block.offset, buffer).ok()) return;
    std::vector<Location> wanted = headers_in(ByteView(buffer, block.file, block.offset));
    std::erase_if(wanted,
                  [&file](const Location& one) { return !file.Has(one.offset, one.length); });
    std::ranges::sort(wanted, {}, &Location::offset);
    for (const Location& header : wanted) reader.WillRead(file, header.offset);
    for (const Location& header : wanted) {
      const size_t start = bytes_.size();
      bytes_.resize(start + header.length);
      if (!reader.Read(file, header.offset, std::span(bytes_).subspan(start)).ok()) return;
      held_.push_back({header, start});
    }
  }

  bool empty() const { return held_.empty(); }

  // False if these bytes are not among the headers.
  bool Copy(const Location& wanted, std::span<uint8_t> out) const {
    const auto found = std::ranges::partition_point(
        held_, [&wanted](const Held& one) { return one.header.offset < wanted.offset; });
    if (found == held_.end() || found->header != wanted) return false;
    std::ranges::copy(std::span(bytes_).subspan(found->start, out.size()), out.begin());
    return true;
  }

 private:
  static constexpr uint64_t kLargestBlock = uint64_t{1} << 20;

  struct Held {
    Location header;
    size_t start = 0;
  };

  std::vector<Held> held_;
  std::vector<uint8_t> bytes_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_BLOCK_HEADERS_H_
