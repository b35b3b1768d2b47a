#include "validator/inspect/probe/probe.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "rules/catalogue/version.h"
#include "rules/support/status.h"
#include "validator/engine/reading_trial.h"

namespace kiwicheck {

namespace {

constexpr size_t kSample = 400;
constexpr size_t kLeastForEach = 8;

std::string Evidence(const ReadingTrial::Score& score) {
  const auto faulty =
      std::ranges::count_if(score.errors_by_frame, [](uint64_t errors) { return errors > 0; });
  return Cat(Counted(score.errors, "error"), " in ",
             Counted(static_cast<uint64_t>(faulty), "frame"), ", ",
             Counted(score.decoded, "record"), " decoded");
}

// Each reading in turn, with the others as in `best`.
std::string Alternatives(ReadingTrial& trial, const FormatOptions& best) {
  std::string text = "# With one reading changed:\n";
  const auto add = [&](const FormatOptions& format) {
    if (format != best)
      Append(text, "#   ", PolicyLines(format, best)[0], ": ", Evidence(trial.Try(format)), "\n");
  };
  for (size_t i = 1; i < best.basic_frames.size(); ++i) {
    FormatOptions format = best;
    std::swap(format.basic_frames[i - 1], format.basic_frames[i]);
    add(format);
  }
  for (const FormatKey& key : FormatKeys()) {
    for (size_t value = 0; value < key.values.size(); ++value) {
      FormatOptions format = best;
      key.set(format, value);
      add(format);
    }
  }
  return text;
}

}  // namespace

absl::StatusOr<std::string> Probe(std::vector<Target> targets) {
  std::deque<OpenedTarget> opened;
  ReadingTrial trial;
  uint64_t frames = 0;
  for (Target& target : targets) {
    OpenedTarget& next = opened.emplace_back(std::move(target));

    KIWI_RETURN_IF_ERROR(About(next.target().given, next.Open()));
    trial.Sample(next, std::max(kSample / targets.size(), kLeastForEach));
    frames += next.plan().frames.size();
  }
  if (trial.size() == 0)
    return Error(opened[0].target().given,
                 ": it has no frame to try the readings on; `kiwicheck check` tells why");
  const FormatOptions best = trial.Search({});
  const ReadingTrial::Score defaults = trial.Try({});
  std::string text = Cat("# kiwicheck ", kVersion, " tried ", Grouped(trial.size()), " of the ",
                         Counted(frames, "frame"), " of ", Printable(opened[0].target().given),
                         ".\n# Under the default readings: ", Evidence(defaults), "\n");
  if (best != FormatOptions())
    Append(text, "# Under the readings below: ", Evidence(trial.Try(best)), "\n");
  text += Alternatives(trial, best);
  for (const OpenedTarget& target : opened)
    KIWI_RETURN_IF_ERROR(About(target.target().given, target.Verify()));
  if (best == FormatOptions())
    return Cat(text, defaults.errors == 0 ? "# The defaults fit" : "# No other reading fits better",
               ", so nothing is set.\n");
  return Cat(text,
             "# The map's compiler may be what is wrong: ask the supplier which reading it "
             "follows.\n\n[format]\n",
             Joined(PolicyLines(best), "\n"), "\n");
}

}  // namespace kiwicheck
