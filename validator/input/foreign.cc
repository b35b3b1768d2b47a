#include "validator/input/foreign.h"

#include <archive.h>
#include <archive_entry.h>
#include <blkid.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

struct Bidder {
  int (*support)(archive*);
  std::string_view name;
  bool has_signature = false;  // No other file starts so by chance.
};

// libarchive would also take text for mtree, and zeros for a tar archive.
constexpr Bidder kFormats[] = {{archive_read_support_format_cpio, "cpio archive"},
                               {archive_read_support_format_ar, "ar archive"},
                               {archive_read_support_format_lha, "LHA archive"},
                               {archive_read_support_format_warc, "WARC archive"}};
constexpr Bidder kFilters[] = {{archive_read_support_filter_compress, "compress stream"},
                               {archive_read_support_filter_lz4, "lz4 stream", true},
                               {archive_read_support_filter_lzip, "lzip stream", true},
                               {archive_read_support_filter_lzma, "lzma stream"},
                               {archive_read_support_filter_uu, "uuencoded file"}};

// One attempt of libarchive to read the start of a file.
class Attempt {
 public:
  explicit Attempt(Bytes start) : rest_(start) {
    if (archive_ == nullptr) throw std::bad_alloc();
  }

  archive* get() const { return archive_.get(); }
  // Whether it wanted more bytes than there are.
  bool starved() const { return starved_; }

  // Not ARCHIVE_OK means that libarchive would start another program.
  bool Support(const Bidder& bidder) { return Succeeded(bidder.support(get())); }
  bool Open() { return Succeeded(archive_read_open(get(), this, nullptr, OnRead, nullptr)); }
  archive_entry* Next() {
    archive_entry* entry = nullptr;
    const int code = archive_read_next_header(get(), &entry);
    return Succeeded(code) || code == ARCHIVE_WARN ? entry : nullptr;
  }

 private:
  static la_ssize_t OnRead(archive* /*unused*/, void* self, const void** data) {
    auto& attempt = *static_cast<Attempt*>(self);
    attempt.starved_ = attempt.rest_.empty();
    *data = attempt.rest_.data();
    return static_cast<la_ssize_t>(std::exchange(attempt.rest_, {}).size());
  }
  bool Succeeded(int code) const {
    if (code == ARCHIVE_FATAL && archive_errno(get()) == ENOMEM && errno == ENOMEM)
      throw std::bad_alloc();
    return code == ARCHIVE_OK;
  }

  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  Bytes rest_;
  bool starved_ = false;
};

// A format that libarchive recognises counts even if its first member cannot be read, for instance
// because of its name's encoding. Only cpio's signatures are too short for that.
bool HasFormat(Bytes start, const Bidder& format) {
  Attempt attempt(start);
  if (!attempt.Support(format) || !attempt.Open()) return false;
  if (format.support != archive_read_support_format_cpio) return true;
  archive_entry* const first = attempt.Next();
  if (first == nullptr) return false;
  if (LittleAt(start, 0, 2) != 0x71C7 && LittleAt(start, 0, 2) != 0xC771) return true;
  const char* const path = archive_entry_pathname(first);
  const std::string_view name = path == nullptr ? "" : path;
  return !name.empty() && name.size() + 1 == (start[0] == 0xC7 ? LittleAt(start, 20, 2)
                                                               : LittleAt(start, 20, 1) << 8 |
                                                                     LittleAt(start, 21, 1));
}

// An lzma stream has no signature, so its start must unpack.
bool HasFilter(Bytes start, bool whole, const Bidder& filter) {
  Attempt attempt(start);
  if (!attempt.Support(filter) || !attempt.Support({archive_read_support_format_raw, ""}))
    return false;
  // Without a filter that bids, anything opens as raw data.
  if (!attempt.Open()) return filter.has_signature || (attempt.starved() && !whole);
  if (archive_filter_count(attempt.get()) < 2) return false;
  // Zeros after a header that only looks right unpack to zeros.
  return archive_filter_code(attempt.get(), 0) != ARCHIVE_FILTER_LZMA ||
         !IsAllZero(Slice(start, 13, 16));
}

// libarchive takes only the usual sizes of an lzma dictionary, and would allocate that much. The
// start of a stream unpacks the same with a small one, so this puts that in its header.
std::vector<uint8_t> WithSmallDictionary(Bytes start) {
  constexpr uint64_t kLeast = 1 << 16;
  std::vector<uint8_t> copy(start.begin(), start.end());
  if (HasText(start, 0, "LZIP") && copy.size() > 5) {
    copy[5] = 20;  // As a power of two.
  } else if (const uint64_t size = LittleAt(start, 1, 4);
             copy.size() > 13 && size >= kLeast &&
             (size % kLeast == 0 || size == UINT32_MAX || (copy[0] == 0x5D && copy[13] == 0))) {
    std::ranges::copy(std::array<uint8_t, 4>{0, 0, 0x10, 0}, copy.begin() + 1);
  }
  return copy;
}

