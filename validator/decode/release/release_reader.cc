#include "validator/decode/release/release_reader.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rules/support/text.h"

namespace kiwicheck {

std::optional<ByteView> ReadExtent(ReleaseSource& source, const Location& extent,
                                   std::vector<uint8_t>& buffer) {
  if (buffer.size() < extent.length) buffer.resize(extent.length);
  const std::span<uint8_t> bytes = std::span(buffer).first(extent.length);
  if (!source.Read(extent.file, extent.offset, bytes)) return std::nullopt;
  return ByteView(bytes, extent.file, extent.offset);
}

ReleaseReader::ReleaseReader(Context& context, ReleaseSource& source, const WalkLimits& limits)
    : context_(context),
      source_(source),
      limits_(limits),
      input_bytes_(source.Size(ReleaseSource::kMainFile)) {}

std::optional<uint32_t> ReleaseReader::FileNamed(const Path& path, const ByteView& name) {
  context_.Count(Subject::kFileName);
  const std::string text = name.Text();
  const auto inserted = names_.try_emplace(ToUpper(text));
  std::optional<uint32_t>& file = inserted.first->second;
  if (inserted.second && ChargeExtent()) {
    file = source_.Find(text);
    if (!file) {
      context_.Report("REL020", path, name.location(),
                      "the record names the file \"{t}\", which is not in the release's folder",
                      text);
    } else if (files_.insert(*file).second) {
      input_bytes_ += source_.Size(*file);
    }
  }
  return file;
}

std::optional<Location> ReleaseReader::Locate(const Path& path, const ByteView& record,
                                              uint32_t file) {
  const uint32_t address = record[extent_record::kAddress];
  const uint32_t size = record[extent_record::kSectors];
  if (extent_record::IsEmpty(record)) return std::nullopt;
  context_.Count(Subject::kAddress);
  std::optional<uint32_t> holder = file;
  if (address == extent_record::kNull || size == 0) {
    context_.Report("REL007", path, record.Sub(0, extent_record::kSize).location(),
                    "the address is {x} and the size {}; an absent extent has both 0xFFFFFFFF and "
                    "0, a present one neither",
                    address, size);
    holder.reset();
  } else if (!extent_record::FileNameOf(record).empty()) {
    holder = FileNamed(path, record.Sub(extent_record::kFileName));
  }
  if (holder) return extent_record::ExtentOf(record, *holder, sectors_);
  context_.Skip(Unchecked::kUnreachableParts);
  return std::nullopt;
}

bool ReleaseReader::LookLikeExtents(const ByteView& records, uint64_t record_size) const {
  bool names_one = false;
  for (uint64_t at = 0; records.Has(at, record_size); at += record_size) {
    const ByteView record = records.Sub(at, record_size);
    if (extent_record::IsEmpty(record)) continue;
    const Location extent = extent_record::ExtentOf(record, records.location().file, sectors_);
    if (extent.end() > source_.Size(extent.file)) return false;
    names_one |= extent.length > 0;
  }
  return names_one && records.size() % record_size == 0;
}

bool ReleaseReader::Reach(const Path& path, const Location& named_at, const Location& extent,
                          Holds holds) {
  if (extent.end() <= source_.Size(extent.file)) return true;
  Losses& losses = losses_[extent.file];
  if (losses.extents.empty())
    losses = {StoredPath(path), {named_at.file, named_at.offset, extent_record::kSize}, extent, {}};
  if (losses.extents.insert(KeyOf(extent)).second && ChargeExtent()) {
    context_.Skip(Unchecked::kUnreachableParts);
    if (holds == Holds::kGuidance) {
      context_.Expect(extent.length);
      context_.Cover(Use::kUnreadable, extent.length);
    }
  }
  return false;
}

void ReleaseReader::ReportLostExtents() {
  for (const auto& entry : losses_) {
    const Losses& losses = entry.second;
    context_.Report("REL006", losses.path, losses.named_at,
                    "the extent runs from byte {} to {} of a file of {} bytes; {} extent{s} in all "
                    "cannot be read",
                    losses.first.offset, losses.first.end(), source_.Size(entry.first),
                    losses.extents.size());
  }
}

std::optional<ByteView> ReleaseReader::Read(const Location& extent, std::vector<uint8_t>& buffer) {
  if (!ChargeBytes(extent.length)) return std::nullopt;
  const std::optional<ByteView> bytes = ReadExtent(source_, extent, buffer);
  if (!bytes) end_ = WalkEnd::kReadFailed;
  return bytes;
}

bool ReleaseReader::ChargeBytes(uint64_t bytes) {
  if (stopped()) return false;
  charged_bytes_ += bytes;
  if (charged_bytes_ > byte_limit()) {
    end_ = WalkEnd::kTooMuchOverlap;
    return false;
  }
  context_.Scanned(bytes);
  return true;
}

bool ReleaseReader::ChargeExtent() {
  if (++extents_ > limits_.most_extents && !stopped()) end_ = WalkEnd::kTooManyExtents;
  return !stopped();
}

}  // namespace kiwicheck
