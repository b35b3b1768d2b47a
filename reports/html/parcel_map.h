// Where the faults are: a grid of parcels for each level that has any, as inline SVG.

#ifndef KIWICHECK_REPORTS_HTML_PARCEL_MAP_H_
#define KIWICHECK_REPORTS_HTML_PARCEL_MAP_H_

#include "reports/html/markup.h"
#include "rules/gate/result.h"

namespace kiwicheck {

// Empty if no parcel has an open error or warning.
Markup ParcelMaps(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_PARCEL_MAP_H_
