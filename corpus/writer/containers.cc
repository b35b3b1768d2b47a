#include "corpus/writer/containers.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>
#include <span>
#include <string>
#include <string_view>

namespace kiwicorpus {
namespace {

constexpr std::array<std::string_view, 2> kPaths = {"MAP/ALLDATA.KWI", "MAP/PARCEL.KWI"};
constexpr size_t kSector = 2048;

// ECMA-119 stores a number in both byte orders.
void PutBoth(Builder& out, size_t width, uint64_t value) {
  out.PutLittle(width, value);
  out.Put(width, value);
}

void PutRecord(Builder& out, std::string_view name, uint64_t sector, uint64_t size, uint32_t flags,
               std::string_view system_use = {}) {
  out.Put(1, 33 + (name.size() | 1) + system_use.size());
  out.Put(1, 0);
  PutBoth(out, 4, sector);
  PutBoth(out, 4, size);
  out.Fill(7);
  out.Put(1, flags);
  out.Fill(2);
  PutBoth(out, 2, 1);
  out.Put(1, name.size());
  out.Text(name, name.size() | 1);
  out.Append(system_use);
}

uint32_t Crc32(const Bytes& bytes) {
  uint32_t crc = 0xFFFFFFFF;
  for (const uint8_t byte : bytes) {
    crc ^= byte;
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xEDB88320 : 0);
  }
  return ~crc;
}

std::string Octal(uint64_t value) {
  std::array<char, 24> text{};
  std::snprintf(text.data(), text.size(), "%06lo", value);
  return text.data();
}

// What a zip's local and central headers have in common, for a stored member.
void PutZipFacts(Builder& out, std::string_view path, const Bytes& content) {
  out.PutLittle(2, 10);
  out.Fill(8);
  out.PutLittle(4, Crc32(content));
  out.PutLittle(4, content.size());
  out.PutLittle(4, content.size());
  out.PutLittle(4, path.size());
}

}  // namespace

Bytes IsoVolume(const Bytes& content, bool joliet) {
  constexpr uint32_t kDirectory = 0x02;
  constexpr uint32_t kMoreExtents = 0x80;
  constexpr std::string_view kSelf("\0", 1);
  const uint64_t root = joliet ? 18 : 17;
  const auto name = [joliet](std::string_view text) {
    std::string stored;
    for (const char c : text) stored += joliet ? std::string{'\0', c} : std::string{c};
    return stored;
  };
  Builder out;
  for (uint64_t type = 1; type <= root - 16; ++type) {
    out.Put(1, type);
    out.Text("CD001\1", 87);
    out.Text(type == 2 ? "%/E" : "", 40);
    PutBoth(out, 2, kSector);
    out.Fill(24);
    PutRecord(out, kSelf, root, kSector, kDirectory);
    out.Align(kSector);
  }
  PutRecord(out, kSelf, root, kSector, kDirectory);
  PutRecord(out, name("MAP"), root + 1, 256, kDirectory);
  out.Align(kSector);
  PutRecord(out, name("ALLDATA.KWI;1"), root + 1, 16, kMoreExtents);
  PutRecord(out, name("ALLDATA.KWI;1"), root + 2, content.size(), 0);
  PutRecord(out, name("P.;1"), root + 2, content.size(), 0,
            std::string_view("NM\x0F\1\0PARCEL.KWI\0", 16));
  out.Align(kSector);
  out.Append(content);
  return out.bytes();
}

Bytes MasterBootRecord() {
  Builder out;
  out.FillTo(446 + 4);
  out.PutLittle(4, 0x96);
  out.PutLittle(4, 1);
  out.PutLittle(4, 128);
  out.FillTo(510);
  out.Put(2, 0x55AA);
  return out.bytes();
}

Bytes TarArchive(const Bytes& content) {
  Builder out;
  for (const std::string_view path : kPaths) {
    Builder header;
    header.Text(path, 100);
    header.Text("644", 24);
    header.Text(Octal(content.size()), 24);
    header.Text("        0", 109);  // The checksum counts as blanks; then the type.
    header.Text("ustar", 6);
    header.Text("00", 512 - header.size());
    const std::string sum =
        Octal(std::accumulate(header.bytes().begin(), header.bytes().end(), uint64_t{0}));
    for (size_t i = 0; i <= sum.size(); ++i) header.Patch(148 + i, 1, static_cast<uint8_t>(sum[i]));
    out.Append(header.bytes());
    out.Append(content);
    out.Align(512);
  }
  out.Fill(1024);
  return out.bytes();
}

Bytes ZipArchive(const Bytes& content) {
  Builder out;
  Builder directory;
  for (const std::string_view path : kPaths) {
    directory.Text("PK\1\2", 6);
    PutZipFacts(directory, path, content);
    directory.Fill(10);
    directory.PutLittle(4, out.size());
    directory.Append(path);
    out.Text("PK\3\4", 4);
    PutZipFacts(out, path, content);
    out.Append(path);
    out.Append(content);
  }
  const size_t start = out.size();
  out.Append(directory.bytes());
  out.Text("PK\5\6", 8);
  out.PutLittle(2, kPaths.size());
  out.PutLittle(2, kPaths.size());
  out.PutLittle(4, directory.size());
  out.PutLittle(4, start);
  out.Fill(2);
  return out.bytes();
}

Bytes Gzipped(const Bytes& bytes) {
  constexpr size_t kBlockSize = 1024;
  Builder out;
  out.Text("\x1F\x8B\x08", 10);
  for (std::span rest = bytes; !rest.empty();) {
    const std::span block = rest.first(std::min(rest.size(), kBlockSize));
    rest = rest.subspan(block.size());
    out.Put(1, rest.empty() ? 1 : 0);
    out.PutLittle(2, block.size());
    out.PutLittle(2, 0xFFFF - block.size());
    out.Append(block);
  }
  out.PutLittle(4, Crc32(bytes));
  out.PutLittle(4, bytes.size());
  return out.bytes();
}

}  // namespace kiwicorpus
