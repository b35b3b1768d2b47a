#include "validator/succession/baseline.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "validator/succession/identity.h"
#include "validator/succession/scanner.h"

namespace kiwicheck {

namespace {

// Keeps every count in 32 bits.
constexpr uint64_t kMaxCount = 4'000'000'000;
constexpr size_t kMaxReleases = 100'000;

// Takes the first word off a line.
std::string_view TakeWord(std::string_view& line) {
  std::string_view word = line.substr(0, line.find(' '));
  word = word.substr(0, word.find('\t'));
  line = Trimmed(line.substr(word.size()));
  return word;
}

// A CR that was left at the end would be lost when the line is written and read again.
std::string_view Content(std::string_view line) {
  const absl::string_view content = absl::StripAsciiWhitespace({line.data(), line.size()});
  return {content.data(), content.size()};
}

bool IsComment(std::string_view line) { return line.empty() || line.starts_with('#'); }

// Whether the whole word is a number.
bool ReadNumber(std::string_view word, uint64_t& number) {
  return TakeNumber(word, "", number) && word.empty();
}

struct Parsed {
  RuleId rule;
  std::string_view key;
  Marks marks;
  std::string marks_text;
  uint64_t count;
};

absl::StatusOr<Parsed> ParseFinding(std::string_view line, int format, const RuleSet& rules) {
  const std::string_view code = TakeWord(line);
  const std::string_view key = TakeWord(line);
  Marks marks;
  std::string marks_text;
  while (format >= 4 ? line.find(':') < line.find_first_of(" \t")
                     : format == 3 && marks_text.empty() && line.starts_with("bytes:0x")) {
    const std::string_view word = TakeWord(line);
    if (!ReadMark(word, marks))
      return Error(word.starts_with("bytes:") ? "the hash" : "the mark", " after \"",
                   word.substr(0, word.find(':') + 1),
                   "\" is damaged; mend the line or run --write-baseline again");
    Append(marks_text, word, " ");
  }
  const std::string_view number = TakeWord(line);
  if (number.empty() || !line.empty())
    return Error(
        "expected a rule, a path and a count; mend the line or run --write-baseline again");
  const std::optional<RuleId> rule = rules.Find(code);
  if (!rule) return Error(rules.Unknown(code));
  if (!std::ranges::all_of(key, [](char c) { return c > ' ' && c < 0x7F; }))
    return Error("the path holds a character that no finding's path has");
  uint64_t count = 0;
  if (!ReadNumber(number, count) || count == 0 || count > kMaxCount)
    return Error("the count must be a whole number from 1 to ", Grouped(kMaxCount));
  return Parsed{*rule, key, marks, std::move(marks_text), count};
}

}  // namespace

uint64_t Baseline::HashOf(size_t release, RuleId rule, std::string_view key) {
  return HashOfNumbers(release, rule.index(), std::hash<std::string>()(WithoutParcelOfPlace(key)));
}

std::string StartOfFindingLine(RuleId rule, std::string_view key, std::string_view marks) {
  return Cat(rule->code, " ", key, " ", marks);
}

class Baseline::Reader {
 public:
  explicit Reader(Baseline& baseline) : baseline_(baseline) {}

  absl::Status Take(std::string_view line) {
    line = Content(line);
    ++line_number_;
    if (!IsComment(line))
      KIWI_RETURN_IF_ERROR(baseline_.format_ == 0 ? ReadSignature(line) : ReadEntry(line));
    baseline_.lines_.Append(line);
    if (!baseline_.releases_.empty()) baseline_.releases_.back().end = baseline_.lines_.end();
    return absl::OkStatus();
  }

  // Lines that repeat a finding add up.
  absl::Status Finish() {
    if (baseline_.format_ >= 3 && !ended_)
      return Error(baseline_.name_, ":", line_number_,
                   ": the baseline is cut off: its last line must be \"end\"; restore the file, or "
                   "run --write-baseline again");
    std::vector<Entry>& entries = baseline_.entries_;
    std::ranges::sort(entries, {},
                      [](const Entry& entry) { return std::pair(entry.hash, entry.taken); });
    baseline_.entry_of_line_.resize(entries.size());
    size_t kept = 0;
    for (const Entry& entry : entries) {
      if (kept == 0 || entries[kept - 1].hash != entry.hash ||
          baseline_.marks_.Get(entries[kept - 1].marks) != baseline_.marks_.Get(entry.marks)) {
        baseline_.entry_of_line_[entry.taken] = static_cast<uint32_t>(kept);
        entries[kept++] = {entry.hash, entry.marks, entry.count};
      } else if (entry.count > kMaxCount - entries[kept - 1].count) {
        return Error(baseline_.name_, ": the counts of one finding add up to more than ",
                     Grouped(kMaxCount));
      } else {
        entries[kept - 1].count += entry.count;
      }
    }
    entries.resize(kept);
    baseline_.index_ = HashIndex(entries, &Entry::hash);
    for (Release& release : baseline_.releases_)
      std::ranges::sort(release.parcels, {}, &ParcelCounts::where);
    return absl::OkStatus();
  }

