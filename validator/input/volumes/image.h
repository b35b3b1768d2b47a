// The image of a disc or a card as a tree: all its volumes, read in place.

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_IMAGE_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_IMAGE_H_

#include <memory>
#include <string>

#include "validator/input/intake.h"
#include "validator/input/tree.h"

namespace kiwicheck {

struct OpenedImage {
  std::string_view kind;  // Such as "ISO 9660 image".
  std::unique_ptr<Tree> tree;
};

bool IsImage(Bytes start);
// The members' paths get `prefix` and, if there are several volumes, a folder such as
// "partition2/".
absl::StatusOr<OpenedImage> OpenImage(const FilePtr& image, const std::string& prefix,
                                      const std::shared_ptr<Intake>& intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_IMAGE_H_
