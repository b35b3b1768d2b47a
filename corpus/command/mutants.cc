#include "corpus/command/mutants.h"

#include <algorithm>
#include <array>
#include <fstream>
#include <functional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>

#include "corpus/command/disk_store.h"
#include "corpus/writer/random.h"
#include "kiwicheck/mutator.h"

namespace kiwicorpus {

namespace {

Bytes Original(const std::filesystem::path& file) {
  constexpr uintmax_t kMostBytes = 16 << 20;
  std::error_code error;
  const uintmax_t size = std::filesystem::file_size(file, error);
  if (error) throw std::runtime_error("cannot read the file to mutate: " + error.message());
  if (size == 0 || size > kMostBytes)
    throw std::runtime_error(
        "the file to mutate must have 1 byte to 16 MiB; `kiwicheck extract --as release` makes a "
        "small release");
  Bytes bytes(size);
  if (!std::ifstream(file, std::ios::binary)
           .read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes)))
    throw std::runtime_error("cannot read the file to mutate");
  return bytes;
}

// Up to three changes.
Bytes Mutant(Bytes bytes, const std::string& kind, Random& random) {
  size_t size = bytes.size();
  bytes.resize(2 * size + 65536);  // Room for a frame to grow.
  for (uint32_t left = 1 + random.Below(3); left > 0; --left)
    size = kiwi_mutate(bytes.data(), size, bytes.size(), kind.c_str(), random.Next());
  bytes.resize(size);
  return bytes;
}

size_t HashOf(const Bytes& bytes) {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

}  // namespace
void MakeMutants(const MutantRequest& request) {
  constexpr int kTries = 100;  // A file of a few bytes has only so many mutants.
  std::array<char, 1024> error = {};
  if (!request.policy.empty() &&
      kiwi_mutator_use_policy(request.policy.c_str(), error.data(), error.size()) == 0)
    throw std::runtime_error(error.data());
  const Bytes original = Original(request.file);
  std::set<size_t> seen = {HashOf(original), HashOf({})};
  Random random(request.seed);
  for (uint64_t number = 1; number <= request.count; ++number) {
    Bytes mutant = Mutant(original, request.kind, random);
    for (int i = 0; i < kTries && !seen.insert(HashOf(mutant)).second; ++i)
      mutant = Mutant(original, request.kind, random);
    const std::string digits = Decimal(number + 10'000'000).substr(1);
    WriteFile(request.folder / (digits + "-" + request.file.filename().string()), mutant);
  }
}

}  // namespace kiwicorpus
