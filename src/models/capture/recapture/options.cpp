#include "models/capture/recapture/options.hpp"

#include "models/capture/rates/options.hpp"
#include "models/capture/rates/terms.hpp"

namespace iruka::internal::recapture {
namespace {

// A count gives its own error (Wilson et al. 1999).
MarkedShare parse_marked(const std::string& text) {
  const auto parts = split_once(text, '/');
  const bool is_percentage = text.ends_with('%');
  const double marked =
      parse_number(parts ? parts->first : trim(text.substr(0, text.size() - (is_percentage ? 1 : 0))))
          .value_or(0);
  const double examined = parts ? parse_number(parts->second).value_or(0) : is_percentage ? 100 : 1;
  if (marked <= 0 || marked > examined ||
      (parts && !(whole_from(1).holds(marked) && whole_from(1).holds(examined))))
    refuse(
        "--marked is {}. Give the animals with distinctive marks among those examined, as in 114/200, or a "
        "share above 0 and at most 1, as in 0.57.",
        in_quotes(text));
  const double share = marked / examined;
  return {share, parts ? std::sqrt((1 - share) / marked) : 0};
}

void check_primary(const std::string& text) {
  if (text != "year" && !positive.holds(parse_number(text).value_or(0)))
    refuse("--primary is {}. Give year, or the days of a gap after which a new primary starts, as in 30.",
           in_quotes(text));
}

// The values given, once each, or else the usual ones.
Names chosen_values(const char* option, const Names& given, const Names& usual, Record record) {
  if (given.empty()) record.settle(option, usual);
  Names values;
  for (const std::string& value : given.empty() ? usual : given) {
    if (!contains(values, value)) values.push_back(value);
  }
  return values;
}

// Each model with each of the values.
template <class Value>
void cross(std::vector<Specification>& models, Value Specification::*field,
           const std::vector<Value>& values) {
  for (Specification& model : std::exchange(models, {})) {
    for (const Value& value : values) {
      model.*field = value;
      models.push_back(model);
    }
  }
}

std::vector<Specification> likelihood_models(Kind kind, const RecaptureOptions& options, Record record) {
  const auto formulas = [&](const char* option, const Names& given, const Names& usual) {
    return parse_formulas(chosen_values(option, given, usual, record), {});
  };
  if (options.likelihood.empty())
    record.settle("likelihood", std::string(kind == Kind::popan ? "full" : "conditional"));
  std::vector<Specification> models{{.full = kind == Kind::popan || options.likelihood == "full"}};
  if (kind != Kind::closed) cross(models, &Specification::phi, formulas("phi", options.phi, {"1"}));
  cross(models, &Specification::p,
        formulas("p", options.p, kind == Kind::robust ? Names{"1", "time", "primary"} : Names{"1", "time"}));
  if (kind == Kind::popan) cross(models, &Specification::entry, formulas("entry", options.entry, {"time"}));
  if (kind == Kind::robust)
    cross(models, &Specification::emigration,
          chosen_values("emigration", options.emigration, {"none", "random", "markovian"}, record));
  if (kind == Kind::closed) {
    std::vector<bool> mixtures;
    for (const std::string& one : chosen_values("heterogeneity", options.heterogeneity, {"none"}, record))
      mixtures.push_back(one == "mixture");
    cross(models, &Specification::mixture, mixtures);
  }
  return models;
}

}  // namespace

void declare(OptionSet& set, RecaptureOptions& options) {
  capture::declare_file(set, options);
  set.add("model", &options.model, "NAME",
          "closed for one season; popan for several; robust for several with repeated surveys in each")
      .one_of({"closed", "popan", "robust"})
      .required()
      .asked_as("Kind of model");
  set.add("marked", &options.marked, "SHARE", "The animals with distinctive marks, as in 114/200 or 0.57")
      .checked_by(parse_marked)
      .asked_as("Share with distinctive marks");
  set.add("marked-se", &options.marked_se, "SE", "The standard error of a share such as 0.57")
      .within({0, 0.5});
  set.add("from", &options.from, "WHEN", "A catalogue's first year or date").asked_as("First year or date");
  set.add("to", &options.to, "WHEN", "Its last year or date").asked_as("Last year or date");
  set.add("occasion", &options.occasion, "PERIOD",
          "Pool a catalogue's sightings by this (default day; for popan, year)")
      .one_of({"day", "month", "year"});
  set.add("primary", &options.primary, "year|DAYS",
          "For robust: a primary for each year (the default), or after each gap of more days")
      .checked_by(check_primary);
  set.add("p", &options.p, "FORMULA",
          "Covariates of recapture; repeat to compare (default 1, time and, for robust, primary)")
      .checked_by(parse_formula);
  set.add("phi", &options.phi, "FORMULA", "Covariates of survival; repeat to compare (default 1)")
      .checked_by(parse_formula);
  set.add("entry", &options.entry, "FORMULA",
          "For popan: covariates of entry; repeat to compare (default time)")
      .checked_by(parse_formula);
  set.add("heterogeneity", &options.heterogeneity, "KIND",
          "For closed: how animals differ in being seen; repeat to compare (default none)")
      .one_of({"none", "mixture", "chao"});
  set.add("emigration", &options.emigration, "KIND",
          "For robust: temporary emigration; repeat to compare (default all)")
      .one_of({"none", "random", "markovian"});
  set.add("likelihood", &options.likelihood, "KIND",
          "conditional (the default) is Huggins's; popan is always full")
      .one_of({"conditional", "full"});
  capture::declare_shared(set, options, true);
}

void check_options(const RecaptureOptions& options, Record record) {
  const Kind kind = kind_of(options);
  if (kind == Kind::closed && options.c_hat == "tests")
    refuse(
        "--c-hat tests needs an open model, since a closed one has no such tests. Give a number, or remove "
        "it.");
  if (kind == Kind::closed && contains(options.heterogeneity, "chao") &&
      (sorted_distinct(options.heterogeneity).size() > 1 || parse_formulas(options.p, {}).size() > 1))
    refuse(
        "Chao's bound has no AICc, so it cannot be compared with other models. Give --heterogeneity chao "
        "alone, with at most one --p.");
  warn_unused(record, {{"groups", !options.groups.empty() && options.by.empty() && options.where.empty()}},
              "the groups are pooled unless --by group parts them");
  warn_unused(record, {{"phi", kind == Kind::closed && !options.phi.empty()}},
              "nothing dies in a closed population");
  warn_unused(record, {{"heterogeneity", kind != Kind::closed && !options.heterogeneity.empty()}},
              "it is for --model closed");
  warn_unused(record, {{"entry", kind != Kind::popan && !options.entry.empty()}}, "it is for --model popan");
  warn_unused(record,
              {{"emigration", kind != Kind::robust && !options.emigration.empty()},
               {"primary", kind != Kind::robust && !options.primary.empty()}},
              "it is for --model robust");
  warn_unused(record, {{"likelihood", kind == Kind::popan && options.likelihood == "conditional"}},
              "POPAN's likelihood is always full");
}

Names occasion_columns(const RecaptureOptions& options) {
  const Kind kind = kind_of(options);
  Names columns = capture::covariates_in({parse_formulas(options.p, {}),
                                          parse_formulas(kind == Kind::closed ? Names() : options.phi, {}),
                                          parse_formulas(kind == Kind::popan ? options.entry : Names(), {})});
  if (std::erase(columns, "primary") > 0 && kind != Kind::robust)
    refuse("A formula has primary, which only --model robust has. Use time.");
  if (contains(columns, since_marking))
    refuse("A formula has tsm, which is for iruka survival. Remove it here.");
  if (!columns.empty() && options.occasions.empty() && options.occasions_sheet.empty())
    refuse(
        "A formula has {}, but those of recapture take only 1, time, Time, primary and the columns of "
        "--occasions. To count groups of animals apart, give --by.",
        in_quotes(columns[0]));
  return columns;
}

std::optional<MarkedShare> marked_share(const RecaptureOptions& options, Record record) {
  if (options.marked.empty()) {
    if (options.marked_se)
      refuse("--marked-se needs --marked, the share of the animals that have distinctive marks. Give both.");
    return std::nullopt;
  }
  MarkedShare share = parse_marked(options.marked);
  const bool counted = options.marked.find('/') != std::string::npos;
  if (counted && options.marked_se)
    refuse(
        "--marked {} gives its own error, so --marked-se is one too many. Remove it, or give the share as a "
        "decimal.",
        options.marked);
  if (options.marked_se) share.cv = *options.marked_se / share.value;
  if (!counted && !options.marked_se && share.value < 1)
    warn(record, "marked-without-se",
         "The share of marked animals is taken as exact, so the intervals are too narrow. Give --marked-se, "
         "or the counts, as in --marked 114/200.");
  return share;
}

Plan plan_models(const Data& data, const RecaptureOptions& options, Record record) {
  Plan plan;
  if (data.kind == Kind::closed && data.primary_of.size() == 2) {
    plan.method = Plan::Method::chapman;
    warn_unused(record, {{"p", !options.p.empty()}, {"heterogeneity", !options.heterogeneity.empty()}},
                "two occasions allow only Chapman's estimate");
  } else if (data.kind == Kind::closed && contains(options.heterogeneity, "chao")) {
    plan = {Plan::Method::chao, {{parse_formula(chosen_values("p", options.p, {"time"}, record)[0])}}};
  } else {
    plan.models = likelihood_models(data.kind, options, record);
  }
  warn_unused(record,
              {{"likelihood", plan.method != Plan::Method::likelihood && !options.likelihood.empty()}},
              "this estimate has no likelihood");
  warn_unused(record, {{"average", options.average && plan.models.size() < 2}}, "there is only one model");
  return plan;
}

}  // namespace iruka::internal::recapture
