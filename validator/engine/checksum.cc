#include "validator/engine/checksum.h"

#include <openssl/evp.h>

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "rules/support/formatted.h"

namespace kiwicheck {

absl::StatusOr<std::string> Sha256(const File& file, const Watch& watch) {
  const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> state(EVP_MD_CTX_new(),
                                                                      EVP_MD_CTX_free);
  bool working = state != nullptr && EVP_DigestInit_ex(state.get(), EVP_sha256(), nullptr) == 1;
  std::vector<uint8_t> buffer(std::min<uint64_t>(file.size(), 1 << 18));
  for (uint64_t at = 0; working && at < file.size(); at += buffer.size()) {
    const std::span piece =
        std::span(buffer).first(std::min<uint64_t>(buffer.size(), file.size() - at));
    KIWI_RETURN_IF_ERROR(file.Read(at, piece));
    working = EVP_DigestUpdate(state.get(), piece.data(), piece.size()) == 1;
    KIWI_RETURN_IF_ERROR(watch.Tell("taking the checksum", at, file.size()));
  }
  std::array<uint8_t, 32> digest{};
  if (!working || EVP_DigestFinal_ex(state.get(), digest.data(), nullptr) != 1)
    return Error("OpenSSL cannot compute SHA-256; check its configuration");
  std::string text;
  for (const uint8_t byte : digest) text += Formatted("%02x", byte);
  return text;
}

}  // namespace kiwicheck
