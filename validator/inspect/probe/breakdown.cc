#include "validator/inspect/probe/breakdown.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <utility>

#include "validator/decode/guidance/table_kinds.h"

namespace kiwicheck {
namespace {

constexpr size_t kFlagBits = 16;

// The key that was counted most often.
template <typename Key>
const std::pair<const Key, uint64_t>& MostOf(const std::map<Key, uint64_t>& counts) {
  return *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
}

// After which field a record stops making sense. Empty if all of it does.
std::string BreakIn(const Guidance& guidance, const Guidance::Record& record) {
  const std::span<const Guidance::Table> tables = record.tables.Of(guidance.tables);
  if (record.at >= guidance.tail_at) return "at its size";
  std::string last_field = "after the node information";
  for (const Guidance::Table& table : tables) {
    const std::string noun = kTableKinds[table.kind].noun;
    if (table.state == Guidance::Table::State::kTruncated) return "inside the table of " + noun;
    if (!table.located() && table.state != Guidance::Table::State::kShared)
      return Cat(last_field, ", at the offset and count of the ", noun);
    last_field = "after the offset and count of the " + noun;
  }
  for (const auto* range =
           std::ranges::lower_bound(guidance.ranges, record.at, {}, &Guidance::Range::at);
       range != guidance.ranges.end() && range->at < record.at + record.size; ++range) {
    if (range->use != Use::kUnreferenced && range->use != Use::kUnreadable) continue;
    const std::string stray = Cat(", where ", Counted(range->size, "byte"), " belong to nothing");
    for (const Guidance::Table& table : tables) {
      if (table.start + table.used == range->at)
        return Cat("after the table of ", kTableKinds[table.kind].noun, stray);
    }
    return (record.has_extended_offset() ? "after the extended offset"
                                         : "after the header's last field") +
           stray;
  }
  return "";
}

class Breakdown {
 public:
  void Add(FrameDecoder& decoder, const std::vector<Finding>& findings) {
    const Tally& tally = decoder.tally();
    if (tally.bytes[Use::kUnreadable] + tally.bytes[Use::kUnreferenced] > 0) ++broken_frames_;
    const auto first = std::ranges::find_if(findings, [](const Finding& finding) {
      return finding.rule->traits.stage == Stage::kFrame &&
             finding.rule->traits.hides > Hides::kExits;
    });
    if (first != findings.end() && ++first_faults_[first->rule] == 1)
      examples_.emplace(first->rule, *first);

    const Guidance& guidance = decoder.decoded().guidance;
    for (const Guidance::Record& record : guidance.records) {
      const std::string place = record.deleted() ? "" : BreakIn(guidance, record);
      const size_t broken = place.empty() ? 0 : 1;
      ++records_[broken];
      if (broken == 1) ++places_[place];
      for (size_t bit = 0; bit < kFlagBits; ++bit)
        with_flag_[bit][broken] += record.flags >> bit & 1U;
    }
  }

  std::vector<std::string> Sentences(uint64_t frames) const {
    if (broken_frames_ * 2 < frames) return {};
    std::vector<std::string> lines = {
        Cat("No reading fits: ", Grouped(broken_frames_), " of ", Counted(frames, "frame"),
            " have bytes that cannot be read or that belong to nothing.")};
    if (!first_faults_.empty()) {
      const auto& [rule, count] = MostOf(first_faults_);
      const Finding& example = examples_.at(rule);
      lines.push_back(Cat("In ", Counted(count, "frame"), ", decoding first goes wrong in the ",
                          NameOf(rule->subject), *example.field.name == '\0' ? "" : ", at the ",
                          example.field.name, " (", rule->code, ")."));
      lines.push_back(
          Cat("For example, at ", Hex(example.location.offset), ": ", example.Text(), "."));
    }
    if (!places_.empty()) {
      const auto& [place, count] = MostOf(places_);
      lines.push_back(Cat("Of ", Counted(records_[0] + records_[1], "basic data record"), ", ",
                          Grouped(records_[1]), " stop making sense: ", Grouped(count), " of them ",
                          place, "."));
      AddFlag(lines);
    }
    lines.emplace_back("`kiwicheck stats` shows the gaps, sizes and values that the data has.");
    return lines;
  }

 private:
  // Names the flag that tells the broken records from the others, if one does.
  void AddFlag(std::vector<std::string>& lines) const {
    for (const Field& field : basic_data::kLayout.fields()) {
      for (size_t bit = field.low; field.at == basic_data::kTables.at && bit <= field.high; ++bit) {
        const auto [sound, broken] = with_flag_[bit];
        if (records_[0] == 0 || broken * 10 < records_[1] * 9 || sound * 10 > records_[0]) continue;
        const bool is_table = field.mask() == basic_data::kTables.mask();
        lines.push_back(Cat(Grouped(broken), " of these have bit ", bit, " of their flags set (",
                            is_table                        ? kTableKinds[field.high - bit].noun
                            : field.kind == Kind::kReserved ? "reserved"
                                                            : field.name,
                            "), and ", Grouped(sound), " of the others."));
      }
    }
  }

  uint64_t broken_frames_ = 0;
  std::map<RuleId, uint64_t> first_faults_;
  std::map<RuleId, Finding> examples_;
  std::map<std::string, uint64_t> places_;
  // Each counts the sound records, and then the broken ones.
  std::array<uint64_t, 2> records_ = {};
  std::array<std::array<uint64_t, 2>, kFlagBits> with_flag_ = {};
};

}  // namespace

std::vector<std::string> WhereDecodingBreaksDown(OpenedTarget& target, const FrameList& frames,
                                                 const FormatOptions& format) {
  const PerRule<uint64_t> first_of_each(1);
  FrameDecoder decoder(target);
  decoder.set_format(format);
  Breakdown breakdown;
  for (const PlannedFrame* frame : frames) {
    KeptFindings kept;
    if (decoder.Decode(*frame, {.sink = &kept, .quota = &first_of_each}))
      breakdown.Add(decoder, kept.findings);
  }
  return breakdown.Sentences(frames.size());
}

}  // namespace kiwicheck
