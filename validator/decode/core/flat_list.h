// A list that is filled once for each frame. It keeps its memory from one frame to the next, and
// does not clear an element before it hands it out: the caller sets every member.
#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_FLAT_LIST_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_FLAT_LIST_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace kiwicheck {

template <typename Element>
class FlatList {
 public:
  std::span<Element> Add(uint32_t count) {
    if (size_ + count > room_) [[unlikely]]
      Grow(count);
    return {storage_.data() + std::exchange(size_, size_ + count), count};
  }
  Element& Add() { return Add(1)[0]; }
  void ShrinkTo(uint32_t size) { size_ = std::min<size_t>(size_, size); }

  uint32_t size() const { return static_cast<uint32_t>(size_); }
  std::span<Element> all() { return {storage_.data(), size_}; }
  std::span<const Element> all() const { return {storage_.data(), size_}; }
  Element& operator[](size_t index) { return all()[index]; }
  const Element& operator[](size_t index) const { return all()[index]; }
  const Element* begin() const { return storage_.data(); }
  const Element* end() const { return begin() + size_; }
  uint32_t IndexOf(const Element& element) const {
    return static_cast<uint32_t>(&element - begin());
  }

 private:
  [[gnu::noinline]] void Grow(uint32_t count) {
    room_ = size_ + count;
    storage_.resize(room_);
  }

  std::vector<Element> storage_;
  size_t room_ = 0;  // The size of the storage, which a vector would have to work out each time.
  size_t size_ = 0;
};

// Some elements of a list, one after another.
struct IndexRange {
  template <typename List>
  auto Of(const List& list) const {
    return std::span(list).subspan(first, count);
  }

  uint32_t first = 0;
  uint32_t count = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_FLAT_LIST_H_
