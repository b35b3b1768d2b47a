#include "fuzz/reference/management.h"

#include <algorithm>
#include <vector>

#include "fuzz/reference/blocks.h"

namespace reference {

namespace {

class Management {
 public:
  Management(Release& release, Spot frame)
      : release_(release), data_(release.judge), at_(frame[0]), end_(frame[1]) {}

  void Check() {
    data_.IfReserved(data_.At(at_ + 2, 2), "REL015", at_ + 2);
    data_.IfReserved(data_.At(at_ + 6, 2), "REL015", at_ + 6);
    bool small = data_.If(level_size_ < 40, "REL009", at_ + 20);
    small |= data_.If(set_size_ < 10, "REL009", at_ + 22);
    small |= data_.If(block_size_ < block_fields_, "REL009", at_ + 24);
    const Number levels_end = at_ + 30 + data_.At(at_ + 26, 2) * level_size_;
    if (small || data_.If(levels_end > end_, "REL010", at_ + 26)) return;
    data_.If(!data_.IsPossibleArea(at_), "REL023", at_ + 8);
    const bool too_many_sets =
        data_.If(levels_end + data_.At(at_ + 28, 2) * set_size_ > end_, "REL010", at_ + 28);
    damaged_ = too_many_sets;
    owned_.push_back({at_, levels_end});
    for (Number level = at_ + 30; level < levels_end; level += level_size_) {
      const Number first = at_ + data_.At(level + 36, 2) * 2;
      const Number last = first + data_.Cells(level + 24) * set_size_;
      if (data_.At(level + 36, 2) == 0xFFFF || last > end_) {
        data_.If(!too_many_sets, "REL010", level + 36);
        damaged_ = true;
        continue;
      }
      owned_.push_back({first, last});
      first_set_ = std::min(first_set_, first);
      const size_t frames = release_.frames.size();
      for (Number set = first; set < last; set += set_size_)
        Set(level, set, (set - first) / set_size_);
      data_.If(data_.At(level + 2, 1) < 16 && release_.frames.size() != frames, "REL024",
               level + 2);
    }
    if (!damaged_ && !HasStraySet()) CheckSizeless();
  }

 private:
  Spot TableOf(Number set) const {
    const Number start = at_ + data_.At(set + 2, 4) * 2;
    return {start, start + data_.At(set + 6, 4) * 2};
  }

  void Set(Number level, Number set, Number number) {
    damaged_ |= data_.If(
        data_.At(set, 1) / 4 != data_.At(level, 1) / 4 || data_.At(set + 1, 1) != number % 256,
        "REL012", set);
    const Spot table = TableOf(set);
    const Number needed = data_.Cells(level + 26) * block_size_;
    if (table[0] == table[1] ||
        (data_.At(set + 2, 4) == 0xFFFFFFFF && data_.At(set + 6, 4) == 0xFFFFFFFF)) {
      sizeless_.emplace_back(set, Spot{table[0], table[0] + needed});
      return;
    }
    owned_.push_back(table);
    if (data_.If(table[1] > end_, "REL010", set + 2) ||
        data_.If(table[1] - table[0] != needed, "REL011", set + 6)) {
      damaged_ = true;
      return;
    }
    if (!IsNew(tables_, table)) return;
    const Spot corner = data_.Cell(level + 24, {}, number);
    for (Number record = table[0]; record < table[1]; record += block_size_) {
      const std::optional<Spot> block = release_.Extent(record, block_fields_);
      if (block && release_.Reaches(record, *block) && IsNew(blocks_, *block)) {
        CheckBlock(release_, {*block, level, (level - at_ - 30) / level_size_,
                              data_.Cell(level + 26, corner, (record - table[0]) / block_size_)});
      }
    }
  }

  bool IsNew(std::set<Spot>& met, Spot bytes) {
    const bool is_new = met.insert(bytes).second;
    release_.shares_blocks |= !is_new;
    return is_new;
  }

  bool IsOwned(Spot bytes) const {
    return std::ranges::any_of(
        owned_, [bytes](Spot other) { return other[0] < bytes[1] && bytes[0] < other[1]; });
  }

  bool HasStraySet() const {
    const Number last = std::min(end_, first_set_ + data_.At(at_ + 28, 2) * set_size_);
    for (Number set = first_set_; set + set_size_ <= last; set += set_size_) {
      const Spot table = TableOf(set);
      if (data_.If(!IsOwned({set, set + set_size_}) && table[0] < table[1] && table[1] <= end_,
                   "REL012", set))
        return true;
    }
    return false;
  }

  void CheckSizeless() const {
    for (const auto& [set, table] : sizeless_) {
      data_.If(table[1] <= end_ && !IsOwned(table) && release_.AreExtents(table, block_size_),
               "REL011", set + 6);
    }
  }

  Release& release_;
  Judge data_;
  Number at_;
  Number end_;
  Number level_size_ = data_.At(at_ + 20, 2) * 2;
  Number set_size_ = data_.At(at_ + 22, 2) * 2;
  Number block_size_ = data_.At(at_ + 24, 2) * 2;
  Number block_fields_ = data_.At(at_ + 4, 2) % 2 == 1 ? 18 : 6;
  Number first_set_ = end_;
  bool damaged_ = false;
  std::vector<Spot> owned_;
  std::vector<std::pair<Number, Spot>> sizeless_;
  std::set<Spot> tables_;
  std::set<Spot> blocks_;
};

}  // namespace

void CheckManagement(Release& release, Spot frame) {
  release.management = frame[0];
  Management(release, frame).Check();
}

}  // namespace reference
