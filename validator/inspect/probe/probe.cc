#include "validator/inspect/probe/probe.h"

#include <algorithm>
#include <optional>
#include <string_view>

#include "rules/catalogue/version.h"
#include "rules/support/formatted.h"
#include "rules/support/status.h"
#include "validator/engine/reading_trial.h"
#include "validator/inspect/probe/breakdown.h"

namespace kiwicheck {
namespace {

std::string Evidence(const ReadingTrial::Outcome& outcome) {
  const auto faulty = std::ranges::count_if(
      outcome.by_frame, [](const ReadingTrial::Score& frame) { return frame.errors > 0; });
  const uint64_t warnings = outcome.all.faults - outcome.all.errors;
  return Cat(Counted(outcome.all.errors, "error"), " in ",
             Counted(static_cast<uint64_t>(faulty), "frame"), ", ", Counted(warnings, "warning"),
             ", ", Counted(outcome.all.checked_bytes, "byte"), " checked");
}

// Each reading in turn, with the others as in `best`.
std::string Alternatives(ReadingTrial& trial, const FormatOptions& best) {
  std::vector<FormatOptions> formats;
  for (size_t i = 1; i < Listed(best.basic_frames).size(); ++i) {
    FormatOptions& format = formats.emplace_back(best);
    std::swap(format.basic_frames[i - 1], format.basic_frames[i]);
  }
  for (const FormatKey& key : FormatKeys()) {
    for (size_t value = 0; value < key.values.size(); ++value)
      key.set(formats.emplace_back(best), value);
  }
  std::erase_if(formats, [&best](const FormatOptions& format) {
    return format == best || format.one_way == OneWay::kIgnored;
  });
  std::string text = "# With one reading changed:\n";
  const std::vector<ReadingTrial::Outcome> outcomes = trial.Try(formats);
  for (size_t i = 0; i < formats.size(); ++i)
    Append(text, "#   ", Joined(PolicyLines(formats[i], best), "; "), ": ", Evidence(outcomes[i]),
           "\n");
  return text;
}

struct Probed {
  std::string path;
  std::vector<std::string> lines;
  bool is_sound = false;
};

// Adds its evidence to `text`. Nothing if the release has no frame.
absl::StatusOr<std::optional<Probed>> ProbeOne(Target target, std::string& text) {
  // What the policy says about texts, the maker's bits and layouts is kept. The rest is sought.
  const FormatOptions defaults;
  FormatOptions& start = target.format;
  start.basic_frames = defaults.basic_frames;
  start.extended_frames = defaults.extended_frames;
  for (const FormatKey& key : FormatKeys()) key.set(start, 0);
  const std::string path = DecodedPath(target.member, start.text_encoding);
  const std::string name = Printable(target.one_of_several ? path : target.given);

  OpenedTarget opened(std::move(target));
  KIWI_RETURN_IF_ERROR(opened.Open());
  ReadingTrial trial(opened);
  if (trial.frames().empty()) {
    Append(text, "# ", name, " has no frame to try the readings on.\n");
    return std::nullopt;
  }
  const FormatOptions best = trial.Search(opened.format());
  const ReadingTrial::Outcome before = trial.Try(opened.format());
  Append(text, "# kiwicheck ", kVersion, " tried ", Grouped(trial.frames().size()), " of the ",
         Counted(opened.plan().frames.size(), "frame"), " of ", name,
         ".\n# Under the default readings: ", Evidence(before), "\n");
  if (best != opened.format())
    Append(text, "# Under the readings below: ", Evidence(trial.Try(best)), "\n");
  text += Alternatives(trial, best);
  for (const std::string& line : WhereDecodingBreaksDown(opened, trial.frames(), best))
    Append(text, "# ", Printable(line), "\n");
  KIWI_RETURN_IF_ERROR(opened.Verify());
  return Probed{path, PolicyLines(best, opened.format()), before.all.errors == 0};
}

// A TOML string with a pattern for just this release. It names the release's folder where that
// holds no other, so that it reads like `--release`.
std::string MatchFor(const Probed& release, const std::vector<Probed>& all) {
  const std::string_view folder = FolderOf(release.path);
  const bool is_alone =
      !folder.empty() && std::ranges::count_if(all, [folder](const Probed& other) {
                           return other.path.starts_with(folder);
                         }) == 1;
  std::string pattern;
  for (const char c : is_alone ? folder.substr(0, folder.size() - 1) : release.path) {
    const auto byte = static_cast<uint8_t>(c);
    if (byte < ' ' || c == '\'' || byte == 0x7F) {
      pattern += Formatted("\\x%02X", byte);
    } else {
      Append(pattern,
             std::string_view("\\.+*?()|[]{}^$").find(c) == std::string_view::npos ? "" : "\\",
             std::string_view(&c, 1));
    }
  }
  return Cat("'", Printable(pattern), "'");
}

}  // namespace

absl::StatusOr<std::string> Probe(std::vector<Target> targets, bool some_are_left_out) {
  const std::string given = targets[0].given;
  std::string text;
  std::vector<Probed> releases;
  for (Target& target : targets) {
    if (!text.empty()) text += "#\n";
    const absl::StatusOr<std::optional<Probed>> probed = ProbeOne(std::move(target), text);
    KIWI_RETURN_IF_ERROR(About(given, probed.status()));
    if (const std::optional<Probed>& release = *probed) releases.push_back(*release);
  }
  if (releases.empty())
    return Error(given, ": it has no frame to try the readings on; `kiwicheck check` tells why");

  const bool all_alike =
      std::ranges::count(releases, releases[0].lines, &Probed::lines) == std::ssize(releases);
  if (all_alike && releases[0].lines.empty())
    return Cat(text,
               std::ranges::all_of(releases, &Probed::is_sound) ? "# The defaults fit"
                                                                : "# No other reading fits better",
               ", so nothing is set.\n");
  text += "# The map's compiler may be what is wrong: ask the supplier which reading it follows.\n";
  if (all_alike && !some_are_left_out)
    return Cat(text, "\n[format]\n", Joined(releases[0].lines, "\n"), "\n");
  for (const Probed& release : releases) {
    if (!release.lines.empty())
      Append(text, "\n[[format.release]]\nmatch = ", MatchFor(release, releases), "\n",
             Joined(release.lines, "\n"), "\n");
  }
  return text;
}

}  // namespace kiwicheck
