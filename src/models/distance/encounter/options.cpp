#include "models/distance/encounter/options.hpp"

namespace iruka::internal {

BlockSdPrior parse_block_sd(const std::string& text) {
  const auto [family, scale] = split_once(text, ':').value_or(std::pair{"", ""});
  const double value = parse_number(scale).value_or(0);
  if ((family != "half-normal" && family != "uniform") || value < 1e-3 || value > 1000) {
    refuse("--block-sd cannot be {}. Write half-normal:2 or uniform:100, with any scale from 0.001 to 1000.",
           in_quotes(text));
  }
  return {family == "uniform", value};
}

Counts parse_counts(const std::string& text) {
  return text == "poisson"  ? Counts::poisson
         : text == "negbin" ? Counts::negative_binomial
                            : Counts::automatic;
}

}  // namespace iruka::internal
