#include "reports/csv.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reports/remarks.h"
#include "reports/wording.h"
#include "rules/support/formatted.h"

namespace kiwicheck {

namespace {

// Without the byte order mark, Excel reads the system's own encoding.
constexpr std::string_view kHeader =
    "\xEF\xBB\xBFrule,name,severity,state,file,offset,length,path,lat,lon,position_of,message,"
    "release,kind,id\r\n";

// Spreadsheets pass over blanks, take the full-width signs as the plain ones, and in some locales
// start a cell after a semicolon.
bool StartsFormula(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
  for (const std::string_view sign : {"=", "+", "-", "@", "＝", "＋", "－", "＠"}) {
    if (text.starts_with(sign)) return true;
  }
  return false;
}

std::string RemarkRow(std::string_view kind, std::string_view text) {
  return Cat(",,,,,,,,,,,", CsvCell(text), ",,", kind, ",\r\n");
}

}  // namespace

std::string CsvCell(std::string_view bytes) {
  const std::string text = Printable(bytes);
  std::string cell;
  for (size_t i = 0; i < text.size(); ++i) {
    if ((i == 0 || text[i - 1] == ';' || text[i - 1] == ',') &&
        StartsFormula(std::string_view(text).substr(i)) && (i == 0 || text[i] != ' '))
      cell += '\'';
    cell.append(text[i] == '"' ? 2 : 1, text[i]);
  }
  return text.find_first_of(",;\"") == std::string::npos ? cell : Cat("\"", cell, "\"");
}

void WriteCsv(const Result& result, TextSink& out) {
  out.Add(kHeader);
  const std::vector<Remark> remarks = RemarksOn(result);
  const auto others = std::ranges::find_if(
      remarks, [](const Remark& remark) { return remark.kind != Remark::kCause; });
  for (const Remark& cause : std::span(remarks.begin(), others))
    out.Add(RemarkRow(cause.title(), cause.text));
  for (size_t i = 0; i < result.findings.size() && out.ok(); ++i) {
    const ListedFinding finding = result.findings[i];
    const std::optional<Position>& at = finding.position;
    out.Add(
        finding.rule->code, ",", finding.rule->name, ",", NameOf(result.SeverityOf(finding.rule)),
        ",", NameOf(finding.state), ",", CsvCell(result.delivery.files[finding.location.file].name),
        ",", finding.location.offset, ",", finding.location.length, ",", CsvCell(finding.path), ",",
        at ? Formatted("%.7f,%.7f,%s", at->latitude, at->longitude, at->of_node ? "node" : "parcel")
           : ",,",
        ",", CsvCell(finding.message), ",", CsvCell(result.inputs[finding.input].name), ",Finding,",
        finding.id, "\r\n");
  }
  out.Add(RemarkRow("Verdict", Cat(result.passed ? "pass: " : "fail: ", FindingCounts(result), ". ",
                                   VerdictReason(result))));
  if (LeftOut(result) > 0)
    out.Add(RemarkRow(
        "Left out", Cat(Counted(LeftOut(result), "finding"), " left out; ", HowToListAll(result))));
  for (const Remark& remark : std::span(others, remarks.end()))
    out.Add(RemarkRow(remark.title(), remark.text));
}

std::string NotCheckedCsv(std::string_view why) {
  return Cat(kHeader, RemarkRow("Verdict", Cat("not-checked: ", why)));
}

}  // namespace kiwicheck
