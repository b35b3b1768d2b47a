#include "reports/export/index_map.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "reports/html/paint.h"
#include "reports/html/scale.h"
#include "rules/support/formatted.h"

namespace kiwicheck {
namespace {

constexpr double kSide = 900;
constexpr int kMargin = 70;

class IndexMap {
 public:
  explicit IndexMap(std::vector<const MappedFrame*> frames)
      : frames_(std::move(frames)), all_(frames_[0]->bounds) {
    all_.east = all_.west;
    for (const MappedFrame* frame : frames_) {
      const Bounds bounds = Unwrapped(frame->bounds);
      all_ = {std::min(all_.south, bounds.south), std::min(all_.west, bounds.west),
              std::max(all_.north, bounds.north), std::max(all_.east, bounds.east)};
    }
    const double narrowing = MetresPerDegreeEast((all_.south + all_.north) / 2) / kMetresPerDegree;
    up_ = kSide / std::max({all_.north - all_.south, (all_.east - all_.west) * narrowing, 1e-9});
    across_ = up_ * narrowing;
  }

  Markup Figure() const {
    Markup links;
    std::set<std::pair<int64_t, int64_t>>
        taken;  // Of parcels that share a dot, the first gets the link.
    for (const MappedFrame* frame : frames_) {
      const Bounds at = Unwrapped(frame->bounds);
      if (!taken.emplace(X(at.west) / 2, Y(at.north) / 2).second) continue;
      links.Add("<a href=\"pages/", frame->page, ".html#p", frame->anchor, "\"><title>",
                Formatted("%.4f to %.4f, %.4f to %.4f", at.south, at.north, frame->bounds.west,
                          frame->bounds.east),
                "</title><path d=\"M", X(at.west), " ", Y(at.north), "h",
                std::max<int64_t>(X(at.east) - X(at.west), 2), "v",
                std::max<int64_t>(Y(at.south) - Y(at.north), 2), "H", X(at.west), "z\"/></a>\n");
    }
    return Markup("<figure class=\"map index\"><svg font-size=\"13\" viewBox=\"", -kMargin, " -10 ",
                  X(all_.east) + kMargin + 40, " ", Y(all_.south) + 40, "\"><g", Paint("clean"),
                  ">", links, "</g>", Graticule(), "</svg><figcaption>Level ", frames_[0]->level,
                  ". Click a parcel. North is up.</figcaption></figure>\n");
  }

 private:
  // Past 180 degrees, longitudes go on counting from the first parcel's.
  Bounds Unwrapped(Bounds bounds) const {
    const double width = bounds.east - bounds.west + (bounds.east < bounds.west ? 360 : 0);
    bounds.west =
        frames_[0]->bounds.west + std::remainder(bounds.west - frames_[0]->bounds.west, 360);
    bounds.east = bounds.west + width;
    return bounds;
  }

  int64_t X(double longitude) const { return std::lround((longitude - all_.west) * across_); }
  int64_t Y(double latitude) const { return std::lround((all_.north - latitude) * up_); }

  Markup Graticule() const {
    constexpr double kApart = 200;
    constexpr int kMostLines = 20;
    Markup lines;
    Markup labels;
    const double step = RoundBelow(kApart / up_);
    for (int i = 0; i < kMostLines; ++i) {
      if (const double east = (std::ceil(all_.west / step) + i) * step; east <= all_.east) {
        lines.Add("M", X(east), " 0V", Y(all_.south) + 6);
        labels.Add("<text text-anchor=\"middle\" x=\"", X(east), "\" y=\"", Y(all_.south) + 22,
                   "\">", Formatted("%.8g", std::remainder(east, 360)), "</text>");
      }
      if (const double north = (std::ceil(all_.south / step) + i) * step; north <= all_.north) {
        lines.Add("M-6 ", Y(north), "H", X(all_.east));
        labels.Add("<text text-anchor=\"end\" x=\"-9\" y=\"", Y(north) + 4, "\">",
                   Formatted("%.8g", north), "</text>");
      }
    }
    return Markup("<path", Paint("graticule"), " pointer-events=\"none\" d=\"", lines, "\"/>",
                  labels);
  }

  std::vector<const MappedFrame*> frames_;
  Bounds all_;
  double up_ = 1;  // Units of the drawing for a degree, as is the next.
  double across_ = 1;
};

}  // namespace

Markup IndexMaps(std::span<const MappedFrame> frames) {
  std::map<int32_t, std::vector<const MappedFrame*>> by_level;
  for (const MappedFrame& frame : frames) by_level[frame.level].push_back(&frame);
  Markup html;
  for (auto& [level, of_level] : by_level) html.Add(IndexMap(std::move(of_level)).Figure());
  return html;
}

}  // namespace kiwicheck
