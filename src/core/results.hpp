// Filling a Result, and looking things up in one.
#pragma once

#include <array>
#include <span>

#include "core/errors.hpp"
#include "core/text.hpp"
#include "core/warning_codes.hpp"
#include "iruka/result.hpp"

namespace iruka {

// The figures that a row may have, in the order in which files give them.
constexpr std::array<std::pair<std::string_view, std::optional<double> Estimate::*>, 11> figure_fields{
    {{"estimate", &Estimate::estimate},
     {"se", &Estimate::se},
     {"cv", &Estimate::cv},
     {"lower", &Estimate::lower},
     {"upper", &Estimate::upper},
     {"df", &Estimate::df},
     {"mean", &Estimate::mean},
     {"mcse", &Estimate::mcse},
     {"ess", &Estimate::ess},
     {"rhat", &Estimate::rhat},
     {"p_value", &Estimate::p_value}}};

inline const Labels& total_label() {
  static const Labels labels{{"stratum", "Total"}};
  return labels;
}

// The value of a label, or empty.
std::string label_of(const Labels& labels, std::string_view name);
bool has_labels(const Labels& labels, const Labels& wanted);
Labels operator+(Labels labels, const Labels& more);
// "year 2019, stratum A".
std::string describe(const Labels& labels);
// A user's column as a label's name, kept clear of the names that rows use for something else.
std::string label_name(const std::string& column);

// A user's stratum, renamed with a warning if it would pass for the total.
std::string stratum_name(const std::string& name, Result& result);

// A row with an estimate alone.
Estimate point(Key key, double value, std::string unit = "");
// Adds the row without those of its figures that are not finite.
void add(Result& result, Estimate row);
void add_fact(Result& result, std::string name, std::string value, Labels labels = {});
std::string fact_of(const Result& result, std::string_view name, const Labels& labels = {});
// The estimate of a row that must be there.
double value_of(const Result& result, std::string_view quantity, const Labels& labels = {});
// The rows of a quantity, less those of rival models and swept values.
std::vector<const Estimate*> rows_of(const Result& result, std::string_view quantity,
                                     const Labels& labels = {});
const Draws* find_draws(const Result& result, const Key& key);
const Covariance* find_covariance(const Result& result, std::string_view name);

// Adds a warning, unless the result has the same one.
void add_warning(Result& result, Warning warning);

template <class... Args>
void warn(Result& result, WarningCode code, fmt::format_string<Args...> message, Args&&... args) {
  add_warning(result, {code.text(), fmt::format(message, std::forward<Args>(args)...)});
}

// Warns of each of these options that is paired with true, as being given but of no effect.
void warn_unused(Result& result, const std::vector<std::pair<const char*, bool>>& options,
                 std::string_view reason);

template <class... Args>
void note(Result& result, fmt::format_string<Args...> message, Args&&... args) {
  result.page.notes.push_back(fmt::format(message, std::forward<Args>(args)...));
}

bool has_warning(const Result& result, std::string_view code);
// Repeats a warning of another result, with words before its message.
void pass_on(Result& result, const Warning& warning, std::string_view prefix);

// No two rows may have the same quantity and labels. Drops exact repeats, and fails on any other.
void make_rows_distinct(Result& result);

}  // namespace iruka
