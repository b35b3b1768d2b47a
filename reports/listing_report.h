// What `show` prints. docs/show.schema.json describes its JSON.
#ifndef KIWICHECK_REPORTS_LISTING_REPORT_H_
#define KIWICHECK_REPORTS_LISTING_REPORT_H_

#include <memory>
#include <string>
#include <vector>

#include "reports/json_writer.h"
#include "rules/results/listing.h"
#include "rules/support/spill_list.h"

namespace kiwicheck {

std::string ListingText(const Listing& listing);
std::string NearbyText(const std::vector<Nearby>& found);

// Takes a listing piece by piece, so that one of any size can be written.
class ListingJson {
 public:
  ListingJson(TextSink& out, const std::shared_ptr<Scratch>& scratch,
              const std::vector<Nearby>& near = {});

  void Add(const Listing& piece);
  void Finish();

 private:
  JsonScope document_;
  std::unique_ptr<JsonScope> parts_;
  SpillList findings_;  // They come after all parts.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_LISTING_REPORT_H_
