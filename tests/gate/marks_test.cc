// The marks of a baseline's entries, and which findings they pair with.

#include <gtest/gtest.h>

#include <string_view>

#include "rules/support/text.h"
#include "validator/succession/stored_marks.h"

namespace kiwicheck {
namespace {

// With the slack of a finding: 10 degrees.
Marks Read(std::string_view text) {
  Marks marks;
  for (const std::string_view word : Split(text, ' ')) EXPECT_TRUE(ReadMark(word, marks)) << word;
  marks.approach.slack = 100;
  for (Marks::Exit& exit : marks.all_exits) exit.road.slack = 100;
  return marks;
}

TEST(Marks, TheyOutliveTheirTextAndTheStore) {
  MarkStore store;
  for (const std::string_view text :
       {"bytes:0xFFFFFFFFFFFFFFFF form:15,131070", "from:3599 point:0xFFFF/0",
        "from:code-3,shared name:0x1/900,0x0/-", "from:0 name:"})
    EXPECT_EQ(TextOf(store.Get(store.Add(Read(text)))), Cat(text, " "));
  EXPECT_EQ(TextOf(Read("lanes:3")), "");
}

TEST(Marks, ADamagedOneIsRefused) {
  for (const char* word :
       {"bytes:0x", "form:1", "from:3600", "from:code-4", "from:1,x", "point:0x1",
        "point:0x10000/1", "name:0x1/1,0x1/1,0x1/1,0x1/1,0x1/1,0x1/1,0x1/1,0x1/1"}) {
    Marks marks;
    EXPECT_FALSE(ReadMark(word, marks)) << word;
  }
}

TEST(Marks, ASignIsKnownByItsApproachAndThenByATextOrARoad) {
  const auto same = [](std::string_view entry, std::string_view finding) {
    return IsSameSign(Read(entry), Read(finding));
  };
  EXPECT_TRUE(same("", "from:0 name:"));
  EXPECT_TRUE(same("from:3550 name:0x1/0", "from:50 name:0x2/900"));
  EXPECT_FALSE(same("from:3550 name:0x1/0", "from:51 name:0x1/0"));
  EXPECT_FALSE(same("from:code-0 name:0x1/0", "from:code-3 name:0x1/0"));
  EXPECT_FALSE(same("from:0 name:0x1/0", "from:0 point:0x1/0"));
  EXPECT_FALSE(same("from:0,shared name:0x1/0", "from:0 name:0x2/900"));
  EXPECT_FALSE(same("from:0 name:0x1/0", "from:0,shared name:0x2/900"));
  EXPECT_TRUE(same("from:0,shared name:0x1/0,0x3/1800", "from:0 name:0x2/900,0x3/2700"));
  EXPECT_FALSE(same("from:0 point:0x1/0", "from:0 point:0x2/101"));
  EXPECT_TRUE(same("from:0 point:0x1/0", "from:0 point:0x2/100"));
  EXPECT_TRUE(same("from:0 point:0x1/-", "from:0 point:0x2/-"));
}

TEST(Marks, AChangedImageKeepsItsTypeAndLength) {
  EXPECT_TRUE(HasSameForm(Read("bytes:0x1"), Read("bytes:0x2 form:0,20")));
  EXPECT_TRUE(HasSameForm(Read("bytes:0x1 form:0,20"), Read("bytes:0x2 form:0,20")));
  EXPECT_FALSE(HasSameForm(Read("bytes:0x1 form:0,20"), Read("bytes:0x2 form:0,22")));
  EXPECT_FALSE(HasSameForm(Read("bytes:0x1 form:0,20"), Read("bytes:0x2 form:1,20")));
}

}  // namespace

}  // namespace kiwicheck
