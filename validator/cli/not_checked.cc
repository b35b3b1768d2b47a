#include "validator/cli/not_checked.h"

#include <string>
#include <string_view>
#include <vector>

#include "reports/report.h"
#include "validator/cli/destinations.h"
#include "validator/cli/output.h"

namespace kiwicheck {

void MarkReportsNotChecked(CommandWords words, std::string_view why) {
  constexpr std::string_view kJoined = "--report=";
  if (words.empty() || std::string_view(words[0]) != "check") return;
  std::vector<std::string_view> requests;
  std::vector<std::string> others;
  bool options_ended = false;
  for (size_t i = 1; i < words.size(); ++i) {
    const std::string_view word = words[i];
    options_ended |= word == "--";
    if (!options_ended && word == "--report" && i + 1 < words.size()) {
      requests.emplace_back(words[++i]);
    } else if (!options_ended && word.starts_with(kJoined)) {
      requests.push_back(word.substr(kJoined.size()));
    } else {
      others.emplace_back(!options_ended && word.starts_with("--") ? word.substr(word.find('=') + 1)
                                                                   : word);
    }
  }
  for (const std::string_view request : requests) {
    const size_t equals = request.find('=');
    if (equals == std::string_view::npos) continue;
    const std::string path(request.substr(equals + 1));
    if (IsStream(path) || !CheckDestinations({{path, Writes::kReport}}, others).ok()) continue;
    const ReportFormat format =
        ReportFormatNamed(request.substr(0, equals)).value_or(ReportFormat::kText);
    // On a full disk, no report is better than the old one.
    std::error_code error;
    if (!WriteOutputs({Output::Of(path, NotCheckedReport(format, why))}).ok())
      std::filesystem::remove(Resolved(path), error);
  }
}

}  // namespace kiwicheck
