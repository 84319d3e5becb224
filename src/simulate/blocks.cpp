// Estimates of blocks over the years, from a population whose distribution shifts.
#include <map>

#include "iruka/stages.hpp"
#include "numerics/linear/matrix.hpp"
#include "numerics/special/special.hpp"
#include "simulate/design.hpp"

namespace iruka::internal::simulate {
namespace {

// One number for all blocks, or one for each.
Vector for_each_block(const Node& node, Index blocks, Range range) {
  const std::vector<double> values = node.numbers(range);
  if (node.type() == Node::Type::number) return Vector::Constant(blocks, values[0]);
  if (std::ssize(values) != blocks)
    node.reject("{} has {}, for {}. Give one for each, or one number for all.", node.key(),
                count_of(std::ssize(values), "value"), count_of(blocks, "block"));
  return to_vector(values);
}

// The blocks surveyed in each year.
std::map<int, std::vector<Index>> read_schedule(const Node& design, const Names& blocks) {
  std::map<int, std::vector<Index>> schedule;
  for (const Node& entry : design.at("surveys").items()) {
    const auto [year, names] =
        split_once(entry.text(), ':').value_or(std::pair{entry.text(), join(blocks, "+")});
    const double number = parse_number(year).value_or(-1);
    if (!whole_from(0, 9999).holds(number))
      entry.reject("the survey {} must be a year, or a year with its blocks, as in \"2030:A+B\".",
                   in_quotes(entry.text()));
    std::vector<Index>& surveyed = schedule[static_cast<int>(number)];
    for (const std::string& name : split(names, '+')) {
      if (!contains(blocks, name)) entry.reject("{}", unknown_name("block", name, blocks));
      if (!contains(surveyed, index_of(blocks, name))) surveyed.push_back(index_of(blocks, name));
    }
  }
  if (schedule.size() < 2) design.at("surveys").reject("there must be surveys in at least two years.");
  return schedule;
}

// How an estimate strays from a block's abundance.
class Observer {
 public:
  Observer(const Node& design, Index blocks)
      : counts_(design.find("cv") == nullptr), size_cv_(design.number_or("size_cv", 0, {0, 10})) {
    if (counts_ == (design.find("per_sighting") == nullptr))
      design.reject(
          "give either per_sighting, the animals that one sighting stands for, or a cv for log-normal "
          "estimates.");
    values_ = for_each_block(design.at(counts_ ? "per_sighting" : "cv"), blocks, positive);
  }

  // The estimate and its CV.
  std::pair<double, double> observe(double abundance, Index block, Random& random) const {
    const double value = values_[block];
    if (!counts_) return {abundance * std::exp(std::sqrt(log_variance(value)) * random.normal()), value};
    const auto sightings = static_cast<double>(random.poisson(abundance / value));
    if (size_cv_ == 0 || sightings == 0 || sightings > 1e4)
      return {sightings * value, std::sqrt((1 + square(size_cv_)) / sightings)};
    double sum = 0;
    double squares = 0;
    for (Index i = 0; i < static_cast<Index>(sightings); ++i) {
      const double weight = value * square(size_cv_) * random.gamma(1 / square(size_cv_));
      sum += weight;
      squares += square(weight);
    }
    return {sum, std::sqrt(squares) / sum};
  }

 private:
  bool counts_;
  double size_cv_;
  Vector values_;
};

// The true total in each year, before any random walk.
class Course {
 public:
  Course(const Node& design, double first_year, Random& random)
      : reference_(design.number_or("year", first_year, any_number)),
        abundance_(parameter(design, "abundance", {0, 1e10, true}, random)),
        growth_(parameter_or(design, "growth", 1, growth_range, random)),
        capacity_(design.number_or("capacity", HUGE_VAL, {abundance_, infinity, true})) {
    const Node* turn = design.find("turn");
    if (turn == nullptr) return;
    if (design.find("capacity") != nullptr) turn->reject("give either a turn or a capacity; not both.");
    turn->allow({"year", "growth"});
    turn_year_ = turn->at("year").number(any_number);
    later_growth_ = parameter(*turn, "growth", growth_range, random);
  }

  [[nodiscard]] double reference() const { return reference_; }