 private:
  void AddRelease(const std::string& identity) {
    parcels_.clear();
    copy_.clear();
    baseline_.releases_.push_back({{identity, "", "", Geometry::Parse(identity)},
                                   {},
                                   {},
                                   baseline_.lines_.end(),
                                   0,
                                   baseline_.entries_.size()});
  }

  absl::Status ReadSignature(std::string_view line) {
    const std::string_view signature = TakeWord(line);
    const std::string_view version = TakeWord(line);
    if (signature != kBaselineSignature || version.empty() || !line.empty())
      return Error("not a baseline, which starts \"", kBaselineSignature, " ",
                   kNewestBaselineFormat, "\"; make one with --write-baseline");
    if (version != "1" && version != "2" && version != "3" && version != "4")
      return Error("the baseline has format version ", version.substr(0, 20),
                   ", and this kiwicheck reads versions 1 to 4; upgrade kiwicheck");
    baseline_.format_ = version[0] - '0';
    if (baseline_.format_ == 1) AddRelease("");
    return absl::OkStatus();
  }

  absl::Status ReadEntry(std::string_view line) {
    std::string_view rest = line;
    const std::string_view word = TakeWord(rest);
    const bool second = baseline_.format_ >= 2;
    const bool third = baseline_.format_ >= 3;
    if (ended_)
      return Error(
          "the baseline goes on after its line \"end\"; if a merge repeated a section, keep one");
    ended_ = third && line == "end";
    if (ended_) return absl::OkStatus();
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
      if (third && !files_.emplace(release.key.path, copy_).second)
        return Error("a section for ", release.key.path,
                     " stands here for the second time; if a merge repeated it, keep one");
    } else if (third && word == "copy") {
      copy_ = rest;
    } else if (second && word == "parcel") {
      return ReadParcel(rest, release.parcels);
    } else {
      if (IsRequirementCode(word) && !baseline_.rules_.Find(word))
        KIWI_RETURN_IF_ERROR(AddFormer(word));
      KIWI_ASSIGN_OR_RETURN(const Parsed parsed,
                            ParseFinding(line, baseline_.format_, baseline_.rules_));
      baseline_.has_entries_[parsed.rule] = true;
      // Until the entries are sorted, `taken` holds the number of the finding line.
      baseline_.entries_.push_back({HashOf(baseline_.releases_.size() - 1, parsed.rule, parsed.key),
                                    baseline_.marks_.Add(parsed.marks),
                                    static_cast<uint32_t>(parsed.count),
                                    static_cast<uint32_t>(baseline_.entries_.size())});
    }
    return absl::OkStatus();
  }

  absl::Status AddFormer(std::string_view code) {
    if (++former_requirements_ > RuleSet::kMostRequirements)
      return Error("a baseline may name at most ", Grouped(RuleSet::kMostRequirements),
                   " requirements that the policy lacks");
    baseline_.rules_.Add(
        {Cat(code), "", Severity::kOff,
         "The baseline has findings of this requirement, but the policy no longer has it.", "",
         "Nothing is tested."});
    return absl::OkStatus();
  }

  absl::Status ReadParcel(std::string_view text, std::vector<ParcelCounts>& parcels) {
    const std::optional<ParcelCounts> parcel = ParcelCounts::Parse(text, baseline_.format_);
    if (!parcel)
      return Error(
          "expected a line like \"parcel level:0/parcel:8,6 1x1 records=12 names=17 images=4\"; "
          "mend it or run --write-baseline again");
    if (!parcels_.insert(parcel->where()).second)
      return Error(parcel->PathText(), " is counted twice in one release; keep one line");
    parcels.push_back(*parcel);
    return absl::OkStatus();
  }

  Baseline& baseline_;
  uint64_t line_number_ = 0;
  bool ended_ = false;
  size_t former_requirements_ = 0;
  std::set<std::pair<std::string, std::string>> files_;
  // The copy number of the release that is being read. A copy has the path of an earlier release.
  std::string copy_;
  std::set<decltype(ParcelCounts().where())> parcels_;
};

