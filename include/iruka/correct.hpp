// Corrects estimates made with g(0) = 1 (Hakamada et al. 2018). Each is divided by the harmonic mean of
// g(0) over its sightings' conditions, and the result carries the error that the rows then share.
//
//     iruka::CorrectOptions options;
//     options.file = "estimates.csv";
//     options.model = iruka::g0(double_platform);
//     options.classes = {"good:beaufort=2", "bad:beaufort=1"};
//     const iruka::Result result = iruka::correct(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

struct CorrectOptions : TableOptions, TrackLineOptions {
  Input file;
  Input model;                       // a `g0` result, or a TOML file of coefficients
  std::vector<std::string> classes;  // the flag is --class
  double offset = 0;
  double additional_cv = 0;
  double shared_cv = 0;                 // the part of a table's CVs that all its estimates share
  std::string from_bayes = "unshrunk";  // or "posterior", for a `bayes` result of several years
};

Result correct(const CorrectOptions& options);

}  // namespace iruka
