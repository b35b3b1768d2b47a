// What each command does with its arguments. Each returns its exit status, or the error of
// status 2.

#ifndef KIWICHECK_VALIDATOR_CLI_COMMANDS_H_
#define KIWICHECK_VALIDATOR_CLI_COMMANDS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "reports/difference_report.h"
#include "reports/report.h"
#include "rules/support/status.h"
#include "validator/check/settings.h"
#include "validator/inspect/show/show.h"

namespace kiwicheck {

struct ReportRequest {
  ReportFormat format;
  std::string path;
};

struct CheckArguments {
  std::vector<std::string> paths;
  InputKind kind = InputKind::kAuto;
  ReportFormat format = ReportFormat::kText;
  std::vector<ReportRequest> reports;
  SettingsFiles settings;
  std::vector<std::string> releases;
  std::optional<std::string> list;
  std::optional<Bounds> list_area;
  bool prune_baseline = false;
  bool sha256 = false;
  bool quiet = false;
  bool statistics = false;
  std::optional<bool> color;
  std::optional<uint64_t> max_findings;
  uint32_t jobs = 0;  // 0 for the default.
};

struct InspectArguments {
  std::string path;
  InputKind kind = InputKind::kAuto;
  Selection selection;
  SettingsFiles settings;
  std::optional<Position> near;       // For show.
  bool as_json = false;               // For show and stats.
  std::string out;                    // For extract.
  bool as_release = false;            // Likewise.
  std::vector<std::string> releases;  // For probe and stats.
};

struct ExportArguments {
  std::string path;
  InputKind kind = InputKind::kAuto;
  SettingsFiles settings;
  std::string out;
  std::optional<Bounds> area;
  std::vector<std::string> releases;
  uint32_t jobs = 0;
};

struct DiffArguments {
  std::string old_path;
  std::string new_path;
  InputKind kind = InputKind::kAuto;
  DifferenceFormat format = DifferenceFormat::kText;
  SettingsFiles settings;
  uint32_t jobs = 0;
};

absl::StatusOr<int> CheckCommand(const CheckArguments& arguments);
absl::StatusOr<int> DiffCommand(const DiffArguments& arguments);
absl::StatusOr<int> ShowCommand(const InspectArguments& arguments);
absl::StatusOr<int> ExtractCommand(const InspectArguments& arguments);

absl::StatusOr<int> ExportCommand(const ExportArguments& arguments);
absl::StatusOr<int> ProbeCommand(const InspectArguments& arguments);
absl::StatusOr<int> StatsCommand(const InspectArguments& arguments);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_COMMANDS_H_
