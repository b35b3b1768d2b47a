#include "validator/input/checksum.h"

#include <openssl/evp.h>

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "rules/support/formatted.h"

namespace kiwicheck {

Sha256Sum::Sha256Sum()
    : state_(EVP_MD_CTX_new(), EVP_MD_CTX_free),
      working_(state_ != nullptr && EVP_DigestInit_ex(state_.get(), EVP_sha256(), nullptr) == 1) {}

void Sha256Sum::Add(Bytes piece) {
  working_ = working_ && EVP_DigestUpdate(state_.get(), piece.data(), piece.size()) == 1;
}

absl::StatusOr<std::string> Sha256Sum::Finish() {
  std::array<uint8_t, 32> digest{};
  if (!working_ || EVP_DigestFinal_ex(state_.get(), digest.data(), nullptr) != 1)
    return Error("OpenSSL cannot compute SHA-256; check its configuration");
  std::string text;
  for (const uint8_t byte : digest) text += Formatted("%02x", byte);
  return text;
}

absl::StatusOr<std::string> Sha256(const File& file, const Watch& watch) {
  if (!file.sha256().empty()) return std::string(file.sha256());
  Sha256Sum sum;
  std::vector<uint8_t> buffer(std::min<uint64_t>(file.size(), 1 << 18));
  for (uint64_t at = 0; at < file.size(); at += buffer.size()) {
    const std::span piece =
        std::span(buffer).first(std::min<uint64_t>(buffer.size(), file.size() - at));
    KIWI_RETURN_IF_ERROR(file.Read(at, piece));
    sum.Add(piece);
    KIWI_RETURN_IF_ERROR(watch.Tell("taking the checksum", at, file.size()));
  }
  return sum.Finish();
}

}  // namespace kiwicheck
