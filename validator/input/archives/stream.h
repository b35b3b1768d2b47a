// A file from its start, as it is or decompressed.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_STREAM_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_STREAM_H_

#include <memory>

#include "validator/input/signatures.h"

namespace kiwicheck {

class Stream {
 public:
  virtual ~Stream() = default;
  // The piece stays until the next call. It is empty only at the end, once every checksum has
  // matched.
  virtual absl::StatusOr<Bytes> Next() = 0;
  // In the compressed file.
  virtual uint64_t position() const = 0;
};

inline constexpr size_t kPieceBytes = size_t{1} << 17;

// `kind` is a compression.
std::unique_ptr<Stream> Decompress(FilePtr file, Signature::Kind kind);
// Its first kSignatureBytes.
absl::StatusOr<std::vector<uint8_t>> DecompressedStart(const FilePtr& file, Signature::Kind kind);
// All of it, in the temporary file.
absl::StatusOr<FilePtr> Decompressed(const FilePtr& file, Signature::Kind kind, Intake& intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_STREAM_H_
