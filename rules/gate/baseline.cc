#include "rules/gate/baseline.h"

#include <algorithm>
#include <charconv>
#include <optional>

#include "rules/text/text_file.h"

namespace kiwicheck {

namespace {

constexpr std::string_view kSignature = "kiwicheck-baseline";
constexpr std::string_view kFormatVersion = "1";
constexpr std::string_view kRelease = "release ";
// Keeps every sum of counts far from overflow.
constexpr uint64_t kMaxCount = 4'000'000'000;

std::string_view Trimmed(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

std::vector<std::string_view> WordsOf(std::string_view line) {
  std::vector<std::string_view> words;
  while (!line.empty() && words.size() < 4) {
    words.push_back(line.substr(0, line.find_first_of(" \t")));
    line = Trimmed(line.substr(words.back().size()));
  }
  return words;
}

absl::Status ReadSignature(std::string_view line) {
  const std::vector<std::string_view> words = WordsOf(line);
  if (words.size() != 2 || words[0] != kSignature)
    return Error("not a baseline, which starts \"", kSignature, " ", kFormatVersion,
                 "\"; make one with --write-baseline");
  if (words[1] != kFormatVersion)
    return Error("the baseline has format version ", words[1].substr(0, 20),
                 ", and this kiwicheck reads version ", kFormatVersion, "; upgrade kiwicheck");
  return absl::OkStatus();
}

absl::Status ReadEntry(std::string_view line, Baseline& baseline) {
  if (line.starts_with(kRelease)) {
    baseline.releases.push_back(Printable(Trimmed(line.substr(kRelease.size()))));
    return absl::OkStatus();
  }
  const std::vector<std::string_view> words = WordsOf(line);
  if (words.size() != 3)
    return Error(
        "expected a rule, a path and a count; mend the line or run --write-baseline again");
  const std::optional<RuleId> rule = FindRule(words[0]);
  if (!rule) return Error(UnknownRule(words[0]));
  if (!std::ranges::all_of(words[1], [](char c) { return c > ' ' && c <= '~'; }))
    return Error("the path holds a character that no finding's path has");
  uint64_t count = 0;
  const auto [end, error] = std::from_chars(words[2].begin(), words[2].end(), count);
  uint64_t& total = baseline.counts[Baseline::KeyOf(*rule, words[1])];
  if (error != std::errc() || end != words[2].end() || count == 0 || count > kMaxCount - total)
    return Error("the count must be a whole number from 1 to ", Grouped(kMaxCount));
  total += count;
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Baseline> ReadBaseline(std::string_view name, std::string_view bytes) {
  if (bytes.size() > kMaxBaselineBytes)
    return Error(name, ": a baseline may have at most ", Grouped(kMaxBaselineBytes), " bytes");
  const absl::StatusOr<std::string> text = NormalizeTextFile(bytes);
  if (!text.ok()) return Error(name, ": ", Why(text.status()));
  Baseline baseline;
  bool has_signature = false;
  uint64_t number = 0;
  for (std::string_view rest = *text; !rest.empty();) {
    const size_t end = std::min(rest.find('\n'), rest.size());
    const std::string_view line = Trimmed(rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
    ++number;
    if (line.empty() || line.starts_with('#')) continue;
    const absl::Status status = has_signature ? ReadEntry(line, baseline) : ReadSignature(line);
    if (!status.ok()) return Error(name, ":", number, ": ", Why(status));
    has_signature = true;
  }
  if (!has_signature) return Error(name, ": the baseline is empty; make one with --write-baseline");
  return baseline;
}

absl::StatusOr<std::string> WriteBaseline(const Baseline& baseline) {
  std::string text = Cat(kSignature, " ", kFormatVersion, "\n");
  for (const std::string& release : baseline.releases) {
    if (!Trimmed(release).empty()) Append(text, kRelease, Printable(Trimmed(release)), "\n");
  }
  for (const auto& [key, count] : baseline.counts) {
    Append(text, key, " ", count, "\n");
    if (text.size() > kMaxBaselineBytes)
      return Error("the baseline would pass its limit of ", Grouped(kMaxBaselineBytes),
                   " bytes; fix the most frequent fault first");
  }
  return text;
}

}  // namespace kiwicheck
