#include "corpus/suite/values.h"

#include <algorithm>
#include <array>
#include <bit>
#include <initializer_list>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/suite/fields.h"
#include "corpus/writer/model.h"

namespace kiwicorpus {
namespace {

// The lines so far, and what earlier fields mean for later ones.
struct Page {
  int64_t Word() const { return static_cast<int64_t>(store.Word(mark)); }
  int64_t Get(std::string_view field) const {
    return static_cast<int64_t>(FieldNamed(field).Get(store, mark));
  }
  int64_t Signed(std::string_view field) const {
    const auto range = static_cast<int64_t>(FieldNamed(field).max() + 1);
    return Get(field) < range / 2 ? Get(field) : Get(field) - range;
  }

  Page& Line(std::string_view name) {
    kind = name;
    text.append(text.empty() ? "" : "\n").append(name);
    return *this;
  }
  Page& Text(std::string_view key, std::string_view value) {
    text.append(" ").append(key).append("=").append(value);
    return *this;
  }
  Page& Number(std::string_view key, int64_t value) { return Text(key, Decimal(value)); }
  Page& Stored(std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) Number(key, Get(kind + "." + std::string(key)));
    return *this;
  }
  // All ones stands for none.
  Page& Optional(std::string_view key) {
    const std::string field = kind + "." + std::string(key);
    return std::cmp_equal(Get(field), FieldNamed(field).max()) ? Text(key, "none") : Stored({key});
  }
  Page& Distance() {
    constexpr std::array<int64_t, 4> kMetres = {5, 10, 50, 100};
    const int64_t count = Get(kind + ".distance");
    return count == 0x7F
               ? Text("distance_m", "unknown")
               : Number("distance_m", count * kMetres.at(static_cast<size_t>(Get(kind + ".unit"))));
  }

