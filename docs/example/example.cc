// Prints a release's findings, and exits as kiwicheck does.

#include <kiwicheck/kiwicheck.h>

#include <iostream>

int main(int argc, char** argv) {
  const kiwicheck::Report report = kiwicheck::CheckPath(argc > 1 ? argv[1] : ".");
  for (const kiwicheck::Report::Finding& finding : report.findings) {
    std::cout << finding.rule << " at " << finding.offset << ": " << finding.message << '\n';
  }
  if (report.verdict == kiwicheck::Verdict::kNotChecked) std::cerr << report.error << '\n';
  return static_cast<int>(report.verdict);
}
