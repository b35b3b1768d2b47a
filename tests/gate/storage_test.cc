// What the gate keeps: spill lists, baselines, and the names in them.

#include <gtest/gtest.h>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/policy/toml_guard.h"
#include "rules/results/difference.h"
#include "rules/results/finding_list.h"
#include "rules/support/status.h"
#include "tests/gate/made_up.h"
#include "validator/input/file.h"
#include "validator/succession/baseline_writer.h"
#include "validator/succession/identity.h"

namespace kiwicheck {

namespace {

class StringFile : public Scratch::File {
 public:
  explicit StringFile(std::string& bytes) : bytes_(bytes) {}
  absl::StatusOr<uint64_t> Append(std::string_view more) override {
    if (bytes_ == "full") return Error("no room");
    bytes_ += more;
    return bytes_.size() - more.size();
  }
  absl::Status Read(uint64_t offset, std::span<char> out) override {
    if (offset >= bytes_.size()) return Error("lost");
    bytes_.copy(out.data(), out.size(), offset);
    return absl::OkStatus();
  }

 private:
  std::string& bytes_;
};

TEST(SpillList, GivesBackEachRecordFromMemoryAndFromItsFile) {
  std::string file;
  SpillList list(std::make_shared<Scratch>(std::make_unique<StringFile>(file), 1 << 16));
  std::vector<std::string> records;
  for (const size_t size : {32764U, 32764U, 0U, 32759U, 1U, 70000U, 32764U, 5U}) {
    list.Append(records.emplace_back(size, static_cast<char>('a' + records.size())));
    EXPECT_EQ(file.empty(), records.size() < 5) << records.size();
  }
  std::vector<std::string> read;
  for (SpillList::Mark mark = 0; mark < list.end();) read.emplace_back(list.Read(mark));
  EXPECT_TRUE(read == records);
}

TEST(SpillList, KeepsItsFirst16MiBInMemory) {
  std::string file;
  SpillList list(std::make_shared<Scratch>(std::make_unique<StringFile>(file)));
  size_t pages = 0;
  for (; file.empty(); ++pages) list.Append(std::string((1 << 20) - 4, 'a'));
  EXPECT_EQ(pages, 17U);
}

TEST(SpillList, WithoutAFileItStaysInMemory) {
  SpillList list(std::make_shared<Scratch>(nullptr, 0));
  SpillList::Mark mark = list.Append(std::string(40'000, 'a'));
  EXPECT_EQ(list.Read(mark).size(), 40'000U);
}

TEST(FindingList, KeepsEveryRuleAndState) {
  FindingList list(std::make_shared<Scratch>(), BuiltInRules());
  for (const RuleId rule : BuiltInRules().all()) {
    const auto state = static_cast<State>(list.size() % kStateNames.size());
    list.Add({rule, state});
    const ListedFinding last = list[list.size() - 1];
    EXPECT_TRUE(last.rule == rule && last.state == state) << rule->code;
  }
}

TEST(SpillList, AFileThatFailsGivesItsErrorAndNoRecords) {
  for (const bool full : {true, false}) {
    std::string file = full ? "full" : "";
    const auto scratch = std::make_shared<Scratch>(std::make_unique<StringFile>(file), 0);
    SpillList list(scratch);
    for (int i = 0; i < 2; ++i) list.Append(std::string(40'000, 'a'));
    file.clear();
    size_t reads = 0;
    for (SpillList::Mark mark = 0; mark < list.end(); ++reads) EXPECT_EQ(list.Read(mark), "");
    EXPECT_EQ(reads, 2U);
    EXPECT_EQ(Why(scratch->status()), full ? "no room" : "lost");
  }
}

TEST(BaselineWriter, MergesItsRunsAndSortsItsReleases) {
  BaselineWriter writer(std::make_shared<Scratch>(), 20);
  for (const char* subject : {"b", "a", "b", "c", "a", "b"}) writer.Add("GUI003", subject);
  writer.EndRelease({"z", "one"}, " T\x1B ",
                    {{-1, 2, 3, 4, 5, {.records = 6, .names = 7}},
                     {0, 0, 0, 1, 1, {0, 9, 0}},
                     {0, 1, 1, 1, 1, {0, 0, 1}}});
  writer.EndRelease({"y", "two"}, " ", {});
  const std::string text = Collected([&](TextSink& out) { EXPECT_TRUE(writer.Write(out).ok()); });
  EXPECT_EQ(
      text,
      "kiwicheck-baseline 4\n\nrelease y\nfile two\n\nrelease z\nfile one\ntitle "
      "T\\x1B\nGUI003 a 2\nGUI003 b 3\nGUI003 c 1\n"
      "parcel level:-1/parcel:2,3 4x5 records=6 names=7 images=0 points=0 nodes=0 exits=0\n"
      "parcel level:0/parcel:1,1 1x1 records=0 names=0 images=1 points=0 nodes=0 exits=0\n\nend\n");
  const absl::StatusOr<Baseline> read = Baseline::Read("b", PiecesOf(text));
  ASSERT_TRUE(read.ok());
  EXPECT_EQ(read->releases().at(1).parcels.at(0),
            (ParcelCounts{-1, 2, 3, 4, 5, {.records = 6, .names = 7}}));
  EXPECT_EQ(
      MatchReleases({read->releases()[0].key, read->releases()[1].key}, {{"z", "x"}, {"q", "two"}}),
      (std::vector<std::optional<size_t>>{1, std::nullopt}));
}

TEST(BaselineWriter, HoldsOneRunOfLinesInMemory) {
  std::string file;
  BaselineWriter writer(std::make_shared<Scratch>(std::make_unique<StringFile>(file), 0));
  // With its rule and blanks, each of the first eight lines has 1 MiB, and each later a byte less.
  std::vector<size_t> spills;
  for (size_t i = 1; i <= 26; ++i) {
    writer.Add("GUI003", std::string((1 << 20) - (i <= 8 ? 8 : 9), 'a'));
    if (!std::exchange(file, {}).empty()) spills.push_back(i);
  }
  EXPECT_EQ(spills, (std::vector<size_t>{8, 17, 26}));
}

TEST(ParcelCounts, ARecordOrAnImageIsGuidance) {
  EXPECT_EQ(ParcelCounts(), (ParcelCounts{.columns = 1, .rows = 1}));
  for (const uint32_t records : {0U, 1U}) {
    for (const uint32_t images : {0U, 1U})
      EXPECT_EQ(
          (ParcelCounts{.has = {.records = records, .names = 1, .images = images}}.HasGuidance()),
          records == 1 || images == 1);
  }
}

TEST(ParcelCounts, APartsLineHasItsShareOfTheSlot) {
  const auto parse = [](std::string_view part) {
    return ParcelCounts::Parse(Cat("level:3/parcel:1,2/part:", part,
                                   " records=1 names=2 images=3 points=4 nodes=5 exits=6"),
                               3);
  };
  const ParcelCounts part = parse("4,5 share=10,20,30,4096").value_or(ParcelCounts());
  EXPECT_EQ(part.Line(),
            "parcel level:3/parcel:1,2/part:4,5 share=10,20,30,4096 records=1 names=2 images=3 "
            "points=4 nodes=5 exits=6");
  EXPECT_EQ(part.ground(), (Ground{3, {{4106, 8212}, {4126, 12288}}}));
  EXPECT_TRUE(parse("255,255 share=0,0,4096,1"));
  for (const char* wrong :
       {"256,0 share=0,0,1,1", "0,256 share=0,0,1,1", "0,0 share=-1,0,1,1", "0,0 share=0,0,4097,1",
        "0,0 share=0,0,1,4097", "0,0 share=1,0,1,1", "0,0 share=0,0,1", "0,0 1x1",
        "0 share=0,0,1,1", "x,0 share=0,0,1,1", "0,x share=0,0,1,1", "0,0 share=,0,1,1",
        "0,0 share=0,,1,1", "0,0 share=0,0,,1"})
    EXPECT_FALSE(parse(wrong)) << wrong;
  for (const char* wrong : {"level:/parcel:1,2 1x1", "level:0/parcel:,2 1x1",
                            "level:0/parcel:1, 1x1", "level:0/parcel:1,2 x1"})
    EXPECT_FALSE(ParcelCounts::Parse(Cat(wrong, " records=1 names=1 images=1"), 3)) << wrong;
  EXPECT_FALSE(
      ParcelCounts::Parse("level:0/parcel:1,2 1x1 records=1 names=1 images=1 points=1", 3));
}

TEST(ParcelCounts, Format4IgnoresCountsThatItDoesNotKnow) {
  const auto line = [](std::string_view counts) {
    const std::optional<ParcelCounts> parcel =
        ParcelCounts::Parse(Cat("level:0/parcel:1,2 1x1 ", counts), 4);
    return parcel ? parcel->Line().substr(30) : "refused";
  };
  EXPECT_EQ(line("texts=7 images=3 lanes=99999999999 names=2 records=1"),
            "records=1 names=2 images=3 points=0 nodes=0 exits=0 texts=7");
  for (const char* wrong :
       {"records=1 names=2", "records=1 names=2 images=3 names=2",
        "records=1 names=2 images=3 lanes", "records=1 names=2 images=3 texts=x"})
    EXPECT_EQ(line(wrong), "refused") << wrong;
}

TEST(Baseline, ParcelsAreSortedAndEachReleaseHasItsOwn) {
  std::string lines;
  for (const char* parcel :
       {"0,1 1x1", "0,0/part:0,1 share=0,0,1,1", "0,0/part:0,0 share=0,0,1,1", "0,0 1x1"})
    Append(lines, "parcel level:0/parcel:", parcel, " records=1 names=1 images=1\n");
  const std::shared_ptr<Baseline> baseline = BaselineOf(Cat(lines, "release s\n", lines));
  std::string order;
  for (const ParcelCounts& parcel : baseline->releases().at(1).parcels)
    Append(order, parcel.PathText().substr(15), " ");
  EXPECT_EQ(order, "0,0 0,0/part:0,0 0,0/part:0,1 0,1 ");
}

TEST(Baseline, EachReleaseHasItsOwnEntriesAndMayBeKeptWhole) {
  const std::shared_ptr<Baseline> baseline =
      BaselineOf("GUI003 a 1\nGUI003 b 2\nrelease s\nGUI003 a 3\n");
  EXPECT_TRUE(baseline->HasEntryOf("GUI003") && !baseline->HasEntryOf("GUI004"));
  EXPECT_FALSE(baseline->Take(1, "GUI003", "b"));
  baseline->KeepRelease(1);
  EXPECT_EQ(Collected([&](TextSink& out) { baseline->WritePruned(out); }),
            "kiwicheck-baseline 3\nrelease r\nrelease s\nGUI003 a 3\nend\n");
}

TEST(Baseline, OnlyFormatThreeHasHashesCopiesAndALastLine) {
  const auto opens = [](int format, std::string_view lines) {
    return Baseline::Read("b", PiecesOf(Cat("kiwicheck-baseline ", format, "\nrelease r\n", lines)))
        .ok();
  };
  for (const std::string_view line : {"GUI003 a bytes:0xF 1\n", "copy 2\n"})
    EXPECT_TRUE(opens(3, Cat(line, "end")) && !opens(2, line)) << line;
  EXPECT_FALSE(opens(2, "end"));
  EXPECT_TRUE(opens(2, "file a\nrelease r\nfile a\n"));
  EXPECT_FALSE(opens(3, "file a\nrelease r\ncopy 2\nfile b\nrelease r\nfile a\nend"));
}

TEST(BaselineWriter, TwoReleasesOfOnePathAreNumbered) {
  BaselineWriter writer(std::make_shared<Scratch>());
  for (int i = 0; i < 2; ++i) writer.EndRelease({"r", "f"}, "", {});
  const std::string text = Collected([&](TextSink& out) { EXPECT_TRUE(writer.Write(out).ok()); });
  EXPECT_EQ(text,
            "kiwicheck-baseline 4\n\nrelease r\nfile f\n\nrelease r\ncopy 2\nfile f\n\nend\n");
  EXPECT_TRUE(Baseline::Read("b", PiecesOf(text)).ok());
}

TEST(Baseline, ManyRepeatedLinesAreTakenAsOftenAsTheyStand) {
  std::string text = "kiwicheck-baseline 1\n";
  for (int i = 0; i < 60; ++i) Append(text, "GUI003 a", i % 20, " 1\n");
  absl::StatusOr<Baseline> baseline = Baseline::Read("b", PiecesOf(text));
  ASSERT_TRUE(baseline.ok());
  for (int i = 0; i < 59; ++i) EXPECT_TRUE(baseline->Take(0, "GUI003", Cat("a", i % 20))) << i;
  std::string left;
  baseline->ForEachLeft(
      0, [&left](const Baseline::Left& one) { Append(left, one.key, " ", one.count); });
  EXPECT_EQ(left, "a19 1");
  for (int i = 0; i < 20; ++i) EXPECT_EQ(baseline->Take(0, "GUI003", Cat("a", i)), i == 19) << i;
}

TEST(Baseline, ReleasesOfOneAreaAreToldApartByTheirFiles) {
  const absl::StatusOr<Baseline> baseline =
      Baseline::Read("b", PiecesOf("kiwicheck-baseline 2\nrelease r\nfile a\nrelease r\nfile b"));
  EXPECT_EQ(MatchReleases({baseline->releases()[0].key, baseline->releases()[1].key},
                          {{"r", "b"}, {"r", "a"}}),
            (std::vector<std::optional<size_t>>{1, 0}));
}

TEST(Baseline, ItIsReadUpToItsLimitOfBytes) {
  const auto why = [](uint64_t limit) {
    std::string_view rest = "kiwicheck-baseline 2";
    const ReadPiece bytewise = [&rest] {
      return std::exchange(rest, rest.substr(rest.empty() ? 0 : 1)).substr(0, 1);
    };
    return Why(
        Baseline::Read("b", bytewise, BuiltInRules(), std::make_shared<Scratch>(), limit).status());
  };
  EXPECT_EQ(why(20), "");
  EXPECT_EQ(why(19), "b: a baseline may have at most 19 bytes");
}

TEST(Baseline, RepeatedLinesAddUpAndPruningKeepsComments) {
  absl::StatusOr<Baseline> baseline =
      Baseline::Read("b", PiecesOf("# ours\nkiwicheck-baseline 1\nrelease T\nGUI003 a 1\n# "
                                   "why\nflags-reserved\ta 2\nGUI003 b 1\n"));
  ASSERT_TRUE(baseline.ok());

  EXPECT_TRUE(baseline->Take(0, "GUI003", "a") && baseline->Take(0, "GUI003", "a") &&
              !baseline->Take(0, "GUI004", "a"));
  std::string left;
  baseline->ForEachLeft(0,
                        [&left](const Baseline::Left& one) { Append(left, one.key, one.count); });
  EXPECT_EQ(left, "a1b1");
  EXPECT_EQ(Collected([&](TextSink& out) { baseline->WritePruned(out); }),
            "# ours\nkiwicheck-baseline 1\nrelease T\nGUI003 a 2\n# why\n");
  EXPECT_TRUE(LooksLikeBaseline(PiecesOf("\n # a\n kiwicheck-baseline 9\nx")));
  EXPECT_FALSE(LooksLikeBaseline(PiecesOf("a\nkiwicheck-baseline 2")) ||
               LooksLikeBaseline(PiecesOf("#")) || LooksLikeBaseline(PiecesOf("z 2")));
}

TEST(Baseline, EachLineIsReadUpToItsLimits) {
  const auto parcel = [](std::string_view slots) {
    return Cat("parcel level:0/parcel:1,2 ", slots, " records=1 names=1 images=1");
  };
  const std::pair<std::string, bool> cases[] = {
      {"GUI003 !~ 4000000000", true},
      {"GUI003 a 4000000001", false},
      {"GUI003 a 3999999999\nGUI003 a 1", true},
      {"GUI003 a 4000000000\nGUI003 a 1", false},
      {"GUI003 a 1x", false},
      {"GUI003 a 1 1", false},
      {"GUI003 a", false},
      {"GUI003 \x7F 1", false},
      {"GUI003 é 1", false},
      {"GUI003 \x1F 1", false},
      {"title", false},
      {"zone a", false},
      {"query level:0/parcel:1,2 1x1 records=1 names=1 images=1", false},
      {"release", false},
      {parcel("256x256"), true},
      {parcel("257x1"), false},
      {parcel("1x257"), false},
      {parcel("0x1"), false},
      {parcel("1x0"), false},
      {parcel("1y1"), false},
      {parcel("1x1") + " more", false},
      {"parcel level:0", false},
      {"parcel level:0/parcel:1,2 1x1 records=1 names=1", false},
      {parcel("1x1") + "\nparcel level:0/parcel:2,2 1x1 records=1 names=1 images=1\n" +
           parcel("2x2"),
       false}};
  for (const auto& [line, sound] : cases)
    EXPECT_EQ(Baseline::Read("b", PiecesOf("kiwicheck-baseline 2\nrelease r\n" + line)).ok(), sound)
        << line;
  for (const char* text :
       {"kiwicheck-baseline", "kiwicheck-baseline 2 2", "other 2", "a 2",
        "kiwicheck-baseline 1\nparcel level:0/parcel:1,2 1x1 records=1 names=1 images=1",
        "kiwicheck-baseline 2\nGUI003 a 1", "kiwicheck-baseline 1\nfile a"})
    EXPECT_FALSE(Baseline::Read("b", PiecesOf(text)).ok()) << text;
  EXPECT_EQ(Baseline::Read("b", PiecesOf("kiwicheck-baseline 2\nrelease a \t b"))
                ->releases()
                .at(0)
                .key.identity,
            "a b");
}

TEST(Baseline, AParcelLiesInTheLargestGrid) {
  for (const auto& [place, sound] :
       {std::pair("16777215,16777215", true), std::pair("16777216,0", false),
        std::pair("0,16777216", false)}) {
    const std::string text = Cat("kiwicheck-baseline 2\nrelease r\nparcel level:0/parcel:", place,
                                 " 1x1 records=1 names=1 images=1");
    EXPECT_EQ(Baseline::Read("b", PiecesOf(text)).ok(), sound) << place;
  }
}

TEST(Baseline, ItHasAtMost100000Releases) {
  std::string text = "kiwicheck-baseline 2\n";
  for (int i = 0; i < 100'001; ++i) text += "release r\n";
  EXPECT_EQ(Why(Baseline::Read("b", PiecesOf(text)).status()),
            "b:100002: a baseline may have at most 100,000 releases");
}

TEST(Baseline, AVersionThatIsNotKnownIsQuotedInShort) {
  EXPECT_NE(Why(Baseline::Read("b", PiecesOf("kiwicheck-baseline 0123456789abcdefghijk")).status())
                .find("version 0123456789abcdefghij, and"),
            std::string::npos);
}

TEST(Baseline, AScratchFileThatFailsIsAnError) {
  std::string file = "full";
  const std::string text = Cat("kiwicheck-baseline 2\n#", std::string(40'000, 'a'), "\n#\n");
  const auto scratch = std::make_shared<Scratch>(std::make_unique<StringFile>(file), 0);
  EXPECT_EQ(Why(Baseline::Read("b", PiecesOf(text), BuiltInRules(), scratch).status()), "no room");
}

TEST(BaselineWriter, WritesNothingThatCouldNotBeReadAgain) {
  EXPECT_EQ(kMaxBaselineBytes, 512U * 1024 * 1024);
  BaselineWriter writer(std::make_shared<Scratch>());
  writer.EndRelease({"r", "f"}, "", {});
  const std::string whole = "kiwicheck-baseline 4\n\nrelease r\nfile f\n\nend\n";
  for (const size_t limit : {whole.size(), whole.size() - 1}) {
    const bool fits = limit == whole.size();
    EXPECT_EQ(
        Collected([&](TextSink& out) { EXPECT_EQ(writer.Write(out, limit).ok(), fits); }) == whole,
        fits);
  }
}

TEST(Identity, ANodeIsItsPlacesWhicheverWayItsRoadIsStored) {
  const Path parcel(kRootPath, Step::Pair("parcel", 1, 2));
  const StoredPath node(Path(parcel, Step::Node(513)));
  const auto subject = [&node](std::optional<Place> before, std::optional<Place> after) {
    return BaselineKeyOf(node, NodeSite{{5, 6}, before, after}).substr(21);
  };
  EXPECT_EQ(subject(Place{2, 1}, Place{1, 9}) + subject(Place{1, 9}, Place{2, 1}),
            "beside:1,9;2,1beside:1,9;2,1");
  EXPECT_EQ(subject(Place{1, 9}, Place{1, 3}), "beside:1,3;1,9");
  EXPECT_EQ(subject({}, Place{1, 3}) + subject(Place{2, 4}, {}) + subject({}, {}),
            "beside:1,3beside:2,4beside:none");
  EXPECT_EQ(
      BaselineKeyOf(StoredPath(Path(Path(Path(parcel, "guidance"), Step::Node(513)), "toward", 1)),
                    NodeSite{{5, 6}, {}, {}}),
      "parcel:1,2/guidance/place:5,6/beside:none/toward:1");
  EXPECT_EQ(BaselineKeyOf(StoredPath(Path(Path(parcel, "shape", 1), "tail")), {}),
            "parcel:1,2/shape:1/tail");
  EXPECT_EQ(BaselineKeyOf(node, {}), "parcel:1,2/node:0.1.1");
  EXPECT_EQ(BaselineKeyOf(StoredPath(Path(parcel, Step::Entry("image", 1, 7))), NodeSite()),
            "parcel:1,2/image-id:7");
  EXPECT_EQ(BaselineKeyOf(StoredPath(Path(Path(parcel, "roads"), "class", 1)), {}),
            "parcel:1,2/roads");
}

TEST(Identity, ASubjectHasAnOwner) {
  EXPECT_EQ(OwnerOf("l/parcel:1/part:2/guidance/place:3/beside:4/toward:5"),
            "l/parcel:1/part:2/guidance/place:3/beside:4");
  EXPECT_EQ(Cat(OwnerOf("l/parcel:1/part:2/x"), OwnerOf("l/parcel:1/x"), OwnerOf("l/x")),
            "l/parcel:1/part:2l/parcel:1");
  EXPECT_EQ(WithoutParcelOfPlace("l/parcel:1/guidance/place:3"), "l/guidance/place:3");
  for (const char* same : {"l/parcel:1/part:2/guidance/place:3", "/guidance/place:3"})
    EXPECT_EQ(WithoutParcelOfPlace(same), same);
}

TEST(Identity, ReleasesAreMatchedByAreaAndThenByPath) {
  // Each is "identity path".
  const auto match = [](const std::vector<std::string>& known,
                        const std::vector<std::string>& found) {
    const auto keys = [](const std::vector<std::string>& texts) {
      std::vector<ReleaseKey> all;
      all.reserve(texts.size());
      for (const std::string& text : texts)
        all.push_back(
            {text[0] == '?' ? "unknown" : text.substr(0, 1), text.substr(2), text.substr(2)});
      return all;
    };
    std::string text;
    for (const std::optional<size_t> index : MatchReleases(keys(known), keys(found)))
      text += index ? Cat(*index) : "-";
    return text;
  };
  EXPECT_EQ(match({"a x", "b y"}, {"b x", "a y", "c x"}), "10-");
  EXPECT_EQ(match({"a x", "a y"}, {"a y", "a w", "a x"}), "1-0");
  EXPECT_EQ(match({"a x", "a y"}, {"a z"}), "-");
  EXPECT_EQ(match({"a x"}, {"a x", "a x"}), "0-");
  EXPECT_EQ(match({"a x", "a x"}, {"a x", "a x"}), "01");
  EXPECT_EQ(match({"a 1/east/F", "a 1/west/F"}, {"a 2/WEST/F", "a 2/east/F", "a 2/north/F"}),
            "10-");
  EXPECT_EQ(match({"a 1/east/F", "a 2/east/F"}, {"a 3/east/F"}), "-");
  EXPECT_EQ(match({"a 1/east/F"}, {"a 2/east/F", "a 3/east/F"}), "--");
  EXPECT_EQ(match({"a 1/e/F", "a k/m/e/F", "a q"}, {"a j/m/e/F", "a q"}), "12");
  EXPECT_EQ(match({"a 1/e/F", "a q"}, {"a 1/e/F", "a 2/e/F"}), "0-");
  EXPECT_EQ(match({"a 1/e/F", "a 2/e/F"}, {"a 1/e/F", "a 3/e/F"}), "01");
  EXPECT_EQ(match({"a y", "a z"}, {"a x"}), "-");
  EXPECT_EQ(match({"a 1/F", "a q"}, {"a 2/F"}), "-");
  EXPECT_EQ(match({"a 1/m/e/F"}, {"a 2/e/F", "a 3/m/e/F"}), "-0");
  EXPECT_EQ(match({"a x", "b y"}, {"? z", "a x"}), "10");
  EXPECT_EQ(match({"a 1/e/F", "b y"}, {"a 2/e/F", "a 2/w/F", "? z"}), "0-1");
  EXPECT_EQ(match({"a 1/e/F", "a 1/w/F"}, {"a 2/e/F", "? z"}), "01");
}

TEST(Identity, TheEndsOfPathsAreComparedForAnyNumberOfReleases) {
  std::vector<ReleaseKey> known;
  std::vector<ReleaseKey> found;
  std::vector<std::optional<size_t>> partners;
  for (size_t i = 0; i < 3000; ++i) {
    known.push_back({"a", Cat("old/", i, "/F")});
    found.push_back({"a", Cat("new/", 2999 - i, "/F"), Cat("new/", 2999 - i, "/F")});
    partners.emplace_back(2999 - i);
  }
  EXPECT_EQ(MatchReleases(known, found), partners);
}

TEST(TomlGuard, LooksOnlyOutsideStringsAndComments) {
  const auto line = [](const std::string& text) {
    return GuardToml(text).value_or(TomlRefusal{0, ""}).line;
  };
  for (const char* text : {"a='é'", R"(a="\"é")", "a='''\né'' é'''", R"(a="""é"""" # é)",
                           "a='''é''''' #é\n", "#é", "a=''\nb='é'", "#\n'é'", R"(a="\\" #"é)",
                           "'a''é'", "'a\n'é'", "a='\x7F'\x7F", "a='é", "a='''é"})
    EXPECT_EQ(line(text), 0U) << text;
  for (const char* text : {"#\né", "a='b\né", "\na='\\'é", "\n''é", "'''\n'''é", "\n''''''é",
                           "\n'''a'''''é'", "\n\x80", "\n\"a\"é", "\n'''a'''''''é", "\n'a'é"})
    EXPECT_EQ(line(text), 2U) << text;
  const std::string deep = std::string(8, '[') + std::string(8, '{');
  const std::string dots(16, '.');
  for (const std::string& text :
       {deep, deep + "]}[{", Cat(dots, "=", dots, ",", dots, "\n", dots), "]" + deep, "[]" + deep,
        Cat(dots, "#\n", dots), Cat(dots, "'\n", dots)})
    EXPECT_EQ(line(text), 0U) << text;
  for (const std::string& text : {deep + "[", deep + ".", dots + ".", "]" + deep + "[",
                                  deep + "][[", "[" + deep, deep + "a~[", dots + " a1\t."})
    EXPECT_EQ(line(text), 1U) << text;
}

TEST(Difference, CountsAndGivesBackItsChanges) {
  Difference difference(std::make_shared<Scratch>());
  EXPECT_EQ(Change().release, 0U);
  difference.releases = {{"a", "b"}};
  EXPECT_TRUE(difference.same());
  for (const Difference::Release& one_side :
       {Difference::Release{"a", ""}, Difference::Release{"", "b"}}) {
    Difference other(std::make_shared<Scratch>());
    other.releases = {one_side};
    EXPECT_FALSE(other.same());
  }
  for (const char* path : {"p", "q", "r"})
    difference.Add({Change::What::kImage, Change::How::kRemoved, 1, path, Position{1, 2}, "m"});
  EXPECT_EQ(std::tuple(difference.same(), difference.size(), difference.counts[2][1]),
            std::tuple(false, 3U, 3U));
  for (const char* last : {"q", "none"}) {
    std::string seen;
    difference.ForEach([&](const Change& change) {
      Append(seen, change.path, change.message);
      return change.path != last;
    });
    EXPECT_EQ(seen, last[0] == 'q' ? "pmqm" : "pmqmrm");
  }
}

}  // namespace

}  // namespace kiwicheck
