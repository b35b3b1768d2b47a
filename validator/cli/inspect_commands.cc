#include <cmath>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "reports/description_report.h"
#include "reports/listing_report.h"
#include "rules/support/status.h"
#include "validator/cli/commands.h"
#include "validator/cli/destinations.h"
#include "validator/cli/output.h"
#include "validator/engine/visit.h"
#include "validator/input/delivery.h"
#include "validator/input/signatures.h"
#include "validator/inspect/extract/extract.h"
#include "validator/inspect/extract/small_release.h"
#include "validator/inspect/probe/probe.h"
#include "validator/inspect/show/nearby.h"
#include "validator/inspect/stats/stats.h"
#include "validator/succession/selection.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kManyParts = 50'000;
constexpr char kLongListing[] =
    "kiwicheck: this listing is long: each byte of the map takes about 150 bytes of JSON. For a "
    "whole release, `kiwicheck export PATH --out FOLDER` writes the signs and pictures as the "
    "tables of a GeoPackage, far smaller and sooner.\n";

std::string CodesOf(const std::vector<RuleId>& rules) {
  std::string codes;
  for (const RuleId rule : rules) Append(codes, codes.empty() ? "" : ", ", rule->code);
  return codes;
}

absl::StatusOr<int> ExtractAsRelease(const InspectArguments& arguments, std::vector<Target> targets,
                                     const Policy& policy) {
  if (arguments.out.empty() || IsStream(arguments.out))
    return Error("--as release writes a folder; give --out its name");
  KIWI_ASSIGN_OR_RETURN(SmallRelease small,
                        ExtractRelease(std::move(targets), arguments.selection, policy));
  if (arguments.settings.policy) small.read_files.push_back(*arguments.settings.policy);
  const std::string file = std::filesystem::path(arguments.out) / kMainFileName;
  const std::string policy_file = std::filesystem::path(arguments.out) / "policy.toml";
  KIWI_RETURN_IF_ERROR(CheckDestinations(
      {{file, Writes::kRelease}, {policy_file, Writes::kSmallPolicy}}, small.read_files));
  std::string note = Cat("Wrote ", Printable(file), " (", Counted(small.bytes.size(), "byte"),
                         "). It holds ", small.contents, ".\n");
  if (!small.shown.empty())
    Append(note, "It was checked, and gives these findings of the original: ", CodesOf(small.shown),
           ".\n");
  if (small.shown.empty() && small.not_shown.empty()) Append(note, "The frame has no finding.\n");
  if (!small.not_shown.empty())
    Append(note, "These findings do not show in it: ", CodesOf(small.not_shown),
           ". Send the output of `kiwicheck show` too.\n");
  if (!small.others.empty())
    Append(note, "It also gives findings that were not asked for: ", CodesOf(small.others), ".\n");
  const std::string operands =
      Printable(Cat(ShellWord(arguments.out), " --policy ", ShellWord(policy_file)));
  Append(note, "Check it with: kiwicheck check ", operands, "\n");
  if (!small.path.empty())
    Append(note, "Its offsets are new. See the finding with: kiwicheck show ", operands, " --path ",
           ShellWord(small.path), "\n");
  KIWI_RETURN_IF_ERROR(
      WriteOutputs({Output::Of(file, std::string(small.bytes.begin(), small.bytes.end())),
                    Output::Of(policy_file, small.policy), Output::Of("-", note)}));
  return 0;
}

absl::StatusOr<std::vector<Target>> TargetsOf(const InspectArguments& arguments,
                                              const GateOptions& settings) {
  return FindTargets(arguments.path, WithPolicy({{}, arguments.kind}, settings.policy));
}

}  // namespace

