#ifndef KIWICHECK_REPORTS_HTML_HTML_STYLE_H_
#define KIWICHECK_REPORTS_HTML_HTML_STYLE_H_

#include <string_view>

namespace kiwicheck {

inline constexpr char kHtmlStyle[] = R"css(
:root{--ink:#1c2430;--soft:#566170;--rule:#d8dde4;--wash:#f4f6f8;--bad:#b3261e;--warn:#8a5a00;--good:#1b6e3c;--note:#245a9c}
*{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}
body{margin:0 auto;max-width:62rem;padding:1.5rem 1rem 3rem;color:var(--ink);background:#fff;font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
h1{font-size:1.55rem;margin:0;line-height:1.25}
h2{font-size:1.2rem;margin:2.2rem 0 .6rem;padding-bottom:.25rem;border-bottom:2px solid var(--rule)}
h3{font-size:1rem;margin:1.5rem 0 .3rem}
h3 .soft{display:inline-block}
p{margin:.35rem 0}
a{color:var(--note)}
code,pre{font:12.5px/1.5 ui-monospace,"DejaVu Sans Mono",Consolas,monospace}
pre{margin:.4rem 0 0;padding:.4rem .6rem;background:var(--wash);border-radius:4px;overflow-x:auto;overflow-wrap:normal}
mark{background:#ffd9d5;color:var(--bad);font-weight:700;text-decoration:underline}
.soft,dt,figcaption,th,footer{color:var(--soft)}
.verdict{display:flex;gap:1.2rem;align-items:center;margin:1rem 0;padding:.8rem 1.2rem;border-left:6px solid;border-radius:6px}
.verdict>b{font-size:2rem;white-space:nowrap}
.verdict p{color:var(--ink);margin:0}
.pass{color:var(--good);background:#e9f5ed}
.fail{color:var(--bad);background:#fcebe9}
.hint{margin:.5rem 0;padding:.4rem 1.2rem;border-left:6px solid var(--warn);border-radius:6px;background:#fff3d6}
nav{display:flex;flex-wrap:wrap;gap:.2rem 1.2rem;margin-top:.8rem}
dl{display:grid;grid-template-columns:9rem minmax(0,1fr);gap:.1rem 1rem;margin:.6rem 0}
dd{margin:0}
table{width:100%;border-collapse:collapse;font-size:.9rem}
th,td{padding:.22rem .6rem .22rem 0;border-bottom:1px solid var(--rule);text-align:left;vertical-align:top;overflow-wrap:normal}
th{font-size:.8rem;font-weight:600}
.rules{table-layout:fixed}
.rules th:first-child{width:36%}
.rules th:nth-child(2){width:7.5rem}
td .tag{white-space:nowrap}
.n{text-align:right;font-variant-numeric:tabular-nums}
.tag{display:inline-block;padding:0 .45rem;border-radius:4px;font-size:.8rem;font-weight:600;background:#eceff3;color:var(--soft)}
.tag.error,.tag.failed{background:#fcebe9;color:var(--bad)}
.tag.warning,.tag.tolerated{background:#fff3d6;color:var(--warn)}
.tag.note{background:#e7f0fb;color:var(--note)}
.tag.passed{background:#e9f5ed;color:var(--good)}
.finding{display:flex;gap:1rem;margin:.6rem 0;padding:.5rem .8rem .7rem;border:1px solid var(--rule);border-radius:6px}
.finding>div{flex:1;min-width:0}
.basis{display:inline-block;padding:0 .4rem;border:1px solid #9aa4b1;border-radius:4px;font-size:.75rem;font-weight:400;color:var(--soft)}
.basis.violates{border-color:var(--ink);background:var(--ink);color:#fff}
.releases td:nth-child(2){width:12.5rem}
.releases .n{white-space:nowrap}
.releases a{text-decoration:none}
.release th{padding-top:.6rem;font-size:.95rem;color:var(--ink);border-bottom:2px solid var(--rule);overflow-wrap:anywhere}
.release .soft{font-weight:400}
td.bad{color:var(--bad);font-weight:700}
.fix{color:var(--good)}
.bytes{display:flex;flex-wrap:wrap;gap:0 .8rem;align-items:flex-start}
.bytes pre{max-width:100%}
.fields{width:auto;margin-top:.4rem;font-size:.75rem;line-height:1.3;color:var(--soft)}
.fields td{padding:0 .7rem 0 0;border:0}
.fields .at{color:var(--ink);font-weight:600}
.commands code{font-size:11px}
summary{cursor:pointer;color:var(--note)}
.printed{display:none}
.rule-maps{display:flex;flex-wrap:wrap;gap:.6rem}
.rule-maps figure{width:9rem}
.rule-maps svg{display:block;max-width:9rem;height:7rem;border:1px solid #9aa4b1;background:var(--wash)}
.rule-maps .error{fill:#b3261e}
.rule-maps .warning{fill:#d99a1e}
.pair{border:0;padding:0}
.pair>div{flex:0 1 21rem}
.pair figure svg+svg{margin-top:.3rem}
.cards{display:grid;grid-template-columns:repeat(auto-fill,minmax(11rem,1fr));gap:.6rem}
.cards figure{padding:.3rem;border:1px solid var(--rule);border-radius:6px}
.cards img{display:block;width:100%;height:7rem;margin-bottom:.2rem;object-fit:contain;background:var(--wash)}
.signs{display:flex;flex-wrap:wrap;gap:.25rem;margin:.3rem 0 .6rem;padding:0;list-style:none;font-size:.85rem}
.signs li{padding:0 .4rem;border:1px solid var(--rule);border-radius:4px}
.pages{columns:22rem;padding-left:3rem}
figure{margin:0}
figcaption{font-size:.8rem}
.finding figure{flex:0 0 17rem}
.finding svg{display:block;width:100%;max-height:16rem}
.finding figure:not(.junction) svg *{vector-effect:non-scaling-stroke;stroke-linejoin:round}
.finding .junction{flex-basis:21rem}
.junction>svg{max-height:none;border:1px solid #9aa4b1;background:#fff;font:38px system-ui,sans-serif}
.junction path{fill:none;stroke-linejoin:round;stroke-linecap:round}
.junction span{white-space:nowrap;margin-right:.4rem}
.finding .key{display:inline;width:2.1rem;height:.65rem}
.j-border{stroke:#566170;stroke-width:3;stroke-dasharray:24 10 2 10}
.j-road{stroke:#c0c7d0;stroke-width:7}
.j-approach{stroke:#7fb0ea;stroke-width:26}
.j-exit{stroke:#10233f;stroke-width:13}
.j-halo{stroke:#fff;stroke-width:22}
.j-broken{stroke:#e0201a;stroke-width:13;stroke-dasharray:1 23}
.j-cross{stroke:#e0201a;stroke-width:13}
.j-scale{stroke:var(--ink);stroke-width:4}
.junction .j-in{fill:#fff;stroke:#245a9c;stroke-width:6}
.junction .j-one-way{fill:#5b6470;stroke:#fff;stroke-width:4}
.junction .j-wrong{fill:#e0201a;stroke:#fff;stroke-width:4}
.junction .j-out,.junction .j-north{fill:#10233f}
.junction circle{fill:#fff;stroke:#10233f;stroke-width:6}
.junction circle.other{stroke:#7d8896;stroke-width:4}
.junction text{fill:var(--ink);stroke:#fff;stroke-width:10;stroke-linejoin:round;paint-order:stroke}
.junction text.own,.junction text.bad{font-weight:700}
.junction text.bad{fill:var(--bad)}
.junction text.other{fill:var(--soft)}
image{image-rendering:pixelated}
.faulty,.gap,.ring,.halo{fill:none}
.faulty{stroke:#f08c00;stroke-width:2.5}
.gap{stroke:#e0201a;stroke-width:3;stroke-dasharray:4 3}
.halo{stroke:#fff;stroke-width:5}
.ring{stroke:#e0201a;stroke-width:2.5}
.dot{fill:#e0201a}
.map{margin:.8rem 0}
.map svg{max-width:100%;max-height:30rem}
.map text{font-size:11px;fill:var(--soft)}
.clean{fill:#d5dbe2;stroke:#fff}
.lost{fill:#fff;stroke:#5b2a86;stroke-width:1.4}
.graticule{fill:none;stroke:#7d8896;stroke-width:.6}
circle.error{fill:#b3261e}
circle.warning{fill:#fff3d6;stroke:#b87800;stroke-width:2}
footer{margin-top:2.5rem;font-size:.8rem}
@media screen and (max-width:40rem){
body{font-size:14px;padding:1rem .7rem}
dl{grid-template-columns:6rem minmax(0,1fr);gap:.1rem .5rem}
.finding{flex-direction:column;gap:.4rem;padding:.4rem .5rem}
.finding figure,.finding .junction{flex:none}
pre{font-size:9.5px;padding:.3rem}
table{font-size:.78rem}
.wide{display:none}
.changes{display:block}
.changes dt{margin-top:.6rem}
.pair>div{flex:none}
.releases td:nth-child(2){width:auto}
.releases th.n{font-size:.65rem;padding-right:.2rem}
.releases td{padding-right:.3rem}
.sections th.n{writing-mode:vertical-rl;text-align:right;vertical-align:middle;padding:.3rem 0}
.sections td.n{text-align:center;padding-right:0}
.rules th:nth-child(2){width:7.2rem}
.rules th:last-child{width:3.4rem;padding:.22rem 0;font-weight:400}
}
@page{margin:15mm}
@media print{
body{max-width:none;padding:0;font-size:10pt}
nav,summary{display:none}
details:not([open])+.printed{display:block}
a{color:inherit;text-decoration:none}
h2,h3{break-after:avoid}
.finding,tr,figure,.about,.hint,dl{break-inside:avoid}
code{font-size:8pt}
pre{font-size:7pt;overflow:visible}
.fields,.commands code{font-size:6.5pt}
table{font-size:8.5pt}
.finding figure{flex-basis:13rem}
.finding .junction{flex-basis:14rem}
}
)css";

// The style of vector patterns, in a page and in a file of their own.
inline constexpr char kFigureStyle[] = R"css(
.paper{fill:#eef1f4;stroke:#9aa4b1}
.area{fill-rule:evenodd}
.a0{fill:#cfdcc8}.a1{fill:#7d8896}.a2{fill:#f7f8fa}.a3{fill:#4f86c6}
.line,.route{fill:none}
.line{stroke:#2c3542;stroke-width:1.2}
.route{stroke:#1668dc;stroke-width:3}
)css";

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_HTML_STYLE_H_
