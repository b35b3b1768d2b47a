#include "corpus/faults/planting.h"

#include <algorithm>
#include <map>

#include "corpus/writer/generator.h"
#include "corpus/writer/guidance_writer.h"
#include "corpus/writer/pattern_writer.h"

namespace kiwicorpus {

namespace {

void WriteLoneFrame(Store& store, const Recipe& recipe, const Parcel& parcel, Written& written) {
  Builder out(&written.parcel_marks[0]);
  if (recipe.kind == Kind::kGuidance) {
    WriteGuidance(out, parcel.records, written.counts, recipe.form.readings);
  } else if (recipe.kind == Kind::kPattern) {
    WritePattern(out, parcel.pattern, written.counts, recipe.form.readings);
  } else {
    WriteRouteFrame(out, parcel, recipe.form, {}, written.counts);
  }
  store.Write(0, 0, out.bytes());
}

}  // namespace

Output Write(Store& store, Recipe recipe, const std::vector<Planting>& plantings) {
  Output output;
  const auto faults = static_cast<uint32_t>(plantings.size());
  // A fault may reach into the parcel after its own.
  recipe.parcels = std::max(recipe.parcels, faults * 2);
  const uint32_t spacing = recipe.parcels / std::max(faults, 1U);
  std::map<uint32_t, bool> set_apart;
  std::map<uint32_t, Parcel> specimens;
  for (uint32_t i = 0; i < faults; ++i) {
    Random random = RandomFor(recipe, i * spacing);
    Parcel& parcel = specimens[i * spacing] = Specimen(random, recipe.content == Content::kTiny);
    if (plantings[i].fault->edit) plantings[i].fault->edit({{plantings[i].bad}, parcel, recipe});
    output.written.parcel_marks.insert({{i * spacing, {}}, {i * spacing + 1, {}}});
    set_apart.insert({{i * spacing, parcel.void_to_the_west}, {i * spacing + 1, false}});
  }
  const auto specimen_at = [&specimens](const Site& site) {
    const auto found = site.guided ? specimens.find(*site.guided) : specimens.end();
    return found == specimens.end() ? nullptr : &found->second;
  };
  const Territory territory = LayOut(recipe, set_apart, [&](const Site& site) {
    return specimen_at(site) != nullptr ? specimen_at(site)->roads : GenerateRoads(recipe, site);
  });
  const auto parcel_at = [&](const Site& site) {
    return specimen_at(site) != nullptr ? *specimen_at(site)
                                        : GenerateParcel(recipe, territory, site);
  };
  if (recipe.kind == Kind::kRelease) {
    WriteRelease(store, recipe, territory, parcel_at, output.written);
  } else {
    WriteLoneFrame(store, recipe, parcel_at(territory.sites()[0]), output.written);
  }
  for (uint32_t i = 0; i < faults; ++i) {
    const Poker poker = {{plantings[i].bad},
                         store,
                         recipe,
                         output.written.marks,
                         output.written.parcel_marks[i * spacing],
                         output.written.parcel_marks[i * spacing + 1]};
    if (plantings[i].fault->poke) plantings[i].fault->poke(poker);
    if (plantings[i].bad) output.blamed.push_back(poker.Find(plantings[i].fault->blamed));
  }
  return output;
}

}  // namespace kiwicorpus
