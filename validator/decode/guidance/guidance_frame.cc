#include "validator/decode/guidance/guidance_frame.h"

#include <utility>

#include "validator/decode/guidance/declared_tables.h"
#include "validator/decode/guidance/exit_walk.h"
#include "validator/decode/guidance/judge.h"
#include "validator/decode/guidance/records.h"

namespace kiwicheck {

namespace {

// How many of the live records' nodes do not exist under a reading. It stops counting at `most`.
uint32_t MissingNodes(const Guidance& guidance, const RoadParcel& home, const ClassReading& classes,
                      uint32_t most) {
  uint32_t missing = 0;
  for (const Guidance::Record& record : guidance.whole_records()) {
    if (!record.deleted() && !classes.Find(home, record.node_word).Exists() && ++missing == most)
      break;
  }
  return missing;
}

// Reading 13: walks the exits with display classes as indexes or as codes, whichever fits better.
void WalkInBestReading(const FormatOptions& format, const Surroundings& around,
                       Guidance& guidance) {
  RoadNetwork& network = *around.roads;
  const auto walk = [&](const ClassReading& classes) {
    WalkExits(network, classes, format, guidance);
  };
  const ClassReading indexes;
  const ClassReading codes(network.codes);
  if (format.node_classes != NodeClasses::kAuto)
    return walk(format.node_classes == NodeClasses::kCode ? codes : indexes);
  if (network.codes.empty() || codes == indexes) return walk(indexes);
  const uint32_t by_index = MissingNodes(guidance, network.home(), indexes, UINT32_MAX);
  const uint32_t by_code = MissingNodes(guidance, network.home(), codes, by_index + 1);
  if (by_code != by_index) return walk(by_code < by_index ? codes : indexes);

  // Both readings give REF001 equally often.
  const auto errors_and_findings = [&](const ClassReading& classes) {
    walk(classes);
    Context trial(format);
    RankedFindings none(trial);
    CheckExits({trial, kRootPath, guidance, around, none});
    return std::pair(trial.tally().errors, trial.tally().Findings());
  };
  const std::pair with_indexes = errors_and_findings(indexes);
  if (with_indexes.second > 0 && errors_and_findings(codes) >= with_indexes) walk(indexes);
}

}  // namespace

void CheckGuidanceFrame(Context& context, const Path& path, const ByteView& frame,
                        const Surroundings& around, Guidance& guidance) {
  DecodeRecords(frame, context.format(), guidance);
  guidance.strings = around.strings;
  if (context.format().layouts.get() != nullptr) ReadDeclared(context.format(), around, guidance);
  const bool has_roads = around.roads != nullptr;
  if (has_roads) WalkInBestReading(context.format(), around, guidance);

  RankedFindings findings(context);
  const Judge judge = {context, path, guidance, around, findings};
  AccountFor(judge);

  CheckRecords(judge);
  if (has_roads) CheckOwnNodes(judge);
  CheckTables(judge);
  CheckTowardNames(judge);
  if (has_roads) CheckExits(judge);

  CheckTail(judge);
  findings.Release();
}

}  // namespace kiwicheck
