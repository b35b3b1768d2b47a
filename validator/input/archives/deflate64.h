// Deflate (RFC 1951) and Deflate64 (PKWARE APPNOTE 5.6), which has a window of 64 KiB, two more
// distance codes, and 16 extra bits for the last length code.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_DEFLATE64_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_DEFLATE64_H_

#include <memory>

#include "validator/input/archives/stream.h"

namespace kiwicheck {

std::unique_ptr<Stream> Inflate(FilePtr file, bool deflate64);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_DEFLATE64_H_
