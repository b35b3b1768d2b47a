// A store on disk. Its files get their names only in Commit(), so a failed run leaves none.

#ifndef KIWICHECK_CORPUS_COMMAND_DISK_STORE_H_
#define KIWICHECK_CORPUS_COMMAND_DISK_STORE_H_

#include <array>
#include <filesystem>
#include <span>
#include <string>

#include "corpus/writer/store.h"

namespace kiwicorpus {

class DiskStore : public Store {
 public:
  // The second file, if it is written, goes beside `main_file`. Failures throw.
  explicit DiskStore(std::filesystem::path main_file);
  DiskStore(const DiskStore&) = delete;
  DiskStore& operator=(const DiskStore&) = delete;
  ~DiskStore() override;

  uint64_t Size(uint32_t file) const override { return sizes_.at(file); }
  void Resize(uint32_t file, uint64_t size) override;
  void Write(uint32_t file, uint64_t at, std::span<const uint8_t> bytes) override;
  uint8_t Byte(uint32_t file, uint64_t at) const override;
  void Commit();

 private:
  std::filesystem::path PathOf(uint32_t file, bool partial) const;
  int Open(uint32_t file);
  void Require(bool done, uint32_t file) const;

  std::filesystem::path main_file_;
  std::array<int, kFileNames.size()> descriptors_ = {-1, -1};
  std::array<uint64_t, kFileNames.size()> sizes_ = {};
};

inline void WriteFile(const std::filesystem::path& path, std::span<const uint8_t> bytes) {
  DiskStore store(path);
  store.Write(0, 0, bytes);
  store.Commit();
}

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_COMMAND_DISK_STORE_H_
