// What the readers of one delivery share, however deep they are nested: the limits, the room to
// unpack into, and the list of what was found where.

#ifndef KIWICHECK_VALIDATOR_INPUT_INTAKE_H_
#define KIWICHECK_VALIDATOR_INPUT_INTAKE_H_

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/bytes.h"
#include "validator/input/spool.h"
#include "validator/input/watch.h"

namespace kiwicheck {

struct InputLimits {
  uint64_t unpacked_bytes = uint64_t{128} << 30;
  uint64_t members = 1'000'000;
  uint64_t name_bytes = uint64_t{128} << 20;  // For the names of all members together.
  uint32_t depth = 3;                         // Images and archives, one inside the other.
};

struct IntakeOptions {
  InputLimits limits = {};
  std::string temporary_folder = {};
  Watch watch = {};
  std::function<bool(std::string_view path)> skip = {};
  uint32_t jobs = 1;
  bool checksums = false;  // Takes the SHA-256 of what is unpacked, on the way.
};

// An image, an archive or a compressed file, or something that was left out.
struct Found {
  std::string path;  // In the delivery; empty for the delivery itself.
  std::string what;
  uint64_t releases = 0;
  bool skipped = false;
  FilePtr file = nullptr;  // Only if it holds a release.
};

// Hands its bytes to `take` piece by piece, and stops at the first error.
using TakePiece = std::function<absl::Status(Bytes piece)>;
using Pieces = std::function<absl::Status(const TakePiece& take)>;

// Not for several threads.
class Intake {
 public:
  // `is_release` tells a release by its first bytes.
  Intake(IntakeOptions options, bool (*is_release)(Bytes start))
      : options_(std::move(options)), is_release_(is_release) {}

  const IntakeOptions& options() const { return options_; }
  const Watch& watch() const { return options_.watch; }
  bool IsRelease(Bytes start) const { return is_release_(start); }
  std::vector<Found>& found() { return found_; }
  // The sizes of members that showed no sign of a release, by path. A release may still name them.
  const std::map<std::string, uint64_t>& unopened() const { return unopened_; }
  void NoteUnopened(const std::string& path, uint64_t size) { unopened_[path] = size; }
  bool has_firmware() const { return has_firmware_; }

  absl::Status CountMember(std::string_view path);
  // Whether the policy leaves out this member or a folder above it, which is then listed.
  bool Skips(std::string_view path);
  // Once for each compressed file or archive, before anything is unpacked from it.
  void CountPacked(const File& packed);
  absl::Status CountUnpacked(const File& packed, uint64_t bytes);
  // Bytes that are searched for an archive. Holes and shared extents make them cheap to deliver.
  absl::Status CountSearched(uint64_t bytes);
  // Into the temporary file. `size` is 0 if it is not known.
  absl::StatusOr<FilePtr> Keep(const Pieces& pieces, uint64_t size);
  // Room in the temporary file, for a member that another thread will unpack.
  struct Room {
    std::shared_ptr<const Spool> spool;
    Extent extent;
  };
  absl::StatusOr<Room> Reserve(uint64_t size);

 private:
  absl::Status MakeRoomFor(uint64_t size);

  IntakeOptions options_;
  bool (*is_release_)(Bytes start);
  std::vector<Found> found_;
  std::map<std::string, uint64_t> unopened_;
  std::set<std::string, std::less<>> skipped_;
  std::shared_ptr<Spool> spool_;
  bool has_firmware_ = false;
  uint64_t members_ = 0;
  uint64_t name_bytes_ = 0;
  uint64_t packed_ = 0;
  uint64_t unpacked_ = 0;
  uint64_t unpacked_twice_ = 0;
  uint64_t searched_ = 0;
};

absl::Status TooMuchToUnpack(uint64_t limit);
// A failure of the temporary file, which is no fault of a member.
absl::Status NoRoom(const absl::Status& status);
// The error with the member's path in front, and the way to leave it out. A limit that was reached,
// or an error that names a member already, stays as it is.
absl::Status InMember(std::string_view path, const absl::Status& status);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_INTAKE_H_
