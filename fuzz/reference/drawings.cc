#include "fuzz/reference/drawings.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace reference {

namespace {

Number Signed(const Data& data, Number at, int width) {
  return data.At(at, width) - (data.At(at, 1) >= 128 ? Number{1} << 8 * width : 0);
}

std::vector<Spot> Points(const Data& data, Spot start, Number at, Number offsets, Number scale) {
  std::vector<Spot> points = {start};
  for (Number i = 0; i < offsets; ++i) {
    points.push_back({points.back()[0] + Signed(data, at + 2 * i, 1) * scale,
                      points.back()[1] + Signed(data, at + 2 * i + 1, 1) * scale});
  }
  return points;
}

bool Leaves(const std::vector<Spot>& points, Spot size) {
  return std::ranges::any_of(points, [size](Spot point) {
    return point[0] < 0 || point[1] < 0 || point[0] > size[0] || point[1] > size[1];
  });
}

void CheckShape(Judge judge, Number at, Spot size) {
  const Number word = judge.At(at, 2);
  judge.IfReserved(word & 0x3800, "VEC008", at);
  judge.IfReserved(judge.At(at + 4, 2) & 0xC000, "VEC009", at + 4);
  if (judge.If(Bits(word, 15, 14) % 3 == 0, "VEC007", at)) return;
  const bool area = Bits(word, 15, 14) == 2;
  const Spot start = {Bits(judge.At(at + 2, 2), 12, 0), Bits(judge.At(at + 4, 2), 12, 0)};
  const std::vector<Spot> points =
      Points(judge, start, at + 6, Bits(word, 10, 0), 1 << Bits(judge.At(at + 2, 2), 15, 13));
  Number still = 0;
  for (size_t i = 1; i < points.size(); ++i) still += points[i] == points[i - 1] ? 1 : 0;
  judge.If(still % 2 == 1, "VEC012", at);
  const bool misplaced = judge.If(start[0] >= size[0], "VEC010", at + 2) ||
                         judge.If(start[1] >= size[1], "VEC010", at + 4);
  const bool misshapen = judge.If(area && points.back() != start, "VEC011", at) ||
                         judge.If(Bits(word, 10, 0) - still < (area ? 3 : 1), "VEC013", at);
  judge.If(!misplaced && !misshapen && Leaves(points, size), "VEC014", at);
}

void CheckShapes(Judge judge, Spot record, Spot size) {
  std::vector<Number> shapes;
  Number at = record[0] + 14;
  while (std::ssize(shapes) < judge.At(record[0] + 6, 2)) {
    shapes.push_back(at);
    at += 6 + 2 * Bits(judge.At(at, 2), 10, 0) + 2 * Bits(judge.At(at + 4, 2), 13, 13);
    if (judge.If(at > record[1], "VEC006", record[0])) return;
  }
  for (const Number shape : shapes) CheckShape(judge, shape, size);
  judge.If(!judge.IsPadding({at, record[1]}), "PAT006", at);
}

}  // namespace

void CheckVectors(Judge judge, Spot data, Spot size) {
  Number previous = -1;
  for (Number at = data[0]; at == data[0] || !judge.IsPadding({at, data[1]});) {
    const Number end = at + judge.At(at, 4) * 2;
    if (judge.If(end < at + 14 || end > data[1], "VEC001", at)) return;
    const Number operation = judge.At(at + 5, 1);
    judge.IfReserved(judge.At(at + 4, 2) & 0xFF00, "VEC002", at + 4);
    if (!judge.If(operation == 255, "VEC003", at + 4))
      judge.If(operation <= std::exchange(previous, operation), "VEC004", at + 4);
    judge.IfReserved(judge.At(at + 8, 6), "VEC005", at + 8);
    CheckShapes(judge, {at, end}, size);
    at = end;
  }
}

void CheckRoute(Judge judge, Spot route, Spot size) {
  const Number at = route[0];
  if (judge.If(at + 6 > route[1], "RTE001", at)) return;
  judge.If(Bits(judge.At(at, 2), 13, 7) == 0x7F, "RTE003", at);
  const auto stores = [&](Number offsets) {
    return offsets >= 0 && at + 6 + 2 * offsets <= route[1] &&
           judge.IsPadding({at + 6 + 2 * offsets, route[1]});
  };
  const Number points = Bits(judge.At(at, 2), 6, 0);
  if (judge.If(!stores(points) && !stores(points - 1), "RTE002", at)) return;
  const Spot start = {Signed(judge, at + 2, 2), Signed(judge, at + 4, 2)};
  judge.If(Bits(judge.At(at, 2), 13, 7) == 0 || judge.IsZero(at + 6, route[1]), "RTE005", at);
  judge.If(size[0] * size[1] > 0 &&
               Leaves(Points(judge, start, at + 6, stores(points) ? points : points - 1, 1), size),
           "RTE004", at);
}

}  // namespace reference
