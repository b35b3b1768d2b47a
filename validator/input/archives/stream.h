// A file from its start, as it is or decompressed.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_STREAM_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_STREAM_H_

#include <memory>
#include <vector>

#include "validator/input/signatures.h"

namespace kiwicheck {

class Stream {
 public:
  virtual ~Stream() = default;
  // The piece stays until the next call. It is empty only at the end, once every checksum has
  // matched.
  virtual absl::StatusOr<Bytes> Next() = 0;
  // Passes over up to `count` bytes if that is cheaper than reading them, and says how many.
  virtual uint64_t Skip(uint64_t /*count*/) { return 0; }
  // In the compressed file.
  virtual uint64_t position() const = 0;
};

inline constexpr size_t kPieceBytes = size_t{1} << 17;

absl::Status DamagedStream(std::string_view why);

// The file as it is, unless `kind` is a compression. With several `jobs`, a thread of its own
// decompresses ahead of the reader.
std::unique_ptr<Stream> Decompress(FilePtr file, Signature::Kind kind, uint32_t jobs = 1);
// The first kSignatureBytes of what the file decompresses to.
absl::StatusOr<std::vector<uint8_t>> DecompressedStart(const FilePtr& file, Signature::Kind kind);
// All of it, in the temporary file.
absl::StatusOr<FilePtr> Decompressed(const FilePtr& file, Signature::Kind kind, Intake& intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_STREAM_H_
