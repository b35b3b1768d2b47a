// An archive as a tree. The pass that lists the members unpacks the candidates on its way. Any
// other member is unpacked when it is opened.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_TREE_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_TREE_H_

#include <memory>
#include <string>

#include "validator/input/signatures.h"
#include "validator/input/tree.h"

namespace kiwicheck {

// A `kind` that is a compression stands for a tar archive in it. The members' paths get `prefix`.
std::unique_ptr<Tree> ArchiveTree(FilePtr file, Signature::Kind kind, std::string prefix,
                                  std::shared_ptr<Intake> intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_TREE_H_
