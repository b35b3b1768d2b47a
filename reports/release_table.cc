#include "reports/release_table.h"

#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/stable_sort.h"

namespace kiwicheck {

namespace {

using Counts = decltype(RuleRow::counts);

Counts CountsOf(const StateCounts& states, uint64_t fixed, uint64_t gone) {
  return {states[State::kOpen], Total(states) - states[State::kOpen], fixed, gone};
}

std::vector<RuleRow> RowsOf(const Result& result, const PerRule<Counts>& counts, bool passed) {
  std::vector<RuleRow> rows;
  for (const RuleId rule : result.rule_set().all()) {
    if (counts[rule] != Counts{})
      rows.push_back(
          {rule, !passed && result.rules[rule].fails && counts[rule][0] > 0, counts[rule]});
  }
  StableSortBy(rows, [&result](const RuleRow& row) {
    return std::tuple(!row.fails, row.counts[0] == 0,
                      -static_cast<int>(result.SeverityOf(row.rule)), ~row.counts[0]);
  });
  return rows;
}

}  // namespace

std::vector<ReleaseRows> ReleaseTable(const Result& result) {
  PerRule<Counts> rest;
  for (const RuleId rule : result.rule_set().all()) {
    const BaselineOutcome::OfRule left =
        result.baseline ? result.baseline->by_rule[rule] : BaselineOutcome::OfRule();
    rest[rule] = CountsOf(result.rules[rule].states, left.fixed, left.gone);
  }
  std::vector<ReleaseRows> table;
  for (const CheckedInput& input : result.inputs) {
    PerRule<Counts> counts;
    for (const CheckedInput::RuleCount& count : input.rules)
      counts[count.rule] = CountsOf(count.states, 0, 0);
    for (const auto& [rule, left] : input.left) {
      counts[rule][2] = left.fixed;
      counts[rule][3] = left.gone;
    }
    table.push_back({&input, RowsOf(result, counts, input.passed)});
    for (const RuleRow& row : table.back().rows) {
      for (size_t i = 0; i < row.counts.size(); ++i) rest[row.rule][i] -= row.counts[i];
    }
  }
  StableSortBy(table, [](const ReleaseRows& release) { return release.input->passed; });
  if (std::vector<RuleRow> rows = RowsOf(result, rest, result.passed); !rows.empty())
    table.insert(table.begin(), {nullptr, std::move(rows)});
  return table;
}

std::vector<std::string_view> CountHeadings(const Result& result) {
  if (result.baseline) return {"New", "Accepted", "Fixed", "Gone"};
  return {"Open", "Accepted"};
}

}  // namespace kiwicheck
