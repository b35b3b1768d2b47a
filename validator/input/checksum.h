// SHA-256, in lower-case hexadecimal.

#ifndef KIWICHECK_VALIDATOR_INPUT_CHECKSUM_H_
#define KIWICHECK_VALIDATOR_INPUT_CHECKSUM_H_

#include <memory>
#include <string>

#include "validator/input/bytes.h"
#include "validator/input/file.h"
#include "validator/input/watch.h"

struct evp_md_ctx_st;

namespace kiwicheck {

class Sha256Sum {
 public:
  Sha256Sum();
  void Add(Bytes piece);
  absl::StatusOr<std::string> Finish();

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> state_;
  bool working_;
};

// Reads the file, unless it knows its checksum.
absl::StatusOr<std::string> Sha256(const File& file, const Watch& watch);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_CHECKSUM_H_
