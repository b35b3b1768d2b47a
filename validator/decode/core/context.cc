#include "validator/decode/core/context.h"

namespace kiwicheck {

bool Context::CountFinding(RuleId rule, const Location& where) {
  const bool has_quota = HasQuota(rule);
  ++tally_.fired[rule];
  tally_.errors += rule->severity == Severity::kError && !rule->IsRequirement() ? 1U : 0U;
  if (has_quota && listeners_.brief_findings != nullptr)
    listeners_.brief_findings->push_back({rule, where});
  return has_quota && listeners_.sink != nullptr;
}

void Context::Hand(Finding finding) {
  if (locator_ != nullptr) locator_->Locate(finding);
  listeners_.sink->Add(std::move(finding));
}

void Context::ReportReserved(RuleId rule, const Path& path, const ByteView& record,
                             const Field& field) {
  const uint64_t mask = field.mask() & ~format_.OwnBitsOf(rule);
  Report(rule, path, record.At(field),
         "the {t} is {x}; its reserved bits (mask {x}) must be 0, but they hold {x}", field.name,
         record.WordOf(field), mask, record.WordOf(field) & mask);
}

void Context::NoteRange(Use use, const Path& path, const ByteView& bytes, std::string_view what) {
  if (observed()) listeners_.observer->OnRange(path, use, what, bytes);
  if (use != Use::kUnreadable) return;
  Skip(Unchecked::kUnreadableRanges);
  if (listeners_.unreadable != nullptr) listeners_.unreadable->push_back({StoredPath(path), bytes});
}

}  // namespace kiwicheck
