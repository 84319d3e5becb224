// Every warning fires from a run of a stage, and is in the docs.
#include <map>
#include <sstream>

#include "support/inputs.hpp"
#include "support/surveys.hpp"
#include "support/voyages.hpp"

namespace iruka::internal {
namespace {

struct Trigger {
  std::string code, line;
  std::string file{};     // the content of the file that FILE stands for
  std::string earlier{};  // the run whose result EARLIER stands for

  friend std::ostream& operator<<(std::ostream& stream, const Trigger& one) { return stream << one.line; }
};

std::string distances(double power) {
  std::string text = "distance\n";
  for (int i = 0; i < 100; ++i) text += fmt::format("{}\n", std::pow((i + 0.5) / 100, power));
  return text;
}

std::vector<Trigger> reading_triggers() {
  const std::string tiny = tiny_survey;
  const std::string species =
      "stratum,Area,transect,Effort,distance,species\nA,900,1,10,0.1,x\nA,900,1,10,0.5,x\nA,900,2,10,0.2,x\n";
  return {
      {"effort-kept", "abundance FILE --key hn --where species=x", species + "A,900,3,10,,y\n"},
      {"doubtful-column", "correct FILE --g0 1", "year,n,cv\n2000,31,0.3\n"},
      {"no-size", "abundance FILE", replaced(tiny, "size", "best")},
      {"repeat-visits", "abundance FILE --key hn",
       replaced(species, "species", "date") + "A,900,2,10,0.3,y\n"},
      {"repeated-id", "survival FILE --phi 1 --p 1", "id,ch\na,1101\nb,1010\nc,1111\na,0110\n"},
      {"strip-kept", "abundance $tiny --where distance>0.07"},
      {"same-area", "abundance FILE --key hn", species + "B,900,3,10,0.3,y\n"},
      {"split-years", "abundance FILE --key hn",
       "year,Area,line,Effort,distance\n2000,900,1,10,0.1\n2001,900,1,10,0.5\n2001,900,2,20,0.2\n"},
      {"stray-year", "survival FILE --phi 1 --p 1",
       "2001,2002,2003,2040\n1,1,0,0\n1,0,1,0\n1,1,1,1\n0,1,1,0\n"},
      {"summed-rows", "correct FILE --g0 1", "block,estimate,cv\nA,300,0.3\nB,450,0.3\nStock,750,0.2\n"},
      {"unidentified", "survival FILE --phi 1 --p 1", "id,ch\na,1101\nb,1010\nc,1111\n?,0110\n"},
      {"unused-column", "abundance FILE", replaced(tiny, "Area", "km2")},
      {"encoding", "abundance FILE", tiny + "\xC0\xE0\xF0\xE5\xFF,500,6,15,0.4,1\n"},
      {"group-failed", "abundance FILE --key hn --by species", species + "A,900,2,10,0.3,y\n"},
      {"missing-covariates", "abundance FILE --key hn --scale rough",
       "distance,rough\n0.1,0\n0.5,1\n0.2,1\n0.9,0\n0.3,0\n0.4,\n"},
      {"missing-distances", "abundance FILE --key hn", "object,distance\n1,0.1\n2,0.5\n3,0.2\n4,\n"},
      {"merged-rows", "trend FILE --draws 40",
       "year,estimate,cv,source\n2000,1000,0.2,Smith\n2010,900,0.2,\"\n2015,400,0.2,\"\n"},
      {"short-rows", "abundance FILE", tiny + "B,500,6,15\n"},
      {"signed-distances", "abundance FILE", tiny + "B,500,5,15,-0.2,1\n"},
      {"stratum-renamed", "abundance FILE", tiny + "Total,500,6,15,0.2,1\n"},
      {"units", "abundance FILE", tiny + "C,1,6,15,0.2,1\n"},
      {"unlabelled-sightings", "abundance FILE --key hn --where species=x", species + "A,900,2,10,0.3,\n"},
      {"unused-option", "abundance $tiny --sheet Data"}};
}

std::vector<Trigger> survey_triggers() {
  const std::string tiny = tiny_survey;
  const std::string levels = "distance,c\n0.1,a\n0.5,a\n0.25,a\n0.8,a\n0.3,a\n0.05,b\n0.4,a\n";
  const std::string years =
      "year,stratum,Area,transect,Effort,distance\n2000,A,900,1,10,0.1\n2000,B,900,2,10,0.5\n2001,A,900,3,10,"
      "0.2\n";
  std::string clustered = "stratum,Area,transect,Effort,distance\nA,1e4,2,10,\nA,1e4,3,10,\nA,1e4,4,10,\n";
  for (const double distance : {0.1, 0.5, 0.3, 0.9, 0.2})
    clustered += fmt::format("A,1e4,1,10,{}\n", distance);
  const std::string rare = contents(example("demo/simulated-rare-species.csv"));
  std::string sizes = "stratum,Area,transect,Effort,distance,size\n";
  for (int i = 1; i <= 10; ++i)
    sizes += fmt::format("A,1e4,1,10,{0},1\nB,1e4,2,10,{0},{1}\n", i * i / 100.0, 20 + i);
  return {{"failed-replicates", "abundance FILE --key hn --bootstrap 100",
           "stratum,Area,transect,Effort,distance\nA,900,1,10,0.1\nA,900,1,10,0.5\nA,900,2,10,\n"},
          {"close-models", "bayes FILE --truncation 3 --draws 20000", rare},
          {"few-lines", "abundance $tiny --key hn --bootstrap 20"},
          {"few-replicates", "abundance $survey --key hn --bootstrap 20"},
          {"few-sightings", "abundance $tiny"},
          {"flat-curve", "abundance FILE --key hn", distances(0.5)},
          {"g0-without-cv", "abundance $tiny --g0 0.5"},
          {"long-tail", "bayes FILE --key hn --truncation 2", clustered},
          {"model-failed", "abundance FILE", "distance\n0.1\n0.5\n"},
          {"no-information", "abundance FILE --key hn --scale c", levels},
          {"no-sightings", "abundance FILE", tiny + "C,500,6,15,,\n"},
          {"not-converged", "abundance FILE --key hn --scale c --adjust cos:2,3", levels},
          {"not-identified", "abundance FILE --key hn --scale 'a + b'",
           "distance,a,b\n0.1,0,0\n0.5,1,1\n0.2,1,1\n0.9,0,0\n0.3,0,0\n"},
          {"not-monotone", "abundance $survey --key hn --scale rough --adjust cos:12"},
          {"on-bound", "abundance FILE --key hn", distances(0.5)},
          {"one-line", "abundance FILE", tiny + "C,500,6,15,0.2,1\n"},
          {"overdispersed", "bayes FILE --key hn --counts poisson --draws 40", clustered},
          {"partial-total", "abundance FILE --key hn", years},
          {"poor-fit", "abundance FILE --key hn", distances(5)},
          {"separation", "g0 $platforms --key hn --mr 'distance + beaufort'"},
          {"shrunk", "bayes FILE --key hn --draws 40", years},
          {"sizes-differ", "bayes FILE --key hn --draws 40", sizes},
          {"spike", "abundance FILE --key hr", distances(5)},
          {"zero-cv", "abundance FILE", tiny + "C,500,6,15,0.2,1\nC,500,7,15,0.3,1\n"}};
}

std::vector<Trigger> posterior_triggers() {
  return {
      {"borrowed-prior", "bayes $tiny --prior $abundance_fit --borrow detection --draws 400"},
      {"divergences", "bayes $tiny --prior $vague_prior --chains 1 --draws 100 --warmup 50"},
      {"doubtful-prior", "bayes $tiny --prior EARLIER --draws 40", distances(5), "abundance FILE --key hr"},
      {"low-ess", "bayes $tiny --key hn --draws 40"},
      {"prior-conflict", "bayes $large_survey --prior EARLIER --draws 400", distances(2),
       "abundance FILE --key hn"},
      {"prior-terms", "bayes $tiny --key hr --prior $abundance_fit --draws 40"},
      {"r-hat", "bayes $survey --key hr --draws 40 --warmup 50"},
      {"unlinked-prior",
       "bayes $tiny --draws 40 --prior " IRUKA_ROOT "/tests/data/format-1/stages/abundance.json"}};
}

std::vector<Trigger> status_triggers() {
  const std::string header = "block,year,estimate,cv\n";
  const std::string two_years = header + "A,2000,1000,0.3\nA,2001,1100,0.3\n";
  const std::string corrected = "correct $estimates --g0 0.5 --g0-cv 0.1";
  std::string turn = header;
  for (int t = 0; t < 20; ++t) turn += fmt::format("A,{},{},0.2\n", 2000 + t, t < 18 ? 1000 : 400);
  return {
      {"blocks-differ", "combine $estimates FILE", two_years},
      {"covariance-scale", "combine $numbered --covariance FILE", "id,a,b,c\na,1,0,0\nb,0,1,0\nc,0,0,1\n"},
      {"few-repeats", "combine FILE", two_years},
      {"growth-from-prior", "trend FILE --growth-range 0.99,1.01 --draws 400", two_years},
      {"growth-on-bound", "trend FILE --method bootstrap --draws 20",
       header + "A,2000,1000,0.1\nA,2005,200,0.1\n"},
      {"mixed-modes", "trend FILE --draws 40",
       "year,estimate,cv,mode\n2000,900,0.2,closing\n2001,700,0.2,passing\n"},
      {"mixed-subjects", "combine EARLIER FILE",
       "species,year,estimate,cv\nsei,2000,900,0.2\nsei,2001,700,0.2\n",
       "correct $estimates --g0 0.7 --subject fin"},
      {"old-estimate", "trend $estimates --to 2030 --draws 40"},
      {"one-mode", "combine FILE", "year,estimate,cv,mode\n2000,900,0.2,closing\n2001,700,0.2,closing\n"},
      {"other-limit", "pbr EARLIER", "", "trend $estimates --recovery 0.1 --draws 40"},
      {"doubtful-number", "pbr --abundance 90000 --cv 0.2 --removals 1.200"},
      {"partly-corrected", "combine EARLIER FILE", two_years, corrected},
      {"recent-change", "trend FILE --process-sd 0 --survey-sd 0 --draws 400", turn},
      {"separate-errors", "combine EARLIER FILE --shared-cv 0.1", two_years, corrected},
      {"shared-cv-added", "combine $estimates --shared-cv 0.5"}};
}

std::vector<Trigger> demography_triggers() {
  return {{"confounded", "survival $mark --phi time --p time"},
          {"empty-occasion", "survival FILE --phi 1 --p 1", "ch,freq\n1011,20\n1010,10\n1001,8\n1000,12\n"},
          {"no-generation-time", "project $plain_mortality_fit --trials 20"},
          {"one-sex", "pva $dolphins --survival EARLIER --trials 2", "",
           "survival $histories --phi 1 --p 1 --where group=Female"},
          {"other-horizon", "risk $porpoise --horizon 10 --trials 20"},
          {"small-population", "project $porpoise --abundance 200 --trials 20"},
          {"few-recaptures", "recapture FILE --model closed", "ch,freq\n10,9\n01,8\n11,3\n"},
          {"heterogeneity", "recapture FILE --model closed",
           "ch,freq\n1000,9\n0100,9\n0010,9\n0001,9\n1100,2\n1111,9\n"},
          {"marked-without-se", "recapture $mark --model closed --marked 0.5"},
          {"not-closed", "recapture $sightings --model closed --from 2010"},
          {"transients", "survival FILE --phi 1 --p 1",
           "ch,freq\n1111,60\n1100,5\n1110,5\n1011,10\n0100,60\n0111,10\n1000,60\n"},
          {"unbounded-growth",
           "pva $dolphins --first-reproduction 1 --breeding 1 --breeding-sd 0 --calf-mortality 0.01 --mating "
           "polygynous --trials 2"}};
}

std::vector<Trigger> catch_triggers() {
  const std::string line = "cla $numbered --catches FILE";
  return {
      {"catch-gaps", line, "year,catch\n1999,5\n2002,5\n"},
      {"catches-too-large", line, "year,catch\n2002,5000\n"},
      {"high-limit", "cla FILE --catches $few_catches", "year,estimate,cv\n2000,500,0.001\n2002,510,0.001\n"},
      {"mild-trials", "trials --robustness --removal-cv 1.5 --trials 20"},
      {"no-catches", line, "year,catch\n2002,0\n"},
      {"not-iwc-rule", "cla $numbered --catches $few_catches --slope 2"},
      {"phased-out", "cla $numbered --catches $few_catches --year 2010"},
      {"projected-abundance", "pbr EARLIER", "",
       "depletion $numbered --catches $few_catches --to 2005 --draws 40"},
      {"protected", "cla $numbered --catches $catches --year 2003"},
      {"unused-catches", line + " --by id", "id,year,catch\na,2000,5\nz,2000,5\n"}};
}

std::vector<Trigger> log_triggers() {
  const std::string log = northward_log;
  const std::string seen = "segments $northward --sightings FILE";
  std::string weaving = "time,latitude,longitude,effort\n";
  for (int second = 0; second < 60; ++second)
    weaving += fmt::format("2024-03-01 06:00:{:02},{},{},on\n", second, second * 1e-4, second % 2 * 1e-4);
  const std::string south = feature("South", "[[-1,0],[1,0],[1,0.2],[-1,0.2]]");
  return {
      {"effort-outside", "segments $northward --strata FILE", collection({south})},
      {"far-sightings", seen, "time,distance\n2024-03-01 06:30,1\n2024-04-01 06:30,1\n"},
      {"jitter", "segments FILE", weaving},
      {"no-effort", "segments $northward --strata FILE",
       collection({south, feature("East", "[[2,0],[3,0],[3,1]]")})},
      {"no-map", "abundance FILE --key hn", "distance,lat,lon\n0.1,95,1\n0.5,1,1\n0.2,1,1\n"},
      {"odd-leg", "segments FILE", replaced(log, "10:00,0.8", "10:00,8.0")},
      {"repeated-rows", seen, "time,distance\n2024-03-01 06:30,1\n2024-03-01 06:30,1\n"},
      {"several-surveys", "segments FILE", log + "2024-09-01 06:00,0,1,on,2\n2024-09-01 07:00,0.2,1,off,2\n"},
      {"sightings-dropped", seen, "time,distance\n2024-03-01 06:30,1\n2024-03-01 08:30,1\n"},
      {"time-zones", seen, "time,distance\n2024-03-01 06:30Z,1\n"}};
}

std::vector<Trigger> surface_triggers() {
  // Along one line, the animals come and go every 8 segments.
  std::string patches = "Sample.Label,segment,segment_effort,x,y,distance,size\n";
  for (int i = 0; i < 96; ++i)
    patches += fmt::format("A,{0},10,{0},{1},{2},{3}\n", i, i % 5, 0.01 + i % 7 * (i % 3) * 0.1,
                           i / 8 % 2 * 20 + 1 + i % 3);
  const std::string line = "surface FILE --grid $cells --key hn ";
  return {{"area-differs", "surface $segments --grid FILE --linear 1", "area\n5000\n"},
          {"correlated-residuals", line + "--linear 1", patches},
          {"extrapolation", "surface $segments --grid $cells --linear x --where x<150"},
          {"few-empty-segments", line + "--linear 1", patches},
          {"few-cells", "surface $cut --cell 200 --smooth x:4"},
          {"low-rank", "surface $segments --grid $cells --key hn --smooth x,y:7 --counts quasipoisson"}};
}

std::vector<Trigger> triggers() {
  std::vector<Trigger> all;
  for (const auto& some : {reading_triggers(), survey_triggers(), posterior_triggers(), status_triggers(),
                           demography_triggers(), catch_triggers(), log_triggers(), surface_triggers()})
    all.insert(all.end(), some.begin(), some.end());
  return all;
}

Result run_trigger(const Trigger& trigger, std::string line) {
  if (line.find("FILE") != std::string::npos) line = replaced(line, "FILE", file_of(trigger.file));
  if (line.find("EARLIER") != std::string::npos)
    line = replaced(line, "EARLIER", file_of(run_trigger(trigger, trigger.earlier)));
  return run_named(line);
}

class Warnings : public testing::TestWithParam<Trigger> {};

TEST_P(Warnings, Fire) {
  EXPECT_TRUE(has_warning(run_trigger(GetParam(), GetParam().line), GetParam().code));
}

INSTANTIATE_TEST_SUITE_P(, Warnings, testing::ValuesIn(triggers()),
                         [](const auto& one) { return join(split(one.param.code, '-'), "_"); });

TEST(WarningCodes, EachHasATrigger) {
  Names codes;
  for (const Trigger& trigger : triggers()) codes.push_back(trigger.code);
  EXPECT_THAT(codes, testing::UnorderedElementsAreArray(warning_codes));
}

TEST(WarningCodes, AreThoseOfTheDocs) {
  Names codes;
  std::istringstream page(contents(IRUKA_ROOT "/docs/warnings.md"));
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("| `")) codes.push_back(split(line, '`')[1]);
  }
  EXPECT_THAT(sorted_distinct(codes), testing::UnorderedElementsAreArray(warning_codes));
}

TEST(CleanInputs, GiveNoWarning) {
  for (const char* line :
       {"abundance $large_survey --truncation 2.5", "bayes $large_survey --key hn --truncation 2.5",
        "correct $estimates --g0 0.7 --g0-cv 0.2", "pbr $abundance_fit",
        "survival $histories --phi group --p 1", "recapture $sightings --model robust --marked 180/200",
        "mortality $decline --growth-prior $growth_fit", "project $porpoise --abundance 3000 --trials 20",
        "pva $dolphins --trials 10", "cla $estimates --where block!=2 --catches $catches",
        "trials --tune recovery", "segments $log --sightings $seen --strata $strata",
        "abundance $cut --key hn --truncation 4", "surface $cut --key hn --truncation 4"}) {
    for (const Warning& warning : run_named(line).warnings) ADD_FAILURE() << line << ": " << warning.message;
  }
}

}  // namespace
}  // namespace iruka::internal
