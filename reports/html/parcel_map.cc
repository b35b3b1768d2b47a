#include "reports/html/parcel_map.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/html/paint.h"
#include "reports/html/scale.h"
#include "reports/wording.h"
#include "rules/support/formatted.h"

namespace kiwicheck {

namespace {

constexpr int32_t kMaxCells = 48;  // Along a side. Beyond it, a cell stands for several parcels.
constexpr size_t kMaxBytes = 500'000;
constexpr size_t kMostRuleMaps = 24;  // For each level.
constexpr double kSide = 480;         // The length of the map's longer side.
constexpr int kMargin = 64;           // For the graticule's labels.

using Parcels = std::map<ParcelKey, MappedParcel>::const_iterator;

std::string DegreesText(double degrees, const char* positive, const char* negative) {
  return Formatted("%.8g°%s", std::abs(std::round(degrees * 1e6) / 1e6),
                   degrees < 0 ? negative : positive);
}

// One square of the map: a parcel, or several.
struct Cell {
  uint64_t errors = 0;  // Open ones.
  uint64_t warnings = 0;
  uint32_t columns = 1;
  uint32_t rows = 1;
  bool has_guidance = false;
  bool lost = false;
};

// The parcels of one level, in the plate carrée projection of their middle latitude.
class LevelMap {
 public:
  // With `only`, it is a small map of that rule's findings.
  LevelMap(const Result& result, const LevelGeometry& level, Parcels first, Parcels last,
           std::optional<RuleId> only = std::nullopt)
      : result_(result), level_(level), only_(only) {
    for (auto parcel = first; parcel != last; ++parcel) {
      const auto [input, number, row, column] = parcel->first;
      west_ = std::min<int64_t>(west_, column);
      south_ = std::min<int64_t>(south_, row);
      east_ = std::max(east_, column + int64_t{parcel->second.columns});
      north_ = std::max(north_, row + int64_t{parcel->second.rows});
    }
    step_ = (std::max(east_ - west_, north_ - south_) - 1) / (only ? kMaxCells / 3 : kMaxCells) + 1;
    east_ = west_ + (east_ - west_ + step_ - 1) / step_ * step_;
    north_ = south_ + (north_ - south_ + step_ - 1) / step_ * step_;
    for (auto parcel = first; parcel != last; ++parcel)
      Add(std::get<3>(parcel->first), std::get<2>(parcel->first), parcel->second);
    const double wide = (LongitudeOf(east_) - LongitudeOf(west_)) *
                        MetresPerDegreeEast(LatitudeOf((south_ + north_) / 2));
    const double high = (LatitudeOf(north_) - LatitudeOf(south_)) * kMetresPerDegree;
    on_globe_ = wide > 0 && high > 0;
    const double aspect = on_globe_ ? std::clamp(wide / high, 0.05, 20.0) : 1;
    width_ = kSide * std::min(aspect, 1.0);
    height_ = kSide / std::max(aspect, 1.0);
  }

  Markup SmallFigure(RuleId rule) const {
    Markup marks;
    for (const auto& [at, cell] : cells_) {
      if (cell.errors + cell.warnings == 0) continue;
      marks.Add("M", X(at.first), " ", Y(at.second), "H", X(at.first + cell.columns), "V",
                Y(at.second + cell.rows), "H", X(at.first), "z");
    }
    return Markup("<figure><svg role=\"img\" aria-label=\"Parcels with ", rule->code,
                  "\" height=\"112\" viewBox=\"0 0 ", std::lround(width_), " ",
                  std::lround(height_), "\"><path",
                  Paint(result_.SeverityOf(rule) == Severity::kError ? "error" : "warning"),
                  " d=\"", marks, "\"/></svg><figcaption><a href=\"#", rule->code, "\">",
                  rule->code, "</a> in ", Counted(faulty_, "parcel"), "</figcaption></figure>");
  }

