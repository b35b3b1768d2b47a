// The files of a release while it is written: in memory, or on disk for those too large for that.

#ifndef KIWICHECK_CORPUS_WRITER_STORE_H_
#define KIWICHECK_CORPUS_WRITER_STORE_H_

#include <array>
#include <cstdint>
#include <span>

#include "corpus/writer/bytes.h"

namespace kiwicorpus {

inline constexpr std::array<const char*, 2> kFileNames = {"ALLDATA.KWI", "PARCEL.KWI"};

class Store {
 public:
  virtual ~Store() = default;
  virtual uint64_t Size(uint32_t file) const = 0;
  virtual void Resize(uint32_t file, uint64_t size) = 0;
  // Grows the file if need be.
  virtual void Write(uint32_t file, uint64_t at, std::span<const uint8_t> bytes) = 0;
  virtual uint8_t Byte(uint32_t file, uint64_t at) const = 0;

  uint64_t Word(const Mark& mark) const {
    uint64_t value = 0;
    for (uint64_t i = 0; i < mark.width; ++i) value = value << 8 | Byte(mark.file, mark.at + i);
    return value;
  }
  void SetWord(const Mark& mark, uint64_t value) {
    Builder out;
    out.Put(mark.width, value);
    Write(mark.file, mark.at, out.bytes());
  }
};

class MemoryStore : public Store {
 public:
  uint64_t Size(uint32_t file) const override { return files.at(file).size(); }
  void Resize(uint32_t file, uint64_t size) override { files.at(file).resize(size); }
  void Write(uint32_t file, uint64_t at, std::span<const uint8_t> bytes) override {
    if (Size(file) < at + bytes.size()) Resize(file, at + bytes.size());
    std::copy(bytes.begin(), bytes.end(), files.at(file).begin() + static_cast<std::ptrdiff_t>(at));
  }
  uint8_t Byte(uint32_t file, uint64_t at) const override { return files.at(file).at(at); }

  std::array<Bytes, kFileNames.size()> files;
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_STORE_H_
