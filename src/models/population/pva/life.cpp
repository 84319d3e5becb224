#include "models/population/pva/life.hpp"

#include "models/population/outlook/starting_size.hpp"

namespace iruka::internal::pva {
namespace {

void check_sd(const Node& place, const YearlyRate& rate) {
  if (!rate.possible()) {
    place.reject(
        "no beta distribution with the mean {} has a yearly SD of {}; it must be under {}. Give it as a "
        "fraction, such as 0.08 for 8 percentage points.",
        rate.mean, rounded(rate.sd), rounded(std::sqrt(rate.mean * (1 - rate.mean))));
  }
}

// A total SD has the binomial part taken out of it (Hashimoto 2015, eq. 3-2-1 and 3-2-2).
std::vector<YearlyRate> read_rates(const Node& table, int max_age) {
  const AgeTable ages(table, max_age);
  const Node* total = table.find("total_sd");
  const Node* yearly = table.find("yearly_sd");
  if (total != nullptr && yearly != nullptr)
    total->reject("give either yearly_sd, or total_sd with sample_size; not both.");
  if (total == nullptr && table.find("sample_size") != nullptr)
    table.at("sample_size").reject("sample_size goes with total_sd. Give both, or yearly_sd alone.");
  std::vector<YearlyRate> rates;
  for (const double mean : ages.values("mean", probability)) rates.push_back({mean});
  const Node* given = total == nullptr ? yearly : total;
  if (given == nullptr) return rates;
  const std::vector<double> sds = ages.values(given->key(), probability);
  const std::vector<double> sizes =
      total == nullptr ? std::vector<double>() : ages.values("sample_size", {1, infinity, true});
  for (std::size_t age = 0; age < rates.size(); ++age) {
    YearlyRate& rate = rates[age];
    rate.sd =
        total == nullptr
            ? sds[age]
            : std::sqrt(std::max(0.0, square(sds[age]) - rate.mean * (1 - rate.mean) / (sizes[age] - 1)));
    check_sd(*given, rate);
  }
  return rates;
}

YearlyRate read_breeding(const Node& file, const PvaOptions& options) {
  const Node& breeding = file.at("breeding");
  YearlyRate rate;
  if (breeding.type() == Node::Type::table) {
    breeding.allow({"mean", "yearly_sd", "total_sd", "sample_size"});
    rate = read_rates(breeding, 0)[0];
  } else {
    rate.mean = breeding.number(probability);
  }
  rate = {options.breeding.value_or(rate.mean), options.breeding_sd.value_or(rate.sd)};
  check_sd(breeding, rate);
  return rate;
}

void read_mortality(const Node& mortality, const PvaOptions& options, PvaLife& life) {
  mortality.allow({"female", "male"});
  for (const Sex sex : {female, male}) {
    const Node& table = mortality.at(sex == female ? "female" : "male");
    table.allow({"from_age", "mean", "yearly_sd", "total_sd", "sample_size"});
    life.mortality[sex] = read_rates(table, life.span.max_age);
    life.mortality[sex][0].mean = options.calf_mortality.value_or(life.mortality[sex][0].mean);
    check_sd(table, life.mortality[sex][0]);
  }
}

Catastrophe read_catastrophe(const Node& table) {
  table.allow({"name", "probability", "survival", "breeding"});
  return {table.at("probability").number(probability), table.number_or("survival", 1, probability),
          table.number_or("breeding", 1, probability)};
}

Removal read_removal(const Node& table, int max_age) {
  table.allow({"name", "number", "rate", "sex", "from_age", "to_age", "from_year", "to_year"});
  if ((table.find("number") == nullptr) == (table.find("rate") == nullptr))
    table.reject("a removal needs either a number or a rate.");
  const auto whole = [&](std::string_view key, int fallback, int least, int most) {
    return static_cast<int>(table.number_or(key, fallback, whole_from(least, most)));
  };
  const std::string sex =
      table.find("sex") == nullptr ? "both" : table.at("sex").choice({"female", "male", "both"});
  // Removals come after ageing, when the year's calves are 1.
  const int from_age = whole("from_age", 0, 0, max_age);
  const int from_year = whole("from_year", 1, 1, 1000);
  return {{{sex != "male", sex != "female"}, from_age, whole("to_age", max_age, std::max(from_age, 1), 1000)},
          table.number_or("number", 0, {0, 1e9}),
          table.number_or("rate", 0, probability),
          from_year,
          whole("to_year", 1000, from_year, 1000)};
}

}  // namespace

Vector PvaLife::lifetime_offspring() const {
  Vector offspring(span.max_age);
  double alive = 1;
  for (int age = 1; age <= span.max_age; ++age) {
    alive *= 1 - mortality[female][age - 1].mean;
    offspring[age - 1] = age < span.first_reproduction ? 0 : alive * breeding.mean * (1 - male_births);
  }
  return offspring;
}

Vector PvaLife::stable_shares(double growth) const {
  const Index ages = span.max_age + 1;
  Vector shares = Vector::Zero(2 * ages);
  for (const Sex sex : {female, male}) {
    double share = sex == male ? male_births : 1 - male_births;
    for (Index age = 1; age < ages; ++age)
      shares[sex * ages + age] = share *= (1 - mortality[sex][age - 1].mean) / growth;
  }
  return shares / shares.sum();
}

double PvaLife::mature_share(const Vector& shares) const {
  return 1 - shares.head(span.first_reproduction).sum() -
         shares.segment(span.max_age + 1, male_first_reproduction).sum();
}

Names pva_keys() {
  return {"max_age",
          "first_reproduction",
          "male_first_reproduction",
          "generation_time",
          "abundance",
          "abundance_cv",
          "mating",
          "male_births",
          "breeding",
          "mortality",
          "carrying_capacity",
          "dependent_years",
          "catastrophe",
          "removal"};
}

PvaLife read_pva_life(const Node& file, const PvaOptions& options, Record record) {
  if (file.find("survival") != nullptr && file.find("mortality") == nullptr)
    file.reject(
        "this life history is for the matrix model. iruka pva needs breeding, [mortality.female] and "
        "[mortality.male].");
  file.allow(pva_keys());
  PvaLife life{read_lifespan(file, options, record)};
  life.male_first_reproduction = static_cast<int>(
      flag_or_key(options.male_first_reproduction, file, "male_first_reproduction", age_range)
          .value_or(life.span.first_reproduction));
  life.dependent_years = static_cast<int>(
      flag_or_key(options.dependent_years, file, "dependent_years", whole_from(0, 30)).value_or(0));
  if (life.male_first_reproduction > life.span.max_age)
    file.reject("male_first_reproduction is past max_age, so no male would breed.");
  if (life.dependent_years > std::min(life.span.first_reproduction, life.male_first_reproduction))
    file.reject("dependent_years is {}, which is past the age at first reproduction. Lower it.",
                life.dependent_years);
  const std::string own_mating =
      file.find("mating") == nullptr ? "polygynous" : file.at("mating").choice({"monogamous", "polygynous"});
  const std::string mating = options.mating.empty() ? own_mating : options.mating;
  life.monogamous = mating == "monogamous";
  life.male_births = flag_or_key(options.male_births, file, "male_births", probability).value_or(0.5);
  life.carrying_capacity = flag_or_key(options.carrying_capacity, file, "carrying_capacity", {1, 1e9});
  life.breeding = read_breeding(file, options);
  read_mortality(file.at("mortality"), options, life);
  for (const Node& table : file.items("catastrophe")) life.catastrophes.push_back(read_catastrophe(table));
  for (const Node& table : file.items("removal"))
    life.removals.push_back(read_removal(table, life.span.max_age));
  take_fitted_survival(life, options, record);

  record.settle("mating", mating);
  record.settle("male-births", life.male_births);
  record.settle("male-first-reproduction", std::int64_t{life.male_first_reproduction});
  record.settle("dependent-years", std::int64_t{life.dependent_years});
  record.settle("breeding", life.breeding.mean);
  record.settle("breeding-sd", life.breeding.sd);
  if (life.carrying_capacity) record.settle("carrying-capacity", *life.carrying_capacity);
  return life;
}

}  // namespace iruka::internal::pva