  Markup Figure(const Markup& name) const {
    Markup squares;
    Markup marks;
    uint64_t most = 1;
    for (const auto& [at, cell] : cells_) most = std::max(most, cell.errors + cell.warnings);
    for (const auto& [at, cell] : cells_) Draw(at.first, at.second, cell, most, squares, marks);
    return Markup(
        "<figure class=\"map\"><svg role=\"img\" aria-label=\"Parcels with guidance and with "
        "faults\" font-size=\"11\" fill=\"#566170\" width=\"",
        std::lround(width_) + kMargin + 30, "\" viewBox=\"", -kMargin, " -10 ",
        std::lround(width_) + kMargin + 30, " ", std::lround(height_) + 34, "\">", squares,
        Graticule(), marks, "</svg><figcaption>", name, ": ", Counted(guided_, "parcel"),
        " with guidance, ", Grouped(faulty_), " with faults",
        lost_ > 0 ? Cat(", ", Grouped(lost_), " lost") : "", ". Columns ", west_, " to ", east_ - 1,
        " from the left, rows ", south_, " to ", north_ - 1, " from the bottom.",
        step_ > 1 ? Cat(" A square is ", step_, " x ", step_, " parcels.") : "",
        "</figcaption></figure>\n");
  }

 private:
  // Past 180 degrees it goes on counting.
  double LongitudeOf(int64_t column) const {
    return (level_.area.west + static_cast<double>(level_.area.width()) *
                                   static_cast<double>(column) /
                                   static_cast<double>(level_.columns())) /
           Area::kDegree;
  }
  double LatitudeOf(int64_t row) const {
    return level_.area.At(0, static_cast<double>(row) / static_cast<double>(level_.rows()))
        .latitude;
  }
  int64_t X(int64_t column) const {
    return std::lround(width_ * static_cast<double>(column - west_) /
                       static_cast<double>(east_ - west_));
  }
  int64_t Y(int64_t row) const {
    return std::lround(height_ * static_cast<double>(north_ - row) /
                       static_cast<double>(north_ - south_));
  }

  void Add(int64_t column, int64_t row, const MappedParcel& parcel) {
    Cell& cell = cells_[{column - (column - west_) % step_, row - (row - south_) % step_}];
    bool faulty = false;
    for (const auto& [rule, count] : parcel.open) {
      const bool is_error = result_.SeverityOf(rule) == Severity::kError;
      if (only_ ? rule != *only_ : parcel.lost && !is_error) continue;
      (is_error ? cell.errors : cell.warnings) += count;
      faulty = true;
    }
    cell.has_guidance |= parcel.has_guidance;
    cell.lost |= parcel.lost;
    cell.columns = std::max(parcel.columns, static_cast<uint32_t>(step_));
    cell.rows = std::max(parcel.rows, static_cast<uint32_t>(step_));
    guided_ += parcel.has_guidance ? 1 : 0;
    lost_ += parcel.lost ? 1 : 0;
    faulty_ += faulty && (only_ || !parcel.lost) ? 1U : 0U;
  }

  void Draw(int64_t column, int64_t row, const Cell& cell, uint64_t most, Markup& squares,
            Markup& marks) const {
    const int64_t x = X(column);
    const int64_t y = Y(row + cell.rows);
    const int64_t width = X(column + cell.columns) - x;
    const int64_t height = Y(row) - y;
    const Markup outline("M", x, " ", y, "h", width, "v", height, "h", -width, "z");
    if (cell.has_guidance) squares.Add("<path", Paint("clean"), " d=\"", outline, "\"/>");
    if (cell.lost)
      squares.Add("<path", Paint("lost"), " d=\"", outline, "l", width, " ", height, "m0 ", -height,
                  "l", -width, " ", height, "\"/>");
    if (cell.errors + cell.warnings == 0) return;
    const double share =
        std::sqrt(static_cast<double>(cell.errors + cell.warnings) / static_cast<double>(most));
    const double radius =
        std::clamp(static_cast<double>(std::min(width, height)) * 0.45, 4.0, 16.0) *
        (0.4 + 0.6 * share);
    marks.Add("<circle", Paint(cell.errors > 0 ? "error" : "warning"), " cx=\"", x + width / 2,
              "\" cy=\"", y + height / 2, "\" r=\"", Formatted("%.1f", radius),
              "\"><title>parcel:", column, ",", row, ": ", Counted(cell.errors, "error"), ", ",
              Counted(cell.warnings, "warning"), "</title></circle>");
  }

