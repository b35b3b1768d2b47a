// The fuzzers' seeds, and the values at which a rule about one of their fields is likely to turn.
#ifndef KIWICHECK_TESTS_DECODER_EDGES_H_
#define KIWICHECK_TESTS_DECODER_EDGES_H_

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "fuzz/mutator/anatomy.h"
#include "tests/support.h"

namespace kiwicheck {

// `name` is like "release/divided".
inline fuzz::Buffer SeedBytes(const std::string& name) {
  const std::string text = ReadFile(SourceDir() / "corpus/seeds" / name);
  return {text.begin(), text.end()};
}

inline std::optional<FrameKind> KindOfSeed(std::string_view name) {
  if (name.starts_with("guidance/")) return FrameKind::kGuidance;
  if (name.starts_with("pattern/")) return FrameKind::kPattern;
  return name.starts_with("parcel/") ? std::optional(FrameKind::kParcel) : std::nullopt;
}

inline std::set<uint32_t> EdgesOf(const Field& field, uint32_t value) {
  std::set<uint32_t> edges = {0U,
                              (value - 1) & field.max(),
                              (value + 1) & field.max(),
                              (value + 2) & field.max(),
                              value ^ (field.max() / 2 + 1),
                              field.max()};
  edges.erase(value);
  return edges;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_TESTS_DECODER_EDGES_H_
