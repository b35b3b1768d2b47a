// Decoded fields as data, for `show` and for the findings of the HTML report.
#ifndef KIWICHECK_RULES_RESULTS_LISTING_H_
#define KIWICHECK_RULES_RESULTS_LISTING_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rules/results/finding.h"

namespace kiwicheck {

// A field's value and what it means, in words.
struct FieldText {
  std::string value;
  std::string meaning;
};

struct ShownField {
  std::optional<uint64_t> offset;  // None for what follows from the fields, such as a place.
  std::string bits;                // Such as "15-14"; empty for whole bytes.
  std::string name;
  FieldText text;
  bool selected = false;
  std::optional<int64_t> number = {};  // The stored value, if the field is a number.
};

// A record with its fields, or a range of bytes that has none.
struct ShownPart {
  std::string path;
  std::string what;
  std::string file;
  Location bytes;
  std::vector<ShownField> fields;
};

struct Listing {
  std::vector<ShownPart> parts;
  uint64_t left_out = 0;  // Parts and findings.
  std::vector<Finding> findings;
};

// The guidance at one junction or in one parcel, as `show --near` finds it.
struct Nearby {
  double metres = 0;
  Position position;
  std::string file;
  std::string path;
  Listing listing;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_LISTING_H_
