// No finding takes the place of another: two faults in one record are each found as when they are
// planted alone.

#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "tests/decoder/town.h"
#include "validator/inspect/diff/sign_pairs.h"

namespace kiwicheck {
namespace {

using kiwicorpus::Parcel;
using kiwicorpus::Poker;

struct Fault {
  std::string code;
  std::function<void(Parcel&)> edit = nullptr;
  std::function<void(const Poker&)> poke = nullptr;
};

kiwicorpus::TowardName& NameOf(Parcel& parcel) { return parcel.records[0].names[0]; }
std::vector<kiwicorpus::ConnectedNode>& ExitOf(Parcel& parcel) {
  return NameOf(parcel).points[0].nodes;
}

Fault Bits(const char* code, const char* field, int high, int low, uint64_t value) {
  return {code, nullptr, [=](const Poker& poker) { poker.SetBits(field, high, low, value); }};
}

// Each leaves the record readable and its exit followed, so the manual lets none hide another.
std::vector<Fault> Faults() {
  return {
      Bits("GUI003", "record.flags", 0, 0, 1),
      Bits("GUI004", "record.node", 31, 31, 1),
      {"GUI008", [](Parcel& parcel) { parcel.records[0].tables_reversed = true; }},
      {"GUI010", [](Parcel& parcel) { parcel.records[0].tables[0].records = 9; }},
      {"GUI011", [](Parcel& parcel) { parcel.records[0].extended_offset = 999; }},
      Bits("TWD002", "toward.head", 0, 0, 1),
      Bits("TWD004", "toward.distance", 0, 0, 1),
      Bits("TWD005", "toward.distance", 13, 7, 0x7F),
      Bits("TWD006", "point.head", 1, 1, 1),
      Bits("TWD008", "point.count", 0, 0, 1),
      Bits("TWD009", "point.string", 15, 0, 0xFFFF),
      Bits("TWD010", "connected.node", 31, 31, 1),
      Bits("TWD011", "connected.node", 25, 25, 1),
      Bits("TWD014", "connected.direction", 0, 0, 1),
      {"EXT006", [](Parcel& parcel) { NameOf(parcel).direction = kForward; }},
      {"EXT007", [](Parcel& parcel) { parcel.roads.links[0].nodes[0].one_way = kBackward; }},
      {"EXT008",
       [](Parcel& parcel) {
         ExitOf(parcel).insert(ExitOf(parcel).begin() + 1, {{{0, 0, 2}, kBackward}, {{0, 0, 1}}});
       }},
      {"EXT009", [](Parcel& parcel) { ExitOf(parcel).back().direction = kNone; }},
  };
}

std::multiset<std::string> FoundWith(const std::vector<Fault>& faults) {
  Town town;
  Parcel& parcel =
      town.Add({{1, 1}}, {Through({{500, 900}, {1000, 900}, {1500, 900}, {2000, 900}})});
  parcel.records = {Sign({0, 0, 0}, {{{0, 0, 1}}, {{0, 0, 2}}})};
  parcel.records[0].tables[0] = {1, 2};
  for (const Fault& fault : faults) {
    if (fault.edit) fault.edit(parcel);
  }
  town.Write();
  for (const Fault& fault : faults) {
    if (fault.poke) fault.poke(town.Poke());
  }
  std::multiset<std::string> codes;
  for (const Finding& finding : CheckStore(town.store).findings) codes.emplace(finding.rule->code);
  return codes;
}

TEST(TwoFaults, EachIsFoundAsWhenItIsAlone) {
  const std::vector<Fault> faults = Faults();
  for (size_t i = 0; i < faults.size(); ++i) {
    EXPECT_EQ(FoundWith({faults[i]}), std::multiset{faults[i].code});
    for (size_t j = 0; j < i; ++j)
      EXPECT_EQ(FoundWith({faults[j], faults[i]}), (std::multiset{faults[j].code, faults[i].code}));
  }
}

}  // namespace

}  // namespace kiwicheck
