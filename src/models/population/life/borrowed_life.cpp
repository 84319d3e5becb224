#include "models/population/life/borrowed_life.hpp"

namespace iruka::internal {
namespace {

constexpr Range interval_range{0.25, 50};

}  // namespace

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
