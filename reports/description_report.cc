#include "reports/description_report.h"

#include <vector>

#include "reports/json.h"
#include "reports/wrap.h"
#include "rules/catalogue/version.h"
#include "rules/support/text.h"

namespace kiwicheck {

std::string DescriptionText(const Description& description) {
  std::string text =
      Cat("Statistics of KIWI route guidance data, by kiwicheck ", kVersion,
          "\nEach line gives a measure, and how often each of its outcomes occurs.\n");
  for (size_t number = 0; const Description::Release& release : description.releases) {
    Append(text, "\nRelease ", ++number, " (", release.kind, ")\n",
           Wrap("Readings: ",
                release.readings.empty() ? "the defaults" : Joined(release.readings, "; ")));
    const Distribution* previous = nullptr;
    for (const Distribution& one : release.distributions) {
      const bool new_topic = previous == nullptr || previous->topic != one.topic;
      if (new_topic) Append(text, "\n", ToUpper(one.topic), "\n");
      if (new_topic || previous->subject != one.subject) Append(text, "  ", one.subject, "\n");
      std::vector<std::string> counts;
      counts.reserve(one.counts.size() + 1);
      for (const auto& [outcome, count] : one.counts)
        counts.push_back(Cat(outcome, ": ", Grouped(count)));
      if (one.withheld > 0) counts.push_back(Cat("withheld: ", Grouped(one.withheld)));
      text += Wrap("      ", Cat(one.measure, " = ", Joined(counts, "; "))).substr(2);
      previous = &one;
    }
  }
  text += "\nLEFT OUT\n";
  for (const std::string& sentence : description.left_out) text += Wrap("  - ", sentence);
  return text;
}

std::string DescriptionJson(const Description& description) {
  Json releases = Json::array();
  for (const Description::Release& release : description.releases) {
    Json distributions = Json::array();
    for (const Distribution& one : release.distributions) {
      Json counts = Json::object();
      for (const auto& [outcome, count] : one.counts) counts[outcome] = count;
      distributions.push_back({{"topic", one.topic},
                               {"subject", one.subject},
                               {"measure", one.measure},
                               {"counts", counts},
                               {"withheld", one.withheld}});
    }
    releases.push_back(
        {{"kind", release.kind}, {"readings", release.readings}, {"distributions", distributions}});
  }
  return Json{{"schema", 1},
              {"tool", {{"name", "kiwicheck"}, {"version", kVersion}}},
              {"releases", releases},
              {"left_out", description.left_out}}
             .dump(2) +
         "\n";
}

}  // namespace kiwicheck
