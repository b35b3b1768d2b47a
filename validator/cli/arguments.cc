#include "validator/cli/arguments.h"

#include <CLI/CLI.hpp>
#include <charconv>
#include <functional>
#include <span>

#include "reports/rule_reference.h"
#include "rules/catalogue/version.h"
#include "rules/text/suggest.h"
#include "validator/cli/commands.h"
#include "validator/cli/output.h"

namespace kiwicheck {

namespace {

using Names = std::span<const std::string_view>;
constexpr std::string_view kSeverityNames[] = {"error", "warning", "note"};
constexpr std::string_view kRuleFormatNames[] = {"text", "json", "markdown"};

size_t Choose(const std::string& flag, std::string_view typed, Names names) {
  const auto found = std::ranges::find(names, typed);
  if (found != names.end()) return static_cast<size_t>(found - names.begin());
  throw CLI::ValidationError(flag, Cat("\"", typed, "\" is not one of ", Joined(names, ", ")));
}

// Decimal, or hexadecimal after 0x. A leading 0 is not octal.
uint64_t Number(const std::string& flag, std::string_view typed, uint64_t least, uint64_t most) {
  const bool hex = typed.starts_with("0x") || typed.starts_with("0X");
  const std::string_view digits = typed.substr(hex ? 2 : 0);
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, hex ? 16 : 10);
  if (error == std::errc() && end == digits.end() && value >= least && value <= most) return value;
  throw CLI::ValidationError(flag, Cat("\"", typed, "\" is not a whole number",
                                       most == UINT64_MAX ? ", in decimal or as 0x..."
                                                          : Cat(" from ", least, " to ", most)));
}

CLI::Option* AddText(CLI::App& command, const std::string& flag, const std::string& type,
                     const std::string& help, const std::function<void(const std::string&)>& take) {
  return command.add_option_function<std::string>(flag, take, help)->type_name(type);
}

void AddChoice(CLI::App& command, const std::string& flag, Names names, const std::string& help,
               const std::function<void(size_t)>& take) {
  AddText(command, flag, Joined(names, "|"), help,
          [=](const std::string& typed) { take(Choose(flag, typed, names)); });
}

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

CLI::App* AddCheck(CLI::App& app, CheckArguments& check) {
  CLI::App& command = *app.add_subcommand("check", "Check releases or frames, and give a verdict");
  command
      .add_option("PATH", check.paths,
                  "A release file, folder, disc image or archive, a frame, or - for standard input")
      ->required()
      ->type_name("");
  AddInputOptions(command, check.kind, check.settings);
  AddChoice(command, "--format", kReportFormatNames,
            "The report on standard output (default: text)",
            [&check](size_t i) { check.format = static_cast<ReportFormat>(i); });
  const auto add_reports = [&check](const std::vector<std::string>& requests) {
    for (const std::string& request : requests) {
      const size_t equals = request.find('=');
      if (equals == std::string::npos)
        throw CLI::ValidationError(
            "--report", Cat("\"", request, "\" is not FORMAT=FILE, such as html=report.html"));
      check.reports.push_back({static_cast<ReportFormat>(Choose(
                                   "--report", request.substr(0, equals), kReportFormatNames)),
                               request.substr(equals + 1)});
    }
  };
  command
      .add_option_function<std::vector<std::string>>(
          "--report", add_reports, "Also write a report to a file; may be repeated")
      ->type_name("FORMAT=FILE")
      ->allow_extra_args(false);
  AddText(command, "--baseline", "FILE", "Fail only on findings that are not in this baseline",
          [&check](const std::string& path) { check.settings.baseline = path; });
  AddText(command, "--write-baseline", "FILE", "Record all findings as a baseline",
          [&check](const std::string& path) { check.write_baseline = path; });
  AddChoice(command, "--fail-on", kSeverityNames,
            "The lowest severity that fails (default: the policy's, or error)",
            [&check](size_t i) { check.settings.fail_on = SeverityNamed(kSeverityNames[i]); });
  AddText(command, "--max-findings", "N",
          "List at most N findings of a rule; 0 for all (default: 100)",
          [&check](const std::string& typed) {
            check.max_findings = Number("--max-findings", typed, 0, UINT64_MAX);
          });
  AddText(command, "--jobs", "N",
          "Threads to use (default, or 0: one for each processor, up to 16)",
          [&check](const std::string& typed) {
            check.jobs = static_cast<uint32_t>(Number("--jobs", typed, 0, 1024));
          });
  command.footer(
      "Example: kiwicheck check disc.iso --policy policy.toml --report html=report.html");
  return &command;
}

CLI::App* AddInspect(CLI::App& app, const std::string& name, const std::string& help,
                     InspectArguments& inspect) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.add_option("PATH", inspect.path, "A release or a frame, as for check")
      ->required()
      ->type_name("");
  AddText(command, "--at", "OFFSET", "A byte offset, in decimal or as 0x...",
          [&inspect](const std::string& typed) {
            inspect.selection.at = Number("--at", typed, 0, UINT64_MAX);
          });
  command
      .add_option("--file", inspect.selection.file,
                  "The file that a finding names (default: the one with the parcels)")
      ->type_name("NAME");
  AddInputOptions(command, inspect.kind, inspect.settings);
  return &command;
}

