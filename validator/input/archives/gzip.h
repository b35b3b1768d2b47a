// A gzip file as a stream. libarchive's own filter does not verify the checksum, and a release
// damaged on its way would then be judged as the supplier's.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_GZIP_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_GZIP_H_

#include <absl/status/statusor.h>
#include <zlib.h>

#include <cstdint>
#include <span>
#include <vector>

#include "validator/input/file.h"

namespace kiwicheck {

class GzipReader {
 public:
  explicit GzipReader(FilePtr file);
  GzipReader(const GzipReader&) = delete;
  GzipReader& operator=(const GzipReader&) = delete;
  ~GzipReader();

  // Returns how much of `out` it filled: 0 only at the end, once every checksum has matched.
  absl::StatusOr<size_t> Read(std::span<uint8_t> out);

  // In the compressed file.
  uint64_t position() const { return position_; }

 private:
  FilePtr file_;
  z_stream stream_ = {};
  std::vector<uint8_t> input_;
  uint64_t position_ = 0;
  bool between_members_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_GZIP_H_
