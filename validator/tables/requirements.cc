#include "validator/tables/requirements.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/formatted.h"
#include "validator/tables/sandbox.h"

namespace kiwicheck {
namespace {

// Enough for a subquery that reads the whole table for each row, in a frame of some thousand rows.
constexpr uint64_t kLeastSteps = 200'000;
constexpr uint64_t kStepsOfRow = 10'000;

std::string TextOf(const Cell& cell) {
  if (const auto* const number = std::get_if<int64_t>(&cell)) return Cat(*number);
  if (const auto* const real = std::get_if<double>(&cell)) return Formatted("%.9g", *real);
  if (const auto* const text = std::get_if<std::string_view>(&cell)) return Cat("'", *text, "'");
  return "NULL";
}

// Gives a finding the place of its row.
struct RowLocator : Locator {
  RowLocator(FrameRows& frame, const Table& of) : rows(frame), table(of) {}

  void Locate(Finding& finding) override {
    const RoadNode node = table.node(rows, row);
    finding.position = rows.PositionOf(node);
    if (IfOpen(node)) finding.site = node.site();
    if (!finding.site || !finding.path.locus().junction) return;
    finding.site = NodeSite{finding.site->place, {}, {}};
    if (const std::optional<UnitSize> unit = rows.UnitAt(node))
      finding.clearance = static_cast<float>(rows.junctions().MetresToNext(row, *unit) / 2);
  }

  FrameRows& rows;
  const Table& table;
  uint32_t row = 0;
};

class Judging {
 public:
  explicit Judging(std::shared_ptr<const Policy> policy)
      : policy_(std::move(policy)), schema_(SchemaOf(policy_->format)), status_(CompileAll()) {}

  absl::Status JudgeFrame(Context& context, FrameDecoder& decoder, const PlannedFrame& frame) {
    KIWI_RETURN_IF_ERROR(status_);
    FrameRows rows(decoder, frame);
    sandbox_->Show(&rows);
    for (const Compiled& one : compiled_) {
      if (!frame.has_guidance() && one.table != kJunctionsTable) continue;
      const absl::Status status = Apply(context, rows, one);
      if (status.ok()) continue;
      return Error(policy_->name, ":", one.requirement->must.line, ": ",
                   one.requirement->rule->code, " cannot be evaluated",
                   rows.is_lone() ? "" : " in ", StoredPath(rows.path()).Text(), ": ", Why(status));
    }
    return absl::OkStatus();
  }

 private:
  struct Compiled {
    const Requirement* requirement = nullptr;
    uint32_t table = 0;
    Sandbox::Query query;
    std::vector<const Column*> shown = {};  // The row's columns that `must` reads.
  };

  absl::Status CompileAll() {
    KIWI_ASSIGN_OR_RETURN(sandbox_, Sandbox::Open(schema_));
    for (const Requirement& requirement : policy_->requirements) {
      const uint32_t index = FindTable(schema_, requirement.table.text).value_or(0);
      const Table& table = schema_[index];
      KIWI_ASSIGN_OR_RETURN(Sandbox::Query query, sandbox_->Compile(QueryOf(requirement, table)));
      KIWI_ASSIGN_OR_RETURN(
          const Sandbox::Query must,
          sandbox_->Compile(QueryOf({requirement.rule, {}, requirement.must, {}}, table)));
      Compiled& one = compiled_.emplace_back(Compiled{&requirement, index, std::move(query)});
      for (const auto& [of, column] : must.columns) {
        if (of == index && table.columns[column].type != Column::Type::kRow)
          one.shown.push_back(&table.columns[column]);
      }
    }
    return absl::OkStatus();
  }

  absl::Status Apply(Context& context, FrameRows& rows, const Compiled& one) {
    RequirementCounts& counts = context.CountsOf(one.requirement->rule);
    uint64_t steps = kLeastSteps;
    for (const uint32_t table : one.query.tables) {
      if (!schema_[table].is_readable(rows)) {
        ++counts.skipped_frames;
        context.Skip(Unchecked::kRequirementFrames);
        return absl::OkStatus();
      }
      steps += kStepsOfRow * schema_[table].count(rows);
    }
    const size_t all = schema_[one.table].count(rows);
    if (all == 0) return absl::OkStatus();
    uint64_t selected = 0;
    std::vector<uint32_t> breaking;
    KIWI_RETURN_IF_ERROR(sandbox_->Run(one.query, steps, [&](sqlite3_stmt* row) {
      ++selected;
      if (sqlite3_column_int(row, 1) != 0)
        breaking.push_back(static_cast<uint32_t>(sqlite3_column_int64(row, 0) - 1));
    }));
    counts.rows += one.requirement->where.text.empty() ? all : selected;
    std::ranges::sort(breaking);
    Report(context, rows, one, breaking);
    return absl::OkStatus();
  }

  void Report(Context& context, FrameRows& rows, const Compiled& one,
              std::span<const uint32_t> breaking) const {
    const RuleId rule = one.requirement->rule;
    RowLocator locator(rows, schema_[one.table]);
    context.set_locator(&locator);
    for (const uint32_t row : breaking) {
      if (!context.Wants(rule)) {
        context.Report(rule, kRootPath, Location(), "");  // It is only counted.
        continue;
      }
      locator.row = row;
      std::vector<std::string> values;
      values.reserve(one.shown.size());
      for (const Column* column : one.shown)
        values.push_back(Cat(column->name, " is ", TextOf(column->get(rows, row))));
      const RowSite site = locator.table.site(rows, row);
      context.Report(
          rule, site.path, site.bytes, "{t}",
          Cat(rule->requirement, values.empty() ? "" : Cat(" (Here ", Joined(values, ", "), ".)")));
    }
    context.set_locator(nullptr);
  }

  std::shared_ptr<const Policy> policy_;
  Schema schema_;
  std::unique_ptr<Sandbox> sandbox_;
  std::vector<Compiled> compiled_;
  absl::Status status_;
};

}  // namespace

std::string QueryOf(const Requirement& requirement, const Table& table) {
  // The line ends close a comment at an expression's end.
  const std::string breaks = Cat("NOT (\n", requirement.must.text, "\n)");
  const bool applies_to_all = requirement.where.text.empty();
  return Cat("SELECT id, ", applies_to_all ? "1" : breaks, " FROM \"", table.name, "\" WHERE ",
             applies_to_all ? breaks : Cat("(\n", requirement.where.text, "\n)"));
}

FrameJudge RequirementJudge(const Target& target) {
  if (target.policy == nullptr || target.policy->requirements.empty()) return nullptr;
  return std::bind_front(&Judging::JudgeFrame, std::make_shared<Judging>(target.policy));
}

bool JudgesBareParcels(const Target& target) {
  if (target.policy == nullptr || target.policy->requirements.empty()) return false;
  const Schema schema = SchemaOf(target.format);
  return std::ranges::any_of(target.policy->requirements, [&schema](const Requirement& one) {
    return FindTable(schema, one.table.text) == uint32_t{kJunctionsTable};
  });
}

}  // namespace kiwicheck
