#include "fuzz/mutator/named_kind.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "kiwicheck/mutator.h"

namespace kiwicheck::fuzz {

namespace {

using NamedKind = std::pair<std::string_view, std::optional<FrameKind>>;

constexpr NamedKind kKinds[] = {{"release", std::nullopt},
                                {"parcel", FrameKind::kParcel},
                                {"guidance", FrameKind::kGuidance},
                                {"pattern", FrameKind::kPattern}};

}  // namespace

FormatOptions& MutatorFormat() {
  static FormatOptions format;
  return format;
}

bool IsKindName(std::string_view name) {
  return std::ranges::count(kKinds, name, &NamedKind::first) > 0;
}

size_t MutateAs(std::string_view kind, std::span<uint8_t> room, size_t size, uint64_t seed,
                PlainMutation plain, AnatomyMemory& memory) {
  Buffer data(room.begin(), room.begin() + static_cast<std::ptrdiff_t>(size));
  const auto* const named = std::ranges::find(kKinds, kind, &NamedKind::first);
  Mutate(data, room.size(), named != std::end(kKinds) ? Assumed{named->second} : Assumed{{}, true},
         seed, plain, memory, MutatorFormat());
  std::ranges::copy(data, room.begin());
  return data.size();
}

}  // namespace kiwicheck::fuzz

size_t kiwi_mutate(uint8_t* data, size_t size, size_t max_size, const char* kind, uint64_t seed) {
  thread_local kiwicheck::fuzz::AnatomyMemory memory;
  return kiwicheck::fuzz::MutateAs(kind == nullptr ? "" : kind, {data, max_size},
                                   std::min(size, max_size), seed, nullptr, memory);
}
