#include "reports/html/parcel_map.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

namespace kiwicheck {

namespace {

constexpr int32_t kMaxCells = 48;  // Along a side. Beyond it, a cell stands for several parcels.
constexpr size_t kMaxBytes = 300'000;

using Parcels = std::map<ParcelKey, ParcelFaults>::const_iterator;

// `first` to `last` are the parcels of one level.
Markup LevelMap(const Result& result, Parcels first, Parcels last) {
  const auto [input, level, south, first_column] = first->first;
  const int32_t north = std::get<2>(std::prev(last)->first);
  int32_t west = first_column;
  int32_t east = first_column;
  uint64_t faulty = 0;
  for (auto parcel = first; parcel != last; ++parcel) {
    west = std::min(west, std::get<3>(parcel->first));
    east = std::max(east, std::get<3>(parcel->first));
    faulty += parcel->second.errors + parcel->second.warnings > 0 ? 1 : 0;
  }
  if (faulty == 0) return Markup();
  const int32_t step = std::max(east - west, north - south) / kMaxCells + 1;
  std::map<std::pair<int32_t, int32_t>, ParcelFaults> cells;
  for (auto parcel = first; parcel != last; ++parcel) {
    ParcelFaults& cell = cells[{(std::get<3>(parcel->first) - west) / step,
                                (std::get<2>(parcel->first) - south) / step}];
    cell.errors += parcel->second.errors;
    cell.warnings += parcel->second.warnings;
  }
  const int32_t columns = (east - west) / step + 1;
  const int32_t rows = (north - south) / step + 1;
  Markup clean;
  Markup faults;
  for (const auto& [at, cell] : cells) {
    const int32_t x = at.first * 10;
    const int32_t y = (rows - 1 - at.second) * 10;
    if (cell.errors + cell.warnings == 0) {
      clean.Add("M", x, " ", y, "h9v9h-9z");
    } else {
      faults.Add("<path class=\"", cell.errors > 0 ? std::string_view("error") : "warning",
                 "\" d=\"M", x, " ", y, "h9v9h-9z\"><title>parcel:", west + at.first * step, ",",
                 south + at.second * step, ": ", Counted(cell.errors, "error"), ", ",
                 Counted(cell.warnings, "warning"), "</title></path>");
    }
  }
  return Markup(
      "<figure class=\"map\"><svg role=\"img\" aria-label=\"Parcels with faults\" width=\"",
      std::min(columns * 36, 480), "\" viewBox=\"0 0 ", columns * 10, " ", rows * 10,
      "\"><path class=\"clean\" d=\"", clean, "\"/>", faults, "</svg><figcaption>",
      result.inputs.size() > 1 ? result.inputs[input].name + ": " : "", "<b>Level ", level,
      "</b>: ", Counted(faulty, "parcel"), " with faults. Columns ", west, " to ", east,
      " from the left, rows ", south, " to ", north, " from the bottom.",
      step > 1 ? Cat(" A square is ", step, " x ", step, " parcels.") : "",
      "</figcaption></figure>\n");
}

}  // namespace

Markup ParcelMaps(const Result& result) {
  Markup maps;
  uint64_t left_out = 0;
  for (auto first = result.parcels.begin(); first != result.parcels.end();) {
    const auto last = result.parcels.lower_bound(
        {std::get<0>(first->first), std::get<1>(first->first) + 1, INT32_MIN, INT32_MIN});
    const Markup map = LevelMap(result, std::exchange(first, last), last);
    if (maps.size() < kMaxBytes) {
      maps.Add(map);
    } else if (map.size() > 0) {
      ++left_out;
    }
  }
  if (left_out > 0) maps.Add("<p>", Counted(left_out, "more level"), " left out.</p>");
  return maps;
}

}  // namespace kiwicheck
