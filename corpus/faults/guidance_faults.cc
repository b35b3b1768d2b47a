#include "corpus/faults/fault_tables.h"

namespace kiwicorpus {

namespace {

// Link string 4094 is a real one only where there are that many.
void ManyLinks(const Editor& e) {
  if (!e.bad) e.parcel.roads[0].resize(4095, 4);
}

// The field leads to the last word of the sub-frame, or to its end.
Fault AtEndOf(std::string_view code, Name field, int subframe) {
  return {code, kParcel, field, [=](const Poker& p) {
            p.Set(field, p.Get({"subframe.size", subframe}) - p.Pick(1U, 0U));
          }};
}

}  // namespace

std::vector<Fault> GuidanceFaults() {
  return {
      Nudge("GUI001", kGuidance, {"record.size", -1}, 1),
      Nudge("GUI002", kGuidance, {"record.size", -1}, -1),
      Bits("GUI003", kGuidance, {"record.flags", 1}, 14, 12, 4, 1),
      Reserved("GUI004", kGuidance, "record.node", 25),
      Bits("GUI005", kGuidance, "table.count", 15, 0, 1, 0),
      {"GUI006",
       kGuidance,
       {"table.offset", 2},
       [](const Poker& p) {
         const auto words_to = [&p](int record) {
           return (p.Find({"record.tail", record}).at - p.Find("record.size").at) / 2;
         };
         p.Set({"table.offset", 2}, p.Pick(words_to(0) - 1, words_to(-1)));
       },
       [](const Editor& e) { e.parcel.records[0].tables[4] = {1, 1}; }},
      Nudge("GUI007", kGuidance, "table.offset", -1),
      Edited("GUI008", kGuidance, {"table.offset", 1},
             [](const Editor& e) { e.parcel.records[0].tables_reversed = e.bad; }),
      Nudge("GUI009", kGuidance, {"table.offset", 1}, -1, {"table.offset", 1},
            [](const Editor& e) { e.parcel.records[0].tables[1] = {1, 1}; }),
      Bits("GUI010", kGuidance, "table.count", 15, 0, 4, 5),
      AtEndOf("GUI011", "record.extended", -1),
      Bits("GUI012", kGuidance, "record.node", 20, 9, 4094, 4095, ManyLinks),
      Bits("GUI013", kGuidance, "record.flags", 15, 14, 1, 2),
      Edited("GUI014", kGuidance, {"record.tail", 1},
             [](const Editor& e) { e.parcel.records[1].trailing_zeros = e.Pick(2U, 4U); }),
      Edited("GUI015", kGuidance, {"record.node", 2},
             [](const Editor& e) { e.parcel.records[2].node = {0, 1, e.Pick(1U, 2U)}; }),

      Nudge("TWD001", kGuidance, {"table.count", -1}, 1, {"toward.head", -1}),
      Reserved("TWD002", kGuidance, "toward.head", 10),
      Edited("TWD003", kGuidance, "toward.head",
             [](const Editor& e) { e.parcel.records[0].names[0].points.resize(e.Pick(1U, 0U)); }),
      Reserved("TWD004", kGuidance, "toward.distance", 6),
      Bits("TWD005", kGuidance, "toward.distance", 13, 7, 0x7E, 0x7F),
      Bits("TWD006", kGuidance, "point.head", 1, 0, 1, 2),
      Bits("TWD007", kGuidance, "point.head", 11, 8, 14, 15),
      Reserved("TWD008", kGuidance, "point.count", 7),
      AtEndOf("TWD009", "point.string", 1),
      Bits("TWD010", kGuidance, "connected.node", 29, 28, 1, 2),
      Bits("TWD011", kGuidance, "connected.node", 28, 25, 9, 1),
      Bits("TWD012", kGuidance, "connected.node", 20, 9, 4094, 4095, ManyLinks),
      Bits("TWD013", kGuidance, "connected.direction", 15, 14, 2, 3),
      Reserved("TWD014", kGuidance, "connected.direction", 13),
      Edited("TWD015", kParcel, {"point.string", 1},
             [](const Editor& e) {
               e.parcel.records[0].names[0].points[1].name = e.bad ? "4\tR" : "4\tR\t";
             }),
  };
}

}  // namespace kiwicorpus
