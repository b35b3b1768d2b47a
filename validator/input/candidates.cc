#include "validator/input/candidates.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validator/input/archives/zip.h"
#include "validator/input/parts.h"
#include "validator/input/signatures.h"
#include "validator/input/tree.h"

namespace kiwicheck {

bool IsCandidate(const Intake& intake, std::string_view path, Bytes start) {
  return PlainName(path) == kMainFileName || IsNamedAsContainer(path) || intake.IsRelease(start) ||
         MayLeadToArchive(start) || SignatureOf(start).kind != Signature::Kind::kNone;
}

absl::StatusOr<bool> SiftMember(Intake& intake, const std::string& path, const File& file) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, file.ReadUpTo(0, kSignatureBytes));
  if (IsCandidate(intake, path, start)) return true;
  const absl::StatusOr<std::optional<ZipPlace>> zip = FindZip(file, kZipEndBytes, intake.watch());
  if (!zip.ok() || zip->has_value()) return true;  // Opening it gives the error again.
  intake.NoteUnopened(path, file.size());
  return false;
}

}  // namespace kiwicheck
