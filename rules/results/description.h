// What `stats` says about the releases of a delivery: counts, and nothing of the map.

#ifndef KIWICHECK_RULES_RESULTS_DESCRIPTION_H_
#define KIWICHECK_RULES_RESULTS_DESCRIPTION_H_

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace kiwicheck {

// How often each outcome of one measure occurs.
struct Distribution {
  std::string topic;    // Such as "fields".
  std::string subject;  // Such as "toward name".
  std::string measure;  // Such as "distance unit".
  std::vector<std::pair<std::string, uint64_t>> counts = {};
  uint64_t withheld = 0;  // Occurrences that are left out, so that the data cannot be read back.
};

struct Description {
  struct Release {
    std::string kind;
    std::vector<std::string> readings;  // As a policy's lines.
    std::vector<Distribution> distributions;
  };

  std::vector<Release> releases;
  std::vector<std::string> left_out;  // Sentences.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_DESCRIPTION_H_
