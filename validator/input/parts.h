// A file that is more than one archive: a self-extracting program, archives that are joined end
// to end, or an archive with a signature or padding. What lies around an archive is a member too.
#ifndef KIWICHECK_VALIDATOR_INPUT_PARTS_H_
#define KIWICHECK_VALIDATOR_INPUT_PARTS_H_

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "validator/input/signatures.h"
#include "validator/input/tree.h"

namespace kiwicheck {

struct Parts {
  std::string what;     // The file as a whole.
  Signature signature;  // The signature of `archive`.
  FilePtr archive;      // Null if the parts around it are all that there is.
  Extent before = {};
  Extent after = {};
};

inline constexpr std::string_view kBytesBefore = "(bytes before the archive)";
inline constexpr std::string_view kBytesAfter = "(bytes after the archive)";

// Whether a file of no known kind starts as a program, or with a sector of zeros.
bool MayLeadToArchive(Bytes start);

// Nothing if the file is of no known kind, and no archive lies in it. `named` says that its name
// promises one.
absl::StatusOr<std::optional<Parts>> PartsOf(const FilePtr& file, Bytes start,
                                             const Signature& signature, bool named,
                                             Intake& intake);

// The bytes before and after the archive, as members whose paths get `prefix`.
std::unique_ptr<Tree> TreeAround(const FilePtr& file, const Parts& parts, const std::string& prefix,
                                 std::shared_ptr<Intake> intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_PARTS_H_
