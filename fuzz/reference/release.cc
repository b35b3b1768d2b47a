#include "fuzz/reference/release.h"

#include <algorithm>
#include <cctype>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "fuzz/reference/management.h"

namespace reference {

std::optional<Spot> Release::Extent(Number at, Number width) {
  if (IsEmpty(at) ||
      judge.If(judge.At(at, 4) == 0xFFFFFFFF || judge.At(at + 4, 2) == 0, "REL007", at))
    return std::nullopt;
  std::string name;
  for (Number i = at + 6; width == 18 && i < at + 18 && judge.At(i, 1) != 0; ++i)
    name += static_cast<char>(std::toupper(static_cast<int>(judge.At(i, 1))));
  while (name.ends_with(' ') || name.ends_with('\r') || name.ends_with('\n')) name.pop_back();
  if (name.empty()) return judge.Stored(at);
  judge.If(name != "ALLDATA.KWI" && missing_files.insert(name).second, "REL020", at + 6);
  return name == "ALLDATA.KWI" ? std::optional(judge.Stored(at)) : std::nullopt;
}

bool Release::Reaches(Number at, Spot extent) {
  if (extent[1] <= std::ssize(judge.bytes)) return true;
  judge.If(!std::exchange(cut_off, true), "REL006", at);
  return false;
}

bool Release::AreExtents(Spot records, Number width) const {
  bool some = false;
  for (Number at = records[0]; at < records[1]; at += width) {
    if (at + width > records[1] || (!IsEmpty(at) && judge.Stored(at)[1] > std::ssize(judge.bytes)))
      return false;
    some |= judge.At(at + 4, 2) > 0;
  }
  return some;
}

namespace {

bool CheckVolume(Judge judge) {
  if (judge.If(judge.bytes.size() < 4096, "REL001", 0)) return false;
  const std::string text(judge.bytes.begin() + 160, judge.bytes.begin() + 187);
  std::string shape = text;
  std::ranges::replace(shape, '_', ' ');
  std::ranges::replace_if(shape, [](char c) { return c >= '0' && c <= '9'; }, '0');
  if (!judge.If(shape != "FORMAT VERSION KIWI00-00-00", "REL002", 160))
    judge.If(text.substr(19, 5) != "01-22", "REL003", 179);
  const Number logical = judge.At(472, 2);
  const Number sector = judge.At(474, 2);
  if (judge.If(!std::set<Number>{32, 64, 128, 256}.contains(logical), "REL004", 472) ||
      judge.If(sector % logical != 0 || sector < logical || sector / logical > 64, "REL004", 474))
    return false;
  for (Number at = 478; at < 2048; at = at == 491 ? 748 : at + 1) {
    if (judge.At(at, 1) != 0 && judge.IfReserved(judge.At(at, 1), "REL005", at)) break;
  }
  return true;
}

void DropOverlaps(Release& release) {
  std::set<Spot> spoilt;
  // The frames are sorted by their start. Of those so far, this one ends last.
  Spot furthest = {};
  for (const auto& [later, frame] : release.frames) {
    if (release.judge.If(furthest[1] > later[0], "REL016", frame.named_at))
      spoilt.insert({furthest, later});
    if (later[1] > furthest[1]) furthest = later;
  }
  for (const Spot& frame : spoilt) release.frames.erase(frame);
}

}  // namespace

Release CheckRelease(Judge judge) {
  Release release = {judge};
  if (!CheckVolume(judge) ||
      judge.If(judge.At(2048, 4) == 0xFFFFFFFF || judge.At(2052, 2) == 0, "REL008", 2048))
    return release;
  const std::optional<Spot> management = release.Extent(2048, 18);
  if (management && release.Reaches(2048, *management)) CheckManagement(release, *management);
  DropOverlaps(release);

  return release;
}

}  // namespace reference
