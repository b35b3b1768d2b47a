// A stream that another thread reads ahead, so that decompressing has a core of its own.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_RUNNING_AHEAD_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_RUNNING_AHEAD_H_

#include <memory>

#include "validator/input/archives/stream.h"

namespace kiwicheck {

// It gives the same pieces and the same error as `stream`. A short stream gets no thread.
std::unique_ptr<Stream> RunningAhead(std::unique_ptr<Stream> stream);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_RUNNING_AHEAD_H_
