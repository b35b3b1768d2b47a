// What the decoder says about many inputs, word for word or as a hash, against tests/data/recorded.
// The other tests say what is right; these make every change of behaviour show in a review.

#include <gtest/gtest.h>

#include <cstdlib>
#include <map>
#include <set>

#include "fuzz/anatomy.h"
#include "fuzz/roundtrip.h"
#include "fuzz/targets.h"
#include "rules/text/text.h"
#include "tests/support.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Kind;

// All that a walk gives out, as a hash.
class Digest : public FindingSink, public Observer {
 public:
  void Walk(const fuzz::Files& input, const FormatOptions& format = {}, bool observed = false) {
    Context context(format, this, observed ? this : nullptr);
    const WalkEnd end = fuzz::Walk(context, input).end;
    const Tally& tally = context.tally();
    Mix(static_cast<uint64_t>(end), tally.guidance_bytes, tally.scanned, tally.neighbour_bytes,
        tally.errors);
    for (const std::span<const uint64_t> counts : std::initializer_list<std::span<const uint64_t>>{
             tally.seen.values, tally.bytes.values, tally.unchecked.values}) {
      for (const uint64_t count : counts) Mix(count);
    }
  }

  void Add(Finding finding) override {
    codes_.insert(finding.rule->code);
    last = Cat(finding.rule->code, " ", finding.location.length, " bytes at ",
               finding.location.offset, ", ", finding.path.Text(), ": ", finding.Text());
    MixText(last);
    const Position position = finding.position.value_or(Position());
    const NodeSite site = finding.site.value_or(NodeSite());
    Mix(finding.location.file, std::llround(position.latitude * 1e5),
        std::llround(position.longitude * 1e5), position.of_node, site.place.x, site.place.y,
        site.before.value_or(Place()).x, site.after.value_or(Place()).y);
  }
  void OnRecord(const Path& path, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    MixText(StoredPath(path).Text());
    Mix(bytes.position(), bytes.size(), base.value_or(1));
    layouts.insert(&layout);
  }
  void OnRange(const Path& path, Use use, std::string_view what, ByteView bytes) override {
    MixText(Cat(StoredPath(path).Text(), what));
    Mix(static_cast<uint64_t>(use), bytes.position(), bytes.size());
  }

  std::string Text() const {
    return Cat(Hex(hash_ >> 32), codes_.empty() ? "" : " ", Joined(codes_, " "));
  }

  std::string last;
  std::set<const Layout*> layouts;

 private:
  template <typename... Numbers>
  void Mix(Numbers... numbers) {
    ((hash_ = (hash_ ^ hash_ >> 29 ^ static_cast<uint64_t>(numbers)) * 0x9E3779B97F4A7C15), ...);
  }
  void MixText(const std::string& text) {
    for (const char c : text) Mix(static_cast<uint8_t>(c));
  }

  uint64_t hash_ = 1;
  std::set<std::string_view> codes_;
};

// Stops at the first line that differs.
class Recording {
 public:
  explicit Recording(const std::string& name)
      : path_(SourceDir() / "tests/data/recorded" / (name + ".txt")), recorded_(ReadFile(path_)) {}
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;
  ~Recording() {
    if (rewriting_) std::ofstream(path_) << text_;
    if (!rewriting_ && same_) {
      EXPECT_EQ(text_.size(), recorded_.size()) << path_;
    }
  }

  bool Add(const std::string& line) {
    const std::string_view rest =
        std::string_view(recorded_).substr(std::min(text_.size(), recorded_.size()));
    Append(text_, line, "\n");
    if (rewriting_) return true;
    EXPECT_EQ(line, rest.substr(0, rest.find('\n')))
        << "if the change is meant, run ./dev generate and review " << path_;
    return same_ = line == rest.substr(0, rest.find('\n'));
  }

 private:
  const bool rewriting_ = std::getenv("KIWICHECK_RECORD") != nullptr;
  std::filesystem::path path_;
  std::string recorded_;
  std::string text_;
  bool same_ = true;
};

