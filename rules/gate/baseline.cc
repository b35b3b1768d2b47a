#include "rules/gate/baseline.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <tuple>
#include <utility>

namespace kiwicheck {

namespace {

constexpr int kNewestFormat = 2;
// Keeps every count in 32 bits.
constexpr uint64_t kMaxCount = 4'000'000'000;
constexpr size_t kMaxReleases = 100'000;
// A block has at most this many slots each way.
constexpr uint32_t kMaxSlots = 256;

// Takes the first word off a line.
std::string_view TakeWord(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line = Trimmed(line.substr(word.size()));
  return word;
}

// A CR that was left at the end would be lost when the line is written and read again.
std::string_view Content(std::string_view line) {
  const absl::string_view content = absl::StripAsciiWhitespace({line.data(), line.size()});
  return {content.data(), content.size()};
}

bool IsComment(std::string_view line) { return line.empty() || line.starts_with('#'); }

// Takes `label` and a number off a text.
template <typename Number>
bool TakeNumber(std::string_view& text, std::string_view label, Number& number) {
  text = Trimmed(text);
  if (!text.starts_with(label)) return false;
  const auto [end, error] = std::from_chars(text.begin() + label.size(), text.end(), number);
  text.remove_prefix(static_cast<size_t>(end - text.begin()));
  return error == std::errc();
}

struct Parsed {
  RuleId rule;
  std::string_view subject;
  uint64_t count;
};

absl::StatusOr<Parsed> ParseFinding(std::string_view line) {
  const std::string_view code = TakeWord(line);
  const std::string_view subject = TakeWord(line);
  std::string_view number = TakeWord(line);
  if (number.empty() || !line.empty())
    return Error(
        "expected a rule, a path and a count; mend the line or run --write-baseline again");
  const std::optional<RuleId> rule = FindRule(code);
  if (!rule) return Error(UnknownRule(code));
  if (!std::ranges::all_of(subject, absl::ascii_isgraph))
    return Error("the path holds a character that no finding's path has");
  uint64_t count = 0;
  if (!TakeNumber(number, "", count) || !number.empty() || count == 0 || count > kMaxCount)
    return Error("the count must be a whole number from 1 to ", Grouped(kMaxCount));
  return Parsed{*rule, subject, count};
}

uint64_t HashOf(size_t release, RuleId rule, std::string_view subject) {
  return std::hash<std::string>()(Cat(release, rule->code, WithoutParcelOfPlace(subject)));
}

}  // namespace

std::string ParcelCounts::PathText() const {
  return Cat("level:", level, "/parcel:", column, ",", row);
}

class Baseline::Reader {
 public:
  explicit Reader(Baseline& baseline) : baseline_(baseline) {}

  absl::Status Take(std::string_view line) {
    line = Content(line);
    if (!IsComment(line))
      KIWI_RETURN_IF_ERROR(baseline_.format_ == 0 ? ReadSignature(line) : ReadEntry(line));
    baseline_.lines_.Append(line);
    if (!baseline_.releases_.empty()) baseline_.releases_.back().end = baseline_.lines_.end();
    return absl::OkStatus();
  }

  // Lines that repeat a finding add up.
  absl::Status Finish() {
    std::vector<Entry>& entries = baseline_.entries_;
    std::ranges::sort(entries, {}, &Entry::hash);
    size_t kept = 0;
    for (const Entry& entry : entries) {
      if (kept == 0 || entries[kept - 1].hash != entry.hash) {
        entries[kept++] = entry;
      } else if (entry.count > kMaxCount - entries[kept - 1].count) {
        return Error(baseline_.name_, ": the counts of one finding add up to more than ",
                     Grouped(kMaxCount));
      } else {
        entries[kept - 1].count += entry.count;
      }
    }
    entries.resize(kept);
    for (Release& release : baseline_.releases_) {
      const auto where = [](const ParcelCounts& parcel) {
        return std::tuple(parcel.level, parcel.row, parcel.column);
      };
      std::ranges::sort(release.parcels, {}, where);
      const auto twice = std::ranges::adjacent_find(release.parcels, {}, where);
      if (twice != release.parcels.end())
        return Error(baseline_.name_, ": ", twice->PathText(),
                     " is counted twice in one release; keep one line");
    }
    return absl::OkStatus();
  }

