// A folder on disk as a tree. Links to folders are not followed.

#ifndef KIWICHECK_VALIDATOR_INPUT_FOLDER_H_
#define KIWICHECK_VALIDATOR_INPUT_FOLDER_H_

#include <memory>
#include <string>

#include "validator/input/tree.h"

namespace kiwicheck {

// `root` is empty for the working directory, or ends in '/'.
std::unique_ptr<Tree> FolderTree(std::string root);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_FOLDER_H_
