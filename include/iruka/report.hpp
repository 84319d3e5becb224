// A result as text, JSON, CSV, SVG and HTML, and back from JSON.
//
//     std::cout << iruka::to_text(result);
//     iruka::write_results(result, "results");
//     const iruka::Result again = iruka::read_result("results/result.json");
#pragma once

#include "iruka/result.hpp"
#include "iruka/table.hpp"

namespace iruka {

std::string to_text(const Result& result);
std::string to_json(const Result& result);
std::string to_html(const Result& result);
std::string to_svg(const Figure& figure);
std::string to_csv(const Table& table);

Result read_result(const std::string& path);

// Writes result.json, estimates.csv, estimates.xlsx, draws.csv, the figures, report.html and the result's own
// files. If it fails or is interrupted, what the folder held stays whole. It replaces only files that it
// wrote earlier, and never one of the result's inputs.
void write_results(const Result& result, const std::string& folder);

}  // namespace iruka
