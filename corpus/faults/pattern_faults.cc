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

void AddBareImage(const Editor& e) { e.parcel.pattern.images.emplace_back(); }

// The new shape is the last in the frame.
Fault WithShape(std::string_view code, Name blamed, Shape (*make)(const Editor&)) {
  return Edited(code, kPattern, blamed,
                [make](const Editor& e) { e.junction().records.back().shapes.push_back(make(e)); });
}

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
      Bits("PAT001", kPattern, "pattern.size", 15, 0, 14, 15,
           [](const Editor& e) { e.parcel.pattern = {}; }),
      Nudge("PAT002", kPattern, "pattern.size", -1),
      Nudge("PAT003", kPattern, {"part.size", 2}, 1, {"part.offset", 2},
            [](const Editor& e) { e.parcel.pattern.images.clear(); }),
      Nudge("PAT004", kPattern, {"part.size", 2}, 1, {"part.offset", 2}),
      Nudge("PAT005", kPattern, {"part.offset", 1}, -1),
      Edited("PAT006", kPattern, "pattern.gap",
             [](const Editor& e) {
               e.parcel.pattern.images.clear();
               e.parcel.pattern.gap = e.Pick(2U, 4U);
             }),

      Nudge("PAL001", kPattern, "pattern.set_size", -1),
      Nudge("PAL002", kPattern, "sets.count", 1),
      Nudge("PAL003", kPattern, {"set.table", 1}, 1),
      Nudge("PAL004", kPattern, "tables.count", 1, "tables.count", OnlyEmptyEntries),
      Nudge("PAL005", kPattern, {"tables.size", -1}, 1, {"tables.offset", -1}),
      Nudge("PAL006", kPattern, {"tables.offset", 1}, -1),
      Nudge("PAL007", kPattern, "colors.count", 1),
      Bits("PAL008", kPattern, "colors.clear", 15, 0, kSignColors - 1, kSignColors),
      Bits("PAL009", kPattern, {"color", 1}, 24, 23, 1, 2),
      Edited("PAL010", kPattern, {"colors.count", -1},
             [](const Editor& e) {
               e.parcel.pattern.tables.emplace_back().colors.resize(e.Pick(1U, 0U));
             }),

      Nudge("IMG001", kPattern, "images.count", 1, "images.count", OnlyEmptyEntries),
      Nudge("IMG002", kPattern, {"images.size", -1}, 1, {"images.offset", -1}),
      Nudge("IMG003", kPattern, {"images.offset", 1}, -1),
      Edited("IMG004", kPattern, {"image.type", -1},
             [](const Editor& e) {
               e.parcel.pattern.images.emplace_back().bytes_cut = e.Pick(0U, 2U);
             }),
      Reserved("IMG005", kPattern, "image.type", 8),
      Bits("IMG006", kPattern, {"image.type", -1}, 7, 4, 7, 8,
           [](const Editor& e) {
             e.parcel.pattern.images.push_back(EmbeddedImage(ImageType::kJpeg, 8, 8));
           }),
      Bits("IMG007", kPattern, {"image.type", 1}, 3, 1, 2, 1),
      Nudge("IMG008", kPattern, {"image.palette", 1}, 1),
      Bits("IMG009", kPattern, {"image.palette", 1}, 31, 0, 0, kNull32),
      Nudge("IMG010", kPattern, {"image.width", -1}, -1, {"image.width", -1}, AddBareImage),
      Edited("IMG011", kPattern, {"image.data", 1}, DropDots),
      Bits("IMG012", kPattern, {"run", 1}, 15, 11, kSignColors - 1, kSignColors),
      {"IMG013",
       kPattern,
       {"image.data", 2},
       [](const Poker& p) { p.SetByte({"image.data", 2}, 4, p.Pick<uint8_t>('7', '8')); }},
      Nudge("IMG014", kPattern, {"image.width", 2}, 1),
      Bits("IMG015", kPattern, "image.route", 31, 0, 9, 8,
           [](const Editor& e) {
             e.junction().type = ImageType::kRib;
             e.junction().records.clear();
           }),

      Nudge("VEC001", kPattern, {"vector.size", -1}, -1, {"vector.size", -1},
            [](const Editor& e) { e.junction().records.push_back({4, {}}); }),
      Reserved("VEC002", kPattern, "vector.id", 8),
      Bits("VEC003", kPattern, {"vector.id", -1}, 7, 0, 254, 255),
      Nudge("VEC004", kPattern, {"vector.id", 1}, -1),
      Reserved("VEC005", kPattern, "vector.reserved", 0),
      Nudge("VEC006", kPattern, "vector.count", 1, "vector.size"),
      Bits("VEC007", kPattern, "shape.head", 15, 14, 2, 3),
      Reserved("VEC008", kPattern, "shape.head", 11),
      Reserved("VEC009", kPattern, "shape.y", 14),
      WithShape("VEC010", {"shape.x", -1},
                [](const Editor& e) {
                  return Shape{false, {e.junction().width - e.Pick(1, 0), 5}, {{-9, 3}}};
                }),
      Edited("VEC011", kPattern, "shape.head", OpenOutline),
      WithShape("VEC012", {"shape.head", -1},
                [](const Editor& e) {
                  return Shape{false, {4, 4}, {{9, 3}, {0, 0}, {2, 2}, {0, e.Pick(0, 1)}}};
                }),
      WithShape("VEC013", {"shape.head", -1},
                [](const Editor& e) {
                  return Shape{
                      true,
                      {4, 4},
                      e.Pick<std::vector<Step>>({{9, 0}, {0, 9}, {-9, -9}}, {{9, 9}, {-9, -9}})};
                }),
      WithShape("VEC014", {"shape.head", -1},
                [](const Editor& e) {
                  return Shape{false,
                               {e.junction().width - 30, 5},
                               {{30 + e.Pick(0, e.visible() ? 24 : 1), 12}}};
                }),

      Edited("RTE001", kPattern, "route.head",
             [](const Editor& e) {
               e.junction().route = Route();
               e.junction().bytes_cut = e.Pick(0U, 2U);
             }),
      Nudge("RTE002", kPattern, "route.head", 1, "route.head",
            [](const Editor& e) { e.junction().route = Route{{4, 4}, {{1, 1}}, true}; }),
      Bits("RTE003", kPattern, "route.head", 13, 7, 0x7E, 0x7F),
      Edited("RTE004", kPattern, "route.head", RouteToEdge),
  };
}

}  // namespace kiwicorpus
