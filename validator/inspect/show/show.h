// `show` and `extract`: one place in one target.

#ifndef KIWICHECK_VALIDATOR_INSPECT_SHOW_SHOW_H_
#define KIWICHECK_VALIDATOR_INSPECT_SHOW_SHOW_H_

#include <optional>
#include <string>
#include <vector>

#include "validator/engine/opened_target.h"
#include "validator/inspect/show/field_text.h"

namespace kiwicheck {

struct Selection {
  std::optional<uint64_t> at;
  std::optional<std::string> path;
  std::string file;  // A file's name as findings give it; by default the one with the parcels.
};

// The one target that `selection.file` can mean, planned, and the number of that file.
struct Selected {
  std::unique_ptr<OpenedTarget> target;
  uint32_t file = 0;
};
absl::StatusOr<Selected> Select(std::vector<Target> targets, const Selection& selection,
                                const Policy& policy);

struct ShownField {
  std::optional<uint64_t> offset;  // None for what follows from the fields, such as a place.
  std::string bits;                // Such as "15-14"; empty for whole bytes.
  std::string name;
  FieldText text;
  bool selected = false;
};

// A record with its fields, or a range of bytes that has none.
struct ShownPart {
  std::string path;
  std::string what;
  std::string file;
  Location bytes;
  std::vector<ShownField> fields;
};

struct Listing {
  std::vector<ShownPart> parts;
  uint64_t left_out = 0;
  std::vector<Finding> findings;
};

// With no selection: all of a lone frame, or the top of a release.
absl::StatusOr<Listing> Inspect(std::vector<Target> targets, const Selection& selection,
                                const Policy& policy);
// Of a target that has been selected.
absl::StatusOr<Listing> Collect(const Selected& selected, const Selection& selection,
                                const Policy& policy);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_SHOW_SHOW_H_
