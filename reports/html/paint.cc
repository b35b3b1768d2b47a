#include "reports/html/paint.h"

#include <map>

namespace kiwicheck {

Markup Paint(std::string_view name) {
  static const std::map<std::string_view, Markup> kAttributes = {
      {"j-border",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#566170" )"
              R"(stroke-width="3" stroke-dasharray="24 10 2 10")")},
      {"j-road",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#c0c7d0" )"
              R"(stroke-width="7")")},
      {"j-approach",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#7fb0ea" )"
              R"(stroke-width="26")")},
      {"j-exit",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#10233f" )"
              R"(stroke-width="13")")},
      {"j-halo",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#fff" )"
              R"(stroke-width="22")")},
      {"j-broken",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#e0201a" )"
              R"(stroke-width="13" stroke-dasharray="1 23")")},
      {"j-cross",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#e0201a" )"
              R"(stroke-width="13")")},
      {"j-scale",
       Markup(R"(fill="none" stroke-linejoin="round" stroke-linecap="round" stroke="#1c2430" )"
              R"(stroke-width="4")")},
      {"j-in", Markup(R"(fill="#fff" stroke="#245a9c" stroke-width="6")")},
      {"j-one-way", Markup(R"(fill="#5b6470" stroke="#fff" stroke-width="4")")},
      {"j-wrong", Markup(R"(fill="#e0201a" stroke="#fff" stroke-width="4")")},
      {"j-out", Markup(R"(fill="#10233f")")},
      {"j-node", Markup(R"(fill="#fff" stroke="#10233f" stroke-width="6")")},
      {"j-other-node", Markup(R"(fill="#fff" stroke="#7d8896" stroke-width="4")")},
      {"own", Markup(R"(fill="#1c2430" font-weight="700" stroke="#fff" )"
                     R"(stroke-width="10" stroke-linejoin="round" paint-order="stroke")")},
      {"on", Markup(R"(fill="#1c2430" stroke="#fff" )"
                    R"(stroke-width="10" stroke-linejoin="round" paint-order="stroke")")},
      {"bad", Markup(R"(fill="#b3261e" font-weight="700" stroke="#fff" )"
                     R"(stroke-width="10" stroke-linejoin="round" paint-order="stroke")")},
      {"other", Markup(R"(fill="#566170" stroke="#fff" )"
                       R"(stroke-width="10" stroke-linejoin="round" paint-order="stroke")")},
      {"paper",
       Markup(
           R"(fill="#eef1f4" stroke="#9aa4b1" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"area a0", Markup(R"(fill="#cfdcc8" fill-rule="evenodd")")},
      {"area a1", Markup(R"(fill="#7d8896" fill-rule="evenodd")")},
      {"area a2", Markup(R"(fill="#f0d9a8" fill-rule="evenodd")")},
      {"area a3", Markup(R"(fill="#8fb4e0" fill-rule="evenodd")")},
      {"area a4", Markup(R"(fill="#d9b3c8" fill-rule="evenodd")")},
      {"line",
       Markup(R"(fill="none" stroke="#2c3542" )"
              R"(stroke-width="1.2" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"route",
       Markup(R"(fill="none" stroke="#1668dc" )"
              R"(stroke-width="3" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"reference",
       Markup(R"(fill="none" stroke="#8a1fa8" )"
              R"(stroke-width="2" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"faulty",
       Markup(R"(fill="none" stroke="#f08c00" )"
              R"(stroke-width="2.5" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"gap",
       Markup(
           R"(fill="none" stroke="#e0201a" )"
           R"(stroke-width="3" stroke-dasharray="4 3" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"halo",
       Markup(R"(fill="none" stroke="#fff" )"
              R"(stroke-width="5" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"ring",
       Markup(R"(fill="none" stroke="#e0201a" )"
              R"(stroke-width="2.5" vector-effect="non-scaling-stroke" stroke-linejoin="round")")},
      {"dot", Markup(R"(fill="#e0201a")")},
      {"clean", Markup(R"(fill="#d5dbe2" stroke="#fff")")},
      {"lost", Markup(R"(fill="#fff" stroke="#5b2a86" stroke-width="1.4")")},
      {"graticule", Markup(R"(fill="none" stroke="#7d8896" stroke-width=".6")")},
      {"error", Markup(R"(fill="#b3261e")")},
      {"warning", Markup(R"(fill="#f5cf7a" stroke="#b87800" stroke-width="2")")},
  };
  return Markup(" class=\"", name, "\" ", kAttributes.at(name));
}

}  // namespace kiwicheck
