#include "rules/results/finding_list.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kIdMask = 0xFFFF'FFFF'FFFF;

template <typename Archive, typename AnyFinding>
void Fields(Archive& archive, AnyFinding& finding) {
  archive(finding.in_baseline, finding.waiver, finding.input, finding.of_release, finding.location,
          finding.path, finding.message, finding.locus, finding.field, finding.key_hash,
          finding.moved, finding.position, finding.excerpt_offset, finding.excerpt);
}

}  // namespace

void FindingList::SetRelease(size_t first, std::string_view identity) {
  for (size_t i = first; i < ids_.size(); ++i)
    ids_[i] = StableHash(Cat(identity, " ", ids_[i])) & kIdMask;
}

void FindingList::NumberEqualIds() {
  std::vector<uint32_t> order(ids_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [this](uint32_t i) { return std::pair(ids_[i], uint64_t{entries_[i].rule}); };
  std::ranges::sort(order, {}, [&key](uint32_t i) { return std::pair(key(i), i); });
  uint32_t repeat = 1;
  for (size_t i = 1; i < order.size(); ++i) {
    repeat = key(order[i]) == key(order[i - 1]) ? repeat + 1 : 1;
    if (repeat > 1) repeats_[order[i]] = repeat;
  }
}

void FindingList::Add(const ListedFinding& finding, uint64_t key) {
  ids_.push_back(key & kIdMask);
  Packer packer;
  Fields(packer, finding);
  entries_.push_back({list_.Append(packer.bytes()) & 0xFFFF'FFFF'FFFF, finding.rule.index() & 0xFFF,
                      static_cast<uint64_t>(finding.state) & 0xF});
}

void FindingList::AddTrack(size_t index, const std::vector<Position>& track) {
  Packer packer;
  packer(track);
  track_of_.emplace_back(SpillList::Mark{entries_[index].mark}, tracks_.Append(packer.bytes()));
}

void FindingList::KeepOnly(const std::vector<bool>& kept) {
  size_t count = 0;
  for (size_t i = 0; i < entries_.size(); ++i) {
    if (kept[i]) {
      ids_[count] = ids_[i];
      entries_[count++] = entries_[i];
    } else {
      illustrations_.erase(entries_[i].mark);
      fixes_.erase(entries_[i].mark);
    }
  }
  entries_.resize(count);
  ids_.resize(count);
}

ListedFinding FindingList::operator[](size_t index) const {
  ListedFinding finding = {RuleAt(index), StateAt(index)};
  SpillList::Mark mark = entries_[index].mark;
  if (const auto found = illustrations_.find(mark); found != illustrations_.end())
    finding.illustration = &found->second;
  if (const auto found = fixes_.find(mark); found != fixes_.end()) finding.fix = &found->second;
  const auto track = std::ranges::lower_bound(track_of_, std::pair(mark, SpillList::Mark{0}));
  if (track != track_of_.end() && track->first == mark) {
    SpillList::Mark at = track->second;
    Unpacker(tracks_.Read(at))(finding.track);
  }
  Unpacker unpacker(list_.Read(mark));
  Fields(unpacker, finding);
  finding.id = Cat(finding.rule->code, "-", Hex(kIdMask + 1 + ids_[index]).substr(3));
  if (const auto repeat = repeats_.find(index); repeat != repeats_.end())
    Append(finding.id, "-", repeat->second);
  return finding;
}

}  // namespace kiwicheck
