#include "corpus/command/scoring.h"

#include <algorithm>
#include <charconv>
#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "corpus/command/disk_store.h"
#include "corpus/score/score_report.h"
#include "rules/support/text.h"

namespace kiwicorpus {
namespace {

struct Format {
  std::string_view name;
  std::string (*write)(const Score&);
  std::string (*write_failure)(const std::string&);
};

constexpr Format kFormats[] = {
    {"text", ScoreText, [](const std::string& why) { return "Not run: " + why + "\n"; }},
    {"json", ScoreJson, FailureJson},
    {"junit", ScoreJunit, FailureJunit}};

struct Report {
  void Write(const std::string& text) const { WriteFile(file, Bytes(text.begin(), text.end())); }

  const Format* format;
  std::filesystem::path file;
};

Report ReportOf(std::string_view word) {
  const size_t sign = std::min(word.find('='), word.size());
  const Format* const format = std::ranges::find(kFormats, word.substr(0, sign), &Format::name);
  if (format == std::end(kFormats) || sign + 1 >= word.size())
    throw std::invalid_argument("--report takes text=FILE, json=FILE or junit=FILE");
  const std::filesystem::path file = word.substr(sign + 1);
  // A report is renamed into its place, which would replace a device or a link.
  const std::filesystem::file_status status = std::filesystem::symlink_status(file);
  if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status))
    throw std::invalid_argument("--report needs a plain file, and " +
                                kiwicheck::Printable(file.string()) + " is none");
  return {format, file};
}

std::chrono::milliseconds TimeoutOf(std::string_view word) {
  double seconds = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), seconds);
  if (error == std::errc() && end == word.end() && seconds >= 0.001 && seconds <= 86'400)
    return std::chrono::milliseconds(static_cast<int64_t>(seconds * 1000));
  throw std::invalid_argument("--timeout takes a number of seconds, from 0.001 to 86400");
}

ScoreRequest Parse(std::span<const std::string_view> words, std::vector<Report>& reports) {
  ScoreRequest request;
  const auto dashes = std::ranges::find(words, "--");
  for (auto word = words.begin(); word != dashes; ++word) {
    const std::string_view flag = *word;
    const bool has_value = word + 1 != dashes;
    if (flag == "--only" && has_value) {
      request.only.emplace_back(*++word);
    } else if (flag == "--timeout" && has_value) {
      request.timeout = TimeoutOf(*++word);
    } else if (flag == "--report" && has_value) {
      reports.push_back(ReportOf(*++word));
    } else if (!flag.starts_with("--") && request.suite.empty()) {
      request.suite = flag;
    } else {
      throw std::invalid_argument("score cannot use \"" + kiwicheck::Printable(flag) +
                                  "\" here; the decoder's command follows --; see --help");
    }
  }
  if (request.suite.empty() || words.end() - dashes < 2)
    throw std::invalid_argument("score needs a suite and a command: score SUITE -- COMMAND...");
  request.command.assign(dashes + 1, words.end());
  return request;
}

}  // namespace

int ScoreCommand(std::span<const std::string_view> words) {
  std::vector<Report> reports;
  Score score;
  try {
    score = RunSuite(Parse(words, reports));
  } catch (const std::exception& error) {
    for (const Report& report : reports) report.Write(report.format->write_failure(error.what()));
    throw;
  }
  for (const Report& report : reports) report.Write(report.format->write(score));
  if (!(std::cout << ScoreText(score) << std::flush))
    throw std::runtime_error("cannot write to standard output");
  return std::ranges::all_of(score.cases, &ScoredCase::right) ? 0 : 1;
}

}  // namespace kiwicorpus
