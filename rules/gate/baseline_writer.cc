#include "rules/gate/baseline_writer.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

#include "rules/support/stable_sort.h"

namespace kiwicheck {

namespace {

// A finding's line ends in this until its count is known.
constexpr char kCounted = ' ';

// Calls `visit` with each distinct line of the sorted runs, and how often it stands in them.
void Merge(const std::vector<SpillList>& runs,
           const std::function<void(const std::string&, uint64_t)>& visit) {
  using Head = std::tuple<std::string, size_t, SpillList::Mark>;
  std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
  const auto advance = [&](size_t run, SpillList::Mark mark) {
    if (mark >= runs[run].end()) return;
    std::string line(runs[run].Read(mark));
    heads.emplace(std::move(line), run, mark);
  };
  for (size_t run = 0; run < runs.size(); ++run) advance(run, 0);
  for (uint64_t count = 1; !heads.empty(); ++count) {
    const auto [line, run, mark] = heads.top();
    heads.pop();
    advance(run, mark);
    if (heads.empty() || std::get<0>(heads.top()) != line) visit(line, std::exchange(count, 0));
  }
}

}  // namespace

void BaselineWriter::Add(RuleId rule, std::string_view subject) {
  AddLine(Cat(rule->code, " ", subject) + kCounted);
}

void BaselineWriter::AddLine(std::string line) {
  bytes_ += line.size();
  lines_.push_back(std::move(line));
  if (bytes_ >= run_bytes_) EndRun();
}

void BaselineWriter::EndRun() {
  std::ranges::sort(lines_);
  SpillList& run = current_.runs.emplace_back(scratch_);
  for (const std::string& line : lines_) run.Append(line);
  lines_.clear();
  bytes_ = 0;
}

void BaselineWriter::EndRelease(const ReleaseKey& key, const std::string& title,
                                const std::vector<ParcelCounts>& parcels) {
  for (const ParcelCounts& parcel : parcels) {
    if (parcel.HasGuidance())
      AddLine(Cat("parcel ", parcel.PathText(), " ", parcel.columns, "x", parcel.rows,
                  " records=", parcel.records, " names=", parcel.names, " images=", parcel.images));
  }
  EndRun();
  current_.head = Cat("\nrelease ", key.identity, "\nfile ", key.path, "\n");
  if (!Trimmed(title).empty()) Append(current_.head, "title ", Printable(Trimmed(title)), "\n");
  releases_.push_back(std::exchange(current_, {}));
}

absl::Status BaselineWriter::Write(TextSink& out, uint64_t limit) const {
  std::vector<const Release*> sorted(releases_.size());
  std::ranges::transform(releases_, sorted.begin(), [](const Release& one) { return &one; });
  StableSortBy(sorted, [](const Release* release) { return std::string_view(release->head); });
  uint64_t bytes = 0;
  const auto add = [&](const std::string& text) {
    bytes += text.size();
    if (bytes <= limit) out.Add(text);
  };
  add(Cat(kBaselineSignature, " 2\n"));
  for (const Release* release : sorted) {
    add(release->head);
    Merge(release->runs, [&add](const std::string& line, uint64_t count) {
      add(line.ends_with(kCounted) ? Cat(line, count, "\n") : line + "\n");
    });
  }
  if (bytes > limit)
    return Error("the baseline would pass its limit of ", Grouped(limit),
                 " bytes; fix the most frequent fault first");
  return scratch_->status();
}

}  // namespace kiwicheck
