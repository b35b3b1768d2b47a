#include "validator/decode/roads/road_index.h"

namespace kiwicheck {
namespace {

constexpr uint64_t kHeaderSize = 8;
constexpr Field kClassCount{"display classes", 4, 1, Kind::kCount};
constexpr Layout kHeader{"road frame", {kClassCount}};

constexpr uint64_t kEntrySize = 4;
constexpr WordsField kOffset{{"offset to the link strings", 0, 2, Kind::kOffset}};
constexpr Field kLinkCount = Field{"link strings", 2, 2, Kind::kCount}.Bits(11, 0);
constexpr Layout kEntry = Layout{"display class", {kOffset, kLinkCount}}.Repeated(kClassCount);

constexpr uint64_t kLinkHeaderSize = 6;
constexpr Field kLinkSize = Field{"size", 0, 2, Kind::kOwnSize}.Bits(11, 0);
constexpr Field kNodeCount = Field{"nodes", 4, 2, Kind::kCount}.Bits(10, 0);
constexpr Layout kLinkString = Layout{"link string", {kLinkSize, kNodeCount}}.Repeated(kLinkCount);

}  // namespace

bool RoadIndex::Read(Context& context, const Path& path, const ByteView& frame,
                     std::span<const uint16_t> codes) {
  classes_ = {};
  nodes_.assign(1, 0);
  context.Observe(path, kHeader, frame);
  const uint32_t classes = frame.Has(kClassCount) ? frame[kClassCount] : 0;
  if (!frame.Has(kHeaderSize, classes * kEntrySize)) {
    context.Report("REF004", path, frame.UpTo(kHeaderSize).location(),
                   "the road frame has {} bytes; its header and display classes need {}",
                   frame.size(), kHeaderSize + classes * kEntrySize);
    return false;
  }
  // A node's 4 bits cannot name a later class, by index or by code.
  for (uint32_t i = 0; i < std::min(classes, kClasses); ++i) {
    if (!ReadClass(context, Path(path, "class", i), frame, i)) return false;
  }
  AllowCodes(codes);
  return true;
}

bool RoadIndex::ReadClass(Context& context, const Path& path, const ByteView& frame,
                          uint32_t index) {
  const ByteView entry = frame.Sub(kHeaderSize + index * kEntrySize, kEntrySize);
  context.Observe(path, kEntry, entry, frame.position());
  if (entry[kOffset].null()) return true;
  const uint32_t links = entry[kLinkCount];
  classes_[index] = {static_cast<uint32_t>(nodes_.size()), links};
  uint64_t at = entry[kOffset].bytes() + 2;
  for (uint32_t i = 0; i < links; ++i) {
    context.Count(Subject::kLinkString);
    if (!frame.Has(at, kLinkHeaderSize)) {
      context.Report("REF004", path, entry.location(),
                     "link string {} of {} would start at byte {} of a road frame of {} bytes", i,
                     links, at, frame.size());
      return false;
    }
    const ByteView link = frame.From(at);
    const uint64_t size = Words(link[kLinkSize], false).bytes();
    context.Observe(Path(path, "link", i), kLinkString, link.UpTo(std::max(size, kLinkHeaderSize)));
    if (size < kLinkHeaderSize || size > link.size()) {
      context.Report("REF004", Path(path, "link", i), link.At(kLinkSize),
                     "the link string has {} bytes; allowed here: 6 to {}", size, link.size());
      return false;
    }
    nodes_.push_back(static_cast<uint16_t>(link[kNodeCount]));
    at += size;
  }
  nodes_.push_back(0);
  return true;
}

// Reading 13. Each class gets the union of what it names as an index and as a code, so a look-up
// stays a single step.
void RoadIndex::AllowCodes(std::span<const uint16_t> codes) {
  const std::array<Range, kClasses> by_index = classes_;
  for (size_t i = 0; i < std::min<size_t>(codes.size(), kClasses); ++i) {
    const Range coded = by_index[i];
    if (codes[i] >= kClasses || codes[i] == i || coded.count == 0) continue;
    const Range known = classes_[codes[i]];
    const Range both = {static_cast<uint32_t>(nodes_.size()), std::max(known.count, coded.count)};
    for (uint32_t link = 0; link <= both.count; ++link) {
      const uint16_t most = std::max(nodes_[known.first + std::min(link, known.count)],
                                     nodes_[coded.first + std::min(link, coded.count)]);
      nodes_.push_back(most);
    }
    classes_[codes[i]] = both;
  }
}

void RoadIndex::ReportMissing(Context& context, RuleId rule, const Path& path,
                              const Location& where, uint32_t node) const {
  const uint32_t links = classes_[node_info::kClass.Of(node)].count;
  if (node_info::kLink.Of(node) >= links) {
    context.Report(rule, path, where,
                   "node {n} is not in the road frame: display class {} has {} link string{s}, "
                   "numbered from 0",
                   node, node_info::kClass.Of(node), links);
  } else {
    context.Report(
        rule, path, where,
        "node {n} is not in the road frame: its link string has {} node{s}, numbered from 0", node,
        NodesOfLink(node));
  }
}

}  // namespace kiwicheck
