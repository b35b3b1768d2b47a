// Where each field lies, against the tables of the specification and of docs/format.md. `show` and
// the mutator use every field, also those that no rule reads.
#include <gtest/gtest.h>

#include <set>
#include <string>

#include "tests/decoder/edges.h"

namespace kiwicheck {

namespace {

// Each field as "first byte+bytes", then its bits in brackets unless it has them all. A star
// stands before a record that is one of a sequence.
std::string TextOf(const Layout& layout) {
  std::string text = Cat(layout.repeated() ? "*" : "", layout.name(), ":");
  for (const Field& field : layout.fields()) {
    Append(text, " ", field.at, "+", field.width);
    if (field.is_number() && field.high - field.low + 1 != field.width * 8)
      Append(text, "[", field.high, field.low == field.high ? "" : Cat("-", field.low), "]");
  }
  return text;
}

TEST(Layouts, AreThoseOfTheFormat) {
  std::set<std::string> seen;
  for (const char* seed :
       {"release/specimen", "release/divided", "parcel/generated-1", "parcel/generated-2"}) {
    for (const fuzz::Record& record : fuzz::Dissect(KindOfSeed(seed), SeedBytes(seed)))
      seen.insert(TextOf(*record.layout));
  }
  const std::set<std::string> expected = {
      // From the data volume to a parcel's frames.
      "data volume: 160+64 224+64 288+128 424+32 472+2 474+2 478+14 748+1300",
      "management record: 0+4 4+2 6+12",
      "parcel management header: 2+2 4+2[0] 6+2 8+3 11+3 14+3 17+3 20+2 22+2 24+2 26+2 28+2",
      ("*level record: 0+2[15-10] 2+2[15-12] 2+2[7-4] 2+2[3-0] 24+1 25+1 26+1 27+1 28+1 29+1 "
       "30+1 31+1 32+1 33+1 34+1 35+1 36+2 38+2 40+2[13-10]"),
      "*block set record: 0+2[15-10] 0+2[7-0] 2+4 6+4", "block record: 0+4 4+2 6+12",
      "parcel record: 0+2[9-8] 0+2[7-0] 2+2", "map slot: 0+4 4+2 6+12",
      "guidance slot: 0+4 4+2 6+12", "slot of a divided parcel: 0+4 4+2",
      "map frame header: 28+4 32+2 34+2", "route guidance frame header: 0+2 2+8 10+1 11+1 12+8",
      "sub-frame entry: 0+4 4+2",
      // Roads.
      "road frame entry: 0+4 4+2", "road frame: 4+1", "*display class: 0+2 2+2[11-0]",
      "start of the link strings: 0+2[3-0]", "*link string: 0+2[11-0] 2+2[7-0] 4+2[10-0] 6+2[11-0]",
      "road node: 0+2[15] 0+2[14-13] 0+2[9-0] 2+2[15-13] 2+2[12-0] 4+2[15-13] 4+2[12-0]",
      "connection record: 0+4[29] 0+4[27-25] 0+4[24-21] 0+4[20-9] 0+4[8-0]",
      // Section 8.4.
      ("*basic data: 0+2 2+2[15] 2+2[14] 2+2[13] 2+2[12] 2+2[11-4] 2+2[3-0] 4+4[31-25] 4+4[24-21] "
       "4+4[20-9] 4+4[8-0]"),
      "table entry: 0+2 2+2", "extended data entry: 0+2",
      "*toward name: 0+2[15-14] 0+2[13-11] 0+2[10-0] 2+2[15-14] 2+2[13-7] 2+2[6-0]",
      ("*guidance point: 0+2[15-14] 0+2[13-12] 0+2[11-8] 0+2[7-6] 0+2[5-3] 0+2[2-1] 0+2[0] "
       "2+2[15-8] 2+2[7-0] 4+2"),
      ("*connected node: 0+4[31-29] 0+4[28] 0+4[27-25] 0+4[24-21] 0+4[20-9] 0+4[8-0] 4+2[15-14] "
       "4+2[13-0]"),
      // Section 8.7.
      "pattern frame header: 0+2 2+2 4+2 6+2 8+2", "pattern sub-frame entry: 0+4 4+2",
      "palette set table: 0+2", "*palette set: 0+1 1+1 2+1 3+1", "color table directory: 0+2",
      "*color table entry: 0+2 2+2", "color table: 0+2 2+2 4+2", "*color: 0+1 1+1 2+1 3+1",
      "image directory: 0+2", "*image entry: 0+4 4+2",
      "image: 0+2[15-8] 0+2[7-4] 0+2[3-1] 0+2[0] 2+4 6+2 8+2 10+2 12+2", "route entry: 0+4",
      "*run: 0+1[7-3] 0+1[2-0]", "*run: 0+2[15-11] 0+2[10-0]",
      "*pattern record: 0+4 4+2[15-8] 4+2[7-0] 6+2 8+6",
      "*shape: 0+2[15-14] 0+2[13-11] 0+2[10-0] 2+2[15-13] 2+2[12-0] 4+2[15-14] 4+2[13] 4+2[12-0]",
      "*offset: 0+1 1+1", "category: 0+2", "route: 0+2[15-14] 0+2[13-7] 0+2[6-0] 2+2 4+2"};
  for (const std::string& layout : expected) EXPECT_EQ(seen.erase(layout), 1U) << layout;
  EXPECT_EQ(seen, std::set<std::string>());
}

}  // namespace

}  // namespace kiwicheck
