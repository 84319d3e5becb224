// The report's style sheet.
#pragma once

#include <string_view>

namespace iruka::internal {

constexpr std::string_view report_style = R"css(
*{box-sizing:border-box}
body{margin:0;color:#1c2833;background:#fff;font:16px/1.55 system-ui,"Segoe UI",Helvetica,Arial,sans-serif}
main{max-width:60rem;margin:0 auto;padding:2.5rem 1.5rem 4rem}
h1,h2,h3,h4,.answer{font-family:Georgia,"Times New Roman",serif;overflow-wrap:anywhere}
h1{font-size:2.1rem;line-height:1.2;margin:.2rem 0 1rem}
h2{font-size:1.5rem;margin:3rem 0 .8rem;padding-top:1rem;border-top:2px solid #1c2833}
h3{font-size:1.25rem;margin:2.2rem 0 .6rem;padding-top:.8rem;border-top:1px solid #c9d1d7}
h4{font-size:1.1rem;margin:1.8rem 0 .4rem}
h2 small,.origin{font:600 .78rem system-ui,sans-serif;letter-spacing:.06em;color:#0072b2;margin:0}
h2 small{margin-left:.6rem}
a{color:#0072b2}
.answer{font-size:1.25rem;line-height:1.5;margin:0 0 1.2rem;padding:1rem 1.2rem;background:#eef6fb;
border-left:4px solid #0072b2}
section .answer{font-size:1.08rem}
.warnings{list-style:none;margin:0 0 1.2rem;padding:.6rem 1.2rem;background:#fdf5ea;
border-left:4px solid #d55e00}
.warnings li{margin:.35rem 0;overflow-wrap:anywhere}
.warnings code{font-weight:600;color:#9c4500;margin-right:.4rem}
.notes{margin:0 0 1.2rem;padding-left:1.2rem;color:#47535d;font-size:.93rem;overflow-wrap:anywhere}
.steps li{margin:.4rem 0}
.figures,.panels{display:grid;grid-template-columns:1fr 1fr;gap:1.6rem 2rem;align-items:start}
.panels{gap:.4rem 2rem}
figure{margin:0;min-width:0;break-inside:avoid}
figure.wide{grid-column:1/-1}
figure:not(.wide) .panels{display:block}
.panels>svg{display:block;width:100%;height:auto;break-inside:avoid}
figcaption{font-size:.87rem;color:#47535d;margin-top:.3rem}
figcaption b{color:#1c2833}
.table{overflow-x:auto;margin:1.6rem 0}
table{border-collapse:collapse;font-size:.9rem;font-variant-numeric:tabular-nums;min-width:min(100%,28rem)}
caption{text-align:left;font-weight:600;font-size:1rem;padding-bottom:.35rem}
th,td{padding:.28rem .7rem;text-align:left;vertical-align:top}
th{border-top:1.5px solid #1c2833;border-bottom:1px solid #1c2833;font-weight:600;vertical-align:bottom}
tr{break-inside:avoid}
tbody tr:nth-child(even){background:#f5f7f9}
tbody tr:last-child td{border-bottom:1.5px solid #1c2833}
.n{text-align:right}
td.n{white-space:nowrap}
td.n span{display:block;font-size:.8rem;color:#47535d}
.account{overflow-wrap:anywhere}
.record{font-size:.85rem;color:#47535d;overflow-wrap:anywhere}
@media screen and (max-width:44rem){
main{padding:1.4rem .9rem}h1{font-size:1.6rem}.answer{font-size:1.08rem}
.figures,.panels{grid-template-columns:1fr}th,td{padding:.25rem .45rem}}
@media print{
body{font-size:10pt}main{max-width:none;padding:0}h2,h3,h4{break-after:avoid}
.table{overflow:visible}table{font-size:8pt}figure.wide{break-inside:auto}}
)css";

}  // namespace iruka::internal
