#include "simulate/sighting_process.hpp"

#include <numeric>

#include "numerics/special/special.hpp"

namespace iruka::internal::simulate {

double key_curve(double relative_distance, double shape) {
  return shape == 0 ? std::exp(-relative_distance * relative_distance / 2)
                    : -std::expm1(-std::pow(relative_distance, -shape));
}

// Panels that halve towards the line, so that a narrow curve is not missed.
double effective_half_width(double scale, double shape, double width) {
  const Quadrature& rule = gauss_legendre();
  double sum = 0;
  double start = width;
  while (start > scale / 50) {
    start /= 2;
    for (int i = 0; i < Quadrature::size; ++i)
      sum += start * rule.weights[i] * key_curve(start * (1 + rule.nodes[i]) / scale, shape);
  }
  return sum + start * key_curve(start / 2 / scale, shape);
}

SightingProcess::SightingProcess(const Node& design, Random& random)
    : width_(design.at("truncation").number(positive)),
      scale_(parameter(design, "scale", positive, random)),
      g0_(parameter_or(design, "g0", 1, {0, 1, true}, random)),
      has_sizes_(design.find("size") != nullptr),
      has_platforms_(design.at("kind").text() == "double-platform") {
  if (design.at("key").choice({"hn", "hr"}) == "hr") shape_ = parameter(design, "shape", positive, random);
  read_covariates(design, random);
  if (has_sizes_) {
    const Node& size = design.at("size");
    size.allow({"mean", "extra", "dispersion", "bias", "slope"});
    if (size.find("bias") != nullptr && size.find("slope") != nullptr)
      size.reject("bias and slope are two models of size bias. Give one.");
    mean_size_ = size.find("extra") == nullptr ? parameter(size, "mean", {1, 1e6}, random)
                                               : 1 + parameter(size, "extra", {0, 1e6}, random);
    dispersion_ = parameter_or(size, "dispersion", 1, positive, random);
    size_bias_ = parameter_or(size, "bias", 0, {-3, 3}, random);
    size_slope_ = parameter_or(size, "slope", 0, {-10, 10}, random);
  }
  if (!has_platforms_) {
    if (const Node* platforms = design.find("platforms"))
      platforms->reject("[platforms] needs kind = \"double-platform\".");
    return;
  }
  if (const Node* g0 = design.find("g0"))
    g0->reject("with two platforms, g(0) follows from [platforms]. Remove this key.");
  const Node& platforms = design.at("platforms");
  platforms.allow({"intercept", "distance", "second"});
  intercept_ = parameter(platforms, "intercept", {-10, 10}, random);
  by_distance_ = parameter_or(platforms, "distance", 0, any_number, random);
  second_platform_ = parameter_or(platforms, "second", 0, {-10, 10}, random);
}

void SightingProcess::read_covariates(const Node& design, Random& random) {
  for (const Node& table : design.items("covariate")) {
    table.allow({"name", "values", "shares", "effect", "platform_effect"});
    covariates_.push_back(table.at("name").text());
    const std::vector<double> values = table.at("values").numbers();
    const std::vector<double> shares = table.find("shares") == nullptr ? std::vector<double>(values.size(), 1)
                                                                       : table.at("shares").numbers(positive);
    if (values.empty() || shares.size() != values.size())
      table.reject("a covariate needs its values, and one share for each.");
    if (conditions_.size() * values.size() > 1000)
      table.reject("the covariates have more than 1,000 combinations. Use fewer values.");
    const double effect = parameter_or(table, "effect", 0, any_number, random);
    const double platform_effect = parameter_or(table, "platform_effect", 0, any_number, random);
    std::vector<Conditions> crossed;
    for (const Conditions& earlier : conditions_) {
      for (std::size_t i = 0; i < values.size(); ++i) {
        crossed.push_back(
            {earlier.values, earlier.share * shares[i] / std::reduce(shares.begin(), shares.end()),
             earlier.on_scale + effect * values[i], earlier.on_platforms + platform_effect * values[i]});
        crossed.back().values.push_back(exact(values[i]));
      }
    }
    conditions_ = std::move(crossed);
  }
}

double SightingProcess::curve(double distance, const Conditions& conditions, double size) const {
  return key_curve(
      distance / (scale_ * std::exp(conditions.on_scale + size_bias_ * std::log(size / mean_size_))), shape_);
}

std::array<double, 3> SightingProcess::platform_chances(double distance, const Conditions& conditions) const {
  if (!has_platforms_) return {g0_, 0, g0_};
  const double linear = intercept_ + by_distance_ * distance + conditions.on_platforms;
  const double first = logistic(linear);
  const double second = logistic(linear + second_platform_);
  return {first, second, first + second - first * second};
}

std::int64_t SightingProcess::draw_size(double factor, Random& random) const {
  return mean_size_ > 1 ? 1 + random.negative_binomial((mean_size_ - 1) * factor, dispersion_) : 1;
}

// The platforms are independent on the line. Away from it their chances only share out the schools seen.
std::optional<School> SightingProcess::observe(Random& random) const {
  School school{width_ * random.uniform(), size_bias_ == 0 ? 1 : draw_size(1, random), conditions_.data()};
  for (double place = random.uniform();
       school.conditions != &conditions_.back() && place > school.conditions->share; ++school.conditions)
    place -= school.conditions->share;
  const double g = curve(school.distance, *school.conditions, static_cast<double>(school.size));
  if (!random.chance(g * platform_chances(0, *school.conditions)[2])) return std::nullopt;
  if (size_bias_ == 0) school.size = draw_size(std::exp(size_slope_ * (g - 1)), random);
  const auto [first, second, either] = platform_chances(school.distance, *school.conditions);
  school.seen_by[0] = random.chance(first / either);
  school.seen_by[1] = !school.seen_by[0] || random.chance(second);
  return school;
}

double SightingProcess::mean_detection() const {
  // Size bias is averaged over a fixed sample of sizes.
  Random fixed(0, Stream::simulation);
  std::vector<double> factors(size_bias_ == 0 ? 1 : 200, 1);
  for (double& factor : factors)
    factor = std::pow(static_cast<double>(draw_size(1, fixed)) / mean_size_, size_bias_);
  double sum = 0;
  for (const Conditions& conditions : conditions_) {
    for (const double factor : factors)
      sum += conditions.share * platform_chances(0, conditions)[2] *
             effective_half_width(scale_ * factor * std::exp(conditions.on_scale), shape_, width_);
  }
  return sum / (width_ * static_cast<double>(factors.size()));
}

void SightingProcess::add_truth(std::vector<Estimate>& truth) const {
  if (covariates_.empty() && size_bias_ == 0 && !has_platforms_)
    truth.push_back(point({"esw"}, effective_half_width(scale_, shape_, width_)));
  if (has_sizes_) truth.push_back(point({"school_size", total_label()}, mean_size_));
  for (const auto& [platform, place] : {std::pair{"1", 0}, {"either", 2}}) {
    double g0 = 0;
    for (const Conditions& conditions : conditions_)
      g0 += conditions.share * platform_chances(0, conditions)[place];
    if (has_platforms_) truth.push_back(point({"g0", {{"platform", platform}}}, g0));
  }
}

}  // namespace iruka::internal::simulate
