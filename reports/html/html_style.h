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
del{background:#ffd9d5;color:var(--bad)}
ins{background:#d3efdb;font-weight:700}
.unstyled{display:none}
.junctions{display:grid;grid-template-columns:repeat(auto-fill,minmax(15rem,1fr));gap:.6rem;margin:.4rem 0}
.board{margin:.15rem 0 .3rem;padding:.25rem .5rem;border-radius:5px;background:#14508f;color:#fff;list-style:none}
.board b{display:inline-block;width:1.4rem;font-size:1.1rem}
:target{outline:3px solid #f08c00}
.map.index svg{max-height:90vh}
.map a:hover path{fill:#4f86c6}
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
.pair{border:0;padding:0}
.pair>div{flex:0 1 21rem}
.pair figure svg+svg{margin-top:.3rem}
.cards{display:grid;grid-template-columns:repeat(auto-fill,minmax(11rem,1fr));gap:.6rem}
.cards figure{padding:.3rem;border:1px solid var(--rule);border-radius:6px}
.cards img{display:block;width:100%;height:7rem;margin-bottom:.2rem;object-fit:contain;background:var(--wash)}
.pages{columns:22rem;padding-left:3rem}
figure{margin:0}
figcaption{font-size:.8rem}
.finding figure{flex:0 0 17rem}
.finding svg{display:block;width:100%;max-height:16rem}
.finding .junction{flex-basis:21rem}
.junction>svg{max-height:none;border:1px solid #9aa4b1;background:#fff}
.junction span{white-space:nowrap;margin-right:.4rem}
.finding .key{display:inline;width:2.1rem;height:.65rem}
image{image-rendering:pixelated}
.map{margin:.8rem 0}
.map svg{max-width:100%;max-height:30rem}
footer{margin-top:2.5rem;font-size:.8rem}
@media screen and (max-width:40rem){
body{font-size:14px;padding:1rem .7rem}
dl{grid-template-columns:6rem minmax(0,1fr);gap:.1rem .5rem}
.finding{flex-direction:column;gap:.4rem;padding:.4rem .5rem}
.finding figure,.finding .junction{flex:none}
pre{padding:.3rem}
table{font-size:.78rem}
.wide{display:none}
.changes{display:block}
.changes dt{margin-top:.6rem}
.pair>div{flex:none}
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
.finding,tr,figure,.about,.hint,dl:not(.left){break-inside:avoid}
code{font-size:8pt}
pre{font-size:7pt;overflow:visible}
.fields,.commands code{font-size:6.5pt}
table{font-size:8.5pt}
.finding figure{flex-basis:13rem}
.finding .junction{flex-basis:14rem}
}
)css";

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_HTML_STYLE_H_
