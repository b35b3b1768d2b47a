// Deflate (RFC 1951) and gzip (RFC 1952), inflated by ISA-L.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_INFLATE_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_INFLATE_H_

#include <memory>

#include "validator/input/archives/stream.h"

namespace kiwicheck {

// The file must be one deflate stream, and end with it.
std::unique_ptr<Stream> Inflate(FilePtr file);
// libarchive's own filter does not verify the checksum, and a release damaged on its way would then
// be judged as the supplier's.
std::unique_ptr<Stream> Gunzip(FilePtr file);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_INFLATE_H_
