// Made-up findings and baselines, written as a report or a file would show them.
#ifndef KIWICHECK_TESTS_GATE_MADE_UP_H_
#define KIWICHECK_TESTS_GATE_MADE_UP_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <set>
#include <string>
#include <string_view>

#include "rules/results/finding.h"
#include "rules/support/text.h"
#include "validator/succession/baseline.h"

namespace kiwicheck {

// As "level:0/parcel:1,2/guidance/node:5". An image's number is its ID.
inline StoredPath PathOf(std::string_view text) {
  static std::set<std::string> labels;
  std::deque<Path> paths = {kRootPath};
  for (const std::string_view word : Split(text, '/')) {
    const std::string& label = *labels.emplace(word.substr(0, word.find(':'))).first;
    const auto after = [word](char mark) {
      return std::stoi(std::string(word.substr(word.find(mark) + 1)));
    };
    Step step = Step::Plain(label.c_str());
    if (label != word) step = Step::Index(step.label, after(':'));
    const auto number = static_cast<uint32_t>(step.first);
    if (word.find(',') != std::string_view::npos)
      step = Step::Pair(step.label, number, static_cast<uint32_t>(after(',')));
    if (label == "node") step = Step::Node(number);
    if (label == "image") step = Step::Entry("image", 0, number);
    paths.emplace_back(paths.back(), step);
  }
  return StoredPath(paths.back());
}

inline Finding FindingAt(std::string_view path, RuleId rule = "GUI003") {
  return {rule, {}, PathOf(path), Message("m")};
}

// With one release. `lines` end in a line end.
inline std::shared_ptr<Baseline> BaselineOf(std::string_view lines, int format = 3,
                                            std::string_view identity = "r") {
  return std::make_shared<Baseline>(
      *Baseline::Read("b", PiecesOf(Cat("kiwicheck-baseline ", format, "\nrelease ", identity, "\n",
                                        lines, format >= 3 ? "end\n" : ""))));
}

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_GATE_MADE_UP_H_
