#include "corpus/faults/fault_tables.h"

namespace kiwicorpus {

namespace {

void Split(const Editor& e) { e.recipe.split = true; }

void SmallSectors(const Editor& e) {
  e.recipe.logical_sector = 32;
  e.recipe.sector = 2048;
}

void Clear(const Poker& p, Name address, Name sectors) {
  p.Set(address, kNull32);
  p.Set(sectors, 0);
}

// Grows the frame up to the next one, or a sector into it.
void GrowFrame(const Poker& p) {
  const uint64_t sectors =
      (p.Find("next.frame.size").at - p.Find("frame.size").at) / p.recipe.logical_sector +
      p.Pick(0U, 1U);
  p.Set("guide_slot.sectors", sectors);
  p.Set("map.sectors", sectors);
}

// As many block set records as would fit in the frame, or one more.
void CountSets(const Poker& p) {
  const uint64_t room = p.Get("management.sectors") * p.recipe.logical_sector -
                        (p.Find("set.id").at - p.Find("management.size").at);
  p.Set("management.sets", room / 10 + p.Pick(0U, 1U));
}

}  // namespace

std::vector<Fault> ReleaseFaults() {
  return {
      {"REL001", kRelease, "volume",
       [](const Poker& p) { p.store.Resize(0, p.Pick(4096U, 4095U)); }, Split},
      {"REL002", kRelease, "volume.version",
       [](const Poker& p) { p.SetByte("volume.version", 6, p.Pick<uint8_t>('_', '-')); }},
      {"REL003", kRelease, "volume.version",
       [](const Poker& p) { p.SetByte("volume.version", p.Pick(26U, 23U), '3'); }},
      Bits("REL004", kRelease, "volume.sector", 15, 0, 2048, 2080, SmallSectors),
      Bits("REL005", kRelease, "volume.spare", 23, 8, 0x100, 1),
      {"REL006",
       kRelease,
       {"block.address", -1},
       [](const Poker& p) {
         const uint32_t file = p.Find("block.type").file;
         p.store.Resize(file, p.store.Size(file) - p.Pick(0U, 1U));
       }},
      {"REL007", kRelease, "map.address",
       [](const Poker& p) {
         Clear(p, "map.address", "map.sectors");
         p.Set("map.sectors", p.Pick(0U, 1U));
       }},
      {"REL008", kRelease, "management.address",
       [](const Poker& p) {
         p.Set("management.sectors", p.Pick<uint64_t>(p.Get("management.sectors"), 0));
       }},
      Nudge("REL009", kRelease, "management.set_size", -1),
      {"REL010", kRelease, "management.sets", CountSets},
      Nudge("REL011", kRelease, "set.size", -1),
      Nudge("REL012", kRelease, {"set.id", 1}, 1),
      Bits("REL013", kRelease, "block.type", 9, 8, 0, 1),
      Bits("REL014", kRelease, "block.type", 7, 0, 2, 3,
           [](const Editor& e) { e.recipe.list_type = 2; }),
      Reserved("REL015", kRelease, "management.reserved", 0),
      {"REL016", kRelease, "next.guide_slot.address", GrowFrame},
      {"REL017", kRelease, "map.address",
       [](const Poker& p) {
         if (p.bad) Clear(p, "guide_slot.address", "guide_slot.sectors");
       },
       [](const Editor& e) { e.recipe.pointers_from_management = !e.bad; }},
      Edited("REL018", kRelease, "management.address",
             [](const Editor& e) { e.recipe.parcels = e.Pick(1U, 0U); }),
      {"REL019", kRelease, "map_slot.sectors",
       [](const Poker& p) {
         Clear(p, "map.address", "map.sectors");
         p.Set("map_slot.sectors", p.Pick(2U, 1U));
       },
       SmallSectors},
      {"REL020", kRelease, "management.name",
       [](const Poker& p) { p.SetByte("management.name", 0, p.Pick<uint8_t>('p', 'Q')); }, Split},

      {"RGF001", kParcel, "frame.size",
       [](const Poker& p) {
         p.Set("frame.size", 10);
         p.store.Resize(0, p.Pick(20U, 19U));
       },
       nullptr, true},
      Nudge("RGF002", kRelease, "frame.size", -1),
      Nudge("RGF003", kParcel, "subframe.offset", -1),
      {"RGF004",
       kParcel,
       {"subframe.offset", 2},
       [](const Poker& p) {
         p.Set({"subframe.offset", 2}, kNull32);
         p.Set({"subframe.size", 2}, p.Pick(0U, 1U));
       }},
      Nudge("RGF005", kParcel, {"subframe.offset", 2}, -1),
      Nudge("RGF006", kRelease, "frame.position", 1),
  };
}

std::vector<Fault> ReferenceFaults() {
  return {
      Bits("REF001", kRelease, "record.node", 8, 0, 3, 4),
      Bits("REF002", kRelease, "connected.node", 20, 9, 1, 2),
      {"REF003", kRelease, "roads.offset",
       [](const Poker& p) { p.Set("roads.size", p.Pick<uint64_t>(p.Get("roads.size"), 0)); }},
      Nudge("REF004", kRelease, {"link.size", -1}, 1),
  };
}

}  // namespace kiwicorpus
