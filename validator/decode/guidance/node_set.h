// The nodes that a guidance frame has named so far. A hash table with a short probe, and a tree for
// what does not fit, so that nodes chosen to collide cannot make a frame quadratic.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_NODE_SET_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_NODE_SET_H_

#include <bit>
#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

namespace kiwicheck {

class NodeSet {
 public:
  explicit NodeSet(size_t most_nodes) : slots_(std::bit_ceil(most_nodes + kProbes), kEmpty) {}

  // False if the node, a 25-bit value, was there already.
  bool Insert(uint32_t node) {
    const auto hash = static_cast<size_t>(node * uint64_t{0x9E3779B97F4A7C15} >> 32);
    for (size_t i = 0; i < kProbes; ++i) {
      uint32_t& slot = slots_[(hash + i) & (slots_.size() - 1)];
      if (slot == node) return false;
      if (slot == kEmpty) {
        slot = node;
        return true;
      }
    }
    return overflow_.insert(node).second;
  }

 private:
  static constexpr size_t kProbes = 4;
  static constexpr uint32_t kEmpty = 0xFFFFFFFF;

  std::vector<uint32_t> slots_;
  std::set<uint32_t> overflow_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_NODE_SET_H_
