#include "fuzz/reference/patterns.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>

#include "fuzz/reference/drawings.h"
#include "fuzz/reference/parts.h"
#include "fuzz/reference/pictures.h"

namespace reference {

namespace {

constexpr Number kNull = 0xFFFFFFFF;
constexpr Number kAnyColors = 0xFFFFFFFF;  // A bit for each color code.

// What each number of a color table or a palette set stands for: the colors that it is sure to
// have. Nothing if a fault hides which numbers there are.
using Numbered = std::optional<std::map<Number, Number>>;

struct Directory {
  int offset_width;
  std::array<const char*, 3> rules;  // Truncated, bounds, overlap.
};
constexpr Directory kTables = {2, {"PAL004", "PAL005", "PAL006"}};
constexpr Directory kImages = {4, {"IMG001", "IMG002", "IMG003"}};

// Each entry that is not empty, with its bytes if they can be decoded.
using Entries = std::map<Number, std::optional<Spot>>;

std::optional<Entries> ReadDirectory(Judge judge, Spot frame, Number base, const Directory& kind) {
  const int width = kind.offset_width + 2;
  const Number body = frame[0] + 2 + judge.At(frame[0], 2) * width;
  if (judge.If(body > frame[1], kind.rules[0], frame[0])) return std::nullopt;
  Claims claims;
  for (Number entry = frame[0] + 2; entry < body; entry += width) {
    const Number offset = judge.At(entry, kind.offset_width);
    const Number size = judge.At(entry + kind.offset_width, 2);
    if (size > 0 || offset + 1 != Number{1} << 8 * kind.offset_width)
      claims[entry] = {base + 2 * offset, base + 2 * (offset + size)};
  }
  const Parts parts = Arrange(judge, claims, {body, frame[1]}, kind.rules[1], kind.rules[2], true);
  // Entries that the count leaves out strand their records too.
  const Spot first = parts.gaps[0];
  const bool uncounted = first[1] - first[0] >= width && !judge.IsZero(first[0], first[1]);
  for (const Spot gap : parts.gaps)
    judge.If(!parts.damaged && !judge.IsPadding(gap) && (!uncounted || gap == first), "PAT006",
             gap[0]);
  Entries entries;
  for (const auto& [entry, part] : claims)
    entries[(entry - frame[0] - 2) / width] =
        parts.sound.contains(entry) ? std::optional(part) : std::nullopt;
  return entries;
}

Number CheckTable(Judge judge, Spot table) {
  const Number at = table[0];
  const Number colors = judge.At(at + 4, 2);
  const Number end = at + 6 + 4 * colors;
  if (judge.If(at + 6 > table[1], "PAL007", at) ||
      judge.If(end > table[1] || !judge.IsPadding({end, table[1]}), "PAL007", at + 4))
    return kAnyColors;
  for (const Number code : {at, at + 2})
    judge.If(judge.At(code, 2) != 0xFFFF && judge.At(code, 2) >= colors, "PAL008", code);
  judge.If(colors == 0, "PAL010", at + 4);
  for (Number color = at + 6; color < end; color += 4) {
    if (judge.IfReserved(judge.At(color, 1), "PAL009", color)) break;
  }
  Number codes = 0;
  for (Number code = 0; code < 32; ++code) {
    if (code < colors || code == judge.At(at, 2) || code == judge.At(at + 2, 2))
      codes += Number{1} << code;
  }
  return codes;
}

Numbered CheckTables(Judge judge, Spot frame, Number head) {
  const std::optional<Entries> entries = ReadDirectory(judge, frame, frame[0], kTables);
  if (!entries) return std::nullopt;
  std::map<Spot, Number> decoded;
  std::map<Number, Number> tables;
  for (const auto& [index, table] : *entries) {
    if (table && !decoded.contains(*table)) decoded[*table] = CheckTable(judge, *table);
    tables[head + index] = table ? decoded[*table] : kAnyColors;
  }
  return tables;
}

Numbered CheckSets(Judge judge, Spot frame, Number header, const Numbered& tables) {
  const Number count = judge.At(frame[0], 2);
  const Number size = judge.At(header + 2, 2) * 2;
  const Number end = frame[0] + 2 + count * size;
  if (judge.If(count > 0 && size == 0, "PAL001", header + 2) ||
      judge.If(end > frame[1], "PAL002", frame[0]))
    return std::nullopt;
  judge.If(!judge.IsPadding({end, frame[1]}), "PAT006", end);
  std::map<Number, Number> sets;
  Number highest = 0;
  for (Number at = frame[0] + 2; at < end; ++at) {
    Number& colors =
        sets.try_emplace(judge.At(header + 4, 2) + (at - frame[0] - 2) / size, kAnyColors)
            .first->second;
    const Number table = judge.At(at, 1);
    if (tables && table >= judge.At(header + 6, 2) &&
        !judge.If(!tables->contains(table), "PAL003", at))
      colors &= tables->at(table);
    highest = std::max(highest, table);
  }
  judge.If(count > 0 && tables && !tables->empty() && highest < judge.At(header + 6, 2), "PAL011",
           header + 6);
  return sets;
}

void CheckRuns(Judge judge, Spot data, int width, Number dots, Number colors) {
  const int length_bits = 8 * width - 5;
  Number at = data[0];
  for (; at < data[1] && dots > 0; at += width)
    dots -= Bits(judge.At(at, width), length_bits - 1, 0) + 1;
  if (judge.If(dots != 0 || !judge.IsPadding({at, data[1]}), "IMG011", data[0])) return;
  for (Number run = data[0]; run < at; run += width) {
    if (judge.If((colors >> (judge.At(run, width) >> length_bits)) % 2 == 0, "IMG012", run)) return;
  }
}

void CheckImage(Judge judge, Spot record, Number head_set, const Numbered& sets) {
  const Number at = record[0];
  const bool has_route = judge.At(at, 2) % 2 == 1;
  const Number body = at + (has_route ? 18 : 14);
  if (judge.If(body > record[1], "IMG004", at)) return;
  const Number type = Bits(judge.At(at, 2), 7, 4);
  const Number segments = Bits(judge.At(at, 2), 3, 1);
  const Number set = judge.At(at + 2, 4);
  const Spot size = {judge.At(at + 6, 2), judge.At(at + 8, 2)};
  judge.IfReserved(judge.At(at, 2) & 0xFF00, "IMG005", at);
  judge.If(type == 0 && set == kNull, "IMG009", at + 2);
  const bool known_segments = segments == 0 || segments == judge.readings->two_byte_segments;
  const bool undefined =
      judge.If(type >= 8, "IMG006", at) || (type == 0 && judge.If(!known_segments, "IMG007", at));
  const bool empty = judge.If(size[0] * size[1] == 0, "IMG010", at + 6);
  Number colors = kAnyColors;
  if (sets && set != 0 && set != kNull && set >= head_set &&
      !judge.If(!sets->contains(set), "IMG008", at + 2))
    colors = sets->at(set);
  const Number end = has_route ? at + 2 * judge.At(at + 14, 4) : record[1];
  if (has_route && judge.If(end < body || end >= record[1], "IMG015", at + 14)) return;
  if (has_route) CheckRoute(judge, {end, record[1]}, size);
  if (undefined || empty) return;
  if (type > 1) return CheckPicture(judge, at, {body, end});
  if (judge.If(end == body, type == 0 ? "IMG011" : "VEC001", at)) return;
  if (type == 0) CheckRuns(judge, {body, end}, segments == 0 ? 1 : 2, size[0] * size[1], colors);
  if (type == 1) CheckVectors(judge, {body, end}, size);
}

Entries ImagesIn(Judge judge, Number pattern, Spot frame) {
  const Number base = judge.readings->images_from_pattern ? pattern : frame[0];
  return ReadDirectory(judge, frame, base, kImages).value_or(Entries());
}

void CheckImages(Judge judge, Number pattern, Spot frame, const Numbered& sets) {
  const Number head_set = judge.At(pattern + 4, 2);
  std::set<Spot> decoded;
  bool may_use_own = !sets || sets->empty();
  bool uses_other = false;
  for (const auto& [index, record] : ImagesIn(judge, pattern, frame)) {
    if (record && decoded.insert(*record).second) CheckImage(judge, *record, head_set, sets);
    const auto [at, end] = record.value_or(Spot{});
    const Number set = judge.At(at + 2, 4) % kNull;
    may_use_own |= at + 14 + judge.At(at, 2) % 2 * 4 > end || (set > 0 && set >= head_set);
    uses_other |= set > 0 && Bits(judge.At(at, 2), 7, 4) == 0;
  }
  judge.If(uses_other && !may_use_own, "PAL012", pattern + 4);
}

bool IsImageFrame(Judge judge, Number pattern, Spot bytes) {
  Verdict trial;
  return !ImagesIn(trial.On(judge, *judge.readings), pattern, bytes).empty() &&
         trial.findings.empty();
}

}  // namespace

void CheckPattern(Judge judge, Spot frame) {
  const Number at = frame[0];
  const Number words = judge.At(at, 2);
  if (judge.If(at + 2 > frame[1], "PAT001", at)) return;
  if (words == 1 || words == 2) {
    judge.If(at + 4 < frame[1] && !judge.IsZero(at + 4, frame[1]), "PAT007", at);
    return;
  }
  if (judge.If(words < 14, "PAT002", at) || judge.If(at + 2 * words > frame[1], "PAT001", at))
    return;

  Claims claims;
  std::set<Number> absent;
  for (const Number entry : {at + 10, at + 16, at + 22}) {
    const Number offset = judge.At(entry, 4);
    const Number size = judge.At(entry + 4, 2);
    if (judge.If((offset == kNull) != (size == 0), "PAT003", entry)) continue;
    if (size == 0) absent.insert(entry);
    if (size > 0) claims[entry] = {at + 2 * offset, at + 2 * (offset + size)};
  }
  Parts parts = Arrange(judge, claims, {at + 2 * words, frame[1]}, "PAT004", "PAT005", false);
  if (parts.sound.size() + absent.size() == 3) {
    for (size_t i = 0; i + 1 < parts.gaps.size(); ++i)
      judge.If(!judge.IsPadding(parts.gaps[i]), "PAT006", parts.gaps[i][0]);
    judge.If(absent.contains(at + 22) && IsImageFrame(judge, at, parts.gaps.back()), "PAT008",
             at + 22);
  }
  Numbered tables;
  Numbered sets;
  if (absent.contains(at + 16)) tables.emplace();
  if (absent.contains(at + 10)) sets.emplace();
  if (parts.sound.contains(at + 16))
    tables = CheckTables(judge, parts.sound[at + 16], judge.At(at + 6, 2));
  if (parts.sound.contains(at + 10)) sets = CheckSets(judge, parts.sound[at + 10], at, tables);
  if (parts.sound.contains(at + 22)) CheckImages(judge, at, parts.sound[at + 22], sets);
}

}  // namespace reference
