// A run can have millions of findings and baseline entries. They go in spill lists, which
// keep their first pages in memory, and the rest in a temporary file.

#ifndef KIWICHECK_RULES_SUPPORT_SPILL_LIST_H_
#define KIWICHECK_RULES_SUPPORT_SPILL_LIST_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "rules/support/status.h"

namespace kiwicheck {

// What the spill lists of one run share. Not for several threads.
class Scratch {
 public:
  class File {
   public:
    virtual ~File() = default;
    // Returns where the bytes lie.
    virtual absl::StatusOr<uint64_t> Append(std::string_view bytes) = 0;
    virtual absl::Status Read(uint64_t offset, std::span<char> out) = 0;
  };

  // Without a file, all stays in memory.
  explicit Scratch(std::unique_ptr<File> file = nullptr, uint64_t memory = uint64_t{16} << 20)
      : file_(std::move(file)), room_(memory) {}

  // The first failure of the file. What was to be read then comes back empty.
  const absl::Status& status() const { return status_; }

 private:
  friend class SpillList;

  std::unique_ptr<File> file_;
  uint64_t room_;
  absl::Status status_;
};

class SpillList {
 public:
  // Where a record starts. A later record has a greater one, and all are below 2^48.
  using Mark = uint64_t;

  explicit SpillList(std::shared_ptr<Scratch> scratch) : scratch_(std::move(scratch)) {}

  Mark Append(std::string_view record);
  Mark end() const { return pages_.size() * kPageSize + last_.size(); }

  // The record stays until the next read or append. `mark` is moved on to the next.
  std::string_view Read(Mark& mark) const;

 private:
  // A page's last record may pass this size.
  static constexpr uint64_t kPageSize = uint64_t{1} << 15;

  struct Page {
    std::string bytes;  // Empty if it is in the file.
    uint64_t offset = 0;
    uint64_t size = 0;
  };

  const std::string& BytesOf(size_t page) const;

  std::shared_ptr<Scratch> scratch_;
  std::vector<Page> pages_;
  std::string last_;
  mutable std::string read_;
  mutable size_t read_page_ = SIZE_MAX;
};

// The fields of a record, for the same process to read back.
class Packer {
 public:
  template <typename... Fields>
  void operator()(const Fields&... fields) {
    (Put(fields), ...);
  }
  const std::string& bytes() const { return bytes_; }

 private:
  template <typename Field>
  void Put(const Field& field) {
    if constexpr (std::is_trivially_copyable_v<Field>) {
      bytes_.append(reinterpret_cast<const char*>(&field), sizeof(Field));
    } else {
      Put(static_cast<uint32_t>(field.size()));
      bytes_.append(reinterpret_cast<const char*>(field.data()), std::span(field).size_bytes());
    }
  }

  std::string bytes_;
};

// A field past the record's end is left as it was.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}
  template <typename... Fields>
  void operator()(Fields&... fields) {
    (Get(fields), ...);
  }

 private:
  void Copy(void* to, size_t size) {
    rest_.remove_prefix(rest_.copy(static_cast<char*>(to), size));
  }

  template <typename Field>
  void Get(Field& field) {
    if constexpr (std::is_trivially_copyable_v<Field>) {
      Copy(static_cast<void*>(&field), sizeof(Field));
    } else {
      uint32_t size = 0;
      Get(size);
      field.resize(size);
      Copy(field.data(), std::span(field).size_bytes());
    }
  }

  std::string_view rest_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_SPILL_LIST_H_
