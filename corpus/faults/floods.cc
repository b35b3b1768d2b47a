#include "corpus/faults/floods.h"

#include <array>
#include <span>

#include "corpus/writer/generator.h"

namespace kiwicorpus {

namespace {

// Calls `change` with each field of that name in the parcel.
template <typename Change>
void ForEach(const Poker& p, const char* name, Change change) {
  const auto marks = p.parcel.find(name);
  for (int i = 0; marks != p.parcel.end() && i < std::ssize(marks->second); ++i)
    change(Nth(i, name));
}

void Swap(const Poker& p, const char* name, int low) {
  ForEach(p, name, [&](Name field) {
    const uint64_t way = p.Get(field) >> low & 3;
    if (way == 1 || way == 2) p.SetBits(field, low + 1, low, 3 - way);
  });
}

void SwapExits(const Poker& p, Random& /*random*/) {
  Swap(p, "point.head", 6);
  Swap(p, "connected.direction", 14);
}

void Add(const Poker& p, const char* name, uint64_t step) {
  ForEach(p, name, [&](Name field) { p.Set(field, p.Get(field) + step); });
}

void Double(const Poker& p, const char* name) {
  ForEach(p, name, [&](Name field) {
    if (p.Get(field) != kNull32) p.Set(field, p.Get(field) * 2);
  });
}

void SetAll(const Poker& p, const char* name, int high, int low, uint64_t value) {
  ForEach(p, name, [&](Name field) { p.SetBits(field, high, low, value); });
}

// In about every second parcel, one bit of one field is wrong.
void Scatter(const Poker& p, Random& random) {
  constexpr std::array kFields = {
      "record.flags", "record.node", "table.offset", "toward.head",    "toward.distance",
      "point.head",   "point.count", "point.string", "connected.node", "connected.direction"};
  const char* const name = kFields[random.Below(kFields.size())];
  const auto marks = p.parcel.find(name);
  if (marks == p.parcel.end() || random.OneIn(2)) return;
  const Name field = Nth(static_cast<int>(random.Below(marks->second.size())), name);
  p.Set(field, p.Get(field) ^ uint64_t{1} << random.Below(p.Find(field).width * 8));
}

constexpr Bug kBugs[] = {
    {"flag-bit", "same-value", [](const Poker& p, Random&) { SetAll(p, "record.flags", 2, 2, 1); }},
    {"distance-bits", "same-value",
     [](const Poker& p, Random&) { SetAll(p, "toward.distance", 6, 0, 0x21); }},
    {"identification-15", "same-value",
     [](const Poker& p, Random&) { SetAll(p, "point.head", 11, 8, 15); }},
    {"direction-11", "same-value",
     [](const Poker& p, Random&) { SetAll(p, "connected.direction", 15, 14, 3); }},
    {"all-swapped", "directions-swapped",
     [](const Poker& p, Random& random) {
       SwapExits(p, random);
       Swap(p, "toward.head", 14);
     }},
    {"exits-swapped", "directions-swapped", SwapExits},
    {"nodes-swapped", "directions-swapped",
     [](const Poker& p, Random&) { Swap(p, "connected.direction", 14); }},
    {"approaches-swapped", "directions-swapped",
     [](const Poker& p, Random&) { Swap(p, "toward.head", 14); }},
    {"nodes-from-one", "numbered-from-one",
     [](const Poker& p, Random&) {
       Add(p, "record.node", 1);
       Add(p, "connected.node", 1);
     }},
    {"links-from-one", "numbered-from-one",
     [](const Poker& p, Random&) {
       Add(p, "record.node", 1 << 9);
       Add(p, "connected.node", 1 << 9);
     }},
    {"identifications-from-one", "numbered-from-one",
     [](const Poker& p, Random&) { Add(p, "point.head", 1 << 8); }},
    {"outside-lost", "outside-flag-lost",
     [](const Poker& p, Random&) { SetAll(p, "connected.node", 28, 25, 0); }},
    {"tables-in-bytes", "offsets-in-bytes",
     [](const Poker& p, Random&) { Double(p, "table.offset"); }},
    {"strings-in-bytes", "offsets-in-bytes",
     [](const Poker& p, Random&) { Double(p, "point.string"); }},
    {"sizes-in-bytes", "offsets-in-bytes",
     [](const Poker& p, Random&) { Double(p, "record.size"); }},
    {"images-in-bytes", "offsets-in-bytes",
     [](const Poker& p, Random&) { Double(p, "images.offset"); }},
    {"other-roads", "roads-mismatch", nullptr},
    {"scattered", "", Scatter},
};

}  // namespace

std::span<const Bug> AllBugs() { return kBugs; }

void WriteFlood(Store& store, const Recipe& recipe, const Bug& bug, Reach reach,
                const Bug* second) {
  const auto has_bug = [&](uint32_t parcel) {
    return reach == Reach::kAll ||
           (reach == Reach::kEveryThird ? parcel % 3 == 0 : parcel * 3 < recipe.parcels);
  };
  Recipe other_build = recipe;
  other_build.seed = ~recipe.seed;
  const auto territory_of = [](const Recipe& build, const Recipe& roads) {
    return LayOut(build, {}, [&roads](const Site& site) { return GenerateRoads(roads, site); });
  };
  const Territory territory = territory_of(recipe, recipe);
  const Territory other_territory = territory_of(recipe, other_build);
  Written written;
  for (uint32_t parcel = 0; parcel < recipe.parcels && bug.plant != nullptr; ++parcel) {
    if (has_bug(parcel)) written.parcel_marks[parcel] = {};
  }
  const auto parcel_at = [&](const Site& site) {
    if (bug.plant != nullptr || !has_bug(site.guided.value_or(0)))
      return GenerateParcel(recipe, territory, site);
    return GenerateParcel(
        recipe, other_territory,
        other_territory.sites()[static_cast<size_t>(&site - territory.sites().data())]);
  };
  WriteRelease(store, recipe, territory, parcel_at, written);
  Random random(recipe.seed);
  for (const auto& [number, marks] : written.parcel_marks) {
    const Poker poker = {{}, store, recipe, written.marks, marks, marks};
    bug.plant(poker, random);
    if (second != nullptr) second->plant(poker, random);
  }
}

}  // namespace kiwicorpus
