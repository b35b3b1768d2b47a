// From what the user named to the releases and frames that it holds.

#ifndef KIWICHECK_VALIDATOR_ENGINE_TARGET_H_
#define KIWICHECK_VALIDATOR_ENGINE_TARGET_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/policy/policy.h"
#include "rules/support/status.h"
#include "validator/decode/release/lone_frame.h"
#include "validator/input/intake.h"
#include "validator/input/tree.h"

namespace kiwicheck {

enum class InputKind : uint8_t { kAuto, kRelease, kParcel, kGuidance, kPattern };
inline constexpr std::array<std::string_view, 5> kInputKindNames = {"auto", "release", "parcel",
                                                                    "guidance", "pattern"};
std::optional<InputKind> InputKindNamed(std::string_view name);

// A lone frame is read whole. In a release none can pass 16 MiB.
inline constexpr uint64_t kMaxLoneFrameBytes = uint64_t{256} << 20;

// One release or one lone frame.
struct Target {
  std::optional<FrameKind> frame_kind() const;
  InputKind kind = InputKind::kRelease;
  std::string given;   // What the user typed.
  std::string prefix;  // What goes before a member's path to name it as the user would.
  std::string member;
  std::shared_ptr<Intake> intake;
  std::shared_ptr<Tree> tree = nullptr;  // Null if there are no files beside it.
  FilePtr file = nullptr;                // Null until the tree has opened it.
  std::string container = {};
  FilePtr holder = nullptr;         // The outermost image, archive or compressed file.
  std::string holder_on_disk = {};  // Empty unless that is an image or an archive.
  bool one_of_several = false;      // What the user typed holds other releases too.
  bool shares_its_file = false;     // So does `holder_on_disk`.
  FormatOptions format = {};
  std::shared_ptr<const Policy> policy = nullptr;  // Null for the defaults.
};

struct OpenOptions : IntakeOptions {
  InputKind kind = InputKind::kAuto;
  std::shared_ptr<const Policy> policy = nullptr;  // For the targets' readings.
};

// What a user's pattern may call a release: its path in the delivery, and the same with the input's
// name in front, as it was typed and without the folders above it.
std::vector<std::string> PathsOf(const Target& target, const TextEncoding& encoding);

// Makes the options leave out what the policy says, and give each target its readings.
OpenOptions WithPolicy(OpenOptions options, const std::shared_ptr<const Policy>& policy);

// "-" is standard input. At least one target, or an error.
absl::StatusOr<std::vector<Target>> FindTargets(const std::string& path,
                                                const OpenOptions& options);
// The same for a file that has no folder.
absl::StatusOr<std::vector<Target>> FindTargets(const std::string& name, const FilePtr& file,
                                                const OpenOptions& options);

// The error with the name of its input in front, unless it has that already.
absl::Status About(std::string_view given, const absl::Status& status);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_TARGET_H_
