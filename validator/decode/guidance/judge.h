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
#include "validator/decode/guidance/ranked_findings.h"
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
  if (any == 0) return;
  const auto apply = [&items](const auto& rule) {
    for (const auto& item : items) {
      if (rule.fails(item)) rule.report(item);
    }
  };
  (apply(rules), ...);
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
  void ListAt(uint64_t at, uint32_t later = 0) const { findings.set_rank({at, later}); }

  // A finding at a field of the item.
  template <typename Item, typename... Values>
  void Report(RuleId rule, const Item& item, const Field& field, Format<sizeof...(Values)> format,
              const Values&... values) const {
    ListAt(AtOf(item));
    context.Report(rule, PathOf(item).get(), BytesOf(item).At(field), format, values...);
  }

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
  const Path& path;  // The guidance frame's path.
  const Guidance& guidance;
  const Surroundings& around;
  RankedFindings& findings;
};

// Findings at one byte are listed in the order of these calls. Each rule must report in the order
// of the bytes, since a cap keeps the first findings that it is given.
void CheckRecords(const Judge& judge);      // A record's flags and node.
void CheckOwnNodes(const Judge& judge);     // A record's node, looked up in the roads.
void CheckTables(const Judge& judge);       // A record's offsets and counts.
void CheckTowardNames(const Judge& judge);  // What a toward name stores.
void CheckExits(const Judge& judge);        // Approaches and exits, followed along the roads.
void CheckTail(const Judge& judge);         // Why the records end before the frame does.

// Counts what each rule had to judge, gives every byte its use, and tells the observer.
void AccountFor(const Judge& judge);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_JUDGE_H_
