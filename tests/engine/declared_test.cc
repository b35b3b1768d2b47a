// Every layout here is made up.

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "corpus/writer/random.h"
#include "fuzz/known_layouts.h"
#include "rules/policy/policy_reader.h"
#include "tests/support.h"
#include "validator/decode/release/lone_frame.h"

namespace kiwicheck {
namespace {

using kiwicorpus::Bytes;

Bytes FromHex(std::string_view hex) {
  Bytes bytes;
  for (const std::string_view word : Split(hex, ' ')) {
    for (size_t i = 0; i < word.size(); i += 2)
      bytes.push_back(static_cast<uint8_t>(std::stoi(std::string(word.substr(i, 2)), nullptr, 16)));
  }
  return bytes;
}

// A route guidance frame with one record, whose only table is its spot guides.
struct Frame {
  Bytes Written() const {
    const auto word = [](Bytes& out, size_t value) {
      out.insert(out.end(), {static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value)});
    };
    Bytes record;
    for (const size_t value :
         {6 + FromHex(table).size() / 2, size_t{0x0100}, size_t{0}, size_t{1}, size_t{6}, count})
      word(record, value);
    std::ranges::copy(FromHex(table), std::back_inserter(record));
    Bytes out = FromHex("0013 0000000000000000 0000 0000000000000000");
    Bytes body;
    for (const Bytes& part : {record, FromHex(strings), FromHex(shapes)}) {
      for (const size_t value : {size_t{0}, 19 + body.size() / 2, part.size() / 2})
        word(out, value);
      body.insert(body.end(), part.begin(), part.end());
    }
    out.insert(out.end(), body.begin(), body.end());
    return out;
  }

