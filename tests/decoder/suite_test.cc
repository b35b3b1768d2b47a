// The suite's list of fields is complete, and its ladders reach the format's limits.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>

#include "corpus/suite/case.h"
#include "corpus/suite/climb.h"
#include "rules/support/text.h"

namespace kiwicorpus {
namespace {

TEST(Suite, EveryNumberThatTheWriterNamesIsAField) {
  MemoryStore store;
  Recipe recipe;
  recipe.divided = recipe.marks_all = true;
  std::string others;
  for (const auto& named : Write(store, recipe).written.AllMarks()) {
    if (std::ranges::count(WriterFields(), named.first, &WriterField::word) == 0)
      others += named.first + " ";
  }
  // Texts, reserved words, spans of other fields, and what nothing leads to.
  EXPECT_EQ(others,
            "image.data management.name management.reserved no_block.address no_block.sectors "
            "pattern.gap record.tail sets.record shapes unused.address unused.sectors "
            "vector.reserved volume volume.spare volume.title volume.version ");
}

TEST(Suite, TheValuesOfASmallRelease) {
  Plan plan;
  plan.parcel().records[0].names[0].unit = 2;
  Image shapes = VectorImage({{false, {3, 4}, {{5, -2}, {0, 0}, {1, 1}, {0, 0}}, 1, 9}});
  shapes.route = Route{{7, 8}, {{-1, 2}}};
  plan.parcel().pattern = {.sets = {{8, 1}},
                           .tables = {{{0, 0x102030}}},
                           .images = {FilledImage(700, 3), shapes},
                           .stopped_sets = {{2, 3}}};
  MemoryStore store;
  const Marks marks = plan.Write(store);
  EXPECT_EQ(ValuesOf(store, marks), R"(frame row=0 column=0
basic_data deleted=0 timed=0 class=0 link=0 node=1
table number=3 records=1
toward_name approach=1 distance_m=1500
guidance_point type=0 reach=0 link_string=0 direction=1 attribute=0 attribute_omitted=0 string_offset=0
connected_node outside=0 side=0 class=0 link=0 node=2 direction=1
connected_node outside=0 side=0 class=0 link=1 node=0 direction=1
palette_set id=16 day=8 night=1 day_stopped=2 night_stopped=3
color_table id=8 clear=none transparent=none
color code=0 red=0 green=0 blue=0
color code=1 red=16 green=32 blue=48
image id=256 type=0 palette_set=16 width=700 height=3 reference_x=350 reference_y=0
run x=0 y=0 color=1 dots=2048
run x=648 y=2 color=1 dots=52
image id=257 type=1 palette_set=none width=64 height=64 reference_x=32 reference_y=0
pattern_record operation=1
shape class=1 x=3 y=4
point x=13 y=0 pen=1
point x=13 y=0 pen=0
point x=15 y=2 pen=0
point x=15 y=2 pen=1
category code=9
route distance_m=20 x=7 y=8
route_point x=6 y=10
)");
}

TEST(Suite, EveryCountSizeAndOffsetClimbs) {
  std::map<std::string_view, uint64_t> largest;
  for (const auto group : {ReleaseLadders, GuidanceLadders, PatternLadders}) {
    for (const Ladder& ladder : group()) {
      const Grown top(ladder, TopOf(ladder));
      for (const WriterField& field : WriterFields())
        largest[field.name] = std::max(largest[field.name], top.Largest(field));
    }
  }
  std::string low = "\n";
  for (const WriterField& field : WriterFields()) {
    if (field.is_extent() && largest[field.name] <= std::min<uint64_t>(field.max(), 0xFFFF) / 2)
      kiwicheck::Append(low, field.name, " ", largest[field.name], "\n");
  }
  // These stay in the lower half of their range. Most are limited by the size of what holds them.
  // The sizes in sectors and the nested offset only follow other fields.
  EXPECT_EQ(low, R"(
management.sectors 20407
management.level_size 32757
management.levels 63
level.connection_size 1017
block.sectors 8161
nested.offset 782
map_slot.sectors 4103
map.regions 32753
roads.classes 16
link.nodes 583
link.shapes_size 1749
pattern.set_size 2
color_tables.count 9357
color_table.colors 32750
images.count 5954
pattern_record.shapes 16370
)");
}

}  // namespace
}  // namespace kiwicorpus
