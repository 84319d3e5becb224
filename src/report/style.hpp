// The report's style sheet.
#pragma once

#include <string_view>

namespace iruka::internal {

constexpr std::string_view report_style = R"css(
*{box-sizing:border-box}
body{margin:0;background:#fff}
.report{max-width:60rem;margin:0 auto;padding:2.5rem 1.5rem 3rem;color:#1c2833;
font:16px/1.55 "Segoe UI","Helvetica Neue",Arial,sans-serif}
h1,h2,h3,h4,.answer{font-family:Georgia,"Times New Roman",serif;overflow-wrap:anywhere}
h1{font-size:1.9em;line-height:1.2;margin:0 0 1rem}
h2{font-size:1.45em;line-height:1.3;margin:1.2rem 0 .8rem}
h3{font-size:1.2em;margin:0 0 .6rem}
h2 small{font:600 .62em "Segoe UI","Helvetica Neue",Arial,sans-serif;color:#005a8c;margin-left:.4rem}
section{margin-top:2.6rem;border-top:2px solid #1c2833}
section.group{margin-top:2rem;padding-top:.8rem;border-top:1px solid #c9d1d7}
a{color:#005a8c}
.answer{font-size:1.2em;line-height:1.5;margin:0 0 1.2rem;padding:.9rem 1.2rem;background:#eef6fb;
border-left:4px solid #0072b2}
.group .answer{font-size:1.05em}
.warnings{margin:0 0 1.2rem;padding:.7rem 1.2rem;background:#fdf5ea;border-left:4px solid #d55e00}
.warnings>b,.warnings code,.warned,.doubtful>summary{color:#8a3c00}
.warnings ul{margin:0;padding-left:1.1rem}
.warnings li{margin:.3rem 0;overflow-wrap:anywhere}
.warnings code{font-size:.8em;white-space:nowrap}
.notes{margin:1rem 0;padding-left:1.2rem;color:#47535d;font-size:.93em;overflow-wrap:anywhere}
.lead,.tables{display:flex;flex-wrap:wrap;gap:1.4rem 2rem;align-items:start;margin:1.4rem 0}
.lead>figure{flex:1 1 22rem;max-width:32rem}
.lead>figure.wide{flex-basis:100%;max-width:none}
.figures,.panels{display:grid;grid-template-columns:1fr 1fr;gap:1.6rem 2rem;align-items:start}
.figures{margin:1.4rem 0}
.panels{gap:.4rem 2rem}
figure{margin:0;min-width:0;break-inside:avoid}
figure.wide{grid-column:1/-1}
figure:not(.wide) .panels{display:block}
.panels>svg{display:block;width:100%;height:auto;break-inside:avoid}
figcaption{font-size:.87em;color:#47535d;margin-top:.3rem;overflow-wrap:anywhere}
figcaption b{color:#1c2833}
.scrolls{overflow-x:auto;max-width:100%}
.chain{display:block;margin:1.2rem 0}
.chain.short{max-width:100%}
table{border-collapse:collapse;font-size:.9em;font-variant-numeric:tabular-nums;min-width:18rem}
caption{text-align:left;font-weight:600;font-size:1.1em;padding-bottom:.35rem}
th,td{padding:.28rem .55rem;text-align:left;vertical-align:top}
th{border-top:1.5px solid #1c2833;border-bottom:1px solid #1c2833;font-weight:600;vertical-align:bottom}
tr{break-inside:avoid}
tbody tr:nth-child(even){background:#f5f7f9}
tbody tr:last-child td{border-bottom:1.5px solid #1c2833}
.n{text-align:right}
td.n{white-space:nowrap}
td.n span,.steps a+span{display:block;font-size:.88em;color:#47535d}
.steps{width:100%;min-width:0;font-size:1em;overflow-wrap:anywhere}
.steps td{padding:.45rem .55rem}
.steps td:first-child{width:30%}
.warned{font-weight:600;white-space:nowrap}
.methods{font-size:.93em;margin:1.4rem 0;overflow-wrap:anywhere}
.methods>:first-child{font-size:1.15em;margin:0}
.methods p{margin:.3rem 0}
details{border-top:1px solid #e4e8eb;padding:.45rem 0}
summary{cursor:pointer;font-size:.95em}
.sound>summary{color:#00614a}
summary b{color:#1c2833}
.record{font-size:.85em;color:#47535d;overflow-wrap:anywhere}
@media screen and (max-width:44rem){
.report{padding:1.2rem .8rem}h1{font-size:1.5em}.answer{font-size:1.05em}.answer,.warnings{padding:.7rem .8rem}
.figures,.panels{grid-template-columns:1fr}th,td{padding:.25rem .4rem}.lead>figure{flex-basis:100%}}
@page{margin:18mm 16mm}
@media print{
.report{font-size:9.5pt;max-width:none;padding:0;print-color-adjust:exact}
h2,h3,h4,caption,summary,.panels,.group>.answer{break-after:avoid}
section[id]{break-before:page;border:0;margin:0}
.answer,.scrolls,.methods,.warnings li{break-inside:avoid}
.scrolls{overflow:visible}.chain{max-width:100%}figure.wide{break-inside:auto}
.lead>figure{flex:1 1 16rem;max-width:23rem}.lead,.tables,.figures{margin:.9rem 0;gap:.9rem 1.4rem}
summary{list-style:none}.more:not([open]){display:none}
.source::details-content{content-visibility:visible}}
)css";

}  // namespace iruka::internal
