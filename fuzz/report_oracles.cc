#include "fuzz/report_oracles.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>

#include "fuzz/common/require.h"

namespace kiwicheck::fuzz {
namespace {

// The JSON library is the judge here, since it shares nothing with the reports' own cleaning.
bool IsUtf8(const std::string& text) {
  using Json = nlohmann::json;
  std::string wide;  // Without the runs of ASCII, which are most of it and slow to judge.
  for (const char c : text) {
    if (static_cast<uint8_t>(c) >= 0x80) {
      wide += c;
    } else if (!wide.ends_with(' ')) {
      wide += ' ';
    }
  }
  const Json string = wide;
  return string.dump(-1, ' ', false, Json::error_handler_t::ignore) ==
         string.dump(-1, ' ', false, Json::error_handler_t::replace);
}

bool HasControls(const std::string& text) {
  uint8_t previous = 0;
  for (const char c : text) {
    const auto byte = static_cast<uint8_t>(c);
    if ((byte < ' ' && byte != '\n' && byte != '\t') || byte == 0x7F ||
        (previous == 0xC2 && byte < 0xA0))
      return true;
    previous = byte;
  }
  // XML has no U+FFFE or U+FFFF.
  return text.find("\xEF\xBF\xBE") != std::string::npos ||
         text.find("\xEF\xBF\xBF") != std::string::npos;
}

std::string MarkdownProblem(const std::string& report) {
  bool in_code = false;
  for (size_t i = 0; i < report.size(); ++i) {
    in_code ^= report[i] == '`';
    if (in_code && report[i] == '\n') return "a code span passes the end of its line";
    if (!in_code && report[i] == '<' && report[i - 1] != '\\') return "text became markup";
  }
  return report.size() <= 60'000 ? "" : "the report is too long";
}

std::string CsvProblem(const std::string& report) {
  size_t columns = 0;
  size_t commas = 0;
  bool quoted = false;
  for (size_t i = 0; i + 2 < report.size(); ++i) {
    quoted = quoted != (report[i] == '"');
    if (quoted || (report[i] != ',' && report[i] != '\n')) continue;
    const size_t first = i + (report[i + 1] == '"' ? 2 : 1);
    const bool is_position = report[i] == ',' && (commas == 7 || commas == 8);
    if (std::string_view("=+-@").find(report[first]) != std::string_view::npos && !is_position)
      return "a cell is a formula";
    if (report[i] == ',') ++commas;
    if (report[i] == ',') continue;
    if (columns == 0) columns = commas;
    if (std::exchange(commas, 0) != columns) return "the rows differ in length";
  }
  return IsUtf8(report) && !quoted ? "" : "the report is not CSV in UTF-8";
}

}  // namespace

std::string ReportProblem(ReportFormat format, const std::string& report) {
  if (format == ReportFormat::kCsv) return CsvProblem(report);
  if (!IsUtf8(report)) return "the report is not UTF-8";
  if (HasControls(report)) return "the report holds a control character";
  if (format == ReportFormat::kText) return "";
  if (format == ReportFormat::kMarkdown) return MarkdownProblem(report);
  if (format == ReportFormat::kStatement) format = ReportFormat::kHtml;
  if (format != ReportFormat::kJunit && format != ReportFormat::kHtml)
    return nlohmann::json::accept(report) ? "" : "the report is not JSON";
  if (report.find("<bait") != std::string::npos || report.find("&bait") != std::string::npos)
    return "text became markup";
  pugi::xml_document document;
  return format == ReportFormat::kHtml || document.load_buffer(report.data(), report.size())
             ? ""
             : "the report is not XML";
}

void RequireWellFormed(ReportFormat format, const Result& result) {
  const std::string problem = ReportProblem(format, Render(format, result));
  Require(problem.empty(), problem.c_str());
}

ReportFormat FormatFor(uint64_t choice) {
  using enum ReportFormat;
  constexpr ReportFormat kOften[] = {kText, kJson, kCsv, kGeoJson, kMarkdown};
  constexpr ReportFormat kSeldom[] = {kSarif, kGithubSarif, kJunit, kHtml, kStatement};
  return choice % 29 == 0 ? kSeldom[choice % std::size(kSeldom)]
                          : kOften[choice % std::size(kOften)];
}

GateOptions GateWithText(const std::string& text) {
  auto policy = std::make_shared<Policy>();
  policy->name = text;
  policy->severity["TWD005"] = Severity::kOff;
  policy->budgets["TWD002"] = Budget{1, 0.5};
  policy->waivers.push_back({"GUI003", {"GUI003"}, nullptr, text, std::nullopt});
  GateOptions options;
  options.policy = policy;
  options.max_findings = 2;
  return options;
}

}  // namespace kiwicheck::fuzz
