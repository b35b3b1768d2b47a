#include <string_view>
#include <vector>

#include "corpus/faults/fault_tables.h"
#include "corpus/writer/embedded.h"
#include "corpus/writer/pictures.h"

namespace kiwicorpus {

namespace {

// Each directory is then its count and one entry, with nothing after it.
void OnlyEmptyEntries(const Editor& e) {
  e.parcel.pattern = {};
  e.parcel.pattern.empty_entries = 1;
}

void AddBareImage(const Editor& e) { e.parcel.pattern.images.emplace_back().embedded = {'#', '#'}; }

// The new shape is the last in the frame.
struct WithShape {
  operator Fault() const {  // NOLINT(google-explicit-constructor)
    return {.code = code, .kind = kPattern, .blamed = blamed, .edit = [*this](const Editor& e) {
              e.junction().records.back().shapes.push_back(make(e));
            }};
  }

  std::string_view code;
  Name blamed;
  Shape (*make)(const Editor&);
};

void DropDots(const Editor& e) {
  std::vector<Run>& runs = e.signpost().runs;
  if (e.bad && e.visible()) runs.resize(runs.size() * 3 / 4);
  if (e.bad) --runs.back().dots;
}

// The first road becomes the first shape, and misses its start.
void OpenOutline(const Editor& e) {
  std::vector<PatternRecord>& records = e.junction().records;
  records[0].shapes.insert(records[0].shapes.begin(), records[1].shapes[0]);
  std::vector<Step>& offsets = records[0].shapes[0].offsets;
  if (e.bad && e.visible()) offsets.resize(offsets.size() - 2);
  if (e.bad && !e.visible()) ++offsets.back().y;
}

void RouteToEdge(const Editor& e) {
  Image& image = e.junction();
  Route route = image.route.value_or(Route());
  int y = route.start.y;
  for (const Step& step : route.offsets) y += step.y;
  route.offsets.push_back({0, image.height - y + e.Pick(0, e.visible() ? 14 : 1)});
  image.route = route;
}

}  // namespace

std::vector<Fault> PatternFaults() {
  return {
      Bits{.code = "PAT001",
           .kind = kPattern,
           .field = "pattern.size",
           .bits = {15, 0},
           .legal = 14,
           .faulty = 15,
           .edit = [](const Editor& e) { e.parcel.pattern = {}; }},
      Nudge{.code = "PAT002", .kind = kPattern, .field = "pattern.size", .step = -1},
      Nudge{.code = "PAT003",
            .kind = kPattern,
            .field = Nth(2, "part.size"),
            .step = 1,
            .blamed = Nth(2, "part.offset"),
            .edit = [](const Editor& e) { e.parcel.pattern.images.clear(); }},
      Nudge{.code = "PAT004",
            .kind = kPattern,
            .field = Nth(2, "part.size"),
            .step = 1,
            .blamed = Nth(2, "part.offset")},
      Nudge{.code = "PAT005", .kind = kPattern, .field = Nth(1, "part.offset"), .step = -1},
      Fault{.code = "PAT006",
            .kind = kPattern,
            .blamed = "pattern.gap",
            .edit =
                [](const Editor& e) {
                  e.parcel.pattern.images.clear();
                  e.parcel.pattern.gap = e.Pick(2U, 4U);
                }},
      Fault{.code = "PAT007",
            .kind = kPattern,
            .blamed = "pattern.size",
            .poke =
                [](const Poker& p) {
                  p.Set("pattern.size", 2);
                  for (uint64_t i = 4; i < 28; ++i)
                    p.SetByte("pattern.size", i, i == 4 && p.bad ? 1 : 0);
                },
            .edit = [](const Editor& e) { e.parcel.pattern = {}; }},
      Fault{.code = "PAT008",
            .kind = kPattern,
            .blamed = Nth(2, "part.offset"),
            .poke =
                [](const Poker& p) {
                  p.Set(Nth(2, "part.offset"), kNull32);
                  p.Set(Nth(2, "part.size"), 0);
                  // With an image that does not fill its place, the bytes may be any extended data.
                  p.Set("images.size", p.Get("images.size") - p.Pick(2U, 0U));
                }},
      Nudge{.code = "PAL001", .kind = kPattern, .field = "pattern.set_size", .step = -1},
      Nudge{.code = "PAL002", .kind = kPattern, .field = "sets.count", .step = 1},
      Nudge{.code = "PAL003", .kind = kPattern, .field = Nth(1, "set.table"), .step = 1},
      Nudge{.code = "PAL004",
            .kind = kPattern,
            .field = "tables.count",
            .step = 1,
            .edit = OnlyEmptyEntries},
      Nudge{.code = "PAL005",
            .kind = kPattern,
            .field = Last("tables.size"),
            .step = 1,
            .blamed = Last("tables.offset")},
      Nudge{.code = "PAL006", .kind = kPattern, .field = Nth(1, "tables.offset"), .step = -1},
      Nudge{.code = "PAL007", .kind = kPattern, .field = "colors.count", .step = 1},
      Bits{.code = "PAL008",
           .kind = kPattern,
           .field = "colors.clear",
           .bits = {15, 0},
           .legal = kSignColors - 1,
           .faulty = kSignColors},
      Bits{.code = "PAL009",
           .kind = kPattern,
           .field = Nth(1, "color"),
           .bits = {24, 23},
           .legal = 1,
           .faulty = 2},
      Fault{.code = "PAL010",
            .kind = kPattern,
            .blamed = Last("colors.count"),
            .edit =
                [](const Editor& e) {
                  e.parcel.pattern.tables.emplace_back().colors.resize(e.Pick(1U, 0U));
                }},
      Bits{.code = "PAL011",
           .kind = kPattern,
           .field = "pattern.head_table",
           .bits = {15, 0},
           .legal = Pattern::kHeadTable + 1,
           .faulty = Pattern::kHeadTable + 2},
      Nudge{.code = "PAL012", .kind = kPattern, .field = "pattern.head_set", .step = 1},
      Nudge{.code = "IMG001",
            .kind = kPattern,
            .field = "images.count",
            .step = 1,
            .edit = OnlyEmptyEntries},
      Nudge{.code = "IMG002",
            .kind = kPattern,
            .field = Last("images.size"),
            .step = 1,
            .blamed = Last("images.offset")},
      Nudge{.code = "IMG003", .kind = kPattern, .field = Nth(1, "images.offset"), .step = -1},
      Fault{.code = "IMG004",
            .kind = kPattern,
            .blamed = Last("image.type"),
            .edit =
                [](const Editor& e) {
                  AddBareImage(e);
                  e.parcel.pattern.images.back().bytes_cut = e.Pick(0U, 4U);
                }},
      Reserved{.code = "IMG005", .kind = kPattern, .field = "image.type", .bit = 8},
      Bits{.code = "IMG006",
           .kind = kPattern,
           .field = Last("image.type"),
           .bits = {7, 4},
           .legal = 7,
           .faulty = 8,
           .edit =
               [](const Editor& e) {
                 e.parcel.pattern.images.push_back(EmbeddedImage(ImageType::kJpeg, 8, 8));
               }},
      Bits{.code = "IMG007",
           .kind = kPattern,
           .field = Nth(1, "image.type"),
           .bits = {3, 1},
           .legal = 2,
           .faulty = 1},
      Nudge{.code = "IMG008", .kind = kPattern, .field = Nth(1, "image.palette"), .step = 1},
      Bits{.code = "IMG009",
           .kind = kPattern,
           .field = Nth(1, "image.palette"),
           .bits = {31, 0},
           .legal = 0,
           .faulty = kNull32},
      Nudge{.code = "IMG010",
            .kind = kPattern,
            .field = Last("image.width"),
            .step = -1,
            .edit = AddBareImage},
      Fault{.code = "IMG011", .kind = kPattern, .blamed = Nth(1, "image.data"), .edit = DropDots},
      Bits{.code = "IMG012",
           .kind = kPattern,
           .field = Nth(1, "run"),
           .bits = {15, 11},
           .legal = kSignColors - 1,
           .faulty = kSignColors},
      Fault{.code = "IMG013",
            .kind = kPattern,
            .blamed = Nth(2, "image.data"),
            .poke =
                [](const Poker& p) {
                  p.SetByte(Nth(2, "image.data"), 4, p.Pick<uint8_t>('7', '8'));
                }},
      Nudge{.code = "IMG014", .kind = kPattern, .field = Nth(2, "image.width"), .step = 1},
      Bits{.code = "IMG015",
           .kind = kPattern,
           .field = "image.route",
           .bits = {31, 0},
           .legal = 10,
           .faulty = 8,
           .edit =
               [](const Editor& e) {
                 e.junction().type = ImageType::kRib;
                 e.junction().records.clear();
                 e.junction().embedded = {'#', '#'};
               }},
      Fault{.code = "IMG016",
            .kind = kPattern,
            .blamed = Last("image.data"),
            .edit =
                [](const Editor& e) {
                  e.parcel.pattern.images.emplace_back(EmbeddedImage(ImageType::kBmp, 4, 2))
                      .bytes_cut = e.Pick(0U, 2U);
                }},
      Nudge{.code = "VEC001",
            .kind = kPattern,
            .field = Last("vector.size"),
            .step = -1,
            .edit = [](const Editor& e) { e.junction().records.push_back({4, {}}); }},
      Reserved{.code = "VEC002", .kind = kPattern, .field = "vector.id", .bit = 8},
      Bits{.code = "VEC003",
           .kind = kPattern,
           .field = Last("vector.id"),
           .bits = {7, 0},
           .legal = 254,
           .faulty = 255},
      Nudge{.code = "VEC004", .kind = kPattern, .field = Nth(1, "vector.id"), .step = -1},
      Reserved{.code = "VEC005", .kind = kPattern, .field = "vector.reserved", .bit = 0},
      Nudge{.code = "VEC006",
            .kind = kPattern,
            .field = "vector.count",
            .step = 1,
            .blamed = "vector.size"},
      Bits{.code = "VEC007",
           .kind = kPattern,
           .field = "shape.head",
           .bits = {15, 14},
           .legal = 2,
           .faulty = 3},
      Reserved{.code = "VEC008", .kind = kPattern, .field = "shape.head", .bit = 11},
      Reserved{.code = "VEC009", .kind = kPattern, .field = "shape.y", .bit = 14},
      WithShape{.code = "VEC010",
                .blamed = Last("shape.x"),
                .make =
                    [](const Editor& e) {
                      return Shape{false, {e.junction().width - e.Pick(1, 0), 5}, {{-9, 3}}};
                    }},
      Fault{.code = "VEC011", .kind = kPattern, .blamed = "shape.head", .edit = OpenOutline},
      WithShape{.code = "VEC012",
                .blamed = Last("shape.head"),
                .make =
                    [](const Editor& e) {
                      return Shape{false, {4, 4}, {{9, 3}, {0, 0}, {2, 2}, {0, e.Pick(0, 1)}}};
                    }},
      WithShape{.code = "VEC013",
                .blamed = Last("shape.head"),
                .make =
                    [](const Editor& e) {
                      return Shape{true,
                                   {4, 4},
                                   e.Pick<std::vector<Step>>({{9, 0}, {0, 9}, {-9, -9}},
                                                             {{9, 9}, {-9, -9}})};
                    }},
      WithShape{.code = "VEC014",
                .blamed = Last("shape.head"),
                .make =
                    [](const Editor& e) {
                      return Shape{false,
                                   {e.junction().width - 30, 5},
                                   {{30 + e.Pick(0, e.visible() ? 24 : 1), 12}}};
                    }},
      Fault{.code = "RTE001",
            .kind = kPattern,
            .blamed = "route.head",
            .edit =
                [](const Editor& e) {
                  e.junction().route = Route{{4, 4}, {{1, 1}}};
                  e.junction().bytes_cut = e.Pick(0U, 4U);
                }},
      Nudge{.code = "RTE002",
            .kind = kPattern,
            .field = "route.head",
            .step = 1,
            .edit = [](const Editor& e) { e.junction().route = Route{{4, 4}, {{1, 1}}, true}; }},
      Bits{.code = "RTE003",
           .kind = kPattern,
           .field = "route.head",
           .bits = {13, 7},
           .legal = 0x7E,
           .faulty = 0x7F},
      Fault{.code = "RTE004", .kind = kPattern, .blamed = "route.head", .edit = RouteToEdge},
      Bits{.code = "RTE005",
           .kind = kPattern,
           .field = "route.head",
           .bits = {13, 7},
           .legal = 1,
           .faulty = 0},
  };
}

}  // namespace kiwicorpus
