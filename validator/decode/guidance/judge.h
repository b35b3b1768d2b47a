// What the rules about a guidance frame work with. A rule is one loop over a list of the decoded
// frame. The rules run one after another, and their findings are put in the order of the bytes.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_JUDGE_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_JUDGE_H_

#include <cstdint>
#include <functional>
#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/guidance/guidance.h"
#include "validator/decode/guidance/item_path.h"
#include "validator/decode/guidance/surroundings.h"

namespace kiwicheck {

// A rule about each item of a list: what fails it, and how that is reported.
template <typename Fails, typename Report>
struct ItemRule {
  Fails fails;
  Report report;
};
template <typename Fails, typename Report>
ItemRule(Fails, Report) -> ItemRule<Fails, Report>;

// Applies the rules in turn. Nearly all lists break none, and one loop without a branch finds that
// out first.
template <typename Items, typename... Rules>
void Apply(const Items& items, const Rules&... rules) {
  uint32_t any = 0;
  for (const auto& item : items) any |= (static_cast<uint32_t>(rules.fails(item)) | ...);
  if (any == 0) [[likely]]
    return;
  const auto apply = [&items](const auto& rule) {
    for (const auto& item : items) {
      if (rule.fails(item)) rule.report(item);
    }
  };
  (apply(rules), ...);
}

// The items that pass a test whose outcome is hard to predict. It has no branch: each item is
// written down, and the next one overwrites it unless it passes.
template <typename Item, typename Test>
std::vector<const Item*> Select(const FlatList<Item>& items, Test test) {
  std::vector<const Item*> chosen(items.size());
  size_t count = 0;
  for (const Item& item : items) {
    chosen[count] = &item;
    count += test(item) ? 1U : 0U;
  }
  chosen.resize(count);
  return chosen;
}

struct Judge {
  uint32_t AtOf(const Guidance::Node& node) const { return guidance.AtOf(node); }
  template <typename Item>
  uint32_t AtOf(const Item& item) const {
    return item.at;
  }
  template <typename Item>
  ByteView BytesOf(const Item& item) const {
    return guidance.BytesAt(AtOf(item));
  }
  template <typename Item>
  ItemPath PathOf(const Item& item) const {
    return {path, guidance, item};
  }

  // The next findings are listed with those at this byte of the frame; `later` orders them there.
  void ListAt(uint64_t at, uint32_t later = 0) const { context.set_rank({at, later}); }

  // An exit's findings come after those on its fields, in the order of its stops.
  void ListAtStop(const Guidance::Point& point, uint32_t stop) const {
    ListAt(point.at + point.size() - 1, stop);
  }

  // Calls `report` with the path and the field of the direction that leads away from a stop.
  template <typename Callback>
  void AtDirection(const Guidance::Point& point, uint32_t stop, Callback report) const {
    if (stop == 0) return report(PathOf(point).get(), BytesOf(point).At(point::kDirection));
    report(ItemPath(path, guidance, point, stop - 1).get(),
           guidance.BytesAt(point.AtOfNode(point.first_node + stop - 1)).At(connected::kDirection));
  }

  // NOLINTBEGIN(performance-unnecessary-value-param)
  // A finding at a field of the item.
  template <typename Item, typename... Values>
  void Report(RuleId rule, const Item& item, const Field& field, Format<sizeof...(Values)> format,
              Values... values) const {
    ListAt(AtOf(item));
    context.Report(rule, PathOf(item).get(), BytesOf(item).At(field), format, values...);
  }
  // NOLINTEND(performance-unnecessary-value-param)

  // The rule that a field is zero. `kWord` is the member of an item that holds the field.
  template <auto kWord, const Field& kField>
  auto Reserved(RuleId rule) const {
    return ItemRule{[](const auto& item) { return std::invoke(kWord, item) & kField.mask(); },
                    [this, rule](const auto& item) {
                      // Only node information has 32 bits, and all ones makes it an invalid node.
                      if (uint32_t{std::invoke(kWord, item)} == node_info::kAllOnes) return;
                      ListAt(AtOf(item));
                      context.RequireZero(rule, PathOf(item).get(), BytesOf(item), kField);
                    }};
  }

  Context& context;
  const Path& path;  // Of the guidance frame.
  const Guidance& guidance;
  const Surroundings& around;
};

// Findings at one byte are listed in the order of these calls. Each rule must report in the order
// of the bytes, since a cap keeps the first findings that it is given.
void CheckRecords(const Judge& judge);      // The rules about a record's flags and node.
void CheckOwnNodes(const Judge& judge);     // REF001.
void CheckTables(const Judge& judge);       // Those about its offsets and counts, and TWD001.
void CheckTowardNames(const Judge& judge);  // The other TWD rules.
void CheckExits(const Judge& judge);        // REF002, REF005, and EXT001 to EXT006.
void CheckCourses(const Judge& judge);      // EXT007 to EXT009.
void CheckTail(const Judge& judge);         // Why the records end before the frame does.

// Counts what each rule had to judge, gives every byte its use, and tells the observer.
void AccountFor(const Judge& judge);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_JUDGE_H_