struct Baseline::Line {
  std::string_view text;
  std::optional<Parsed> finding = {};
  std::optional<uint32_t> entry = {};  // Only on the first line of a finding.
};

absl::StatusOr<Baseline> Baseline::Read(std::string_view name, const ReadPiece& read,
                                        const RuleSet& rules,
                                        const std::shared_ptr<Scratch>& scratch, uint64_t limit) {
  Baseline baseline(rules, scratch);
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

bool Baseline::TakeIf(uint64_t hash, const std::function<bool(const Marks&)>& test) {
  // Only records that repeat a node give one key to several entries. This bounds the work on them.
  constexpr int kMostOfKey = 1024;
  auto entry = index_.Seek(entries_, hash, &Entry::hash);
  for (int i = 0; i < kMostOfKey && entry != entries_.end() && entry->hash == hash; ++i, ++entry) {
    if (entry->taken < entry->count && test(marks_.Get(entry->marks)))
      return Take(static_cast<uint32_t>(entry - entries_.begin()));
  }
  return false;
}

bool Baseline::Take(uint32_t entry) {
  if (IsUsedUp(entry)) return false;
  ++entries_[entry].taken;
  return true;
}

bool Baseline::Take(size_t release, RuleId rule, std::string_view key) {
  return TakeIf(HashOf(release, rule, key), [](const Marks& /*marks*/) { return true; });
}

void Baseline::KeepRelease(size_t release) {
  ForEachLeft(release, [this](const Left& left) { Keep(left.entry); });
}

void Baseline::KeepAsIn(const Baseline& earlier) {
  for (Entry& entry : entries_) entry.taken = entry.count;
  std::map<std::pair<std::string_view, std::string_view>, size_t> sections;
  for (size_t i = 0; i < releases_.size(); ++i)
    sections.try_emplace({releases_[i].key.identity, releases_[i].key.path}, i);
  for (size_t i = 0; i < earlier.releases_.size(); ++i) {
    const auto section =
        sections.find({earlier.releases_[i].key.identity, earlier.releases_[i].key.path});
    if (section == sections.end()) continue;
    earlier.ForEachLeft(i, [&](const Left& left) {
      const uint64_t hash = HashOf(section->second, left.rule, left.key);
      auto index =
          static_cast<size_t>(index_.Seek(entries_, hash, &Entry::hash) - entries_.begin());
      for (; index < entries_.size() && entries_[index].hash == hash; ++index) {
        Entry& entry = entries_[index];
        if (marks_.Get(entry.marks) == earlier.MarksOf(left.entry))
          entry.taken = std::min(entry.taken, static_cast<uint32_t>(left.taken));
      }
    });
  }
}

void Baseline::ForEachLineOf(size_t release,
                             const std::function<void(std::string_view)>& visit) const {
  for (SpillList::Mark mark = releases_[release].start; mark < releases_[release].end;)
    visit(lines_.Read(mark));
}

void Baseline::ForEachParsedLine(size_t release,
                                 const std::function<void(const Line&)>& visit) const {
  size_t number = releases_[release].first_finding;
  ForEachLineOf(release, [&](std::string_view text) {
    Line line = {text};
    // No rule is named like the other lines' first words.
    if (const absl::StatusOr<Parsed> parsed = ParseFinding(text, format_, rules_); parsed.ok()) {
      line.finding = *parsed;
      line.entry = entry_of_line_[number++];
    }
    visit(line);
  });
}

void Baseline::ForEachLeft(size_t release, const std::function<void(const Left&)>& visit) const {
  if (std::ranges::all_of(entries_, [](const Entry& entry) { return entry.taken == entry.count; }))
    return;
  ForEachParsedLine(release, [&](const Line& line) {
    if (!line.finding || !line.entry) return;
    const Entry& entry = entries_[*line.entry];
    if (entry.taken < entry.count)
      visit({line.finding->rule, line.finding->key, entry.count - entry.taken, entry.taken,
             *line.entry, line.finding->marks_text, &releases_[release]});
  });
}

void Baseline::WritePruned(TextSink& out) const {
  for (SpillList::Mark mark = 0; mark < (releases_.empty() ? lines_.end() : releases_[0].start);)
    out.Add(lines_.Read(mark), "\n");
  for (size_t release = 0; release < releases_.size(); ++release) {
    ForEachParsedLine(release, [&](const Line& line) {
      if (!line.finding) {
        out.Add(line.text, "\n");
      } else if (line.entry && entries_[*line.entry].taken > 0) {
        out.Add(StartOfFindingLine(line.finding->rule, line.finding->key, line.finding->marks_text),
                entries_[*line.entry].taken, "\n");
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
