#include "rules/support/spill_list.h"

#include <algorithm>
#include <cstring>

namespace kiwicheck {

SpillList::Mark SpillList::Append(std::string_view record) {
  const Mark mark = end();
  const auto size = static_cast<uint32_t>(record.size());
  last_.append(reinterpret_cast<const char*>(&size), sizeof size).append(record);
  if (last_.size() < kPageSize) return mark;
  Page& page = pages_.emplace_back(Page{{}, 0, last_.size()});
  if (scratch_->file_ == nullptr || last_.size() <= scratch_->room_) {
    scratch_->room_ -= std::min<uint64_t>(scratch_->room_, last_.size());
    page.bytes = last_;
  } else if (scratch_->status_.ok()) {
    const absl::StatusOr<uint64_t> offset = scratch_->file_->Append(last_);
    scratch_->status_ = offset.status();
    if (offset.ok()) page.offset = *offset;
  }
  last_.clear();
  return mark;
}

const std::string& SpillList::BytesOf(size_t page) const {
  if (page == pages_.size()) return last_;
  if (!pages_[page].bytes.empty()) return pages_[page].bytes;
  if (std::exchange(read_page_, page) != page) {
    read_.resize(pages_[page].size);
    if (scratch_->status_.ok())
      scratch_->status_ = scratch_->file_->Read(pages_[page].offset, read_);
    if (!scratch_->status_.ok()) read_.clear();
  }
  return read_;
}

std::string_view SpillList::Read(Mark& mark) const {
  const size_t page = mark / kPageSize;
  const std::string_view bytes = BytesOf(page);
  const size_t at = mark % kPageSize;
  uint32_t size = 0;
  if (bytes.empty()) {
    mark = (page + 1) * kPageSize;
    return {};
  }
  std::memcpy(&size, bytes.data() + at, sizeof size);
  mark = page * kPageSize + std::min<uint64_t>(at + sizeof size + size, kPageSize);
  return bytes.substr(at + sizeof size, size);
}

}  // namespace kiwicheck
