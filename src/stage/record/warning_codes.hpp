// Every warning's code. A code that is not here does not compile, and the tests make each one fire.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

namespace iruka::internal {

// clang-format off
constexpr auto warning_codes = std::to_array<std::string_view>({
    "area-differs", "blocks-differ", "borrowed-prior", "catch-gaps", "catches-too-large", "close-models",
    "confounded", "correlated-residuals", "covariance-scale", "divergences", "doubtful-column",
    "doubtful-number", "doubtful-prior", "effort-kept", "effort-outside", "empty-occasion", "encoding",
    "extrapolation", "failed-replicates", "far-sightings", "few-cells",
    "few-empty-segments", "few-lines", "few-recaptures", "few-repeats", "few-replicates",
    "few-sightings", "flat-curve", "g0-without-cv", "group-failed", "growth-from-prior", "growth-on-bound",
    "heterogeneity", "high-limit", "jitter", "long-tail", "low-ess", "low-rank", "marked-without-se",
    "merged-rows", "mild-trials", "missing-covariates", "missing-distances", "mixed-modes", "mixed-subjects",
    "model-failed", "no-catches", "no-effort", "no-generation-time", "no-information", "no-map",
    "no-sightings", "no-size", "not-closed", "not-converged", "not-identified", "not-iwc-rule",
    "not-monotone", "odd-leg", "old-estimate", "on-bound", "one-line", "one-mode", "one-sex",
    "other-horizon", "other-limit", "overdispersed", "partial-total", "partly-corrected", "phased-out",
    "poor-fit", "prior-conflict", "prior-terms", "projected-abundance", "protected", "r-hat",
    "recent-change", "repeat-visits", "repeated-id", "repeated-rows", "same-area", "separate-errors",
    "separation", "several-surveys", "shared-cv-added", "short-rows", "shrunk", "sightings-dropped",
    "signed-distances", "sizes-differ", "small-population", "spike", "split-years", "stratum-renamed",
    "stray-year", "strip-kept", "summed-rows", "time-zones", "transients", "unbounded-growth",
    "unidentified", "units", "unlabelled-sightings", "unlinked-prior", "unused-catches", "unused-column",
    "unused-option", "zero-cv"});
// clang-format on

class WarningCode {
 public:
  consteval WarningCode(const char* code) : code_(code) {
    if (std::find(warning_codes.begin(), warning_codes.end(), code_) == warning_codes.end())
      throw "Add the code to warning_codes.";
  }
  [[nodiscard]] std::string text() const { return std::string(code_); }

 private:
  std::string_view code_;
};

}  // namespace iruka::internal
