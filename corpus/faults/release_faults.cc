#include <algorithm>

#include "corpus/faults/fault_tables.h"

namespace kiwicorpus {

namespace {

void Split(const Editor& e) { e.recipe.split = true; }

void SmallSectors(const Editor& e) {
  e.recipe.logical_sector = 32;
  e.recipe.sector = 2048;
}

void OneBlock(const Editor& e) {
  e.recipe.block_side = std::max(e.recipe.block_side, 2U);
  e.recipe.slots_per_map = e.recipe.maps_per_guidance = 1;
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
  p.Set(Last("subframe.size"),
        sectors * p.recipe.logical_sector / 2 - p.Get(Last("subframe.offset")));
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
      Fault{.code = "REL001",
            .kind = kRelease,
            .blamed = "volume",
            .poke = [](const Poker& p) { p.store.Resize(0, p.Pick(4096U, 4095U)); },
            .edit = Split},
      Fault{.code = "REL002",
            .kind = kRelease,
            .blamed = "volume.version",
            .poke =
                [](const Poker& p) { p.SetByte("volume.version", 6, p.Pick<uint8_t>('_', '-')); }},
      Fault{.code = "REL003",
            .kind = kRelease,
            .blamed = "volume.version",
            .poke = [](const Poker& p) { p.SetByte("volume.version", p.Pick(26U, 23U), '3'); }},
      Bits{.code = "REL004",
           .kind = kRelease,
           .field = "volume.sector",
           .bits = {15, 0},
           .legal = 2048,
           .faulty = 2080,
           .edit = SmallSectors},
      Bits{.code = "REL005",
           .kind = kRelease,
           .field = "volume.spare",
           .bits = {23, 8},
           .legal = 0x100,
           .faulty = 1},
      Fault{.code = "REL006",
            .kind = kRelease,
            .blamed = Last("block.address"),
            .poke =
                [](const Poker& p) {
                  const uint32_t file = p.Find("block.type").file;
                  p.store.Resize(file, p.store.Size(file) - p.Pick(0U, 1U));
                }},
      Fault{.code = "REL007",
            .kind = kRelease,
            .blamed = "map.address",
            .poke =
                [](const Poker& p) {
                  Clear(p, "map.address", "map.sectors");
                  p.Set("map.sectors", p.Pick(0U, 1U));
                }},
      Fault{.code = "REL008",
            .kind = kRelease,
            .blamed = "management.address",
            .poke =
                [](const Poker& p) {
                  p.Set("management.sectors", p.Pick<uint64_t>(p.Get("management.sectors"), 0));
                }},
      Nudge{.code = "REL009", .kind = kRelease, .field = "management.set_size", .step = -1},
      Fault{.code = "REL010", .kind = kRelease, .blamed = "management.sets", .poke = CountSets},
      Nudge{.code = "REL011", .kind = kRelease, .field = "set.size", .step = -1},
      Nudge{.code = "REL012", .kind = kRelease, .field = Nth(1, "set.id"), .step = 1},
      Bits{.code = "REL013",
           .kind = kRelease,
           .field = "block.type",
           .bits = {9, 8},
           .legal = 0,
           .faulty = 1},
      Bits{.code = "REL014",
           .kind = kRelease,
           .field = "block.type",
           .bits = {7, 0},
           .legal = 2,
           .faulty = 3,
           .edit = [](const Editor& e) { e.recipe.list_type = 2; }},
      Reserved{.code = "REL015", .kind = kRelease, .field = "management.reserved", .bit = 0},
      Fault{.code = "REL016",
            .kind = kRelease,
            .blamed = "next.guide_slot.address",
            .poke = GrowFrame},
      Fault{.code = "REL017",
            .kind = kRelease,
            .blamed = "map.address",
            .poke =
                [](const Poker& p) {
                  if (p.bad) Clear(p, "guide_slot.address", "guide_slot.sectors");
                },
            // The other base then leads backwards, so not to a later parcel's frame.
            .edit = [](const Editor& e) { e.recipe.pointers_from_management = true; }},
      Fault{.code = "REL018",
            .kind = kRelease,
            .blamed = "management.address",
            .edit = [](const Editor& e) { e.recipe.parcels = e.Pick(1U, 0U); }},
      Fault{.code = "REL019",
            .kind = kRelease,
            .blamed = "map_slot.sectors",
            .poke =
                [](const Poker& p) {
                  Clear(p, "map.address", "map.sectors");
                  Clear(p, "guide_slot.address", "guide_slot.sectors");
                  p.Set("map_slot.sectors", p.Pick(2U, 1U));
                },
            .edit = SmallSectors},
      Fault{.code = "REL020",
            .kind = kRelease,
            .blamed = "management.name",
            .poke =
                [](const Poker& p) { p.SetByte("management.name", 0, p.Pick<uint8_t>('p', 'Q')); },
            .edit = Split},
      Fault{.code = "REL021",
            .kind = kRelease,
            .blamed = "management.address",
            .edit =
                [](const Editor& e) {
                  e.recipe.empty = e.parcel.pattern.header_only = true;
                  e.parcel.records.resize(e.Pick(1U, 0U));
                }},
      Fault{.code = "REL022",
            .kind = kRelease,
            .blamed = "map.address",
            .poke =
                [](const Poker& p) {
                  if (!p.bad) return;
                  p.Set("map.address", p.Get("next.map.address"));
                  p.Set("map.sectors", p.Get("next.map.sectors"));
                },
            .edit = OneBlock},
      Fault{
          .code = "REL023",
          .kind = kRelease,
          .blamed = "management.edge",
          .poke = [](const Poker& p) { p.Set("management.edge", 90 * 3600 * 8 + p.Pick(0U, 1U)); }},
      Bits{.code = "REL024",
           .kind = kRelease,
           .field = Last("level.frames"),
           .bits = {15, 12},
           .legal = 1,
           .faulty = 0},
      Fault{.code = "RGF001",
            .kind = kParcel,
            .blamed = "frame.size",
            .poke =
                [](const Poker& p) {
                  p.Set("frame.size", 10);
                  p.store.Resize(0, p.Pick(20U, 19U));
                },
            .only_alone = true},
      Nudge{.code = "RGF002", .kind = kRelease, .field = "frame.size", .step = -1},
      Nudge{.code = "RGF003", .kind = kParcel, .field = "subframe.offset", .step = -1},
      Fault{.code = "RGF004",
            .kind = kParcel,
            .blamed = Nth(2, "subframe.offset"),
            .poke =
                [](const Poker& p) {
                  p.Set(Nth(2, "subframe.offset"), kNull32);
                  p.Set(Nth(2, "subframe.size"), p.Pick(0U, 1U));
                  p.Set("shapes", 0);
                }},
      Nudge{.code = "RGF005", .kind = kParcel, .field = Nth(2, "subframe.offset"), .step = -1},
      Nudge{.code = "RGF006", .kind = kRelease, .field = "frame.position", .step = 1},
      Fault{.code = "RGF007",
            .kind = kParcel,
            .blamed = "shapes",
            .poke =
                [](const Poker& p) {
                  // The sub-frame's end stays, and 2 or 4 bytes before it are left without an
                  // owner.
                  p.Set(Nth(2, "subframe.offset"),
                        p.Get(Nth(2, "subframe.offset")) + p.Pick(1U, 2U));
                  p.Set(Nth(2, "subframe.size"), p.Get(Nth(2, "subframe.size")) - p.Pick(1U, 2U));
                }},
      Fault{.code = "RGF008",
            .kind = kParcel,
            .blamed = Nth(2, "subframe.offset"),
            .poke =
                [](const Poker& p) {
                  for (const char* field : {"subframe.offset", "subframe.size"})
                    p.Set(Nth(2, field), p.Get(Nth(3, field)));
                  p.Set(Nth(3, "subframe.size"), 0);
                  p.Set("shapes", 0);
                },
            .edit = [](const Editor& e) { e.parcel.pattern.images.resize(e.Pick(0U, 1U)); }},
  };
}

}  // namespace kiwicorpus
