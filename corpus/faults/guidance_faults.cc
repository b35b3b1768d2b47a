#include <string_view>
#include <vector>

#include "corpus/faults/fault_tables.h"

namespace kiwicorpus {

namespace {

// Link string 4094 is a real one only where there are that many. It runs beside 1.0.
void ManyLinks(const Editor& e) {
  if (e.bad) return;
  Roads& roads = e.parcel.roads;
  roads.header_words = 4;  // Or so many would not fit a road frame.
  for (int i = 1; i < 4094; ++i) roads.Add({1, {{{i + 1, 9}}}});
  roads.Add(roads.links[2]);
}

// Fourteen more roads lead from the first record's node to the next.
void ManyRoads(const Editor& e) {
  const std::vector<RoadNode> nodes = e.parcel.roads.links[0].nodes;
  for (int i = 0; i < 14; ++i) e.parcel.roads.Add({2, {nodes[1], nodes[2]}});
}

// The field leads to the last word of the sub-frame, or to its end.
struct AtEndOf {
  operator Fault() const {  // NOLINT(google-explicit-constructor)
    return {.code = code, .kind = kParcel, .blamed = field, .poke = [*this](const Poker& p) {
              p.Set(field, p.Get(Nth(subframe, "subframe.size")) - p.Pick(1U, 0U));
            }};
  }

