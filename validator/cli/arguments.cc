#include "validator/cli/arguments.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cctype>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/rule_reference.h"
#include "rules/catalogue/version.h"
#include "rules/support/suggest.h"
#include "validator/check/settings.h"
#include "validator/cli/commands.h"
#include "validator/cli/output.h"
#include "validator/cli/values.h"
#include "validator/tables/schema.h"

namespace kiwicheck {

namespace {

constexpr std::string_view kColorNames[] = {"auto", "always", "never"};
constexpr std::string_view kSeverityNames[] = {"error", "warning", "note"};
constexpr std::string_view kRuleFormatNames[] = {"text", "json", "markdown", "tables"};

constexpr std::string_view kShowFormatNames[] = {"text", "json"};
constexpr std::string_view kExtractNames[] = {"frame", "release"};

void AddKind(CLI::App& command, InputKind& kind) {
  AddChoice(command, "--kind", kInputKindNames,
            "What the input is; auto goes by its version text or its name",
            [&kind](size_t i) { kind = static_cast<InputKind>(i); });
}

void AddInputOptions(CLI::App& command, InputKind& kind, SettingsFiles& settings) {
  AddKind(command, kind);
  AddText(command, "--policy", "FILE", "Severities, budgets, waivers and readings, in TOML",
          [&settings](const std::string& path) { settings.policy = path; });
}

void AddPath(CLI::App& command, const std::string& name, const std::string& help,
             std::string& path) {
  AddText(command, name, "", help, [&path](const std::string& typed) { path = typed; })->required();
}

void AddJobs(CLI::App& command, uint32_t& jobs) {
  AddText(command, "--jobs", "N",
          "Threads to use (default, or 0: one for each processor, up to 16)",
          [&jobs](const std::string& typed) {
            jobs = static_cast<uint32_t>(Number("--jobs", typed, 0, 1024));
          });
}

void AddReleases(CLI::App& command, std::vector<std::string>& releases) {
  AddTexts(command, "--release", "PATTERN",
           "Take only the releases in this folder or image; may be repeated",
           [&releases](const std::string& pattern) { releases.push_back(pattern); })
      ->allow_extra_args(false);
}

CLI::App* AddExport(CLI::App& app, ExportArguments& arguments) {
  CLI::App& command = *app.add_subcommand(
      "export", "Write every signpost and picture into a folder, with a gallery");
  AddPath(command, "PATH", "A release or a frame, as for check", arguments.path);
  AddText(command, "--out", "FOLDER", "A new or empty folder, or an earlier export",
          [&arguments](const std::string& path) { arguments.out = path; })
      ->required();
  AddText(command, "--area", "S,W,N,E", "Export only this area, in degrees",
          [&arguments](const std::string& typed) { arguments.area = BoundsOf("--area", typed); });
  AddReleases(command, arguments.releases);
  AddInputOptions(command, arguments.kind, arguments.settings);
  AddJobs(command, arguments.jobs);
  command.footer("Exit status: 0 written, whatever the verdict would be; 2 not written.");
  return &command;
}

CLI::App* AddDiff(CLI::App& app, DiffArguments& diff) {
  CLI::App& command =
      *app.add_subcommand("diff", "List what changed in the guidance between two inputs");
  AddPath(command, "OLD", "A release or a frame, as for check", diff.old_path);
  AddPath(command, "NEW", "Its successor", diff.new_path);
  AddInputOptions(command, diff.kind, diff.settings);
  AddChoice(command, "--format", kDifferenceFormatNames, "Default: text",
            [&diff](size_t i) { diff.format = static_cast<DifferenceFormat>(i); });
  AddJobs(command, diff.jobs);
  command.footer("Exit status: 0 the same, 1 different, 2 not compared.");
  return &command;
}

CLI::App* AddCheck(CLI::App& app, CheckArguments& check) {
  CLI::App& command = *app.add_subcommand("check", "Check releases or frames, and give a verdict");
  AddTexts(command, "PATH", "",
           "A release file, folder, disc image or archive, a frame, or - for standard input",
           [&check](const std::string& path) { check.paths.push_back(path); })
      ->required();
  AddInputOptions(command, check.kind, check.settings);
  AddChoice(command, "--format", kReportFormatNames,
            "The report on standard output (default: text)",
            [&check](size_t i) { check.format = static_cast<ReportFormat>(i); });
  const auto add_report = [&check](const std::string& request) {
    const size_t equals = request.find('=');
    if (equals == std::string::npos)
      throw CLI::ValidationError(
          "--report", Cat("\"", request, "\" is not FORMAT=FILE, such as html=report.html"));
    check.reports.push_back({static_cast<ReportFormat>(
                                 Choose("--report", request.substr(0, equals), kReportFormatNames)),
                             request.substr(equals + 1)});
  };
  AddTexts(command, "--report", "FORMAT=FILE", "Also write a report to a file; may be repeated",
           add_report)
      ->allow_extra_args(false);
  AddReleases(command, check.releases);
  AddText(command, "--baseline", "FILE",
          "Fail only on findings that are not in this baseline, and on lost guidance",
          [&check](const std::string& path) { check.settings.baseline = path; });
  AddText(command, "--write-baseline", "FILE",
          "Record the findings and the amount of guidance as a baseline",
          [&check](const std::string& path) { check.settings.write_baseline = path; });
  command
      .add_flag("--prune-baseline", check.prune_baseline,
                "Remove fixed and gone findings from the --baseline file")
      ->needs("--baseline");
  AddChoice(command, "--fail-on", kSeverityNames,
            "The lowest severity that fails (default: the policy's, or error)",
            [&check](size_t i) { check.settings.fail_on = SeverityNamed(kSeverityNames[i]); });
  AddText(command, "--max-findings", "N",
          "List at most N findings of a rule; 0 for all (default: 100)",
          [&check](const std::string& typed) {
            check.max_findings = Number("--max-findings", typed, 0, UINT64_MAX);
          });
  AddText(command, "--list", "RULES",
          "List only the findings of these codes, names or families, with commas",
          [&check](const std::string& typed) { check.list = typed; });
  AddText(command, "--list-area", "S,W,N,E", "List only the findings in this area, in degrees",
          [&check](const std::string& typed) { check.list_area = BoundsOf("--list-area", typed); });
  AddJobs(command, check.jobs);
  command.add_flag("--sha256", check.sha256,
                   "Put the checksums of the delivery and its files in every report");
  command.add_flag("-q,--quiet", check.quiet,
                   "Print no text report and no progress; the exit status tells");
  command.add_flag("--statistics", check.statistics,
                   "Print one line for each rule in place of the text report");
  AddChoice(command, "--color", kColorNames, "Color in the text report (default: on a terminal)",
            [&check](size_t i) { check.color = i == 0 ? std::nullopt : std::optional(i == 1); });
  command.footer(
      "Example: kiwicheck check disc.iso --policy policy.toml --report html=report.html");
  return &command;
}

CLI::App* AddInspect(CLI::App& app, const std::string& name, const std::string& help,
                     InspectArguments& inspect) {
  CLI::App& command = *app.add_subcommand(name, help);
  AddPath(command, "PATH", "A release or a frame, as for check", inspect.path);
  AddText(command, "--at", "OFFSET", "A byte offset: decimal, 0x..., or as the hex dump has it",
          [&inspect](const std::string& typed) { inspect.selection.at = Offset("--at", typed); });
  AddText(command, "--file", "NAME",
          "The file that a finding names (default: the one with the parcels)",
          [&inspect](const std::string& name) { inspect.selection.file = name; });
  AddInputOptions(command, inspect.kind, inspect.settings);
  return &command;
}

absl::StatusOr<int> Printed(std::string text) {
  KIWI_RETURN_IF_ERROR(Print(std::move(text)));
  return 0;
}

absl::StatusOr<int> Explain(const RuleSet& rules, const std::string& name) {
  if (const std::optional<RuleId> rule = rules.Find(name)) return Printed(Explanation(**rule));
  if (const Family* const family = rules.FindFamily(name))
    return Error(family->prefix, " is a family; explain one of its rules, such as ",
                 rules.Of(*family)[0]->code);
  return Error(rules.Unknown(name));
}

// The first word that looks like an option and is none of the command's.
absl::Status UnknownOption(const CLI::App& command, CommandWords words) {
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  for (const std::string_view word : words) {
    if (word == "--") break;
    const std::string_view name = word.substr(0, word.find('='));
    if (name.size() < 3 || !name.starts_with('-') ||
        std::isdigit(static_cast<uint8_t>(name[1])) != 0 || std::ranges::count(names, name) > 0)
      continue;
    const std::string hint = DidYouMean(name, {names.begin(), names.end()});
    return Error("unknown option ", name,
                 hint.empty() ? Cat("; see `kiwicheck ", command.get_name(), " --help`") : hint);
  }
  return absl::OkStatus();
}

absl::Status UsageError(const CLI::App& app, CommandWords words, const CLI::ParseError& error) {
  if (!app.get_subcommands().empty()) {
    const CLI::App& command = *app.get_subcommands()[0];
    KIWI_RETURN_IF_ERROR(UnknownOption(command, words));
    return Error(WithoutMarks(error.what()), "; see `kiwicheck ", command.get_name(), " --help`");
  }
  if (words.empty())
    return Error("no command given; try `kiwicheck check PATH` or `kiwicheck --help`");
  const std::string hint =
      DidYouMean(words[0], {"check", "diff", "probe", "stats", "rules", "explain", "show",
                            "extract", "export", "--help", "--version"});
  return Error("unknown command \"", words[0], "\"",
               hint.empty() ? "; try `kiwicheck check PATH` or `kiwicheck --help`" : hint);
}

}  // namespace

absl::StatusOr<int> RunCommandLine(CommandWords words) {
  CLI::App app("Checks the route guidance data of a KIWI map release.", "kiwicheck");
  app.set_version_flag("--version", Cat("kiwicheck ", kVersion));
  app.require_subcommand(1);
  CheckArguments check;
  DiffArguments diff;
  InspectArguments inspect;
  ExportArguments exported;
  size_t rules_format = 0;
  std::string rule;

  const CLI::App* const check_command = AddCheck(app, check);
  const CLI::App* const diff_command = AddDiff(app, diff);
  CLI::App* const probe =
      app.add_subcommand("probe", "Print the policy whose readings of the format fit the data");
  AddPath(*probe, "PATH", "A release or a frame, as for check", inspect.path);
  AddKind(*probe, inspect.kind);
  AddText(*probe, "--policy", "FILE", "A policy, for its skipped members, own bits and layouts",
          [&inspect](const std::string& path) { inspect.settings.policy = path; });
  AddReleases(*probe, inspect.releases);
  CLI::App* const stats =
      app.add_subcommand("stats", "Describe the data without giving any of it away");
  AddPath(*stats, "PATH", "A release or a frame, as for check", inspect.path);
  AddInputOptions(*stats, inspect.kind, inspect.settings);
  AddReleases(*stats, inspect.releases);
  AddChoice(*stats, "--format", kShowFormatNames, "Default: text",
            [&inspect](size_t i) { inspect.as_json = i == 1; });
  CLI::App* const rules = app.add_subcommand("rules", "List the rules");
  AddChoice(*rules, "--format", kRuleFormatNames,
            "Default: text. `tables` lists what a requirement can read",
            [&rules_format](size_t i) { rules_format = i; });
  CLI::App* const explain =
      app.add_subcommand("explain", "Say what a rule requires and how it usually goes wrong");
  AddPath(*explain, "RULE", "A code such as VEC011, or a name", rule);
  for (CLI::App* const command : {rules, explain})
    AddText(*command, "--policy", "FILE", "A policy, for its requirements and layouts",
            [&inspect](const std::string& path) { inspect.settings.policy = path; });
  CLI::App* const show = AddInspect(
      app, "show", "Print the decoded fields at an offset, a path or a position", inspect);
  AddText(*show, "--path", "PATH", "A finding's path, or the start of one",
          [&inspect](const std::string& path) { inspect.selection.path = path; })
      ->excludes("--at");
  AddText(*show, "--near", "LAT,LON", "A point in degrees; lists the guidance nearest to it",
          [&inspect](const std::string& typed) { inspect.near = PositionOf("--near", typed); })
      ->excludes("--at")
      ->excludes("--path")
      ->excludes("--file");
  AddChoice(*show, "--format", kShowFormatNames, "Default: text; json leaves nothing out",
            [&inspect](size_t i) { inspect.as_json = i == 1; });

  CLI::App* const extract = AddInspect(
      app, "extract", "Write a small file that gives the findings at an offset", inspect);
  extract->get_option("--at")->required();
  AddChoice(*extract, "--as", kExtractNames,
            "The frame alone (default), or a release with the roads that it needs",
            [&inspect](size_t i) { inspect.as_release = i == 1; });
  AddText(*extract, "--out", "PATH",
          "For a frame, a file whose name ends in .parcel; for a release, a folder",
          [&inspect](const std::string& path) { inspect.out = path; })
      ->required();
  const CLI::App* const export_command = AddExport(app, exported);

  app.footer(
      "Exit status: 0 pass, 1 the data fails the gate, 2 the check could not be made.\n`kiwicheck "
      "COMMAND --help` lists a command's options.");

  try {
    app.parse(Marked(words));
  } catch (const CLI::CallForVersion&) {
    return Printed(app.version() + "\n");
  } catch (const CLI::Success&) {
    return Printed(app.help());
  } catch (const CLI::ParseError& error) {
    return UsageError(app, words, error);
  }
  if (check_command->parsed()) return CheckCommand(check);
  if (diff_command->parsed()) return DiffCommand(diff);
  if (probe->parsed()) return ProbeCommand(inspect);
  if (stats->parsed()) return StatsCommand(inspect);
  if (show->parsed()) return ShowCommand(inspect);
  if (extract->parsed()) return ExtractCommand(inspect);
  if (export_command->parsed()) return ExportCommand(exported);
  KIWI_ASSIGN_OR_RETURN(const GateOptions settings, LoadPolicy(inspect.settings));
  const Policy& policy = *settings.policy;
  if (explain->parsed()) return Explain(policy.rules, rule);
  return Printed(rules_format == 0   ? RulesAsText(policy.rules)
                 : rules_format == 1 ? RulesAsJson(policy.rules)
                 : rules_format == 2 ? RulesAsMarkdown(policy.rules)
                                     : SchemaAsMarkdown(SchemaOf(policy.format)));
}

}  // namespace kiwicheck
