// docs/report.schema.json describes this format. Members are added, and never changed or removed.

#ifndef KIWICHECK_REPORTS_JSON_H_
#define KIWICHECK_REPORTS_JSON_H_

#include <string>
#include <string_view>

#include "reports/json_writer.h"
#include "rules/gate/result.h"

namespace kiwicheck {

void WriteJson(const Result& result, TextSink& out);
std::string NotCheckedJson(std::string_view why);

// The parts that the other formats made of JSON have too.
Json ToolJson();
Json CausesJson(const Result& result);
Json InputsJson(const Result& result);
Json FoundJson(const Result& result);
Json TotalsJson(const Result& result);
Json FindingJson(const Result& result, const ListedFinding& finding);
Json PositionJson(const Position& position);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_JSON_H_