absl::StatusOr<int> ShowCommand(const InspectArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadPolicy(arguments.settings));
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, TargetsOf(arguments, settings));
  const Policy& policy = *settings.policy;
  std::vector<Nearby> near;
  if (arguments.near) {
    KIWI_ASSIGN_OR_RETURN(near, FindNearby(targets, *arguments.near, policy));
  }
  const auto write_text = [&](TextSink& out) {
    if (arguments.near) {
      out.Add(NearbyText(near));
      return absl::OkStatus();
    }
    KIWI_ASSIGN_OR_RETURN(const Listing listing, Inspect(targets, arguments.selection, policy));
    out.Add(ListingText(listing));
    return absl::OkStatus();
  };
  const auto write_json = [&](TextSink& out) {
    ListingJson json(out, settings.scratch, near);
    uint64_t parts = 0;
    const auto add = [&](const Listing& piece) {
      json.Add(piece);
      // Said at once, so that the user can stop a listing that would take minutes.
      if (parts < kManyParts && parts + piece.parts.size() >= kManyParts)
        std::fputs(kLongListing, stderr);
      parts += piece.parts.size();
    };
    if (!arguments.near)
      KIWI_RETURN_IF_ERROR(Inspect(targets, arguments.selection, policy, add).status());
    json.Finish();
    return settings.scratch->status();
  };
  KIWI_RETURN_IF_ERROR(
      WriteOutputs({arguments.as_json ? Output{"-", write_json} : Output{"-", write_text}}));
  return 0;
}

absl::StatusOr<int> ExtractCommand(const InspectArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadPolicy(arguments.settings));
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, TargetsOf(arguments, settings));
  if (arguments.as_release)
    return ExtractAsRelease(arguments, std::move(targets), *settings.policy);
  KIWI_ASSIGN_OR_RETURN(ExtractedFrame frame,
                        ExtractFrame(std::move(targets), arguments.selection, *settings.policy));
  if (arguments.settings.policy) frame.read_files.push_back(*arguments.settings.policy);
  KIWI_RETURN_IF_ERROR(CheckDestinations({{arguments.out, Writes::kFrame}}, frame.read_files));
  std::string note =
      Printable(Cat("Wrote ", frame.path, " (", Counted(frame.source.length, "byte"), " at ",
                    Hex(frame.source.offset), " of ", frame.file, ") to ", arguments.out)) +
      "\n";
  if (frame.rewritten)
    Append(note,
           "Its header is rewritten to read the same without the level record; sub-frames start ",
           Counted(frame.shift, "byte"), " later.\n");
  Append(note, "Check it with: kiwicheck check --kind parcel ", Printable(ShellWord(arguments.out)),
         settings.policy->ChangesReadings() || !settings.policy->requirements.empty()
             ? Printable(" --policy " + ShellWord(settings.policy->name))
             : "",
         "\n");
  std::string warning;
  for (const RuleId rule : frame.not_alone)
    Append(warning, rule->code,
           " at that offset will not show in the lone frame: it needs the roads or the management "
           "data. Use --as release.\n");
  const bool to_standard_output = arguments.out == "-" || arguments.out == "/dev/stdout";
  KIWI_RETURN_IF_ERROR(WriteOutputs(
      {Output::Of(arguments.out, std::string(frame.bytes.begin(), frame.bytes.end())),
       to_standard_output ? Output::Of("/dev/stderr", warning) : Output::Of("-", note + warning)}));
  return 0;
}

absl::StatusOr<int> ProbeCommand(const InspectArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadPolicy(arguments.settings));
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, TargetsOf(arguments, settings));
  KIWI_ASSIGN_OR_RETURN(
      const ReleaseSelection selection,
      ReleaseSelection::Make(arguments.releases, *settings.policy, false, targets));
  KIWI_ASSIGN_OR_RETURN(std::string policy,
                        Probe(std::move(targets), !selection.left_out().empty()));
  KIWI_RETURN_IF_ERROR(Print(std::move(policy)));
  return 0;
}

absl::StatusOr<int> StatsCommand(const InspectArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadPolicy(arguments.settings));
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, TargetsOf(arguments, settings));
  KIWI_RETURN_IF_ERROR(
      ReleaseSelection::Make(arguments.releases, *settings.policy, false, targets).status());
  KIWI_ASSIGN_OR_RETURN(const Description description,
                        DescribeReleases(std::move(targets), DefaultJobs()));
  KIWI_RETURN_IF_ERROR(
      Print(arguments.as_json ? DescriptionJson(description) : DescriptionText(description)));
  return 0;
}

}  // namespace kiwicheck
