// `export`: reads every signpost and picture of an input, and hands them on frame by frame.
#ifndef KIWICHECK_VALIDATOR_INSPECT_EXPORT_EXPORT_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXPORT_EXPORT_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rules/policy/policy.h"
#include "rules/results/export_sink.h"
#include "rules/support/status.h"
#include "validator/engine/target.h"
#include "validator/tables/geopackage.h"

namespace kiwicheck {

struct ExportOptions {
  std::optional<Bounds> area;
  uint32_t jobs = 1;
  std::function<absl::Status()> go_on = nullptr;  // Asked after each frame.
  GeoPackage* tables = nullptr;
};

absl::StatusOr<std::vector<ExportedRelease>> Export(std::vector<Target> targets,
                                                    const Policy& policy,
                                                    const ExportOptions& options, ExportSink& sink);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXPORT_EXPORT_H_
