// What a result says about its inputs, apart from their findings: names, checksums and the parcel
// map.

#ifndef KIWICHECK_VALIDATOR_CHECK_DESCRIPTION_H_
#define KIWICHECK_VALIDATOR_CHECK_DESCRIPTION_H_

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "rules/gate/result.h"
#include "rules/support/status.h"
#include "validator/succession/losses.h"

namespace kiwicheck {

class Describer {
 public:
  struct Options {
    bool several_paths = false;
    bool file_checksums = false;
    bool holder_checksums = false;
  };

  Describer(Result& result, const std::vector<Target>& targets, Options options);

  // Describes the result's last input. A delivery's first target also brings what the delivery
  // holds.
  absl::Status Describe(const OpenedTarget& opened);
  void MapParcels(const ReleasePlan& plan, const std::vector<ParcelCounts>& census,
                  const std::vector<ParcelCounts>& lost);

 private:
  absl::Status DescribeDelivery(const Target& target);
  std::string Shown(const std::string& path) const;
  // `path` starts with what the user typed.
  std::string Short(const Target& target, const std::string& path) const;

  Result& result_;
  Options options_;
  // What goes before the names of an input's files, and the folders that are left out of them.
  std::map<const Intake*, std::pair<std::string, std::string>> labels_;
  const Intake* delivery_ = nullptr;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CHECK_DESCRIPTION_H_
