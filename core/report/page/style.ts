/** The style sheet of every page, for wide and narrow screens and for print. */

export const STYLE = `
*{box-sizing:border-box}
body{margin:0 auto;max-width:68rem;padding:1rem 1.25rem 3rem;font:15px/1.45 system-ui,sans-serif;color:#1b1f24;background:#fff;print-color-adjust:exact;-webkit-print-color-adjust:exact}
h1{font-size:1.7rem;margin:.5rem 0 0}h1,p,dd,li,td,th{overflow-wrap:anywhere}
h2{font-size:1.2rem;margin:2rem 0 .5rem;padding-top:.75rem;border-top:1px solid #d5d9de;break-after:avoid}
h3{font-size:1rem;margin:1rem 0 .25rem;break-after:avoid}p{margin:.4rem 0}.quiet,figcaption small,dt{color:#525a64}
.verdict{padding:.6rem .9rem;margin:1rem 0;border-left:6px solid #0072b2;background:#e8f3fa;font-size:1.1rem}
.verdict.part{border-color:#6b737d;background:#f1f2f4}.verdict.fail,.warnings li{border-color:#b84a00;background:#fdf0e6}
.warnings{list-style:none;padding:0}.warnings li{border-left:4px solid #b84a00;padding:.4rem .7rem;margin:.4rem 0}
strong.fail{color:#a34100}
dl{display:grid;grid-template-columns:max-content 1fr;gap:.15rem 1rem;margin:.5rem 0}dd{margin:0;white-space:pre-line}
.scroll{overflow-x:auto;background:linear-gradient(#fff,#fff) right/2rem 100% no-repeat local,linear-gradient(to left,#0003,#0000) right/.8rem 100% no-repeat}
table{border-collapse:collapse;font-variant-numeric:tabular-nums;margin:.4rem 0}
th,td{padding:.2rem .6rem;border-bottom:1px solid #e3e6ea;text-align:left;vertical-align:top}tbody th{font-weight:400}
.numbers :is(th,td){white-space:nowrap}.numbers :is(td,thead th+th){text-align:right}
.months th:first-child{position:sticky;left:0;background:#fff}@media(min-width:60rem){.months td{min-width:3.9rem}}mark{color:inherit;font-weight:600;padding:.15rem .25rem;margin:0 -.25rem}h3 small{font-weight:400;margin-left:.5rem}
.files{font-size:.9rem}.files summary{padding:0}.files tbody th{min-width:9rem}
.whole,.stations thead th{white-space:nowrap}.stations tbody th{min-width:9rem}.said{margin:0 0 .3rem;min-width:16rem;font-size:.85rem;white-space:pre-line}a{color:#00598c}
summary{cursor:pointer;color:#00598c;padding:.25rem 0}code,pre{font:12.5px/1.4 ui-monospace,monospace}pre{white-space:pre-wrap;overflow-wrap:anywhere;background:#f4f5f7;padding:.6rem;margin:0 0 .5rem;columns:21rem}
figure{margin:0;break-inside:avoid}figcaption{font-weight:600}figcaption small{font-weight:400;font-size:.85rem}
svg{display:block;width:100%;height:auto;font:11px system-ui,sans-serif}svg text{fill:#424a53}
.pair,.quad{display:grid;gap:1rem 1.5rem;grid-template-columns:1fr 1fr}.quad{gap:.5rem}@media screen and (max-width:66rem){.head{grid-template-columns:1fr}}.pair>*{min-width:0}
.legend{display:flex;flex-wrap:wrap;gap:.1rem 1rem;list-style:none;padding:0;margin:.4rem 0;font-size:.9rem;break-after:avoid}
.legend i,.legend svg{display:inline-block;width:.9em;height:.9em;margin-right:.35em;vertical-align:-.1em;outline:1px solid #0002}.legend svg{width:2.2em;outline:0}
.map{display:grid;grid-template-columns:1.6rem 1fr;font-size:11px;color:#525a64;margin-bottom:.4rem}.map svg{height:96px;outline:1px solid #d5d9de}
.map .hours{display:flex;flex-direction:column;justify-content:space-between;line-height:1}
.map .dates{grid-column:2;position:relative;height:1.3em}.map .dates span{position:absolute;border-left:1px solid #aab;padding-left:2px;white-space:nowrap}
@media screen and (max-width:40rem){.pair{grid-template-columns:1fr}.map .dates span:nth-child(even){display:none}dl{grid-template-columns:1fr}dd{margin-bottom:.3rem}.numbers :is(th,td){padding:.2rem .25rem;font-size:12px}figcaption small,h3 small{display:block;margin:0}}
@media screen and (max-width:40rem){.files,.files tbody{display:block}.files thead{display:none}.files tr{display:flex;flex-wrap:wrap;gap:0 1rem;padding:.2rem 0;border-bottom:1px solid #e3e6ea}.files :is(th,td){padding:0;border:0}.files tbody th{flex:1 1 auto;font-weight:600}.files td:last-child{flex-basis:100%}}
@page{margin:12mm}@media print{h2+p{break-after:avoid}body{font-size:11px;padding:0}details:not([open]){display:none}.scroll{overflow:visible}tr{break-inside:avoid}}
`;