  const Store& store;
  Mark mark = {};
  std::string text = {};
  std::string kind = {};
  uint8_t tables = 0;  // The flags of the record's tables that are still to come.
  int64_t next_set = 0;
  int64_t next_table = 0;
  int64_t next_color = 0;
  int64_t next_image = 0;
  int64_t width = 0;
  int64_t dots = 0;
  int64_t x = 0;
  int64_t y = 0;
  int64_t factor = 1;
  bool pen_down = true;
};

void Flags(Page& p) {
  p.Line("basic_data").Stored({"deleted", "timed"});
  p.tables = static_cast<uint8_t>(p.Get("basic_data.tables"));
}

void Table(Page& p) {
  p.Line("table").Number("number", std::countl_zero(p.tables) + 1).Stored({"records"});
  p.tables = static_cast<uint8_t>(p.tables - std::bit_floor(p.tables));
}

void PaletteSet(Page& p) {
  const auto table = [&p](uint64_t of_four) {
    return p.store.Byte(p.mark.file, p.mark.at + of_four * p.mark.width / 4);
  };
  p.Line("palette_set")
      .Number("id", p.next_set++)
      .Number("day", table(0))
      .Number("night", table(2));
  if (p.mark.width == 4) p.Number("day_stopped", table(1)).Number("night_stopped", table(3));
}

void Segment(Page& p) {
  const int length_bits = p.mark.width == 1 ? 3 : 11;
  const int64_t dots = p.Word() % (1 << length_bits) + 1;
  p.Line("run").Number("x", p.dots % p.width).Number("y", p.dots / p.width);
  p.Number("color", p.Word() >> length_bits).Number("dots", dots);
  p.dots += dots;
}

void ShapePoint(Page& p) {
  p.x += p.Signed("shape.dx") * p.factor;
  p.y += p.Signed("shape.dy") * p.factor;
  p.pen_down = p.pen_down != (p.Word() == 0);
  p.Line("point").Number("x", p.x).Number("y", p.y).Number("pen", p.pen_down ? 1 : 0);
}

void RoutePoint(Page& p) {
  p.x += p.Signed("route.dx");
  p.y += p.Signed("route.dy");
  p.Line("route_point").Number("x", p.x).Number("y", p.y);
}

using Describe = void (*)(Page&);

// By the name of the mark.
constexpr std::pair<std::string_view, Describe> kDescriptions[] = {
    {"frame.position", [](Page& p) { p.Line("frame").Stored({"row", "column"}); }},
    {"record.flags", Flags},
    {"record.node", [](Page& p) { p.Stored({"class", "link", "node"}); }},
    {"table.count", Table},
    {"record.extended", [](Page& p) { p.Line("extended_data").Number("offset", p.Word() * 2); }},
    {"toward.head", [](Page& p) { p.Line("toward_name").Stored({"approach"}); }},
    {"toward.distance", [](Page& p) { p.Distance(); }},
    {"point.head",
     [](Page& p) {
       p.Line("guidance_point")
           .Stored({"type", "reach", "link_string", "direction", "attribute", "attribute_omitted"});
     }},
    {"point.string", [](Page& p) { p.Number("string_offset", p.Word() * 2); }},
    {"connected.node",
     [](Page& p) {
       p.Line("connected_node").Stored({"outside", "side", "class", "link", "node"});
     }},
    {"connected.direction", [](Page& p) { p.Stored({"direction"}); }},
    {"pattern.head_set", [](Page& p) { p.next_set = p.Word(); }},
    {"pattern.head_table", [](Page& p) { p.next_table = p.Word(); }},
    {"pattern.head_image", [](Page& p) { p.next_image = p.Word(); }},
    {"sets.record", PaletteSet},
    {"colors.clear",
     [](Page& p) { p.Line("color_table").Number("id", p.next_table++).Optional("clear"); }},
    {"colors.transparent", [](Page& p) { p.Optional("transparent").next_color = 0; }},
    {"color",
     [](Page& p) {
       p.Line("color").Number("code", p.next_color++).Stored({"red", "green", "blue"});
     }},
    {"image.type", [](Page& p) { p.Line("image").Number("id", p.next_image++).Stored({"type"}); }},
    {"image.palette", [](Page& p) { p.Optional("palette_set"); }},
    {"image.width", [](Page& p) { p.Stored({"width"}).width = p.Word(); }},
    {"image.height", [](Page& p) { p.Stored({"height"}).dots = 0; }},
    {"image.x", [](Page& p) { p.Number("reference_x", p.Signed("image.reference_x")); }},
    {"image.y", [](Page& p) { p.Number("reference_y", p.Signed("image.reference_y")); }},
    {"run", Segment},
    {"vector.id", [](Page& p) { p.Line("pattern_record").Stored({"operation"}); }},
    {"shape.head", [](Page& p) { p.Line("shape").Stored({"class"}).pen_down = true; }},
    {"shape.x",
     [](Page& p) {
       p.Stored({"x"}).x = p.Get("shape.x");
       p.factor = 1 << p.Get("shape.scale");
     }},
    {"shape.y", [](Page& p) { p.Stored({"y"}).y = p.Get("shape.y"); }},
    {"shape.step", ShapePoint},
    {"shape.category", [](Page& p) { p.Line("category").Stored({"code"}); }},
    {"route.head", [](Page& p) { p.Line("route").Distance(); }},
    {"route.x", [](Page& p) { p.Number("x", p.x = p.Signed("route.x")); }},
    {"route.y", [](Page& p) { p.Number("y", p.y = p.Signed("route.y")); }},
    {"route.step", RoutePoint},
};

}  // namespace

std::string ValuesOf(const Store& store, const Marks& marks) {
  std::vector<std::pair<Mark, Describe>> fields;
  for (const auto& [name, describe] : kDescriptions) {
    const auto found = marks.find(name);
    if (found == marks.end()) continue;
    for (const Mark& mark : found->second) fields.emplace_back(mark, describe);
  }
  std::sort(fields.begin(), fields.end(),
            [](const auto& a, const auto& b) { return a.first.at < b.first.at; });
  Page page = {store};
  for (const auto& [mark, describe] : fields) {
    page.mark = mark;
    describe(page);
  }
  return page.text.empty() ? "" : page.text + "\n";
}

}  // namespace kiwicorpus
