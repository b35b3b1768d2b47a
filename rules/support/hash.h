// Hashes that are the same in every run and every release of kiwicheck, since users store them.
#ifndef KIWICHECK_RULES_SUPPORT_HASH_H_
#define KIWICHECK_RULES_SUPPORT_HASH_H_

#include <cstdint>

namespace kiwicheck {

// FNV-1a. `hash` is that of the bytes before these.
template <typename Bytes>
uint64_t StableHash(const Bytes& bytes, uint64_t hash = 0xCBF29CE484222325) {
  for (const auto byte : bytes) hash = (hash ^ static_cast<uint8_t>(byte)) * 0x100000001B3;
  return hash;
}

// A hash of some whole numbers, in their order.
template <typename... Numbers>
uint64_t HashOfNumbers(Numbers... numbers) {
  uint64_t hash = 0;
  const auto add = [&hash](uint64_t number) {
    hash = (hash ^ hash >> 29 ^ number) * 0x9E3779B97F4A7C15 + 1;
    hash ^= hash >> 32;
  };
  (add(static_cast<uint64_t>(numbers)), ...);
  return hash;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_HASH_H_