 private:
  void AddRelease(std::string identity) {
    baseline_.releases_.push_back({{std::move(identity), ""}, {}, {}, baseline_.lines_.end()});
  }

  absl::Status ReadSignature(std::string_view line) {
    const std::string_view signature = TakeWord(line);
    const std::string_view version = TakeWord(line);
    if (signature != kBaselineSignature || version.empty() || !line.empty())
      return Error("not a baseline, which starts \"", kBaselineSignature, " ", kNewestFormat,
                   "\"; make one with --write-baseline");
    if (version != "1" && version != "2")
      return Error("the baseline has format version ", version.substr(0, 20),
                   ", and this kiwicheck reads versions 1 and 2; upgrade kiwicheck");
    baseline_.format_ = version[0] - '0';
    if (baseline_.format_ == 1) AddRelease("");
    return absl::OkStatus();
  }

  absl::Status ReadEntry(std::string_view line) {
    std::string_view rest = line;
    const std::string_view word = TakeWord(rest);
    const bool second = baseline_.format_ == 2;
    if (second && word == "release" && !rest.empty()) {
      if (baseline_.releases_.size() == kMaxReleases)
        return Error("a baseline may have at most ", Grouped(kMaxReleases), " releases");
      std::string identity(TakeWord(rest));
      while (!rest.empty()) Append(identity, " ", TakeWord(rest));
      AddRelease(Printable(identity));
      return absl::OkStatus();
    }
    if (baseline_.releases_.empty())
      return Error("expected a line that starts \"release\"; run --write-baseline again");
    Release& release = baseline_.releases_.back();
    if (word == (second ? "title" : "release") && !rest.empty()) {
      release.titles.push_back(Printable(rest));
    } else if (second && word == "file") {
      release.key.path = Printable(rest);
    } else if (second && word == "parcel") {
      return ReadParcel(rest, release.parcels.emplace_back());
    } else {
      KIWI_ASSIGN_OR_RETURN(const Parsed parsed, ParseFinding(line));
      baseline_.entries_.push_back(
          {HashOf(baseline_.releases_.size() - 1, parsed.rule, parsed.subject),
           static_cast<uint32_t>(parsed.count)});
    }
    return absl::OkStatus();
  }

  static absl::Status ReadParcel(std::string_view text, ParcelCounts& parcel) {
    const bool sound =
        TakeNumber(text, "level:", parcel.level) && TakeNumber(text, "/parcel:", parcel.column) &&
        TakeNumber(text, ",", parcel.row) && TakeNumber(text, "", parcel.columns) &&
        TakeNumber(text, "x", parcel.rows) && TakeNumber(text, "records=", parcel.records) &&
        TakeNumber(text, "names=", parcel.names) && TakeNumber(text, "images=", parcel.images) &&
        text.empty() && parcel.columns - 1 < kMaxSlots && parcel.rows - 1 < kMaxSlots &&
        std::max(parcel.column, parcel.row) < kMaxSlots * kMaxSlots * kMaxSlots;
    if (sound) return absl::OkStatus();
    return Error(
        "expected a line like \"parcel level:0/parcel:8,6 1x1 records=12 names=17 images=4\"; mend "
        "it or run --write-baseline again");
  }

