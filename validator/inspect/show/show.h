// `show` and `extract`: one place in one target.

#ifndef KIWICHECK_VALIDATOR_INSPECT_SHOW_SHOW_H_
#define KIWICHECK_VALIDATOR_INSPECT_SHOW_SHOW_H_

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rules/results/listing.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

struct Selection {
  std::optional<uint64_t> at;
  std::optional<std::string> path;
  std::string file;  // A file's name as findings give it; by default the one with the parcels.
};

// The one target that `selection.file` can mean, planned, and the number of that file.
struct Selected {
  // The paths on disk of what the user named, and of every file that was read.
  std::vector<std::string> ReadFiles() const;

  std::unique_ptr<OpenedTarget> target;
  uint32_t file = 0;
};
absl::StatusOr<Selected> Select(std::vector<Target> targets, const Selection& selection,
                                const Policy& policy);

// Takes a listing piece by piece, so that nothing is left out of it.
using TakeListing = std::function<void(const Listing&)>;

// With no selection: all of a lone frame, or the top of a release.
// With `take`, the listing that is returned is empty.
absl::StatusOr<Listing> Inspect(std::vector<Target> targets, const Selection& selection,
                                const Policy& policy, const TakeListing& take = nullptr);
// Lists the fields of a target that has been selected.
absl::StatusOr<Listing> Collect(const Selected& selected, const Selection& selection,
                                const TakeListing& take = nullptr);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_SHOW_SHOW_H_