  std::string_view code;
  Name field;
  int subframe;
};

}  // namespace

std::vector<Fault> GuidanceFaults() {
  return {
      Nudge{.code = "GUI001", .kind = kGuidance, .field = Last("record.size"), .step = 1},
      Nudge{.code = "GUI002", .kind = kGuidance, .field = Last("record.size"), .step = -1},
      Bits{.code = "GUI003",
           .kind = kGuidance,
           .field = Nth(1, "record.flags"),
           .bits = {14, 12},
           .legal = 4,
           .faulty = 1},
      Reserved{.code = "GUI004", .kind = kGuidance, .field = "record.node", .bit = 25},
      Bits{.code = "GUI005",
           .kind = kGuidance,
           .field = "table.count",
           .bits = {15, 0},
           .legal = 1,
           .faulty = 0,
           .edit = [](const Editor& e) { e.parcel.records[0].tables[1].words = e.Pick(4U, 0U); }},
      Fault{.code = "GUI006",
            .kind = kGuidance,
            .blamed = Nth(2, "table.offset"),
            .poke =
                [](const Poker& p) {
                  const auto words_to = [&p](int record) {
                    return (p.Find(Nth(record, "record.tail")).at - p.Find("record.size").at) / 2;
                  };
                  p.Set(Nth(2, "table.offset"), p.Pick(words_to(0) - 1, words_to(-1)));
                },
            .edit = [](const Editor& e) { e.parcel.records[0].tables[4] = {1, 1}; }},
      Nudge{.code = "GUI007", .kind = kGuidance, .field = "table.offset", .step = -1},
      Fault{.code = "GUI008",
            .kind = kGuidance,
            .blamed = Nth(1, "table.offset"),
            .edit = [](const Editor& e) { e.parcel.records[0].tables_reversed = e.bad; }},
      Nudge{.code = "GUI009",
            .kind = kGuidance,
            .field = Nth(1, "table.offset"),
            .step = -1,
            .edit = [](const Editor& e) { e.parcel.records[0].tables[1] = {1, 1}; }},
      Bits{.code = "GUI010",
           .kind = kGuidance,
           .field = "table.count",
           .bits = {15, 0},
           .legal = 4,
           .faulty = 5},
      AtEndOf{.code = "GUI011", .field = "record.extended", .subframe = -1},
      Bits{.code = "GUI012",
           .kind = kGuidance,
           .field = Last("record.node"),
           .bits = {20, 9},
           .legal = 4094,
           .faulty = 4095,
           .edit = ManyLinks},
      Bits{.code = "GUI013",
           .kind = kGuidance,
           .field = "record.flags",
           .bits = {15, 14},
           .legal = 1,
           .faulty = 2},
      Fault{.code = "GUI014",
            .kind = kGuidance,
            .blamed = Nth(1, "record.tail"),
            .edit = [](const Editor& e) { e.parcel.records[1].trailing_zeros = e.Pick(2U, 4U); }},
      Fault{.code = "GUI015",
            .kind = kGuidance,
            .blamed = Nth(2, "record.node"),
            .edit = [](const Editor& e) { e.parcel.records[2].node = {0, 1, e.Pick(1U, 2U)}; }},
      Fault{.code = "GUI016",
            .kind = kGuidance,
            .blamed = Last("record.size"),
            .poke =
                [](const Poker& p) {
                  for (uint64_t i = 0; i < 8 && p.bad; ++i) p.SetByte(Last("record.size"), i, 0);
                },
            .edit = [](const Editor& e) { e.parcel.records[2].trailing_zeros = e.Pick(2U, 24U); }},
      Bits{.code = "GUI017",
           .kind = kGuidance,
           .field = "table.count",
           .bits = {15, 0},
           .legal = 1,
           .faulty = 0},
      Fault{.code = "GUI018",
            .kind = kGuidance,
            .blamed = Last("table.offset"),
            .poke =
                [](const Poker& p) {
                  if (p.bad) p.Set(Last("table.offset"), p.Get("table.offset"));
                },
            .edit = [](const Editor& e) { e.parcel.records[2].tables[1] = {2, e.Pick(4U, 0U)}; }},
      Nudge{.code = "TWD001",
            .kind = kGuidance,
            .field = Last("table.count"),
            .step = 1,
            .blamed = Last("toward.head")},
      Reserved{.code = "TWD002", .kind = kGuidance, .field = "toward.head", .bit = 10},
      Fault{
          .code = "TWD003",
          .kind = kGuidance,
          .blamed = "toward.head",
          .edit =
              [](const Editor& e) { e.parcel.records[0].names[0].points.resize(e.Pick(1U, 0U)); }},
      Reserved{.code = "TWD004", .kind = kGuidance, .field = "toward.distance", .bit = 6},
      Bits{.code = "TWD005",
           .kind = kGuidance,
           .field = "toward.distance",
           .bits = {13, 7},
           .legal = 0x7E,
           .faulty = 0x7F},
      Bits{.code = "TWD006",
           .kind = kGuidance,
           .field = "point.head",
           .bits = {1, 0},
           .legal = 1,
           .faulty = 2},
      Bits{.code = "TWD007",
           .kind = kGuidance,
           .field = "point.head",
           .bits = {11, 8},
           .legal = 14,
           .faulty = 15,
           .edit = ManyRoads},
      Reserved{.code = "TWD008", .kind = kGuidance, .field = "point.count", .bit = 7},
      AtEndOf{.code = "TWD009", .field = "point.string", .subframe = 1},
      Reserved{.code = "TWD010", .kind = kGuidance, .field = "connected.node", .bit = 29},
      Reserved{.code = "TWD011", .kind = kGuidance, .field = "connected.node", .bit = 25},
      Bits{.code = "TWD012",
           .kind = kGuidance,
           .field = Last("connected.node"),
           .bits = {20, 9},
           .legal = 4094,
           .faulty = 4095,
           .edit = ManyLinks},
      Bits{.code = "TWD013",
           .kind = kGuidance,
           .field = "connected.direction",
           .bits = {15, 14},
           .legal = 2,
           .faulty = 3},
      Reserved{.code = "TWD014", .kind = kGuidance, .field = "connected.direction", .bit = 13},
      Fault{.code = "TWD015",
            .kind = kParcel,
            .blamed = Nth(1, "point.string"),
            .edit =
                [](const Editor& e) {
                  e.parcel.records[0].names[0].points[1].name = e.bad ? "4\tR" : "4\tR\t";
                }},
      // The word before the blank bytes holds their length.
      Nudge{.code = "TWD016",
            .kind = kParcel,
            .field = "point.string",
            .step = 1,
            .edit =
                [](const Editor& e) {
                  e.parcel.records[0].names[0].points[0].name.assign(32, '\0');
                }},
  };
}

}  // namespace kiwicorpus
