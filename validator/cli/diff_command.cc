#include <vector>

#include "rules/support/status.h"
#include "validator/check/run.h"
#include "validator/cli/commands.h"
#include "validator/cli/output.h"
#include "validator/inspect/diff/diff.h"

namespace kiwicheck {

absl::StatusOr<int> DiffCommand(const DiffArguments& arguments) {
  if (arguments.old_path == "-" && arguments.new_path == "-")
    return Error("standard input can be read only once; give - once");
  KIWI_ASSIGN_OR_RETURN(GateOptions settings, LoadPolicy(arguments.settings));
  settings.detailed = arguments.format == DifferenceFormat::kHtml;
  OpenOptions options = WithPolicy({{}, arguments.kind}, settings.policy);
  options.jobs = arguments.jobs == 0 ? DefaultJobs() : arguments.jobs;
  KIWI_ASSIGN_OR_RETURN(const std::vector<Target> before, FindTargets(arguments.old_path, options));
  KIWI_ASSIGN_OR_RETURN(const std::vector<Target> now, FindTargets(arguments.new_path, options));
  KIWI_ASSIGN_OR_RETURN(const Difference difference, Diff(before, now, settings, options.jobs));
  const auto write = [&](TextSink& out) {
    WriteDifference(arguments.format, difference, out);
    return settings.scratch->status();
  };
  KIWI_RETURN_IF_ERROR(WriteOutputs({{"-", write}}));
  return difference.same() ? 0 : 1;
}

}  // namespace kiwicheck
