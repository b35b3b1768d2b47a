#include "validator/inspect/causes/misfit.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <utility>

#include "rules/support/text.h"

namespace kiwicheck {
namespace {

constexpr size_t kMostFrames = 64;
constexpr uint64_t kLeastFailing = 5;

// What the tables, or the strings, of one layout have shown.
struct LayoutFit {
  uint64_t lists = 0;
  uint64_t failing = 0;
  std::map<std::string, uint64_t> first_wrong;  // By the field's name.
  std::map<uint64_t, uint64_t> left_over;       // By the number of bytes, as is the next.
  std::map<uint64_t, uint64_t> missing;
  PerRule<uint64_t> findings;
  std::vector<std::pair<uint32_t, uint64_t>> frames;
};

std::string FullNameOf(const DeclaredLayouts& layouts, const DeclaredField& field) {
  for (const DeclaredLayout& layout : layouts.uses) {
    for (const DeclaredField& own : layout.fields) {
      if (&own == &field) return NameOf(layout, field);
    }
  }
  return "";
}

// The first field that is wrong in itself, that has a finding, or that is cut off.
const DeclaredField* FirstWrong(const Declared& declared, const Declared::List& list,
                                const Trial::Outcome& outcome) {
  for (const Declared::Record& record : list.records.Of(declared.records)) {
    for (const DeclaredValue& value : declared.ValuesOf(record)) {
      const Location bytes = value.BytesIn(record.bytes).location();
      const bool is_reference = value.field->type >= DeclaredField::Type::kOffset;
      if (HasReservedBits(value) || IsIllegal(value) ||
          (is_reference && std::ranges::count(FindingsIn(outcome, bytes.offset, 1), bytes,
                                              &BriefFinding::location) > 0))
        return value.field;
    }
  }
  return list.first_wrong != nullptr || !list.cut ? list.first_wrong : list.cut->field;
}

void AddList(LayoutFit& fit, Trial& trial, const Declared::List& list, uint32_t frame) {
  ++fit.lists;
  const bool is_string = list.table == Declared::kNone;
  const ByteView bytes = is_string ? list.space.UpTo(std::max(list.used, 2U)) : list.space;
  const std::span<const BriefFinding> findings =
      FindingsIn(trial.before(), bytes.position(), bytes.size());
  if (findings.empty()) return;
  ++fit.failing;
  fit.frames.emplace_back(frame, findings.size());
  for (const BriefFinding& finding : findings) ++fit.findings[finding.rule];
  if (const DeclaredField* const field =
          FirstWrong(trial.decoded().guidance.declared, list, trial.before()))
    ++fit.first_wrong[FullNameOf(*trial.format().layouts.get(), *field)];
  if (list.cut) {
    ++fit.missing[list.cut->missing];
  } else if (!bytes.From(std::min<uint64_t>(list.used, bytes.size())).IsPadding()) {
    ++fit.left_over[bytes.size() - list.used];
  }
}

template <typename Key>
std::pair<Key, uint64_t> Commonest(const std::map<Key, uint64_t>& counts) {
  return *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
}

uint64_t Total(const std::map<uint64_t, uint64_t>& counts) {
  uint64_t total = 0;
  for (const auto& entry : counts) total += entry.second;
  return total;
}

std::string Claim(const DeclaredLayout& layout, const LayoutFit& fit) {
  const char* const noun = layout.name == kStringsLayout ? "string" : "table";
  std::string text =
      Cat("The policy's layout ", layout.name, " does not seem to fit: ", Grouped(fit.failing),
          " of the ", Counted(fit.lists, noun), " tried have findings under it.");
  if (!fit.first_wrong.empty()) {
    const auto [field, count] = Commonest(fit.first_wrong);
    Append(text, " In ", Grouped(count), " of them, the first field that goes wrong is ", field,
           ".");
  }
  if (!fit.left_over.empty())
    Append(text, " In ", Grouped(Total(fit.left_over)), ", bytes are left over, most often ",
           Commonest(fit.left_over).first, ".");
  if (!fit.missing.empty())
    Append(text, " In ", Grouped(Total(fit.missing)), ", bytes are missing, most often ",
           Commonest(fit.missing).first, " or more.");
  if (fit.left_over.empty() && fit.missing.empty()) text += " No bytes are left over or missing.";
  return text + " Compare the layout with the specification before you blame the data.";
}

}  // namespace

std::vector<Cause> LayoutsThatDoNotFit(const Flood& flood, Trial& trial) {
  const DeclaredLayouts* const layouts = trial.format().layouts.get();
  if (layouts == nullptr) return {};
  // The sample is even, since frames without findings count for the layout.
  const size_t frames = flood.checked().target.plan().frames.size();
  const size_t tried = std::min(frames, kMostFrames);
  std::map<const DeclaredLayout*, LayoutFit> fits;
  for (size_t i = 0; i < tried; ++i) {
    const auto frame = static_cast<uint32_t>(i * frames / tried);
    if (!trial.Load(flood.FrameOf(frame))) continue;
    for (const Declared::List& list : trial.decoded().guidance.declared.lists)
      AddList(fits[list.layout], trial, list, frame);
  }
  std::vector<Cause> causes;
  for (const auto& entry : fits) {
    const LayoutFit& fit = entry.second;
    if (fit.failing < kLeastFailing || fit.failing * 2 <= fit.lists) continue;
    Cause cause = {Cause::kLayoutMismatch,
                   Claim(*entry.first, fit),
                   {},
                   0,
                   0,
                   tried < frames,
                   static_cast<uint32_t>(flood.checked().result.inputs.size() - 1)};
    fit.findings.ForEach([&](RuleId rule, uint64_t count) {
      const uint64_t open = std::min(count * frames / tried, flood.CountOf({&rule, 1}));
      if (open > 0) cause.rules.push_back(rule);
      cause.count += open;
    });
    cause.parcels = std::min(flood.ParcelsOf(fit.frames) * frames / tried,
                             flood.ParcelsOf(flood.FramesWith(cause.rules)));
    if (cause.count > 0) causes.push_back(std::move(cause));
  }
  return causes;
}

}  // namespace kiwicheck
