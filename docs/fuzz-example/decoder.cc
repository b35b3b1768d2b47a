// A small decoder of whole releases, as a fuzz target. It stands for your own. part.h lists the
// bugs that it can be given.

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "release.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const example::Part input = {{data, data + size}};
  try {
    if (size < 4096) {
      example::LoneRouteFrame(input);
    } else {
      example::Release(input, [](const std::string& /*name*/) { return example::Part(); }).Decode();
    }
  } catch (const std::runtime_error&) {
    return 0;  // Rejecting an input is no fault.
  }
  return 0;
}
