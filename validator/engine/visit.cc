#include "validator/engine/visit.h"

#include <sched.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "rules/support/in_order.h"

namespace kiwicheck {

namespace {

// Where a batch starts.
struct Boundary {
  size_t frame = 0;
  uint64_t bytes = 0;
};

struct Batch {
  Tally tally;
  std::vector<InTurn> in_turn;
};

std::vector<Boundary> BatchesOf(const FrameList& frames, uint64_t batch_bytes) {
  std::vector<Boundary> batches = {{}};
  uint64_t bytes = 0;
  for (size_t i = 0; i < frames.size(); ++i) {
    bytes += (frames[i]->has_guidance() ? frames[i]->bytes : frames[i]->map).length;
    if (bytes - batches.back().bytes >= batch_bytes || i + 1 == frames.size())
      batches.push_back({i + 1, bytes});
  }
  return batches;
}

// Lets a disk start on a batch, unless its frames lie far apart. Their map frames are usually
// between them.
void Announce(const OpenedTarget& target, const FrameList& frames, const Boundary& start,
              const Boundary& end) {
  const Location& first = frames[start.frame]->bytes;
  const Location& last = frames[end.frame - 1]->bytes;
  if (first.length > 0 && first.file == last.file &&
      last.end() - first.offset <= 4 * (end.bytes - start.bytes))
    target.members()[first.file].file->WillRead(first.offset, last.end() - first.offset);
}

}  // namespace

FrameList FramesOf(const OpenedTarget& target,
                   const std::function<bool(const PlannedFrame&)>& test) {
  FrameList frames;
  for (const PlannedFrame& frame : target.plan().frames) {
    if (!test || test(frame)) frames.push_back(&frame);
  }
  return frames;
}

Tally VisitFrames(OpenedTarget& target, const FrameList& frames, const Visit& visit,
                  const Look& look) {
  const std::vector<Boundary> batches = BatchesOf(frames, visit.batch_bytes);
  const auto goes_on = [&target](const Tally& tally) {
    return target.WithinLimits(tally) && target.status().ok();
  };
  const auto work = [&](FrameDecoder& decoder, size_t number) {
    constexpr size_t kAhead = 16;
    if (number + kAhead + 1 < batches.size())
      Announce(target, frames, batches[number + kAhead], batches[number + kAhead + 1]);
    Batch batch;
    for (size_t i = batches[number].frame; i < batches[number + 1].frame && goes_on(batch.tally);
         ++i) {
      InTurn in_turn = look(decoder, *frames[i]);
      if (!decoder.failure().ok()) {
        batch.in_turn.emplace_back(
            [&target, failure = decoder.failure()] { target.Fail(failure); });
        break;
      }
      batch.in_turn.push_back(std::move(in_turn));
      batch.tally.Add(decoder.tally());
    }
    return batch;
  };

  Tally all;
  const auto merge = [&](Batch& batch) {
    all.Add(batch.tally);
    for (const InTurn& in_turn : batch.in_turn) {
      if (in_turn && goes_on(all)) in_turn();
    }
    return goes_on(all);
  };
  const auto tell = [&](size_t merged) {
    if (!visit.activity.empty())
      target.Fail(target.watch().Tell(visit.activity, batches[merged].bytes, batches.back().bytes));
  };
  InOrder<Batch>(batches.size() - 1, merge, tell).Run(visit.jobs, [&] {
    return
        [&work, decoder = std::make_shared<FrameDecoder>(target, visit.pictures, visit.make_judge)](
            size_t number) { return work(*decoder, number); };
  });
  return all;
}

uint32_t DefaultJobs() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return 1;
  return static_cast<uint32_t>(std::clamp(CPU_COUNT(&allowed), 1, 16));
}

}  // namespace kiwicheck
