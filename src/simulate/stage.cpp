#include "stage/options/stage.hpp"

#include "iruka/report.hpp"
#include "iruka/simulate.hpp"
#include "numerics/parallel/parallel.hpp"
#include "platform/files.hpp"
#include "simulate/fits.hpp"
#include "simulate/scores.hpp"
#include "stage/handoff/earlier.hpp"
#include "stage/rows/listing.hpp"
#include "stage/tables/text_file.hpp"

namespace iruka::internal::simulate {
namespace {

const Names& fitted_stages() {
  static const Names stages{"abundance", "bayes", "trend", "survival"};
  return stages;
}

Node read_design(const SimulateOptions& options, Result& result) {
  Node design;
  if (is_result(options.file)) {
    const std::string text =
        design_from_fit(*load_analysis(options.file, "FILE", fitted_stages(), "", result), options.file.name);
    result.files.push_back({"design.toml", text});
    design = Node::parse(text, "the design made from " + options.file.name);
    note(result,
         "The truth is the estimates of {}, without its covariates or priors. --out writes that design, for "
         "you to edit.",
         options.file.name);
  } else {
    design = read_document(options.file, result);
  }
  for (const std::string& change : options.set) design.merge(Node::parse(change, "--set " + change));
  if ((options.growth || !options.surveys.empty()) && design.at("kind").text() != "blocks")
    refuse("--growth and --surveys are for a design of blocks, or a trend result. Remove them.");
  if (options.growth) design.merge(Node::parse(fmt::format("growth = {}", *options.growth), "--growth"));
  if (!options.surveys.empty())
    design.merge(Node::parse(fmt::format("surveys = ['{}']", join(options.surveys, "', '")), "--surveys"));
  return design;
}

void add_truth(Result& result, const Simulated& sample) {
  for (const Estimate& value : sample.truth)
    add(result, point({"truth", Labels{{"of", value.quantity}} + value.labels}, value.estimate.value_or(0)));
  add_listing(result, "The truth", {{"", "truth"}}, Shown::in_summary);
}

void run_replicates(const Node& design, const Simulated& sample, const SimulateOptions& options,
                    Result& result) {
  const std::vector<Fit> fits = read_fits(design, sample, folder_of(options.file.name));
  stop_if_checking(options, result);
  std::vector<std::vector<Outcome>> outcomes(fits.size(), std::vector<Outcome>(options.replicates));
  parallel_for(options.replicates, options, "Replicates", [&](Index replicate) {
    const Simulated data = simulate_design(design, options.seed, replicate);
    const auto seed = static_cast<std::int64_t>(Random(options.seed, Stream::starts, replicate)() >> 12);
    for (std::size_t f = 0; f < fits.size(); ++f) {
      try {
        outcomes[f][replicate] = Outcome(fits[f].run(data.table, seed), data.truth);
      } catch (const Error& error) {
        outcomes[f][replicate].failure = error.what();
      }
    }
  });
  for (std::size_t f = 0; f < fits.size(); ++f)
    add_scores(result, fits[f].name(), outcomes[f], sample.truth, has_distributions(design));
  present_scores(result, options.replicates);
}

Result analyse(const SimulateOptions& options) {
  Result result;
  const Node design = read_design(options, result);
  const Simulated sample = simulate_design(design, options.seed, 0);
  if (options.replicates > 0) {
    run_replicates(design, sample, options, result);
    if (!has_distributions(design) && !sample.truth_varies) add_truth(result, sample);
    return result;
  }
  result.files.push_back({"simulated.csv", to_csv(sample.table)});
  result.page.title = "Simulated data";
  result.page.headline =
      fmt::format("The design gives {} of simulated data, which --out writes as simulated.csv.",
                  count_of(sample.table.rows(), "row"));
  result.page.methods = fmt::format("The data were simulated from a design of the kind {}, with the seed {}.",
                                    design.at("kind").text(), options.seed);
  add_truth(result, sample);
  return result;
}

void declare(OptionSet& set, SimulateOptions& options) {
  set.add("file", &options.file, "FILE", "A design in TOML, or a fit to take one from")
      .from(fitted_stages())
      .positional()
      .asked_as("Design");
  set.add("replicates", &options.replicates, "N", "Simulate and fit this many data sets, and score the fits")
      .within(whole_from(0, max_draws))
      .asked_as("Number of data sets to fit");
  set.add("set", &options.set, "KEY=VALUE", "Change a key of the design, as in sightings=12");
  set.add("growth", &options.growth, "R", "For blocks: the true yearly growth factor").within({0.25, 1.9});
  set.add("surveys", &options.surveys, "YEAR[:A+B],...", "For blocks: the schedule of surveys")
      .comma_separated();
}

constexpr StageOf<SimulateOptions> stage{
    "simulate",
    "Data with known truth, and how well a design recovers it",
    "iruka example first-survey\n  iruka simulate first-survey/design-sightings.toml --replicates 200",
    declare,
    analyse,
    "simulated.csv design.toml coverage",
    "How well would this design work?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::simulate

iruka::Result iruka::simulate(const SimulateOptions& options) { return internal::simulate::stage(options); }

namespace iruka {

Table simulate_data(const SimulateOptions& options) {
  using namespace internal;
  using namespace internal::simulate;
  Result ignored;
  return simulate_design(read_design(options, ignored), options.seed, 0).table;
}

}  // namespace iruka
