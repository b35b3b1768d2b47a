#include "validator/decode/core/directory.h"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

namespace kiwicheck {

void Directory::Add(uint32_t index, const Path& path, const ByteView& entry, Words offset,
                    Words size) {
  if (size.stored() == 0) {
    context_.Report(rules_.bounds, path, entry.location(),
                    "the {t} has offset {} and size 0; an empty entry has a null offset",
                    rules_.noun, offset.bytes());
  } else if (offset.null()) {
    context_.Report(rules_.bounds, path, entry.location(),
                    "the {t} has a null offset and {} bytes; an empty entry has size 0",
                    rules_.noun, size.bytes());
  } else if (offset.bytes() < body_start_ || !frame_.Has(offset.bytes(), size.bytes())) {
    context_.Report(rules_.bounds, path, entry.location(),
                    "the {t} runs from byte {} to {} of its frame; it must lie between {} and {}",
                    rules_.noun, offset.bytes(), offset.bytes() + size.bytes(), body_start_,
                    frame_.size());
  } else {
    parts_.push_back({index, path, entry.location(), offset.bytes(), size.bytes(), {}});
    return;
  }
  damaged_ = true;
}

void Directory::MergeShared() {
  std::vector<Part> distinct;
  for (Part& part : parts_) {
    if (!distinct.empty() && distinct.back().start == part.start &&
        distinct.back().size == part.size) {
      distinct.back().sharers.push_back(part.index);
    } else {
      distinct.push_back(std::move(part));
    }
  }
  parts_ = std::move(distinct);
}

void Directory::ReportOverlaps() {
  Part* furthest = parts_.data();
  for (Part& part : std::span(parts_).subspan(1)) {
    const uint64_t reached = furthest->start + furthest->size;
    if (part.start < reached) {
      context_.Report(
          rules_.overlap, part.path, part.entry,
          "the {t} starts at byte {} of its frame, inside entry {}, which runs from {} to {}",
          rules_.noun, part.start, furthest->index, furthest->start, reached);
      part.overlapped = furthest->overlapped = damaged_ = true;
    }
    if (part.start + part.size > reached) furthest = &part;
  }
}

const std::vector<Directory::Part>& Directory::Resolve() {
  const auto meets = [](const Part& a, const Part& b) { return a.start + a.size > b.start; };
  if (std::adjacent_find(parts_.begin(), parts_.end(), meets) != parts_.end()) {
    std::sort(parts_.begin(), parts_.end(), [](const Part& a, const Part& b) {
      return std::tie(a.start, a.size, a.index) < std::tie(b.start, b.size, b.index);
    });
    if (rules_.may_share) MergeShared();
    ReportOverlaps();
    std::erase_if(parts_, [](const Part& part) { return part.overlapped; });
  }
  gaps_.reserve(parts_.size());
  for (const Part& part : parts_) {
    gaps_.push_back(frame_.Sub(end_, part.start - end_));
    end_ = part.start + part.size;
  }
  return parts_;
}

}  // namespace kiwicheck