  Baseline& baseline_;
};

struct Baseline::Line {
  std::string_view text;
  std::optional<Parsed> finding = {};
  const Entry* entry = nullptr;  // Only on the first line of a finding.
};

absl::StatusOr<Baseline> Baseline::Read(std::string_view name, const ReadPiece& read,
                                        const std::shared_ptr<Scratch>& scratch, uint64_t limit) {
  Baseline baseline(scratch);
  baseline.name_ = name;
  Reader reader(baseline);
  uint64_t bytes = 0;
  const ReadPiece limited = [&]() -> absl::StatusOr<std::string_view> {
    KIWI_ASSIGN_OR_RETURN(const std::string_view piece, read());
    bytes += piece.size();
    if (bytes > limit)
      return Error(name, ": a baseline may have at most ", Grouped(limit), " bytes");
    return piece;
  };
  KIWI_RETURN_IF_ERROR(
      ForEachLine(name, limited, [&reader](std::string_view line) { return reader.Take(line); }));
  if (baseline.format_ == 0)
    return Error(name, ": the baseline is empty; make one with --write-baseline");
  KIWI_RETURN_IF_ERROR(reader.Finish());
  KIWI_RETURN_IF_ERROR(scratch->status());
  return baseline;
}

std::vector<std::optional<size_t>> Baseline::Match(const std::vector<ReleaseKey>& found) const {
  if (format_ == 1) return std::vector(found.size(), std::optional<size_t>(0));
  std::vector<ReleaseKey> known(releases_.size());
  std::ranges::transform(releases_, known.begin(), &Release::key);
  return MatchReleases(known, found);
}

size_t Baseline::Find(size_t release, RuleId rule, std::string_view subject) const {
  const uint64_t hash = HashOf(release, rule, subject);
  const auto found = std::ranges::lower_bound(entries_, hash, {}, &Entry::hash);
  return found != entries_.end() && found->hash == hash
             ? static_cast<size_t>(found - entries_.begin())
             : entries_.size();
}

bool Baseline::Take(size_t release, RuleId rule, std::string_view subject) {
  const size_t index = Find(release, rule, subject);
  if (index == entries_.size() || entries_[index].taken == entries_[index].count) return false;
  ++entries_[index].taken;
  return true;
}

void Baseline::ForEachLineOf(size_t release, const std::function<void(const Line&)>& visit) const {
  std::vector<bool> seen(entries_.size());
  for (SpillList::Mark mark = releases_[release].start; mark < releases_[release].end;) {
    Line line = {lines_.Read(mark)};
    // No rule is named like the other lines' first words.
    if (const absl::StatusOr<Parsed> parsed = ParseFinding(line.text); parsed.ok()) {
      line.finding = *parsed;
      const size_t index = Find(release, parsed->rule, parsed->subject);
      if (!seen[index]) line.entry = &entries_[index];
      seen[index] = true;
    }
    visit(line);
  }
}

void Baseline::ForEachLeft(
    size_t release, const std::function<void(RuleId, std::string_view, uint64_t)>& visit) const {
  if (std::ranges::all_of(entries_, [](const Entry& entry) { return entry.taken == entry.count; }))
    return;
  ForEachLineOf(release, [&visit](const Line& line) {
    if (line.finding && line.entry != nullptr && line.entry->taken < line.entry->count)
      visit(line.finding->rule, line.finding->subject, line.entry->count - line.entry->taken);
  });
}

void Baseline::WritePruned(TextSink& out) const {
  for (SpillList::Mark mark = 0; mark < (releases_.empty() ? lines_.end() : releases_[0].start);)
    out.Add(lines_.Read(mark), "\n");
  for (size_t release = 0; release < releases_.size(); ++release) {
    ForEachLineOf(release, [&out](const Line& line) {
      if (!line.finding) {
        out.Add(line.text, "\n");
      } else if (line.entry != nullptr && line.entry->taken > 0) {
        out.Add(line.finding->rule->code, " ", line.finding->subject, " ", line.entry->taken, "\n");
      }
    });
  }
}

bool LooksLikeBaseline(const ReadPiece& read) {
  bool is_baseline = false;
  ForEachLine("", read, [&is_baseline](std::string_view line) {
    line = Content(line);
    if (IsComment(line)) return absl::OkStatus();
    is_baseline = TakeWord(line) == kBaselineSignature;
    return Error("no need to read on");
  }).IgnoreError();
  return is_baseline;
}

}  // namespace kiwicheck
