#include "fuzz/reference/route_frame.h"

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fuzz/reference/parts.h"
#include "fuzz/reference/patterns.h"

namespace reference {

namespace {

void CheckUnowned(Judge judge, const std::vector<Spot>& gaps, Number logical_sector) {
  for (size_t i = 0; i < gaps.size(); ++i) {
    const Number least = i + 1 < gaps.size() ? 4 : logical_sector;
    if (judge.If(gaps[i][1] - gaps[i][0] >= least && !judge.IsZero(gaps[i][0], gaps[i][1]),
                 "RGF007", gaps[i][0]))
      return;
  }
}

bool IsPatternWithImage(Judge judge, Spot bytes) {
  Verdict verdict;
  const Judge trial = verdict.On(judge, *judge.readings);
  CheckPattern(trial, bytes);
  for (const auto& finding : verdict.findings) {
    if ((finding.first >= "PAT001" && finding.first <= "PAT005") || finding.first == "IMG001")
      return false;
  }
  if (judge.At(bytes[0], 2) < 14 || judge.At(bytes[0] + 26, 2) == 0) return false;
  const Number directory = bytes[0] + 2 * judge.At(bytes[0] + 22, 4);
  for (Number i = 0; i < judge.At(directory, 2); ++i) {
    if (judge.At(directory + 6 + 6 * i, 2) != 0) return true;
  }
  return false;
}

}  // namespace

GuidanceFrame CheckRouteFrame(Judge judge, Spot frame, const Atlas* atlas,
                              std::optional<Spot> slot) {
  const Number at = frame[0];
  const Number body = at + judge.At(at, 2) * 2;
  const Number count = atlas == nullptr ? std::max<Number>(body - at - 20, 0) / 6
                                        : atlas->basic_frames + atlas->extended_frames;
  const Number basic = atlas == nullptr ? std::max<Number>(4, std::ssize(judge.readings->order))
                                        : atlas->basic_frames;
  if (judge.If(at + 20 > frame[1], "RGF001", at) ||
      judge.If(body > frame[1] || body < at + 20 + 6 * count, "RGF002", at))
    return {};
  if (slot) judge.If(Spot{judge.At(at + 11, 1), judge.At(at + 10, 1)} != *slot, "RGF006", at + 10);
  Claims claims;
  std::set<Number> present;
  for (Number entry = at + 20; entry < at + 20 + 6 * count; entry += 6) {
    const Number offset = judge.At(entry, 4);
    const Number size = judge.At(entry + 4, 2);
    if (size > 0) present.insert(entry);
    if (!judge.If(size > 0 && offset == 0xFFFFFFFF, "RGF004", entry) && size > 0)
      claims[entry] = {at + 2 * offset, at + 2 * (offset + size)};
  }
  Parts parts = Arrange(judge, claims, {body, frame[1]}, "RGF003", "RGF005", false);
  if (parts.sound.size() == present.size())
    CheckUnowned(judge, parts.gaps, atlas == nullptr ? 256 : judge.At(472, 2));

  GuidanceFrame guidance = {{}, Spot{}, 0};
  for (const Number entry : present) {
    const Number index = (entry - at - 20) / 6;
    const bool sound = parts.sound.contains(entry);
    const Spot part = parts.sound[entry];
    const std::string& order =
        index < basic ? judge.readings->order : judge.readings->extended_order;
    const auto place = static_cast<size_t>(index < basic ? index : index - basic);
    const char role = place < order.size() ? order[place] : 'o';
    if (sound && role != 'g' && role != 'p')
      judge.If(IsPatternWithImage(judge, part), "RGF008", entry);
    if (index >= basic) {
      if (!sound) guidance.largest_extended.reset();
      if (guidance.largest_extended)
        guidance.largest_extended = std::max(*guidance.largest_extended, part[1] - part[0]);
    }
    if (role == 'g') {
      guidance.bytes = part;
    } else if (role == 's') {
      guidance.strings = sound ? std::optional(part) : std::nullopt;
    } else if (role == 'p' && sound) {
      CheckPattern(judge, part);
    }
  }
  return guidance;
}

}  // namespace reference
