#include "validator/succession/baseline_writer.h"

#include <algorithm>
#include <functional>
#include <map>
#include <queue>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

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

void BaselineWriter::Add(RuleId rule, std::string_view key, const Marks& marks) {
  AddLine(StartOfFindingLine(rule, key, TextOf(marks)));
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
    if (parcel.HasGuidance()) AddLine(parcel.Line());
  }
  EndRun();
  current_.key = key;
  current_.title = Printable(Trimmed(title));
  releases_.push_back(std::exchange(current_, {}));
}

void BaselineWriter::Copy(const Baseline& from, size_t release) {
  from.ForEachLeft(release, [&](const Baseline::Left& left) {
    AddLine(Cat(StartOfFindingLine(left.rule, left.key, left.marks), left.count));
  });
  // As they stand, so that counts of a later version are not lost.
  from.ForEachLineOf(release, [this](std::string_view line) {
    if (line.substr(0, line.find_first_of(" \t")) == "parcel") AddLine(std::string(line));
  });
  const Baseline::Release& known = from.releases()[release];
  EndRelease(known.key, known.titles.empty() ? "" : known.titles[0], {});
  releases_.back().copied = true;
}

void BaselineWriter::CopyAgainFrom(const Baseline& current) {
  std::erase_if(releases_, [](const Release& release) { return release.copied; });
  std::set<std::string> checked;
  for (const Release& release : releases_) checked.insert(release.key.path);
  for (size_t i = 0; i < current.releases().size() && current.format() > 1; ++i) {
    const ReleaseKey& key = current.releases()[i].key;
    if (!checked.contains(key.path) && !superseded_.contains({key.identity, key.path}))
      Copy(current, i);
  }
}

absl::Status BaselineWriter::Write(TextSink& out, uint64_t limit) const {
  std::vector<const Release*> sorted(releases_.size());
  std::ranges::transform(releases_, sorted.begin(), [](const Release& one) { return &one; });
  StableSortBy(sorted, [](const Release* release) {
    return std::pair<std::string_view, std::string_view>(release->key.identity, release->key.path);
  });
  uint64_t bytes = 0;
  const auto add = [&](const std::string& text) {
    bytes += text.size();
    if (bytes <= limit) out.Add(text);
  };
  add(Cat(kBaselineSignature, " ", kNewestBaselineFormat, "\n"));
  std::map<std::string_view, uint64_t> copies;
  for (const Release* release : sorted) {
    const uint64_t copy = ++copies[release->key.path];
    add(Cat("\nrelease ", release->key.identity, "\n", copy > 1 ? Cat("copy ", copy, "\n") : "",
            "file ", release->key.path, "\n"));
    if (!release->title.empty()) add(Cat("title ", release->title, "\n"));
    Merge(release->runs, [&add](const std::string& line, uint64_t count) {
      add(line.ends_with(kCounted) ? Cat(line, count, "\n") : line + "\n");
    });
  }
  add("\nend\n");
  if (bytes > limit)
    return Error("the baseline would pass its limit of ", Grouped(limit),
                 " bytes; fix the most frequent fault first");
  return scratch_->status();
}

}  // namespace kiwicheck
