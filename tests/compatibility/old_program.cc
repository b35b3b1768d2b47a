// A program of the kind that users have. It is compiled with the header of each earlier version.

#include <kiwicheck/kiwicheck.h>

#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ifstream file(argv[1], std::ios::binary);
  const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
  kiwicheck::Options options;
  options.fail_on = "warning";
  options.jobs = 2;
  for (const kiwicheck::Report& report :
       {kiwicheck::CheckPath(argv[1], options), kiwicheck::CheckBytes(bytes, options)}) {
    std::cout << (report.verdict == kiwicheck::Verdict::kFail ? "fail" : "no fail");
    for (const kiwicheck::Report::Finding& finding : report.findings) {
      if (finding.rule == "VEC011") std::cout << ' ' << finding.name;
    }
    std::cout << " in " << report.findings.size() << " of " << report.totals.size() << ", ";
  }
  std::cout << kiwicheck::CheckPath("no such file").error << '\n';
}
