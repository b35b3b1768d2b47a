#include "validator/input/signatures.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "validator/input/foreign.h"
#include "validator/input/tree.h"
#include "validator/input/volumes/image.h"

namespace kiwicheck {

namespace {

using std::string_view_literals::operator""sv;
using Kind = Signature::Kind;

struct Magic {
  size_t at;
  std::string_view bytes;
  Kind kind;
  std::string_view what;
};

constexpr std::string_view kUnpackIt = "; unpack it and check the folder";
constexpr std::string_view kRawCd =
    "a raw CD image with 2,352-byte sectors, which is not read; convert it to an ISO image "
    "(2,048-byte sectors)";
constexpr std::string_view kVirtualDisk =
    "a virtual machine's disk, which is not read; convert it to a raw image";
constexpr std::string_view kOtherArchive =
    "a cabinet, WIM, RPM or XAR archive, which is not read; unpack it and check the folder";
constexpr std::string_view kOtherCompression =
    "compressed with lzop, lrzip or grzip, which are not read; unpack it first";

// What is not read stands here only if the libraries do not know it, or need more than its start
// or another program to be sure.
constexpr Magic kMagics[] = {
    {0, "PK\x03\x04", Kind::kZip, "zip archive"},
    {0, "PK\x05\x06", Kind::kZip, "zip archive"},
    {0, "PK00PK\x03\x04", Kind::kZip, "zip archive"},
    {0, "PK\x07\x08", Kind::kZip, "zip archive"},
    {0, kSevenZipSignature, Kind::kSevenZip, "7z archive"},
    {0, "\x1F\x8B\x08", Kind::kGzip, "gz"},
    {0, "\3757zXZ", Kind::kXz, "xz"},
    {0, "\x28\xB5\x2F\xFD", Kind::kZstd, "zst"},
    {0, "\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0"sv, Kind::kNotRead, kRawCd},
    {16 * 2352 + 17, "CD001", Kind::kNotRead, kRawCd},
    {0, "IsZ!", Kind::kNotRead, "an ISZ image, which is not read; convert it to an ISO image"},
    {0, "Rar!\x1A\x07", Kind::kNotRead,
     "a RAR archive, which is not read; unpack it and check the folder"},
    {0, "MSCF\0\0\0\0"sv, Kind::kNotRead, kOtherArchive},
    {0, "MSWIM\0\0\0"sv, Kind::kNotRead, kOtherArchive},
    {0, "\xED\xAB\xEE\xDB", Kind::kNotRead, kOtherArchive},
    {0, "xar!\0\x1C"sv, Kind::kNotRead, kOtherArchive},
    {0, "\x89LZO\0"sv, Kind::kNotRead, kOtherCompression},
    {0, "LRZI\0"sv, Kind::kNotRead, kOtherCompression},
    {0, "GRZipII\0"sv, Kind::kNotRead, kOtherCompression},
    {0, "QFI\xFB", Kind::kNotRead, kVirtualDisk},
    {0, "KDMV", Kind::kNotRead, kVirtualDisk},
    {0, "vhdxfile", Kind::kNotRead, kVirtualDisk},
    {0, "conectix", Kind::kNotRead, kVirtualDisk},
    {64, "\x7F\x10\xDA\xBE", Kind::kNotRead, kVirtualDisk},
};

bool EndsWithAny(std::string_view name, std::initializer_list<std::string_view> endings) {
  return std::ranges::any_of(endings,
                             [name](std::string_view ending) { return name.ends_with(ending); });
}

}  // namespace

// A v7 header has no magic text, only its checksum: the sum of its bytes, in octal.
bool IsTar(Bytes start) {
  if (HasText(start, 257, "ustar")) return true;
  if (start.size() < 512 || start[0] == 0) return false;
  const Bytes field = start.subspan(148, 8);
  uint32_t stored = 0;
  for (const uint8_t byte : field) {
    if (byte >= '0' && byte <= '7') {
      stored = stored * 8 + (byte & 7U);
    } else if (byte != ' ' && byte != 0) {
      return false;
    }
  }
  return stored == std::accumulate(start.begin(), start.begin() + 512, 8U * ' ') -
                       std::accumulate(field.begin(), field.end(), 0U);
}

Signature SignatureOf(Bytes start) {
  if (IsTar(start)) return {Kind::kTar, "tar archive"};
  for (const Magic& magic : kMagics) {
    if (HasText(start, magic.at, magic.bytes)) return {magic.kind, std::string(magic.what)};
  }
  if (HasText(start, 0, "BZh") && (HasText(start, 4, "1AY&SY") || HasText(start, 4, "\x17rE8P")))
    return {Kind::kBzip2, "bz2"};
  // RFC 8878 3.1.2: pzstd starts with a skippable frame.
  if (LittleAt(start, 0, 4) >> 4 == 0x184D2A5) return {Kind::kZstd, "zst"};
  if (IsImage(start)) return {Kind::kImage};
  const bool whole = start.size() < kSignatureBytes;
  if (const std::optional<std::string> archive = ForeignArchive(start, whole))
    return {Kind::kNotRead, Cat("of a kind that is not read (", *archive, ")", kUnpackIt)};
  if (const std::optional<std::string> volume = ForeignVolume(start, whole))
    return {Kind::kNotRead,
            Cat("of a kind that is not read (", *volume, "); mount it and check its folder")};
  return {};
}

std::string PlainName(std::string_view path) {
  std::string name = ToUpper(NameIn(path));
  name.resize(std::min(name.rfind(';'), name.size()));  // A version, or the tree of a disc.
  for (const std::string_view ending : kCompressionEndings) {
    if (name.ends_with(ending)) return name.substr(0, name.size() - ending.size());
  }
  return name;
}

bool IsNamedAsVolume(std::string_view path) {
  const std::string name = ToUpper(NameIn(path));
  const auto digit = [&name](size_t from_end) {
    return absl::ascii_isdigit(static_cast<uint8_t>(name[name.size() - from_end]));
  };
  if (name.size() < 5 || !digit(1) || !digit(2)) return false;
  const std::string_view stem = std::string_view(name).substr(0, name.size() - 2);
  // Programs for the Z80 end in .z80. An 80th volume is refused with the 79 before it.
  return !name.ends_with(".Z80") &&
         EndsWithAny(stem, {".Z", ".7Z.0", ".ZIP.0", ".ISO.0", ".IMG.0", ".TAR.0", ".GZ.0"});
}

bool IsNamedAsContainer(std::string_view path) {
  // macOS puts a file's attributes beside it, under its name with "._" in front.
  if (NameIn(path).starts_with("._")) return false;
  return IsNamedAsVolume(path) ||
         EndsWithAny(PlainName(path), {".ISO",  ".UDF",   ".ZIP", ".7Z",   ".TAR", ".TGZ", ".TXZ",
                                       ".TBZ2", ".RAR",   ".DMG", ".CPIO", ".CAB", ".WIM", ".LZMA",
                                       ".LZ4",  ".NRG",   ".CDI", ".ISZ",  ".VDI", ".VHD", ".VHDX",
                                       ".VMDK", ".QCOW2", ".IMG", ".LZH",  ".LHA", ".ARJ", ".TLZ"});
}

}  // namespace kiwicheck
