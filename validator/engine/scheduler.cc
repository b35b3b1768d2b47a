#include "validator/engine/scheduler.h"

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/engine/in_order.h"

namespace kiwicheck {

namespace {

struct Outcome : FindingSink {
  void Add(Finding finding) override { findings.push_back(std::move(finding)); }

  std::vector<Finding> findings;
  std::vector<size_t> ends;  // Of each frame's findings.
  CheckedFrames frames;
  bool whole = true;
};

// Where a batch starts.
struct Boundary {
  size_t frame = 0;
  uint64_t bytes = 0;
};

std::vector<Boundary> Batches(const std::deque<PlannedFrame>& frames, uint64_t batch_bytes) {
  std::vector<Boundary> batches = {{}};
  uint64_t bytes = 0;
  for (size_t i = 0; i < frames.size(); ++i) {
    bytes += frames[i].bytes.length;
    if (bytes - batches.back().bytes >= batch_bytes || i + 1 == frames.size())
      batches.push_back({i + 1, bytes});
  }
  return batches;
}

// Lets a disk start on a batch, unless its frames lie far apart. Their map frames are usually
// between them.
void Announce(const OpenedTarget& target, const Boundary& start, const Boundary& end) {
  const Location& first = target.plan().frames[start.frame].bytes;
  const Location& last = target.plan().frames[end.frame - 1].bytes;
  if (first.file == last.file && last.end() - first.offset <= 4 * (end.bytes - start.bytes))
    target.members()[first.file].file->WillRead(first.offset, last.end() - first.offset);
}

// Its totals so far. They wrap, but their differences do not.
FrameCounts CountsOf(const Tally& tally) {
  const auto seen = [&tally](Subject subject) {
    return static_cast<uint32_t>(tally.seen[subject]);
  };
  return {seen(Subject::kLiveRecord),    seen(Subject::kTowardName),
          seen(Subject::kImage),         seen(Subject::kGuidancePoint),
          seen(Subject::kConnectedNode), seen(Subject::kFollowedExit)};
}

FrameCounts operator-(const FrameCounts& now, const FrameCounts& before) {
  return {now.records - before.records, now.names - before.names, now.images - before.images,
          now.points - before.points,   now.nodes - before.nodes, now.exits - before.exits};
}

// An image's palette set is left out, because a new compile may renumber it, and so is padding.
uint64_t HashOfImage(const ByteView& record) {
  const Field& set = image_header::kPaletteSet;
  std::span<const uint8_t> rest =
      record.bytes().subspan(std::min<size_t>(record.size(), set.at + set.width));
  while (!rest.empty() && rest.back() == 0) rest = rest.first(rest.size() - 1);
  return StableHash(rest, StableHash(record.UpTo(set.at).bytes()));
}

void HashImages(const Pattern& pattern, std::span<Finding> findings) {
  std::map<uint32_t, std::pair<ByteView, uint64_t>> images;  // By ID.
  for (Finding& finding : findings) {
    const std::optional<uint32_t> id = finding.path.ImageId();
    if (!id) continue;
    if (images.empty()) {
      for (const Pattern::ImageRecord& image : pattern.images)
        images[image.id].first = image.record;
    }
    auto& [record, hash] = images[*id];
    if (hash == 0 && !record.empty()) hash = HashOfImage(record);
    finding.image_bytes = hash;
  }
}

}  // namespace

CheckedFrames CheckFrames(OpenedTarget& target, GateSink& sink, const ScheduleOptions& options) {
  const std::deque<PlannedFrame>& frames = target.plan().frames;
  const std::vector<Boundary> batches = Batches(frames, options.batch_bytes);
  const FormatOptions format = sink.gate().result().policy->format;
  const bool hashes_images = sink.gate().UsesBaselines();
  CheckedFrames all;
  std::mutex mutex;
  PerRule<uint64_t> wanted = sink.gate().Wanted();

  const auto within_limits = [&target](const Tally& tally) {
    return target.WithinBudget(tally.neighbour_bytes) && target.WithinPixels(tally.jpeg_pixels);
  };
  const auto check = [&](OpenedTarget::Checker& checker, size_t batch) {
    constexpr size_t kAhead = 16;
    if (batch + kAhead + 1 < batches.size())
      Announce(target, batches[batch + kAhead], batches[batch + kAhead + 1]);
    Outcome outcome;
    Context context(format, &outcome);
    context.set_pictures(&kPictureDecoder, target.MostJpegPixels());
    {
      const std::lock_guard lock(mutex);
      context.SetQuota(wanted);
    }
    for (size_t i = batches[batch].frame; i < batches[batch + 1].frame && outcome.whole; ++i) {
      const FrameCounts before = CountsOf(context.tally());
      const uint64_t errors = context.tally().errors;
      const size_t first = outcome.findings.size();
      outcome.whole = checker.Check(context, frames[i]) && within_limits(context.tally());
      outcome.frames.counts.emplace_back(CountsOf(context.tally()) - before).faulty =
          context.tally().errors > errors;
      outcome.ends.push_back(outcome.findings.size());
      if (hashes_images)
        HashImages(checker.decoded().pattern, std::span(outcome.findings).subspan(first));
    }
    outcome.frames.tally = context.tally();
    return outcome;
  };
  const auto merge = [&](Outcome& outcome) {
    size_t first = 0;
    for (size_t i = 0; i < outcome.ends.size(); first = outcome.ends[i++]) {
      if (outcome.ends[i] > first)
        sink.AddFrame(std::span(outcome.findings).subspan(first, outcome.ends[i] - first),
                      frames[all.counts.size() + i]);
    }
    all.tally.Add(outcome.frames.tally);
    all.counts.insert(all.counts.end(), outcome.frames.counts.begin(), outcome.frames.counts.end());
    const std::lock_guard lock(mutex);
    wanted = sink.gate().Wanted();
    return outcome.whole && within_limits(all.tally);
  };
  const auto tell = [&](size_t merged) {
    target.Fail(target.watch().Tell("checking", batches[merged].bytes, batches.back().bytes));
  };
  InOrder<Outcome>(batches.size() - 1, merge, tell).Run(options.jobs, [&] {
    return [&check, checker = std::make_shared<OpenedTarget::Checker>(target)](size_t batch) {
      return check(*checker, batch);
    };
  });
  return all;
}

}  // namespace kiwicheck
