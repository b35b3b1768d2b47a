// Deflate64 (PKWARE APPNOTE 5.6). It is deflate (RFC 1951) with a window of 64 KiB, two more
// distance codes, and 16 extra bits for the last length code.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_DEFLATE64_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_DEFLATE64_H_

#include <memory>

#include "validator/input/archives/stream.h"

namespace kiwicheck {

std::unique_ptr<Stream> Inflate64(FilePtr file);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_DEFLATE64_H_
