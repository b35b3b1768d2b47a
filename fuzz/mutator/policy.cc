// The one part of the mutator that needs the policy's reader, and so other libraries.

#include <cstdio>
#include <fstream>
#include <iterator>
#include <string>

#include "absl/status/statusor.h"
#include "fuzz/mutator/named_kind.h"
#include "kiwicheck/mutator.h"
#include "rules/policy/policy_reader.h"
#include "rules/support/status.h"

int kiwi_mutator_use_policy(const char* path, char* error, size_t error_size) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes(kiwicheck::kMaxPolicyBytes + 1, '\0');
  bytes.resize(static_cast<size_t>(file.read(bytes.data(), std::ssize(bytes)).gcount()));
  const absl::StatusOr<kiwicheck::Policy> policy =
      !file.is_open() || file.bad() ? kiwicheck::Error("cannot read the policy ", path)
                                    : kiwicheck::ReadPolicy(path, bytes);
  if (policy.ok()) {
    kiwicheck::fuzz::MutatorFormat() = policy->format;
    return 1;
  }
  std::snprintf(error, error_size, "%s",
                kiwicheck::Printable(kiwicheck::Why(policy.status())).c_str());
  return 0;
}
