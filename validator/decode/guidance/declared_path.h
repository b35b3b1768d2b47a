// The path of a declared record:
//   .../guidance/node:0.0.1/table:spot-guides/spot_guides#0/spot_views#1
//   .../strings/string:24

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_DECLARED_PATH_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_DECLARED_PATH_H_

#include <array>

#include "validator/decode/guidance/guidance.h"

namespace kiwicheck {

class DeclaredPath {
 public:
  // Without a record, it is the path of the table or the string.
  DeclaredPath(const Path& parcel, const Guidance& guidance, const Declared::List& list,
               const Declared::Record* record = nullptr);
  DeclaredPath(const Path& parcel, const Guidance& guidance, const Declared::Record& record)
      : DeclaredPath(parcel, guidance, guidance.declared.lists[record.list], &record) {}
  DeclaredPath(const DeclaredPath&) = delete;
  DeclaredPath& operator=(const DeclaredPath&) = delete;

  const Path& get() const { return *last_; }

 private:
  void Add(Step step) { last_ = &(paths_.at(size_++) = Path(*last_, step)); }
  void AddRecord(const Declared& declared, const Declared::Record& record);

  std::array<Path, kMostDeclaredDepth + 3> paths_;
  size_t size_ = 0;
  const Path* last_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_DECLARED_PATH_H_