  Markup Graticule() const {
    Markup lines("M0 0H", std::lround(width_), "V", std::lround(height_), "H0z");
    Markup labels;
    const auto rule = [this](double low, double high, double length, const auto& draw) {
      const double step = on_globe_ ? RoundBelow((high - low) / std::max(length / 170, 1.0)) : 1;
      for (int i = 0; on_globe_ && i < 20 && (std::ceil(low / step) + i) * step <= high; ++i) {
        const double degrees = (std::ceil(low / step) + i) * step;
        draw(degrees, (degrees - low) / (high - low) * length);
      }
    };
    rule(LongitudeOf(west_), LongitudeOf(east_), width_, [&](double degrees, double x) {
      lines.Add("M", std::lround(x), " 0V", std::lround(height_) + 5);
      labels.Add("<text text-anchor=\"middle\" x=\"", std::lround(x), "\" y=\"",
                 std::lround(height_) + 18, "\">",
                 DegreesText(std::remainder(degrees, 360), "E", "W"), "</text>");
    });
    rule(LatitudeOf(south_), LatitudeOf(north_), height_, [&](double degrees, double up) {
      lines.Add("M-5 ", std::lround(height_ - up), "H", std::lround(width_));
      labels.Add("<text text-anchor=\"end\" x=\"-7\" y=\"", std::lround(height_ - up) + 4, "\">",
                 DegreesText(degrees, "N", "S"), "</text>");
    });
    return Markup("<path", Paint("graticule"), " d=\"", lines, "\"/>", labels);
  }

  const Result& result_;
  const LevelGeometry& level_;
  std::optional<RuleId> only_;
  int64_t west_ = INT64_MAX;
  int64_t south_ = INT64_MAX;
  int64_t east_ = INT64_MIN;  // Past the last column.
  int64_t north_ = INT64_MIN;
  int64_t step_ = 1;
  bool on_globe_ = false;
  double width_ = 0;
  double height_ = 0;
  std::map<std::pair<int64_t, int64_t>, Cell> cells_;  // By their first column and row.
  uint64_t guided_ = 0;
  uint64_t faulty_ = 0;
  uint64_t lost_ = 0;
};

// One for each rule, so that no rule's flood hides the others. Nothing if there is only one rule.
Markup RuleMaps(const Result& result, const LevelGeometry& level, Parcels first, Parcels last) {
  PerRule<bool> has;
  for (auto parcel = first; parcel != last; ++parcel) {
    for (const auto& [rule, count] : parcel->second.open) has[rule] = true;
  }
  std::vector<RuleId> rules = FiredRules(result);
  std::erase_if(rules, [&has](RuleId rule) { return !has[rule]; });
  if (rules.size() < 2) return Markup();
  Markup html("<div class=\"rule-maps\">");
  for (const RuleId rule : std::span(rules).first(std::min(rules.size(), kMostRuleMaps)))
    html.Add(LevelMap(result, level, first, last, rule).SmallFigure(rule));
  if (rules.size() > kMostRuleMaps)
    html.Add("<p>", Counted(rules.size() - kMostRuleMaps, "more rule"), " left out.</p>");
  return Markup(html, "</div>\n");
}

}  // namespace

Markup ParcelMaps(const Result& result) {
  Markup maps;
  uint64_t left_out = 0;
  for (const auto& [key, level] : result.map.levels) {
    const auto first =
        result.map.parcels.lower_bound({key.first, key.second, INT32_MIN, INT32_MIN});
    const auto last =
        result.map.parcels.lower_bound({key.first, key.second + 1, INT32_MIN, INT32_MIN});
    if (first == last) continue;
    if (maps.size() >= kMaxBytes) {
      ++left_out;
      continue;
    }
    maps.Add(LevelMap(result, level, first, last)
                 .Figure(Markup(
                     result.inputs.size() > 1 ? result.inputs[key.first].short_name + ": " : "",
                     "<b>Level ", key.second, "</b>")),
             RuleMaps(result, level, first, last));
  }
  if (left_out > 0) maps.Add("<p>", Counted(left_out, "more level"), " left out.</p>");
  if (maps.size() == 0) return maps;
  return Markup(
      "<p class=\"soft\">A grey parcel has guidance. A full red disc marks open errors and an "
      "amber ring open warnings; the larger, the more. ",
      result.baseline ? "A crossed-out parcel has lost the guidance that the baseline has. " : "",
      "North is up.</p>", maps);
}

}  // namespace kiwicheck
