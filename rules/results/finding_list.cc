#include "rules/results/finding_list.h"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

namespace kiwicheck {

namespace {

template <typename Archive, typename AnyFinding>
void Fields(Archive& archive, AnyFinding& finding) {
  archive(finding.in_baseline, finding.waiver, finding.input, finding.location, finding.path,
          finding.message, finding.locus, finding.field, finding.key_hash, finding.moved,
          finding.position, finding.excerpt_offset, finding.excerpt);
}

}  // namespace

void FindingList::Add(const ListedFinding& finding) {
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
      entries_[count++] = entries_[i];
    } else {
      illustrations_.erase(entries_[i].mark);
      fixes_.erase(entries_[i].mark);
    }
  }
  entries_.resize(count);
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
  return finding;
}

}  // namespace kiwicheck
