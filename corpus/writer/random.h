// SplitMix64. The standard distributions differ between libraries, and a seed must mean one
// release.

#ifndef KIWICHECK_CORPUS_WRITER_RANDOM_H_
#define KIWICHECK_CORPUS_WRITER_RANDOM_H_

#include <cstdint>

namespace kiwicorpus {

class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t Next() {
    uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
  }
  uint32_t Below(uint64_t bound) { return static_cast<uint32_t>((Next() >> 32) * bound >> 32); }
  int Between(int least, int most) {
    return least + static_cast<int>(Below(static_cast<uint64_t>(most - least) + 1));
  }
  bool OneIn(uint32_t count) { return Below(count) == 0; }

 private:
  uint64_t state_;
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_RANDOM_H_
