// Keeps the anatomies of the inputs that a fuzzer comes back to. Decoding an input takes several
// times as long as changing it.

#ifndef KIWICHECK_FUZZ_MUTATOR_MEMORY_H_
#define KIWICHECK_FUZZ_MUTATOR_MEMORY_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <tuple>

#include "fuzz/mutator/anatomy.h"

namespace kiwicheck::fuzz {

// A lone frame of one kind, a release, or whatever the bytes are most like.
struct Assumed {
  std::optional<FrameKind> frame;
  bool guess = false;
};

class AnatomyMemory {
 public:
  // An engine changes a mutant again at once. With `lends`, a mutant whose records have not moved
  // is then taken to have its parent's anatomy, so a mutation depends on the calls before it.
  explicit AnatomyMemory(bool lends = false) : lends_(lends) {}

  std::shared_ptr<const Anatomy> Of(const Assumed& kind, Input input);
  // Tells of the latest mutant. `anatomy` is its parent's, or null if records have moved.
  void Made(const Assumed& kind, Input mutant, std::shared_ptr<const Anatomy> anatomy);

 private:
  using Key = std::tuple<size_t, size_t, std::optional<FrameKind>, bool>;
  static Key KeyOf(const Assumed& kind, Input input);

  bool lends_;
  std::map<Key, std::shared_ptr<const Anatomy>> known_;
  size_t records_ = 0;  // In `known_`.
  Key mutant_;
  std::shared_ptr<const Anatomy> mutants_anatomy_;
};

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_MUTATOR_MEMORY_H_
