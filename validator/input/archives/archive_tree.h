// An archive as a tree. A member is unpacked when it is opened, and no sooner, except that the pass
// which lists the members takes each ALLDATA.KWI on its way.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_TREE_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_TREE_H_

#include <memory>

#include "validator/input/spool.h"
#include "validator/input/tree.h"

namespace kiwicheck {

absl::StatusOr<std::unique_ptr<Tree>> OpenArchive(const FilePtr& file, const InputLimits& limits,
                                                  const Progress& progress);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_TREE_H_