  std::string table;
  size_t count = 1;
  std::string strings = {};
  std::string shapes = {};
};

// The declared records with their numbers, the findings, and the bytes that are not checked.
std::string Read(std::string_view fields, const Frame& frame, std::string_view more = "") {
  const absl::StatusOr<Policy> policy =
      ReadPolicy("p", Cat("[layout.spot_guides]\nfields = [", fields, "]\n", more));
  if (!policy.ok()) return Why(policy.status());
  const Bytes bytes = frame.Written();
  KeptFindings kept;
  Context context(policy->format, {&kept});
  DecodedFrame decoded;
  CheckLoneFrame(context, FrameKind::kParcel, ByteView(bytes), decoded);
  EXPECT_EQ(context.tally().CoveredBytes(), bytes.size());
  std::vector<std::string> parts;
  const Declared& declared = decoded.guidance.declared;
  for (const Declared::Record& record : declared.records) {
    std::vector<std::string> values;
    for (const DeclaredValue& value : declared.ValuesOf(record))
      values.push_back(value.is_null
                           ? "none"
                           : Cat(value.number, value.is_elsewhere && value.field->type ==
                                                                         DeclaredField::Type::kNode
                                                   ? "*"
                                                   : ""));
    parts.push_back(Cat("(", Joined(values, " "), ")"));
  }
  for (const Finding& finding : kept.findings)
    parts.push_back(Cat(finding.rule->code, "@", NameIn(finding.path.Text())));
  for (const Use use : {Use::kOpaque, Use::kUnreadable}) {
    if (const uint64_t count = context.tally().bytes[use])
      parts.push_back(Cat(kUseNames[static_cast<size_t>(use)], "=", count));
  }
  return Joined(parts, " ");
}

TEST(Declared, NumbersAreReadFromTheHighestBitOn) {
  EXPECT_EQ(Read("{name='a', bits=3}, {name='b', bits=32}, {name='c', type='signed', bits=5}",
                 {"BFFF FFFF FE00"}),
            "(5 4294967295 -2)");
  EXPECT_EQ(Read("{name='a', bits=4, plus=1}, {name='b', type='signed', bits=4, null=-1}",
                 {"2F00 0700", 2}),
            "(3 none) (1 7)");
}

TEST(Declared, ValuesAndReservedBitsAreJudged) {
  const char* const fields =
      "{name='a', bits=4, values=['x', 'y'], null=15}, {type='reserved', bits=4}, {name='b', "
      "bits=8, min=2, max=9}";
  EXPECT_EQ(Read(fields, {"1002 F009", 2}), "(1 0 2) (none 0 9)");
  EXPECT_EQ(Read(fields, {"2101 000A", 2}),
            "(2 1 1) (0 0 10) LAY003@field:a LAY002@field:2 LAY003@field:b LAY003@field:b");
  EXPECT_EQ(Read("{name='n', type='node', bits=32}", {"FFFFFFFF 001FFE00 02000001", 3}),
            "(none) (none) (33554433) LAY002@field:n");
}

TEST(Declared, AnAbsentFieldCountsAsZero) {
  const char* const fields =
      "{name='k', bits=8}, {name='n', bits=8, if={k=[1, 3]}}, {name='x', bits=8, if='n'}";
  EXPECT_EQ(Read(fields, {"0301 0700 0200 0100", 3}), "(3 1 7) (2) (1 0)");
}

TEST(Declared, ATableThatDoesNotFitIsNotJudged) {
  const char* const fields =
      "{type='reserved', bits=8}, {name='n', bits=32}, {repeat='n', layout='b'}";
  const char* const held = "[layout.b]\nfields = [{name='x', bits=8}]";
  EXPECT_EQ(Read(fields, {"01FF FFFF FF00"}, held), "LAY001@table:spot-guides unreadable=6");
  EXPECT_EQ(Read(fields, {"0000 0000 0105", 65535}, held), "LAY001@table:spot-guides unreadable=6");
  EXPECT_EQ(Read(fields, {"0000 0000 0105 0001"}, held), "(0 1) (5) GUI014@node:0.0.1");
}

TEST(Declared, ASizeBoundsARecordAndLeavesTheRestOpaque) {
  const char* const fields = "{name='s', type='size', bits=16}, {name='x', bits=16}";
  EXPECT_EQ(Read(fields, {"0003 0007 1234 0002 0008", 2}), "(3 7) (2 8) opaque=2");
  for (const char* const table : {"0000 0007", "0001 0007", "0003 0007"})
    EXPECT_EQ(Read(fields, {table}), "LAY001@table:spot-guides unreadable=4");
  EXPECT_EQ(Read("{name='s', type='size', bits=8}, {repeat='rest', layout='b'}", {"0300 0100 0200"},
                 "[layout.b]\nfields = [{name='x', bits=16}]"),
            "(3) (1) (2) opaque=1");
}

TEST(Declared, RecordsAtAnOffsetAreReadOnce) {
  const char* const held = "[layout.b]\nfields = [{name='x', bits=16, max=8}]";
  const auto fields = [](const char* from) {
    return Cat(
        "{name='n', bits=8}, {name='o', type='offset', bits=8, null=255}, {repeat='n', layout='b', "
        "at='o', from='",
        from, "'}");
  };
  EXPECT_EQ(Read(fields("record"), {"0108 0208 0007 0009", 2}, held),
            "(1 8) (7) (2 8) (9) LAY003@field:x");
  EXPECT_EQ(Read(fields("shapes"), {"0101 01FF 0102", 3, "", "1111 0005"}, held),
            "(1 1) (5) (1 none) (1 2) LAY004@field:o opaque=2");
  EXPECT_EQ(Read(fields("shapes"), {"0201", 1, "", "1111 0005"}, held),
            "LAY001@table:spot-guides opaque=4 unreadable=2");
}

TEST(Declared, NodesAfterOneInAnotherParcelAreElsewhereToo) {
  EXPECT_EQ(Read("{repeat=3, layout='b'}", {"00000001 02000002 00000003"},
                 "[layout.b]\nfields = [{name='out', bits=7}, {name='n', type='node', bits=25, "
                 "unless='out'}]"),
            "() (0 1) (1 2*) (0 3*)");
}

TEST(Declared, StringsAreReadInTheOrderOfTheirOffsets) {
  const char* const fields = "{name='s', type='string_offset', bits=16}";
  const char* const strings =
      "[layout.strings]\nfields = [{name='t', type='text', encoding='utf-8'}]";
  EXPECT_EQ(Read(fields, {"0002 0001 0000 0002", 4, "4142 4300 FF00 4400"}, strings),
            "(2) (1) (0) (2) (3) (1) LAY008@field:s LAY007@field:t opaque=2");
  EXPECT_EQ(Read(fields, {"0000 0001", 2, "4142"}, strings),
            "(0) (1) LAY004@field:s LAY001@string:0 opaque=2");
  EXPECT_EQ(Read(fields, {"0000", 1, "4100 0042 0000"},
                 "[layout.strings]\nfields = [{name='t', type='text', encoding='utf-16be'}]"),
            "(0) (4)");
}

TEST(Declared, AMistakeInALayoutHasItsLine) {
  const std::pair<const char*, const char*> cases[] = {
      {"{name='a', bits=7}", "can end 7 bits past a byte border"},
      {"{name='a', bits=8}, {name='b', bits=4, if='a'}", "can end 4 bits past"},
      {"{name='a', bits=4}, {type='opaque', length=1}, {name='b', bits=4}",
       "must start on a byte border"},
      {"{name='a', bits=33}", "from 1 to 32"},
      {"{bits=8}", "needs a name"},
      {"{name='LAT', bits=8}", "gets a column \"lat\""},
      {"{name='a', bits=8}, {name='A', bits=8}", "two fields have the name"},
      {"{name='a', bits=8, if='b'}, {name='b', bits=8}", "must name an earlier number"},
      {"{name='a', bits=8, type='reserved', max=1}", "`max` has no meaning for the type reserved"},
      {"{name='a', bits=8, null=256}", "from 0 to 255"},
      {"{name='a', bits=24, type='node'}", "25 bits"},
      {"{name='a', type='text'}", "needs an encoding"},
      {"{name='a', bits=8}, {repeat='a', layout='spot_guides'}", "must not hold itself"},
      {"{repeat='rest', layout='b'}", "needs an earlier field of the type size"},
      {"{repeat=1, layout='b'}", "unknown layout"},
      {"{name='a', bits=8}, {repeat=1, layout='b', at='a'}", "of the type offset"}};
  for (const auto& [fields, message] : cases) {
    const std::string why = Read(fields, {"0000"});
    EXPECT_TRUE(why.starts_with("p:") && why.find("layout spot_guides") != std::string::npos &&
                why.find(message) != std::string::npos)
        << why;
  }
  EXPECT_EQ(
      Read("{name='a', bits=16}", {"0000"}, "[layout.building]\nfields = [{name='a', bits=8}]"),
      "p:3: layout building: no layout that is read repeats it, and it is no table of the format; "
      "did you mean \"buildings\"?");
}

TEST(Declared, ALayoutHasLimits) {
  const auto chain = [](int depth, bool wide) {
    std::string layouts;
    for (int i = 1; i < depth; ++i) {
      const std::string repeat = Cat("{repeat=1, layout='n", i + 1, "'}");
      Append(layouts, "[layout.n", i, "]\nfields = [",
             i + 1 == depth ? "{name='x', bits=16}"
                            : Cat(repeat, !wide ? "" : Cat(",", repeat, ",", repeat)),
             "]\n");
    }
    return Read("{repeat=1, layout='n1'}", {"0001"}, layouts);
  };
  EXPECT_EQ(chain(8, false), "() () () () () () () (1)");
  EXPECT_NE(chain(9, false).find("at most 8 deep"), std::string::npos);
  EXPECT_NE(chain(7, true).find("at most 256 fields"), std::string::npos);
}

TEST(Declared, TowardNamesAndShapesReadAsTheBuiltInDecoderReadsThem) {
  kiwicorpus::Random random(1);
  for (const auto& [target, compare] :
       {std::pair("guidance", &fuzz::CompareTowardNames), {"pattern", &fuzz::CompareShapes}}) {
    size_t compared = 0;
    for (Bytes bytes : CorpusOf(target)) {
      for (int changes = 0; changes < 20 && !bytes.empty(); ++changes) {
        compared += compare(bytes);
        bytes[random.Next() % bytes.size()] ^= static_cast<uint8_t>(1U << random.Below(8));
      }
    }
    EXPECT_GT(compared, 1000U) << target;
  }
}

}  // namespace

}  // namespace kiwicheck