// libblkid knows these only once it has read tables that may lie far into the volume.
std::optional<std::string> VolumeByHeader(Bytes start) {
  if (HasText(start, 510, "\x55\xAA")) {
    if (HasText(start, 3, "NTFS    ")) return "ntfs file system";
    if (HasText(start, 3, "-FVE-FS-")) return "BitLocker volume";
  }
  const uint64_t block_size = __builtin_bswap32(LittleAt(start, 1064, 4));
  if ((HasText(start, 1024, {"H+\0\4", 4}) || HasText(start, 1024, {"HX\0\5", 4})) &&
      block_size >= 512 && std::has_single_bit(block_size))
    return "hfsplus file system";
  if (HasText(start, 512 + 32, "1SFB") || HasText(start, 512 + 32, "BFS1")) {
    if (HasText(start, 512 + 36, "EGIB") || HasText(start, 512 + 36, "BIGE"))
      return "befs file system";
  }
  return std::nullopt;
}

// libblkid reads only from a descriptor. Past `start` this one has zeros, up to a size that no
// file system finds too small.
Descriptor AsDevice(Bytes start, bool whole) {
  rlimit most = {};
  Descriptor device(memfd_create("kiwicheck", MFD_CLOEXEC));
  if (!device.valid() || getrlimit(RLIMIT_FSIZE, &most) != 0 || most.rlim_cur < start.size())
    return Descriptor(-1);
  const rlim_t size = whole ? start.size() : std::min<rlim_t>(most.rlim_cur, 16 << 20);
  if (write(device.get(), start.data(), start.size()) != std::ssize(start) ||
      ftruncate(device.get(), static_cast<off_t>(size)) != 0)
    return Descriptor(-1);
  return device;
}

std::string ValueOf(blkid_probe probe, const char* name) {
  const char* value = nullptr;
  return blkid_probe_lookup_value(probe, name, &value, nullptr) == 0 ? value : "";
}

// Some are known by two bytes, which any file may have by chance.
bool IsSure(blkid_probe probe, const std::string& type, Bytes start) {
  if (type.starts_with("ext") || type == "jbd")
    return LittleAt(start, 1048, 4) <= 6 && LittleAt(start, 1056, 4) != 0 &&
           LittleAt(start, 1100, 4) <= 1;
  if (type == "hfs")
    return LittleAt(start, 1046, 1) % 2 == 0 && LittleAt(start, 1047, 1) == 0 &&
           LittleAt(start, 1060, 1) <= 27;
  return type != "hfsplus" && type != "minix" && type != "sysv" && type != "xenix" &&
         ValueOf(probe, "USAGE") != "other";
}

}  // namespace
std::optional<std::string> ForeignArchive(Bytes start, bool whole) {
  if (start.empty()) return std::nullopt;
  errno = 0;
  for (const Bidder& format : kFormats) {
    if (HasFormat(start, format)) return std::string(format.name);
  }
  const std::vector<uint8_t> adapted = WithSmallDictionary(start);
  for (const Bidder& filter : kFilters) {
    const bool has_dictionary = filter.support == archive_read_support_filter_lzma ||
                                filter.support == archive_read_support_filter_lzip;
    if (HasFilter(has_dictionary ? Bytes(adapted) : start, whole, filter))
      return std::string(filter.name);
  }
  return std::nullopt;
}

std::optional<std::string> ForeignVolume(Bytes start, bool whole) {
  constexpr size_t kSmallestVolume = 4096;
  if (start.size() < kSmallestVolume || IsAllZero(start)) return std::nullopt;
  // Every volume has unused fields. Text has none, whatever signature some of its letters spell.
  if (std::ranges::find(start, 0) == start.end()) return std::nullopt;
  if (std::optional<std::string> volume = VolumeByHeader(start)) return volume;
  const Descriptor device = AsDevice(start, whole);
  const std::unique_ptr<blkid_struct_probe, void (*)(blkid_probe)> probe(blkid_new_probe(),
                                                                         blkid_free_probe);
  if (probe == nullptr) throw std::bad_alloc();
  if (!device.valid() || blkid_probe_set_device(probe.get(), device.get(), 0, 0) != 0)
    return "file of a kind that the system did not let kiwicheck find out";
  blkid_probe_set_superblocks_flags(probe.get(), BLKID_SUBLKS_TYPE | BLKID_SUBLKS_USAGE);
  errno = 0;
  while (blkid_do_probe(probe.get()) == 0) {
    const std::string type = ValueOf(probe.get(), "TYPE");
    if (IsSure(probe.get(), type, start))
      return type + (ValueOf(probe.get(), "USAGE") == "filesystem" ? " file system" : " volume");
  }
  if (errno == ENOMEM) throw std::bad_alloc();
  return std::nullopt;
}

}  // namespace kiwicheck