  // Logistic where there is a capacity.
  [[nodiscard]] double at(double year) const {
    const double factor =
        std::pow(growth_, std::min(year, turn_year_) - std::min(reference_, turn_year_)) *
        std::pow(later_growth_, std::max(year - turn_year_, 0.0) - std::max(reference_ - turn_year_, 0.0));
    return abundance_ * factor / (1 + abundance_ * (factor - 1) / capacity_);
  }

 private:
  static constexpr Range growth_range{0.25, 1.9};

  double reference_, abundance_, growth_, capacity_;
  double turn_year_ = HUGE_VAL, later_growth_ = 1;
};

Vector softmax(const Vector& logs) {
  const Vector weights = (logs.array() - logs.maxCoeff()).exp();
  return weights / weights.sum();
}

}  // namespace

Simulated simulate_blocks(const Node& design, Random& random) {
  allow_design(design, {"blocks", "shares", "share_sd", "abundance", "year", "growth", "additional_sd",
                        "drift", "total", "process_sd", "survey_sd", "turn", "capacity", "per_sighting",
                        "size_cv", "cv", "surveys"});
  const Names blocks = design.at("blocks").texts();
  if (blocks.empty() || sorted_distinct(blocks).size() != blocks.size())
    design.at("blocks").reject("list each block once.");
  const Index count = std::ssize(blocks);
  const auto schedule = read_schedule(design, blocks);
  const Observer observer(design, count);
  const auto normals = [&](double sd) {
    return Vector(Vector::NullaryExpr(count, [&] { return sd * random.normal(); }));
  };

  const int first = schedule.begin()->first;
  const int last = schedule.rbegin()->first;
  const Course course(design, first, random);
  const double process_sd = parameter_or(design, "process_sd", 0, {0, 5}, random);
  const double survey_sd = parameter_or(design, "survey_sd", 0, {0, 5}, random);
  const auto factor = [&](double sd) { return sd > 0 ? std::exp(sd * random.normal()) : 1; };
  const double sd = parameter_or(design, "additional_sd", 0, {0, 20}, random);
  const Vector drift =
      parameter_or(design, "drift", 0, {-5, 5}, random) * Vector::LinSpaced(count, -0.5, 0.5);
  const bool fixed_total =
      design.find("total") == nullptr || design.at("total").choice({"fixed", "free"}) == "fixed";
  Vector delta = normals(design.number_or("share_sd", 0, {0, 20}));
  if (const Node* shares = design.find("shares"))
    delta += for_each_block(*shares, count, positive).array().log().matrix();

  Simulated estimates{Table("simulated data", {"year", "block", "estimate", "cv"})};
  double walk = 1;
  int previous = first;
  for (const auto& [year, surveyed] : schedule) {
    walk *= factor(process_sd * std::sqrt(year - std::exchange(previous, year)));
    const double survey_error = factor(survey_sd);
    const Vector usual = delta + (year - course.reference()) * drift;
    const Vector effects = normals(sd);
    const Vector sizes =
        course.at(year) * walk * survey_error *
        (fixed_total ? softmax(usual + effects) : Vector(softmax(usual).array() * effects.array().exp()));
    for (const Index block : surveyed) {
      const auto [estimate, cv] = observer.observe(sizes[block], block, random);
      add_cells(estimates.table, {std::to_string(year), blocks[block], fmt::format("{:.7g}", estimate),
                                  estimate > 0 ? fmt::format("{:.4g}", cv) : ""});
    }
  }
  const double total = course.at(last) * walk;
  estimates.truth = {point({"abundance", total_label() + Labels{{"year", std::to_string(last)}}}, total),
                     point({"growth"}, std::pow(total / course.at(first), 1.0 / (last - first)))};
  if (sd > 0 && count > 1) estimates.truth.push_back(point({"additional_sd"}, sd));
  if (process_sd > 0) estimates.truth.push_back(point({"process_sd"}, process_sd));
  if (survey_sd > 0) estimates.truth.push_back(point({"survey_sd"}, survey_sd));
  estimates.truth_varies = process_sd > 0;
  estimates.default_fit = "stage = 'trend'";
  return estimates;
}

}  // namespace iruka::internal::simulate
