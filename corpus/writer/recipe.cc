#include "corpus/writer/recipe.h"

#include "corpus/writer/random.h"

namespace kiwicorpus {

Recipe VariedRecipe(uint64_t seed) {
  Random random(seed);
  Recipe recipe;
  recipe.seed = seed;
  recipe.content = Content::kTiny;
  recipe.parcels = 1 + random.Below(4);
  recipe.form.extended = 1 + random.Below(2);
  recipe.form.basic = random.OneIn(8) ? 5 : 4;
  recipe.logical_sector = 32U << random.Below(4);
  recipe.sector = recipe.logical_sector * (1 + random.Below(64));
  constexpr uint32_t kListTypes[] = {0, 1, 2, 100};
  recipe.list_type = kListTypes[random.Below(4)];
  recipe.block_side = 1 + random.Below(3);
  recipe.set_side = 1 + random.Below(2);
  recipe.slots_per_map = 1 + random.Below(2);
  recipe.maps_per_guidance = 1 + random.Below(2);
  recipe.split = random.OneIn(4);
  recipe.block_names = random.OneIn(4);
  recipe.pointers_from_management = random.OneIn(2);
  recipe.divided = random.OneIn(2);
  recipe.integrated = random.OneIn(2);
  recipe.form.readings.classes_as_codes = random.OneIn(4);
  recipe.divisions[2] = {random.Between(1, 4), random.Between(2, 3)};
  recipe.division = random.Below(3);
  recipe.own_scale = random.OneIn(6);
  return recipe;
}

}  // namespace kiwicorpus
