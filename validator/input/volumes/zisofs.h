// A file that mkzftree or xorriso has compressed. Only Rock Ridge marks it, so it is told by its
// own header.

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_ZISOFS_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_ZISOFS_H_

#include "validator/input/file.h"

namespace kiwicheck {

// The file itself if it is not compressed.
absl::StatusOr<FilePtr> WithoutZisofs(FilePtr file);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_ZISOFS_H_
