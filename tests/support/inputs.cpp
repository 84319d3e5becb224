#include "support/inputs.hpp"

#include <map>

#include "support/surveys.hpp"
#include "support/voyages.hpp"

namespace iruka::internal {
namespace {

using Texts = std::map<std::string, std::string>;

const Texts& examples() {
  static const Texts paths{{"survey", "demo/simulated-new-survey.csv"},
                           {"large_survey", "first-survey/simulated-sightings.csv"},
                           {"design", "first-survey/design-sightings.toml"},
                           {"platforms", "brydes-whales/simulated-double-platform.csv"},
                           {"estimates", "brydes-whales/estimates.csv"},
                           {"catches", "brydes-whales/invented-catches.csv"},
                           {"coefficients", "brydes-whales/g0.toml"},
                           {"species", "japan-dolphins/estimates.csv"},
                           {"porpoise", "finless-porpoise/porpoise.toml"},
                           {"decline", "finless-porpoise/inland-sea.csv"},
                           {"dolphins", "amakusa-dolphins/amakusa.toml"},
                           {"scenarios", "amakusa-dolphins/scenarios.toml"},
                           {"histories", "amakusa-dolphins/simulated-histories.csv"},
                           {"sightings", "amakusa-dolphins/simulated-catalogue.csv"},
                           {"log", "ship-log/simulated-log.csv"},
                           {"seen", "ship-log/simulated-sightings.csv"},
                           {"strata", "ship-log/invented-strata.geojson"},
                           {"segments", "../tests/data/surface/simulated-segments.csv"},
                           {"cells", "../tests/data/surface/simulated-grid.csv"},
                           {"years", "../tests/data/format-1/stages/simulated-years.csv"}};
  return paths;
}

// Each name ends with the file's extension.
const Texts& files() {
  static const Texts texts{
      {"tiny.csv", tiny_survey},
      {"northward.csv", northward_log},
      {"distances.csv", "distance,rough\n0.1,0\n0.5,1\n0.25,0\n0.8,0\n0.3,1\n0.05,1\n0.4,0\n1.5,0\n0.2,1\n"},
      {"numbered.csv", "id,year,estimate,cv\na,2000,900,0.2\nb,2001,700,0.2\nc,2002,1200,0.2\n"},
      {"vague_prior.toml",
       "[detection]\nterms = ['scale:(Intercept)', 'log_shape']\nmean = [0, 0]\ncovariance = [[1e4, 0], [0, "
       "1e4]]\n"},
      {"indices.csv", "year,kind,estimate,cv\n1978,index,100,0.2\n1990,index,60,0.2\n2000,index,30,0.3\n"},
      {"mark.inp", "1101 20 9;\n1110 10 12;\n1000 12 15;\n0111 9 7;\n0101 5 6;\n1011 7 3;\n0110 4 8;\n"},
      {"catalogue.csv",
       "id,date\na,01/07/2000\na,02/08/2001\na,03/07/2003\nb,01/07/2000\nb,05/07/2002\nc,07/08/2000\n"
       "d,01/07/2001\nd,01/07/2002\nd,04/08/2003\ne,01/07/2000\ne,02/07/2001\nf,09/07/2001\n"},
      {"few_catches.csv", "year,catch\n1998,30\n1999,20\n2000,0\n2001,10\n2002,5\n"},
      {"days.csv", "time,days\n1,3\n2,5\n3,4\n4,9\n"},
      {"blocks.toml",
       "kind = 'blocks'\ngrowth = 0.98\nsurveys = ['2000', '2004', '2008']\n"
       "blocks = ['A', 'B']\nabundance = 3000\ncv = 0.2\n"}};
  return texts;
}

const Texts& results() {
  static const Texts lines{
      {"abundance_fit", "abundance $large_survey --key hn"},
      {"cut", "segments $log --sightings $seen --strata $strata --length 40"},
      {"years_fit", "abundance $years --key hn"},
      {"years_posterior", "bayes $years --key hn --draws 40 --warmup 50"},
      {"g0_fit", "g0 $platforms --key hn --mr 'distance + observer'"},
      {"growth_fit", "growth $porpoise --trials 50"},
      {"mortality_fit", "mortality $decline --growth-prior $growth_fit --draws 40 --warmup 50"},
      {"plain_mortality_fit", "mortality $decline --growth-prior weibull:118,1.06 --draws 40 --warmup 50"},
      {"survival_fit", "survival $histories --phi group --p 1"}};
  return lines;
}

std::string make_input(const std::string& name) {
  if (examples().contains(name)) return example(examples().at(name));
  if (results().contains(name)) return file_of(run_named(results().at(name)));
  for (const auto& [file, text] : files()) {
    if (file.starts_with(name + ".")) return file_of(text, file.substr(name.size()));
  }
  throw std::invalid_argument("no input " + name);
}

}  // namespace

std::string with_inputs(const std::string& line) {
  static Texts made;
  const std::size_t start = line.find('$');
  if (start == std::string::npos) return line;
  const std::size_t end = std::min(line.find_first_of(" ,", start), line.size());
  const std::string name = line.substr(start + 1, end - start - 1);
  if (!made.contains(name)) made.emplace(name, make_input(name));
  return line.substr(0, start) + made.at(name) + with_inputs(line.substr(end));
}

const std::vector<BaseRun>& base_runs() {
  static const std::string chains = " --draws 40 --warmup 50";
  static const std::string units = " --distance-unit km --effort-unit km --area-unit km2";
  static const std::vector<BaseRun> runs{
      {"segments", "segments $log --sightings $seen --strata $strata", false},
      {"surface", "surface $segments --grid $cells --key hn --smooth x,y:8" + units, false},
      {"surface_of_strata", "surface $cut --cell 70 --linear x" + units, false},
      {"abundance", "abundance $survey", false},
      {"abundance_with_g0", "abundance $survey --key hn --g0 $g0_fit" + units, false},
      {"abundance_bootstrap", "abundance $survey --bootstrap 10"},
      {"abundance_without_lines", "abundance $distances --key hn", false},
      {"bayes", "bayes $survey --key hn" + units + chains},
      {"bayes_with_prior", "bayes $survey --prior $abundance_fit" + chains},
      {"bayes_without_lines", "bayes $distances --key hn" + chains},
      {"g0", "g0 $platforms" + units, false},
      {"g0_full", "g0 $platforms --independence full", false},
      {"correct_by_value", "correct $estimates --g0 0.7 --g0-cv 0.2", false},
      {"correct_by_model",
       "correct $estimates --model $coefficients --class good:beaufort=2 --class bad:beaufort=1", false},
      {"correct_by_fit", "correct $years_fit --model $g0_fit", false},
      {"correct_draws", "correct $years_posterior --g0 $g0_fit --from-bayes posterior"},
      {"combine", "combine $estimates", false},
      {"combine_result", "combine $years_fit", false},
      {"trend", "trend $estimates" + chains},
      {"trend_in_range", "trend $estimates --growth-range 0.9,1.1" + chains},
      {"trend_result", "trend $years_posterior" + chains},
      {"trend_bootstrap", "trend $estimates --method bootstrap --draws 10"},
      {"trend_bootstrap_result", "trend $years_fit --method bootstrap --draws 10"},
      {"pbr", "pbr --abundance 1000 --cv 0.2", false},
      {"pbr_result", "pbr --abundance $abundance_fit", false},
      {"cla", "cla $numbered --catches $few_catches", false},
      {"cla_result", "cla $years_fit --catches $few_catches", false},
      {"depletion", "depletion $numbered --catches $few_catches --draws 40"},
      {"trials", "trials --trials 20"},
      {"trials_tuned", "trials --cv $abundance_fit --tune recovery --removal-bias 3 --years 60 --trials 20"},
      {"trials_cla", "trials --rule cla --start 0.9 --interval 25 --years 26 --trials 10"},
      {"trials_constant", "trials --rule constant --removals 40 --robustness --trials 20"},
      {"survival", "survival $histories --phi 1 --p 1", false},
      {"survival_mark", "survival $mark", false},
      {"survival_catalogue", "survival $catalogue --phi 1 --p 1", false},
      {"survival_months", "survival $catalogue --phi 1 --p 1 --months 7,8 --date-order dmy", false},
      {"recapture_closed", "recapture $mark --model closed", false},
      {"recapture_chapman", "recapture $sightings --model closed --from 2012-07-02", false},
      {"recapture_chao", "recapture $mark --model closed --heterogeneity chao --marked 0.5 --marked-se 0.1",
       false},
      {"recapture_popan", "recapture $mark --model popan --p days --occasions $days", false},
      {"recapture_robust", "recapture $sightings --model robust --from 2010 --p 1", false},
      {"growth", "growth $porpoise --trials 20"},
      {"mortality", "mortality $decline --growth-prior weibull:118,1.06" + chains},
      {"mortality_indices", "mortality $indices --growth-prior $growth_fit" + chains},
      {"project", "project $porpoise --abundance 3000 --mortality 0.08 --trials 20"},
      {"project_bycatch", "project $porpoise --abundance $abundance_fit --bycatch 20 --trials 20"},
      {"project_by_age",
       "project $porpoise --abundance 3000 --mortality 0.08 --target-age 1 --target-ratio 3 --trials 20"},
      {"project_result", "project $mortality_fit --trials 20"},
      {"project_result_alone", "project $plain_mortality_fit --trials 20"},
      {"risk", "risk $porpoise --abundance 3000 --trials 20"},
      {"risk_without_size", "risk $porpoise --trials 20"},
      {"pva", "pva $dolphins --trials 10"},
      {"pva_scenarios", "pva $scenarios --trials 10"},
      {"pva_fitted", "pva $dolphins --survival $survival_fit --trials 10"},
      {"simulate", "simulate $design"},
      {"simulate_blocks", "simulate $blocks"},
      {"simulate_result", "simulate $abundance_fit --replicates 3"}};
  return runs;
}

}  // namespace iruka::internal
