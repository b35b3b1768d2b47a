// The two examples of section 8.4.1.4, with their words spelled out here and not by the writer.

#include <gtest/gtest.h>

#include <array>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/writer/bytes.h"
#include "rules/support/text.h"
#include "tests/decoder/town.h"
#include "validator/decode/release/lone_frame.h"

namespace kiwicheck {
namespace {

// Display class 0, link string, node.
constexpr uint32_t NodeOn(uint32_t link, uint32_t number) { return link << 9 | number; }

struct Link {
  uint32_t node;
  uint32_t direction = kForward;
};

struct Exit {
  uint32_t link_string;
  std::vector<Link> chain;
};

// One basic data record with one toward name, which has a guidance point for each exit.
kiwicorpus::Bytes Frame(uint32_t node, std::initializer_list<Exit> exits) {
  kiwicorpus::Builder out;
  out.Put(2, 0);
  out.Put(2, 0x0200);  // Only the toward name table.
  out.Put(4, node);
  out.Put(2, 6);  // It starts at word 6,
  out.Put(2, 1);  // with one record.
  out.Put(2, kForward << 14 | exits.size() << 11);
  out.Put(2, 0x4F00);
  uint32_t string = 0;
  for (const Exit& exit : exits) {
    out.Put(2, exit.link_string << 8 | kForward << 6);
    out.Put(2, exit.chain.size() << 8);
    out.Put(2, string += 3);
    for (const Link& link : exit.chain) {
      out.Put(4, link.node);
      out.Put(2, link.direction << 14);
    }
  }
  out.Patch(0, 2, out.size() / 2);
  return out.bytes();
}

// "string>link.node/direction ..." for each guidance point.
class Retelling : public Observer {
 public:
  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& /*base*/) override {
    const std::string_view name = layout.name();
    const std::span<const Field> fields = layout.fields();
    if (name == "guidance point") points.push_back(Cat(bytes[fields[2]], ">"));
    if (name == "connected node")
      Append(points.back(), " ", bytes[fields[4]], ".", bytes[fields[5]], "/", bytes[fields[6]]);
  }

  std::vector<std::string> points;
};

std::vector<std::string> DecodeCleanly(const kiwicorpus::Bytes& frame) {
  Retelling retelling;
  Context context({}, {nullptr, &retelling});
  CheckLoneFrame(context, FrameKind::kGuidance, ByteView(frame));
  EXPECT_TRUE(context.tally().fired == PerRule<uint64_t>());
  EXPECT_EQ(context.tally().bytes[Use::kChecked], frame.size());
  return retelling.points;
}

// The frame in a whole release, with these roads. The writer's own record only makes the room.
std::string OnRoads(const kiwicorpus::Bytes& frame,
                    const std::vector<kiwicorpus::LinkString>& links) {
  Town town;
  kiwicorpus::BasicRecord room = {{}, {{{{std::string(40, 'x'), {}}}}}};
  room.trailing_zeros = static_cast<uint32_t>(frame.size()) - 22;
  town.Add({{1, 1}}, links).records = {room};
  town.Write();
  town.store.Write(0, town.Poke().Find("record.size").at, frame);
  return CheckStore(town.store).Summary();
}

constexpr kiwicorpus::Step kN1 = {2000, 900};
constexpr kiwicorpus::Step kN2 = {2000, 1400};
constexpr kiwicorpus::Step kN5 = {2000, 2000};
constexpr kiwicorpus::Step kN7 = {2000, 2600};
constexpr kiwicorpus::Step kN10 = {2000, 3400};
kiwicorpus::LinkString B() { return Through({kN7, {2900, 3300}}); }
kiwicorpus::LinkString C() { return Through({kN5, {3100, 2200}}); }

TEST(WorkedExamples, ASignboardBesideTheIntersection) {
  const uint32_t n5 = NodeOn(0, 1);
  const uint32_t n7 = NodeOn(0, 2);
  const uint32_t n7_on_b = NodeOn(1, 0);
  const kiwicorpus::Bytes frame =
      Frame(n5, {{0, {{n7}}}, {0, {{n7}}}, {0, {{n7}, {n7_on_b}}}, {1, {}}});
  EXPECT_EQ(frame.size(), 64U);
  EXPECT_EQ(DecodeCleanly(frame),
            (std::vector<std::string>{"0> 0.2/1", "0> 0.2/1", "0> 0.2/1 1.0/1", "1>"}));
  EXPECT_EQ(OnRoads(frame, {Through({kN1, kN5, kN7, kN10}), B(), C()}),
            "followed followed followed followed");
  EXPECT_EQ(OnRoads(frame, {Through({kN1, kN5, kN7, kN10}), C(), B()}),
            "EXT003 followed followed followed broken");
}

TEST(WorkedExamples, SeveralIntersectionsAfterTheSignboard) {
  const uint32_t n1 = NodeOn(0, 1);
  const uint32_t n2 = NodeOn(0, 2);
  const uint32_t n5 = NodeOn(0, 3);
  const uint32_t n7 = NodeOn(0, 4);
  const uint32_t n7_on_b = NodeOn(1, 0);
  const uint32_t n5_on_c = NodeOn(2, 0);
  const kiwicorpus::Bytes frame = Frame(n1, {{0, {{n2}, {n5}, {n7}}},
                                             {0, {{n2}, {n5}, {n7}}},
                                             {0, {{n2}, {n5}, {n7, kNone}, {n7_on_b}}},
                                             {0, {{n2}, {n5}, {n5_on_c}}}});
  EXPECT_EQ(DecodeCleanly(frame),
            (std::vector<std::string>{"0> 0.2/1 0.3/1 0.4/1", "0> 0.2/1 0.3/1 0.4/1",
                                      "0> 0.2/1 0.3/1 0.4/0 1.0/1", "0> 0.2/1 0.3/1 2.0/1"}));
  EXPECT_EQ(OnRoads(frame, {Through({{2000, 200}, kN1, kN2, kN5, kN7, kN10}), B(), C(),
                            Through({{900, 1500}, kN2}), Through({{900, 900}, kN1, {3100, 900}})}),
            "followed followed followed followed");
}

}  // namespace

}  // namespace kiwicheck
