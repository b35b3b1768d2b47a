#include "corpus/faults/fault.h"

#include <algorithm>

#include "corpus/faults/fault_tables.h"

namespace kiwicorpus {

Mark Poker::Find(Name name) const {
  const bool of_next = name.text.starts_with("next.");
  const std::string text(name.text.substr(of_next ? 5 : 0));
  const std::vector<Mark>& all = (of_next                 ? next
                                  : parcel.contains(text) ? parcel
                                                          : release)
                                     .at(text);
  return all.at(static_cast<size_t>(name.index < 0 ? std::ssize(all) + name.index : name.index));
}

uint64_t Poker::Get(Name name) const { return store.Word(Find(name)); }

void Poker::Set(Name name, uint64_t value) const { store.SetWord(Find(name), value); }

void Poker::SetBits(Name name, int high, int low, uint64_t value) const {
  const uint64_t mask = ((uint64_t{2} << (high - low)) - 1) << low;
  Set(name, (Get(name) & ~mask) | value << low);
}

void Poker::SetByte(Name name, uint64_t at, uint8_t value) const {
  store.Write(Find(name).file, Find(name).at + at, {&value, 1});
}

const std::vector<Fault>& AllFaults() {
  static const std::vector<Fault> kAll = [] {
    std::vector<Fault> all;
    for (const auto table : {ReleaseFaults, GuidanceFaults, PatternFaults, RoadFaults}) {
      for (Fault& fault : table()) all.push_back(std::move(fault));
    }
    return all;
  }();
  return kAll;
}

const Fault* FindFault(std::string_view code) {
  const auto found = std::find_if(AllFaults().begin(), AllFaults().end(),
                                  [code](const Fault& fault) { return fault.code == code; });
  return found == AllFaults().end() ? nullptr : &*found;
}

}  // namespace kiwicorpus
