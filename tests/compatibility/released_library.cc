// A library with the interface of an earlier version's header, for abidiff to compare ours with.
// Nothing calls it.

#include <kiwicheck/kiwicheck.h>

#include <cstdint>
#include <span>
#include <string>

namespace kiwicheck {

Report CheckPath(const std::string& /*path*/, const Options& /*options*/) { return {}; }
Report CheckBytes(std::span<const std::uint8_t> /*bytes*/, const Options& /*options*/) {
  return {};
}

}  // namespace kiwicheck
