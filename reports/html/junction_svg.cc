#include "reports/html/junction_svg.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/html/paint.h"
#include "reports/html/scale.h"
#include "rules/support/formatted.h"

namespace kiwicheck {

namespace {

using Line = JunctionDrawing::Line;
using Role = JunctionDrawing::Node::Role;
constexpr int32_t kSide = JunctionDrawing::kSide;

// SVG's Y counts down.
Point Flipped(Point point) { return {point.x, kSide - point.y}; }

Markup Lines(const std::vector<Line>& lines, std::string_view style) {
  Markup data;
  for (const Line& line : lines) {
    if (line.size() < 2) continue;
    data.Add("M");
    for (const Point& point : line) data.Add(" ", point.x, " ", Flipped(point).y);
  }
  return data.size() == 0 ? Markup() : Markup("<path", Paint(style), " d=\"", data, "\"/>");
}

// On the line, `back` before its end or halfway.
Markup Arrowhead(const Line& line, double back, std::string_view style) {
  const auto length = [&line](size_t i) {
    return std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
  };
  double whole = 0;
  for (size_t i = 1; i < line.size(); ++i) whole += length(i);
  back = std::min(back, whole / 2);
  for (size_t i = line.size(); i-- > 1; back -= length(i)) {
    if (length(i) <= back) continue;
    const Point to = Flipped(line[i]);
    const Point from = Flipped(line[i - 1]);
    return Markup("<path", Paint(style), " transform=\"translate(", to.x, " ", to.y, ") rotate(",
                  std::lround(std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi),
                  ") translate(", -std::lround(back), ")\" d=\"M26 0L-22 23V-23z\"/>");
  }
  return Markup();
}

Markup Cross(Point at) {
  const Markup data("M", at.x - 22, " ", at.y - 22, "l44 44m0 -44l-44 44");
  return Markup("<path", Paint("j-halo"), " d=\"", data, "\"/><path", Paint("j-cross"), " d=\"",
                data, "\"/>");
}

// Puts each label where it covers no other, and the fewest of the lines that matter.
class Labeller {
 public:
  explicit Labeller(const JunctionDrawing& drawing) {
    std::vector<Line> lines = drawing.approaches;
    lines.insert(lines.end(), {drawing.exit, drawing.broken});
    lines.insert(lines.end(), drawing.other_exits.begin(), drawing.other_exits.end());
    for (const Line& line : lines) {
      for (size_t i = 1; i < std::min<size_t>(line.size(), 200); ++i) {
        for (int32_t step = 0; step <= 16; ++step)
          ink_.push_back(Flipped({line[i - 1].x + (line[i].x - line[i - 1].x) * step / 16,
                                  line[i - 1].y + (line[i].y - line[i - 1].y) * step / 16}));
      }
    }
    for (const JunctionDrawing::Node& node : drawing.nodes)
      ink_.insert(ink_.end(), 8, Flipped(node.at));
  }

  Markup Label(const JunctionDrawing::Node& node) {
    const Point at = Flipped(node.at);
    const auto width = static_cast<int32_t>(node.number.size()) * 22;
    std::optional<std::pair<int64_t, Box>> best;
    for (const int32_t down : {-72, 28, -22, -116, 72}) {
      for (const int32_t left : {at.x + 30, at.x - 30 - width}) {
        const Box box = {left, at.y + down, left + width, at.y + down + 44};
        if (box.left < 0 || box.top < 0 || box.right > kSide || box.bottom > kSide ||
            std::ranges::any_of(taken_, [&](const Box& other) { return box.Meets(other); }))
          continue;
        const int64_t cost =
            std::abs(down + 22) / 90 * int64_t{3} + std::ranges::count_if(ink_, [&](Point dot) {
              return box.Meets({dot.x - 12, dot.y - 12, dot.x + 12, dot.y + 12});
            });
        if (!best || cost < best->first) best = {cost, box};
      }
    }
    if (!best) return Markup();
    taken_.push_back(best->second);
    return Markup("<text", Paint(kStyles[static_cast<size_t>(node.role)]), " x=\"",
                  best->second.left, "\" y=\"", best->second.bottom - 8, "\">", node.number,
                  "</text>");
  }

