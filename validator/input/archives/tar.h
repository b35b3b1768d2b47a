// Tar archives, one after another. Whatever else follows their end is one more member.
#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_TAR_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_TAR_H_

#include <cstdint>
#include <functional>
#include <memory>

#include "validator/input/archives/entries.h"
#include "validator/input/archives/stream.h"

namespace kiwicheck {

// `count` hears the size of each piece of the stream, and can stop the reading.
std::unique_ptr<Entries> TarEntries(std::unique_ptr<Stream> stream,
                                    std::function<absl::Status(uint64_t)> count);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_TAR_H_
