#include "models/population/life/leslie.hpp"

namespace iruka::internal {
namespace {

constexpr Range interval_range{0.25, 50};

}  // namespace

// Newton's method on the log of the sum, which is convex in the log of 1 / growth.
double lotka_root(const Vector& offspring) {
  if (!(offspring.sum() > 0)) return 0;
  double discount = 1;
  for (int iteration = 0; iteration < 100; ++iteration) {
    double sum = 0;
    double slope = 0;
    for (Index age = offspring.size() - 1; age >= 0; --age) {
      sum = (sum + offspring[age]) * discount;
      slope = slope * discount + sum;
    }
    const double step = std::clamp(-std::log(sum) * sum / slope, -1.0, 1.0);
    discount *= std::exp(step);
    if (std::abs(step) < 1e-9) break;
  }
  return 1 / discount;
}

double mean_age_of_parents(const Vector& offspring) {
  return offspring.dot(Vector::LinSpaced(offspring.size(), 1, static_cast<double>(offspring.size()))) /
         offspring.sum();
}

Vector Leslie::lifetime_offspring() const {
  Vector offspring(survival.size());
  double alive = 1;
  for (Index age = 0; age < offspring.size(); ++age) {
    alive *= survival[age];
    offspring[age] = alive * calves[age];
  }
  return offspring;
}

Vector Leslie::stable_ages(double growth) const {
  Vector shares = Vector::Ones(survival.size());
  for (Index age = 1; age < shares.size(); ++age) shares[age] = shares[age - 1] * survival[age - 1] / growth;
  return shares / shares.sum();
}

Vector Leslie::future_offspring(double growth) const {
  Vector values(survival.size());
  double later = 0;
  for (Index age = values.size() - 1; age >= 0; --age)
    later = values[age] = survival[age] * (calves[age] + later) / growth;
  return values;
}

void Leslie::advance(Vector& numbers) const {
  numbers.array() *= survival.array();
  const double born = numbers.dot(calves);
  std::shift_right(numbers.data(), numbers.data() + numbers.size(), 1);
  numbers[0] = born;
}

BorrowedLife::BorrowedLife(const Node& file, const GrowthOptions& options, Record record) {
  if (file.find("breeding") != nullptr && file.find("survival") == nullptr)
    file.reject(
        "this life history is for iruka pva. The matrix model needs calving_interval and [[survival]] "
        "tables.");
  file.allow({"max_age", "first_reproduction", "calving_interval", "generation_time", "abundance",
              "abundance_cv", "survival"});
  const Lifespan span = read_lifespan(file, options, record);
  const double interval = options.calving_interval ? *options.calving_interval
                                                   : file.at("calving_interval").number(interval_range);
  calves_ = Vector::Constant(span.max_age + 1, 1 / (2 * interval));
  calves_.head(span.first_reproduction).setZero();

  Names names;
  Vector mean = Vector::Zero(calves_.size());
  for (const Node& table : file.at("survival").items()) {
    table.allow({"source", "from_age", "mean", "sd"});
    const AgeTable ages(table, span.max_age);
    sources_.push_back({ages.values("mean", {0, 1, true}), ages.values("sd", {0, 0.5})});
    names.push_back(table.find("source") == nullptr ? fmt::format("source {}", sources_.size())
                                                    : table.at("source").text());
    mean += to_vector(sources_.back().mean);
  }
  if (sources_.empty())
    file.at("survival").reject("there is no source of survival rates. Add a [[survival]] table.");
  const Leslie typical{mean / static_cast<double>(sources_.size()), calves_};
  generation_time_ = span.generation_time.value_or(mean_age_of_parents(typical.lifetime_offspring()));
  mature_share_ = 1 - typical.stable_ages(typical.growth()).head(span.first_reproduction).sum();
  if (!span.generation_time)
    note(record, "No generation_time is given, so it is taken from the life table: {} years.",
         rounded(generation_time_, 3));
  record.settle("calving-interval", interval);
  record.settle("generation-time", generation_time_);
  methods_ = fmt::format(
      "We used a Leslie matrix over the ages 0 to {}, with a calf every {} years from age {} (Hashimoto "
      "2015). In each of {} trials, survival at each age was drawn from one of the sources ({}), picked at "
      "random.",
      span.max_age, interval, span.first_reproduction, rounded(options.trials), join(names, "; "));
}

Leslie BorrowedLife::draw(Random& random) const {
  Leslie matrix{Vector(calves_.size()), calves_};
  for (Index age = 0; age < calves_.size(); ++age) {
    const Borrowed& source = sources_[random.below(std::ssize(sources_))];
    double& rate = matrix.survival[age];
    do {
      rate = source.mean[age] + source.sd[age] * random.normal();
    } while (rate <= 0 || rate > 1);
  }
  return matrix;
}

void declare_leslie(OptionSet& set, GrowthOptions& options, const Names& results_for_file) {
  declare_life_history(set, options, results_for_file);
  set.add("calving-interval", &options.calving_interval, "YEARS",
          "The years between calves, in place of the file's")
      .within(interval_range);
}

}  // namespace iruka::internal