  static constexpr std::array<std::string_view, 4> kStyles = {"own", "on", "bad", "other"};

 private:
  struct Box {
    bool Meets(const Box& other) const {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }
    int32_t left, top, right, bottom;
  };

  std::vector<Point> ink_;
  std::vector<Box> taken_ = {{900, 0, kSide, 150}, {0, 910, 330, kSide}};  // North and the scale.
};

Markup Nodes(const JunctionDrawing& drawing) {
  constexpr size_t kMost = 40;
  Labeller labeller(drawing);
  Markup dots;
  Markup labels;
  for (const JunctionDrawing::Node& node :
       std::span(drawing.nodes).first(std::min(drawing.nodes.size(), kMost))) {
    const Point at = Flipped(node.at);
    dots =
        Markup("<circle", Paint(node.role == Role::kOther ? "j-other-node" : "j-node"), " cx=\"",
               at.x, "\" cy=\"", at.y, "\" r=\"", node.role == Role::kOwn ? 18 : 10, "\"/>", dots);
    labels.Add(labeller.Label(node));
  }
  return Markup(dots,
                drawing.broken.empty() || !drawing.crossed_out
                    ? Markup()
                    : Cross(Flipped(drawing.broken.back())),
                labels);
}

Markup Scale(double side) {
  if (side == 0) return Markup("<text x=\"30\" y=\"970\">no scale</text>");
  const double metres = RoundBelow(side * 0.28);
  return Markup("<path", Paint("j-scale"), " d=\"M30 958v16h", std::lround(metres / side * kSide),
                "v-16\"/><text x=\"38\" y=\"950\">",
                metres >= 1000 ? Formatted("%g km", metres / 1000) : Formatted("%g m", metres),
                "</text>");
}

Markup Key(std::string_view style, std::string_view name) {
  return Markup(
      "<span><svg class=\"key\" aria-hidden=\"true\" width=\"34\" viewBox=\"0 0 100 30\"><path",
      Paint(style), " d=\"M6 15H94\"/></svg> ", name, "</span> ");
}

}  // namespace

Markup JunctionFigure(const JunctionDrawing& drawing) {
  Markup arrows;
  Markup one_ways;
  for (const Line& link : drawing.one_ways) one_ways.Add(Arrowhead(link, kSide, "j-one-way"));
  if (!drawing.crossed_out) arrows.Add(Arrowhead(drawing.broken, 70, "j-wrong"));
  for (const Line& approach : drawing.approaches) arrows.Add(Arrowhead(approach, 90, "j-in"));
  for (const Line& exit : drawing.other_exits) arrows.Add(Arrowhead(exit, 80, "j-out"));
  return Markup(
      "<figure class=\"junction\"><svg role=\"img\" aria-label=\"", drawing.caption,
      "\" width=\"336\" font-size=\"38\" font-family=\"sans-serif\" viewBox=\"0 0 1000 1000\">",
      Lines(drawing.borders, "j-border"), Lines(drawing.roads, "j-road"),
      Lines(drawing.approaches, "j-approach"), Lines({drawing.exit}, "j-exit"),
      Lines(drawing.other_exits, "j-exit"), Lines({drawing.broken}, "j-halo"),
      Lines({drawing.broken}, "j-broken"), one_ways, arrows, Arrowhead(drawing.exit, 80, "j-out"),
      Nodes(drawing), "<path", Paint("j-out"),
      " d=\"M950 24l20 66l-20 -14l-20 14z\"/><text x=\"936\" "
      "y=\"134\">N</text>",
      Scale(drawing.metres), "</svg><figcaption>", Key("j-approach", "approach"),
      Key("j-exit", "exit"),
      drawing.broken.empty() ? Markup()
                             : Key("j-broken", drawing.crossed_out ? "broken step" : "wrong link"),
      drawing.one_ways.empty() ? Markup()
                               : Markup("<span>a grey arrow is a one-way street</span> "),
      Key("j-border", "parcel border"), "<br>", drawing.caption, "</figcaption></figure>");
}

}  // namespace kiwicheck
