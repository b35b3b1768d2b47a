#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "reports/export/export_writer.h"
#include "rules/support/formatted.h"
#include "rules/support/status.h"
#include "validator/check/run.h"
#include "validator/cli/commands.h"
#include "validator/cli/export_folder.h"
#include "validator/cli/output.h"
#include "validator/cli/progress.h"
#include "validator/inspect/export/export.h"
#include "validator/succession/selection.h"

namespace kiwicheck {

namespace {

// What the export leaves out on purpose.
std::vector<std::string> RemarksOf(const ExportArguments& arguments,
                                   const ReleaseSelection& selection, Intake& intake,
                                   const Policy& policy) {
  std::vector<std::string> remarks;
  if (const std::optional<Bounds>& area = arguments.area)
    remarks.push_back(
        Formatted("Only the area %.8g,%.8g,%.8g,%.8g is exported: the signposts in it, and "
                  "the images and the GeoPackage's rows of the parcels that touch it.",
                  area->south, area->west, area->north, area->east));
  if (!selection.left_out().empty())
    remarks.push_back(
        Cat("--release left out ", Counted(selection.left_out().size(), "release"), "."));
  for (const Found& found : intake.found()) {
    if (found.skipped)
      remarks.push_back(
          Cat(DecodedPath(found.path, policy.format.text_encoding), " is ", found.what, "."));
  }
  return remarks;
}

// Returns what to tell the user.
absl::StatusOr<std::string> WriteExport(const ExportArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadPolicy(arguments.settings));
  const Policy& policy = *settings.policy;
  ProgressLine progress;
  OpenOptions open = WithPolicy({{}, arguments.kind}, settings.policy);
  open.watch.progress = progress.Callback();
  open.jobs = arguments.jobs == 0 ? DefaultJobs() : arguments.jobs;
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, FindTargets(arguments.path, open));
  KIWI_ASSIGN_OR_RETURN(const ReleaseSelection selection,
                        ReleaseSelection::Make(arguments.releases, policy, false, targets));
  std::vector<std::string> remarks = RemarksOf(arguments, selection, *targets[0].intake, policy);

  ExportFolder folder(arguments.out);
  KIWI_RETURN_IF_ERROR(folder.Open());
  TextSink& signposts = folder.Stream("signposts.geojson");
  ExportWriter writer(signposts, folder.Stream("pictures.csv"),
                      std::bind_front(&ExportFolder::Write, &folder), settings.scratch);
  KIWI_ASSIGN_OR_RETURN(
      const std::unique_ptr<GeoPackage> tables,
      GeoPackage::Create(folder.PathOf("guidance.gpkg"), SchemaOf(policy.format)));
  const ExportOptions options = {arguments.area,
                                 arguments.jobs == 0 ? DefaultJobs() : arguments.jobs,
                                 std::bind_front(&ExportFolder::status, &folder), tables.get()};
  KIWI_ASSIGN_OR_RETURN(const std::vector<ExportedRelease> releases,
                        Export(std::move(targets), policy, options, writer));
  KIWI_RETURN_IF_ERROR(tables->Finish());
  for (const ExportedRelease& release : releases) {
    if (!release.encoding_hint.empty())
      remarks.push_back(Cat("In the texts of ", release.name, ": ", release.encoding_hint, "."));
  }
  KIWI_RETURN_IF_ERROR(writer.Finish(releases, remarks));
  KIWI_RETURN_IF_ERROR(settings.scratch->status());
  KIWI_RETURN_IF_ERROR(folder.Commit());
  uint64_t hidden = 0;
  for (const ExportedRelease& release : releases)
    hidden += release.tally.unchecked[Unchecked::kUnreadableRanges] +
              release.tally.unchecked[Unchecked::kUnreachableParts];
  std::string text =
      Cat("Wrote ", writer.Summary(), ". Open ",
          Printable((std::filesystem::path(arguments.out) / "index.html").string()), "\n");
  for (const std::string& remark : remarks) Append(text, Printable(remark), "\n");
  if (hidden > 0)
    Append(text, "Faults hide ", Counted(hidden, "part"),
           " of the input; `kiwicheck check` tells which.\n");
  return text;
}

}  // namespace

absl::StatusOr<int> ExportCommand(const ExportArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(std::string text, WriteExport(arguments));
  KIWI_RETURN_IF_ERROR(Print(std::move(text)));
  return 0;
}

}  // namespace kiwicheck
