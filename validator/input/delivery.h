// Finds every release of a delivery, through folders, images, archives and compressed files.
// Whatever could hold one and cannot be read is an error that names it.

#ifndef KIWICHECK_VALIDATOR_INPUT_DELIVERY_H_
#define KIWICHECK_VALIDATOR_INPUT_DELIVERY_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "validator/input/intake.h"
#include "validator/input/tree.h"

namespace kiwicheck {

struct FoundRelease {
  std::shared_ptr<Tree> tree;  // The tree with the files beside this one. It may be null.
  std::string path;            // In the delivery.
  FilePtr file;  // Null for a plain file on disk: thousands of them are not kept open.
  std::string container = {};  // Such as "ISO 9660 image in zip archive".
  // The outermost image, archive or compressed file, if there is one.
  FilePtr holder = nullptr;
  std::optional<std::string> holder_path =
      {};  // Nothing for a compressed file that is the release.
};

using FoundReleases = std::vector<FoundRelease>;

absl::StatusOr<FoundReleases> SearchFolder(const std::shared_ptr<Tree>& folder,
                                           const std::shared_ptr<Intake>& intake);
// A file that the user has named, in `folder` if that is not null. Nothing if it is neither a
// release nor of a kind that holds one.
absl::StatusOr<std::optional<FoundReleases>> SearchFile(const FoundRelease& named,
                                                        const std::shared_ptr<Intake>& intake);

struct FileBeside {
  std::string path;
  FilePtr file;
};

// The file that a release in `folder` means by `name`, as it is or compressed.
absl::StatusOr<std::optional<FileBeside>> OpenBeside(Tree& tree, std::string_view folder,
                                                     std::string_view name, Intake& intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_DELIVERY_H_
