// A folder on disk as a tree. Links are followed, and each folder is listed once.

#ifndef KIWICHECK_VALIDATOR_INPUT_FOLDER_H_
#define KIWICHECK_VALIDATOR_INPUT_FOLDER_H_

#include <memory>
#include <string>

#include "validator/input/intake.h"
#include "validator/input/tree.h"

namespace kiwicheck {

// `root` is empty for the working directory, or ends in '/'.
std::unique_ptr<Tree> FolderTree(std::string root, std::shared_ptr<Intake> intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_FOLDER_H_