absl::StatusOr<int> Printed(std::string text) {
  KIWI_RETURN_IF_ERROR(Print(std::move(text)));
  return 0;
}

absl::StatusOr<int> Explain(const std::string& name) {
  if (const std::optional<RuleId> rule = FindRule(name)) return Printed(Explanation(**rule));
  for (const Family& family : kFamilies) {
    if (SameIgnoringCase(name, family.prefix))
      return Error(family.prefix, " is a family; explain one of its rules, such as ", family.prefix,
                   "001");
  }
  return Error(UnknownRule(name));
}

absl::Status UsageError(const CLI::App& app, std::span<const char* const> words,
                        const CLI::ParseError& error) {
  if (!app.get_subcommands().empty())
    return Error(error.what(), "; see `kiwicheck ", app.get_subcommands()[0]->get_name(),
                 " --help`");
  if (words.size() < 2)
    return Error("no command given; try `kiwicheck check PATH` or `kiwicheck --help`");
  const std::string hint =
      DidYouMean(words[1], {"check", "probe", "rules", "explain", "show", "extract"});
  return Error("unknown command \"", words[1], "\"",
               hint.empty() ? "; try `kiwicheck check PATH` or `kiwicheck --help`" : hint);
}

}  // namespace

absl::StatusOr<int> RunCommandLine(int argc, const char* const* argv) {
  CLI::App app("Checks the route guidance data of a KIWI map release.", "kiwicheck");
  app.set_version_flag("--version", Cat("kiwicheck ", kVersion));
  app.require_subcommand(1);
  CheckArguments check;
  InspectArguments inspect;
  size_t rules_format = 0;
  std::string rule;

  const CLI::App* const check_command = AddCheck(app, check);
  CLI::App* const probe =
      app.add_subcommand("probe", "Print the policy whose readings of the format fit the data");
  probe->add_option("PATH", inspect.path, "A release or a frame, as for check")
      ->required()
      ->type_name("");
  AddKind(*probe, inspect.kind);
  CLI::App* const rules = app.add_subcommand("rules", "List the rules");
  AddChoice(*rules, "--format", kRuleFormatNames, "Default: text",
            [&rules_format](size_t i) { rules_format = i; });
  app.add_subcommand("explain", "Say what a rule requires and how it usually goes wrong")
      ->add_option("RULE", rule, "A code such as VEC011, or a name")
      ->required()
      ->type_name("");
  CLI::App* const show =
      AddInspect(app, "show", "Print the decoded fields at an offset or a finding's path", inspect);
  AddText(*show, "--path", "PATH", "A finding's path, or the start of one",
          [&inspect](const std::string& path) { inspect.selection.path = path; })
      ->excludes("--at");
  CLI::App* const extract =
      AddInspect(app, "extract", "Write the route guidance frame at an offset to a file", inspect);
  extract->get_option("--at")->required();
  extract->add_option("--out", inspect.out, "The file to write; end its name in .parcel")
      ->required()
      ->type_name("FILE");
  app.footer(
      "Exit status: 0 pass, 1 the data fails the gate, 2 the check could not be made.\n`kiwicheck "
      "COMMAND --help` lists a command's options.");

  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion&) {
    return Printed(app.version() + "\n");
  } catch (const CLI::Success&) {
    return Printed(app.help());
  } catch (const CLI::ParseError& error) {
    return UsageError(app, {argv, static_cast<size_t>(argc)}, error);
  }
  if (check_command->parsed()) return CheckCommand(check);
  if (probe->parsed()) return ProbeCommand(inspect);
  if (show->parsed()) return ShowCommand(inspect);
  if (extract->parsed()) return ExtractCommand(inspect);
  if (rules->parsed())
    return Printed(rules_format == 0   ? RulesAsText()
                   : rules_format == 1 ? RulesAsJson()
                                       : RulesAsMarkdown());
  return Explain(rule);
}

}  // namespace kiwicheck
