// Tells what a file is, or may hold, from its first bytes and its name.

#ifndef KIWICHECK_VALIDATOR_INPUT_SIGNATURES_H_
#define KIWICHECK_VALIDATOR_INPUT_SIGNATURES_H_

#include <string>
#include <string_view>

#include "validator/input/intake.h"

namespace kiwicheck {

// As many first bytes as any test here needs.
inline constexpr uint64_t kSignatureBytes = 68 << 10;

inline constexpr std::string_view kSevenZipSignature = "7z\xBC\xAF\x27\x1C";

struct Signature {
  enum class Kind : uint8_t {
    kNone,
    kZip,
    kSevenZip,
    kTar,
    kGzip,
    kBzip2,
    kXz,
    kZstd,
    kImage,
    kNotRead
  };

  bool IsCompression() const { return kind >= Kind::kGzip && kind <= Kind::kZstd; }

  Kind kind = Kind::kNone;
  // For a compression, its ending. For what is not read, the reason and the way out.
  std::string what = {};
};

// `start` is the whole file, or at least kSignatureBytes of it.
Signature SignatureOf(Bytes start);
bool IsTar(Bytes start);

inline constexpr std::string_view kCompressionEndings[] = {".GZ", ".XZ", ".BZ2", ".ZST"};
// In upper case, without its folder and the ending of a compression.
std::string PlainName(std::string_view path);
// Whether the name is that of a volume of a split archive, such as a.z01 or a.7z.002.
bool IsNamedAsVolume(std::string_view path);
// Whether the name promises an image or an archive.
bool IsNamedAsContainer(std::string_view path);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_SIGNATURES_H_
