kiwicheck_library(kiwicheck_reports reports
  LINKS kiwicheck_gate third_party_png third_party_pugixml nlohmann_json::nlohmann_json)
kiwicheck_cold(reports/html)
