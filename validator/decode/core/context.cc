#include "validator/decode/core/context.h"

#include <utility>

namespace kiwicheck {

Context::Context(FormatOptions format, FindingSink* sink, Observer* observer)
    : format_(format), sink_(sink), observer_(observer) {
  if (sink != nullptr) quota_.values.fill(kNoQuota);
}

void Context::Hand(Finding finding) {
  if (const Step* const image = finding.path.Find("image"))
    finding.image_id = head_image_ + static_cast<uint32_t>(image->first);
  if (locator_ != nullptr) locator_->Locate(finding);
  sink_->Add(std::move(finding));
}

void Context::Unreadable(const Path& path, const ByteView& bytes) {
  if (bytes.empty()) return;
  Skip(Unchecked::kUnreadableRanges);
  Cover(Use::kUnreadable, path, bytes);
}

bool Context::CoverLeftover(const Path& path, const ByteView& bytes, bool damaged) {
  if (bytes.IsPadding()) {
    Cover(Use::kPadding, path, bytes);
    return false;
  }
  if (damaged) {
    Unreadable(path, bytes);
    return false;
  }
  Cover(Use::kUnreferenced, path, bytes);
  return true;
}

}  // namespace kiwicheck
