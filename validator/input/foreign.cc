#include "validator/input/foreign.h"

#include <archive.h>
#include <archive_entry.h>
#include <blkid.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

struct Bidder {
  int (*support)(archive*);
  std::string_view name;
};

// libarchive would also take text for mtree, and zeros for a tar archive.
constexpr Bidder kFormats[] = {{archive_read_support_format_cpio, "cpio archive"},
                               {archive_read_support_format_ar, "ar archive"},
                               {archive_read_support_format_lha, "LHA archive"},
                               {archive_read_support_format_warc, "WARC archive"}};
constexpr Bidder kFilters[] = {{archive_read_support_filter_compress, "compress stream"},
                               {archive_read_support_filter_lz4, "lz4 stream"},
                               {archive_read_support_filter_lzip, "lzip stream"},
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

// A binary cpio header has a signature of only two bytes, so the first member must make sense too.
bool HasFormat(Bytes start, const Bidder& format) {
  Attempt attempt(start);
  archive_entry* const first = attempt.Support(format) && attempt.Open() ? attempt.Next() : nullptr;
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
  if (!attempt.Open()) return attempt.starved() && !whole;
  if (archive_filter_count(attempt.get()) < 2) return false;
  // Zeros after a header that only looks right unpack to zeros.
  return archive_filter_code(attempt.get(), 0) != ARCHIVE_FILTER_LZMA ||
         !IsAllZero(Slice(start, 13, 16));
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
  return type != "minix" && type != "sysv" && type != "xenix" && ValueOf(probe, "USAGE") != "other";
}

}  // namespace
std::optional<std::string> ForeignArchive(Bytes start, bool whole) {
  if (start.empty()) return std::nullopt;
  errno = 0;
  for (const Bidder& format : kFormats) {
    if (HasFormat(start, format)) return std::string(format.name);
  }
  for (const Bidder& filter : kFilters) {
    if (HasFilter(start, whole, filter)) return std::string(filter.name);
  }
  return std::nullopt;
}

std::optional<std::string> ForeignVolume(Bytes start, bool whole) {
  constexpr size_t kSmallestVolume = 4096;
  if (start.size() < kSmallestVolume || IsAllZero(start)) return std::nullopt;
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
