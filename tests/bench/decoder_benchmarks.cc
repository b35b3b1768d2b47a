// The hot decoders, on generated data in memory.

#include <benchmark/benchmark.h>

#include <cstdint>

#include "corpus/faults/planting.h"
#include "fuzz/roundtrip.h"

namespace kiwicheck {
namespace {

using kiwicorpus::Content;
using kiwicorpus::Kind;

void Decode(benchmark::State& state, Kind kind, Content content) {
  kiwicorpus::Recipe recipe;
  recipe.kind = kind;
  recipe.content = content;
  kiwicorpus::MemoryStore store;
  Write(store, recipe);
  const fuzz::Files files = fuzz::WrittenInput(store, kind);
  while (state.KeepRunning()) {
    Context context;
    fuzz::Walk(context, files);
    uint64_t decoded = context.tally().guidance_bytes;
    benchmark::DoNotOptimize(decoded);
  }
  state.SetBytesProcessed(state.iterations() * static_cast<int64_t>(store.Size(0)));
}

BENCHMARK_CAPTURE(Decode, guidance_frame, Kind::kGuidance, Content::kDense);
BENCHMARK_CAPTURE(Decode, guidance_frame_with_faults, Kind::kGuidance, Content::kFlawed);
BENCHMARK_CAPTURE(Decode, pattern_frame, Kind::kPattern, Content::kDense);
BENCHMARK_CAPTURE(Decode, release_with_references, Kind::kRelease, Content::kDense);

}  // namespace

}  // namespace kiwicheck