TEST(Recorded, TheFindingOfEachFaultAndEachField) {
  Recording recording("faults");
  std::set<const Layout*> layouts;
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    Digest digest;
    for (const Kind kind : {Kind::kRelease, fault.kind}) {
      kiwicorpus::MemoryStore store;
      if (fault.FitsIn(kind)) Write(store, TinyRecipe(kind), {{&fault}});
      if (fault.FitsIn(kind)) digest.Walk(fuzz::WrittenInput(store, kind), {}, true);
    }
    if (!recording.Add(Cat(digest.last, " | ", digest.Text()))) return;
    layouts.merge(digest.layouts);
  }
  std::set<std::string> lines;
  for (const Layout* layout : layouts) {
    for (const Field& field : layout->fields())
      lines.insert(Cat(layout->name(), layout->repeated() ? " (repeated)" : "", ": ", field.name,
                       ", ", field.width, " bytes at ", field.at, ", bits ", field.high, "-",
                       field.low, ", kind ", static_cast<int>(field.kind)));
  }
  EXPECT_TRUE(
      std::ranges::all_of(lines, [&](const std::string& line) { return recording.Add(line); }));
}

std::optional<FrameKind> KindOf(std::string_view target) {
  if (target == "guidance") return FrameKind::kGuidance;
  if (target == "pattern") return FrameKind::kPattern;
  return target == "parcel" ? std::optional(FrameKind::kParcel) : std::nullopt;
}

TEST(Recorded, TheCorpusUnderBothSetsOfReadings) {
  Recording recording("corpus");
  const FormatOptions others = {
      FormatOptions().basic_frames, false, true, true, true, NodeClasses::kCode};
  for (const char* target : {"guidance", "pattern", "parcel", "release", "differential"}) {
    std::vector<kiwicorpus::Bytes> inputs = CorpusOf(target);
    std::ranges::sort(inputs);
    for (const kiwicorpus::Bytes& input : inputs) {
      Digest digest;
      digest.Walk(fuzz::FuzzedInput(KindOf(target), input), {}, KindOf(target).has_value());
      digest.Walk(fuzz::FuzzedInput(KindOf(target), input), others);
      if (!recording.Add(Cat(target, " of ", input.size(), " bytes: ", digest.Text()))) return;
    }
  }
}

class Sweep : public testing::TestWithParam<const char*> {};

// Each field of the first and the last record of each kind takes the values at which a rule is
// likely to turn.
TEST_P(Sweep, EachFieldAtItsEdges) {
  const std::string seed = GetParam();
  const std::optional<FrameKind> kind = KindOf(seed.substr(0, seed.find('/')));
  const std::string text = ReadFile(SourceDir() / "corpus/seeds" / seed);
  const fuzz::Buffer sound(text.begin(), text.end());
  std::map<std::string, std::vector<fuzz::Record>> by_layout;
  for (const fuzz::Record& record : fuzz::Dissect(kind, sound)) {
    std::vector<fuzz::Record>& records =
        by_layout[Cat(record.layout->name(), " (", record.layout->fields().size(), ")")];
    records.resize(std::min<size_t>(records.size(), 1));
    records.push_back(record);
  }
  std::string name = seed;
  std::ranges::replace(name, '/', '-');
  Recording recording(name);
  for (const auto& [layout, records] : by_layout) {
    Digest digest;
    for (const fuzz::Record& record : records) {
      for (const Field& field : record.layout->fields()) {
        if (!field.is_number() || !record.Has(field)) continue;
        const uint32_t value = record.Get(sound, field);
        for (const uint32_t edge :
             std::set{0U, (value - 1) & field.max(), (value + 1) & field.max(),
                      (value + 2) & field.max(), value ^ (field.max() / 2 + 1), field.max()}) {
          fuzz::Buffer changed = sound;
          record.Set(changed, field, edge);
          if (edge != value) digest.Walk(fuzz::FuzzedInput(kind, changed));
        }
      }
    }
    if (!recording.Add(Cat(layout, ": ", digest.Text()))) return;
  }
}

INSTANTIATE_TEST_SUITE_P(Recorded, Sweep,
                         testing::Values("parcel/specimen", "pattern/bmp", "pattern/tiff",
                                         "release/neighbours", "release/divided",
                                         "release/named-and-integrated",
                                         "differential/integrated-with-codes"));

TEST(Reference, AgreesOnEveryFaultAndOnLargerReleases) {
  size_t compared = 0;
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    if (fault.FitsIn(Kind::kRelease))
      compared += fuzz::CompareWithReference(
          WrittenWith(TinyRecipe(Kind::kRelease), {std::string(fault.code)}));
  }
  EXPECT_GT(compared, 150U);
  kiwicorpus::Recipe recipe;
  recipe.divided = recipe.integrated = true;
  recipe.parcels = 150;  // More than the cache of road frames holds.
  EXPECT_GE(fuzz::CompareWithReference(WrittenWith(recipe)), 150U);
}

}  // namespace

}  // namespace kiwicheck
