#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "reports/wording.h"
#include "validator/cli/commands.h"
#include "validator/cli/destinations.h"
#include "validator/cli/output.h"
#include "validator/inspect/extract/extract.h"
#include "validator/inspect/probe/probe.h"
#include "validator/inspect/show/nearby.h"

namespace kiwicheck {

namespace {

std::string TextOf(const Listing& listing) {
  std::string text;
  for (const ShownPart& part : listing.parts) {
    Append(text, part.path, ": ", part.what, ", ", Counted(part.bytes.length, "byte"), " at ",
           Hex(part.bytes.offset), " of ", Printable(part.file), "\n");
    for (const ShownField& field : part.fields) {
      const std::string line =
          absl::StrFormat("%s %8s %-6s %-34s %-10s %s", field.selected ? ">" : " ",
                          field.offset ? absl::StrFormat("0%07x", *field.offset) : "", field.bits,
                          field.name, field.text.value, field.text.meaning);
      Append(text, line.substr(0, line.find_last_not_of(' ') + 1), "\n");
    }
  }
  if (listing.left_out > 0)
    Append(text, Counted(listing.left_out, "more part"), " left out; give a longer --path\n");
  for (const Finding& finding : listing.findings) {
    Append(text, "\n", finding.rule->code, " ", finding.rule->name, " at ",
           Hex(finding.location.offset), ", ", finding.path.Text(), ":\n  ", finding.Text(), "\n");
  }
  return text;
}

absl::StatusOr<std::vector<Target>> TargetsOf(const InspectArguments& arguments,
                                              const GateOptions& settings) {
  return FindTargets(arguments.path, WithSkips({{}, arguments.kind}, settings.policy));
}

}  // namespace

absl::StatusOr<int> ShowCommand(const InspectArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadSettings(arguments.settings));
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, TargetsOf(arguments, settings));
  if (arguments.near) {
    KIWI_ASSIGN_OR_RETURN(const std::vector<Nearby> found,
                          FindNearby(std::move(targets), *arguments.near, *settings.policy));
    std::string text;
    for (const Nearby& nearby : found)
      Append(text, text.empty() ? "" : "\n",
             "== ", Grouped(static_cast<uint64_t>(std::llround(nearby.metres))), " m away, at ",
             PositionText(nearby.position), ", in ", Printable(nearby.file), "\n",
             TextOf(nearby.listing));
    KIWI_RETURN_IF_ERROR(Print(std::move(text)));
    return 0;
  }
  KIWI_ASSIGN_OR_RETURN(const Listing listing,
                        Inspect(std::move(targets), arguments.selection, *settings.policy));
  KIWI_RETURN_IF_ERROR(Print(TextOf(listing)));
  return 0;
}

absl::StatusOr<int> ExtractCommand(const InspectArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadSettings(arguments.settings));
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, TargetsOf(arguments, settings));
  KIWI_ASSIGN_OR_RETURN(ExtractedFrame frame,
                        ExtractFrame(std::move(targets), arguments.selection, *settings.policy));
  if (arguments.settings.policy) frame.read_files.push_back(*arguments.settings.policy);
  KIWI_RETURN_IF_ERROR(CheckFrameDestination(arguments.out, frame.read_files));
  std::string note =
      Printable(Cat("Wrote ", frame.path, " (", Counted(frame.source.length, "byte"), " at ",
                    Hex(frame.source.offset), " of ", frame.file, ") to ", arguments.out)) +
      "\n";
  if (frame.rewritten)
    Append(note,
           "Its header is rewritten to read the same without the level record; sub-frames start ",
           Counted(frame.shift, "byte"), " later.\n");
  Append(note, "Check it with: kiwicheck check --kind parcel ", Printable(arguments.out), "\n");
  std::string warning;
  for (const RuleId rule : frame.not_alone)
    Append(warning, rule->code,
           " at that offset will not show in the lone frame: it needs the roads or the management "
           "data. Send the release, or the output of `kiwicheck show`.\n");
  const bool to_standard_output = arguments.out == "-" || arguments.out == "/dev/stdout";
  KIWI_RETURN_IF_ERROR(WriteOutputs(
      {Output::Of(arguments.out, std::string(frame.bytes.begin(), frame.bytes.end())),
       to_standard_output ? Output::Of("/dev/stderr", warning) : Output::Of("-", note + warning)}));
  return 0;
}

absl::StatusOr<int> ProbeCommand(const InspectArguments& arguments) {
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadSettings(arguments.settings));
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets, TargetsOf(arguments, settings));
  KIWI_ASSIGN_OR_RETURN(std::string policy, Probe(std::move(targets)));
  KIWI_RETURN_IF_ERROR(Print(std::move(policy)));
  return 0;
}

}  // namespace kiwicheck
