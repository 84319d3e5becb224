#include "models/capture/histories/animal_rows.hpp"

#include <set>

#include "formats/delimited/header.hpp"
#include "formats/text/labels.hpp"
#include "models/capture/histories/occasions.hpp"
#include "stage/tables/account.hpp"

namespace iruka::internal {
namespace {

using TimesSeen = std::vector<double>;

// Whether a row equals the sum of its next five neighbours or more, on one side.
bool sums_neighbours(const std::vector<TimesSeen>& rows, Index own, Index step) {
  constexpr Index least = 5;
  TimesSeen rest = rows[own];
  if (*std::max_element(rest.begin(), rest.end()) < least) return false;
  for (Index k = own + step; k >= 0 && k < std::ssize(rows); k += step) {
    std::transform(rest.begin(), rest.end(), rows[k].begin(), rest.begin(), std::minus());
    const auto [low, high] = std::minmax_element(rest.begin(), rest.end());
    if (*low < 0 || *high == 0) return *low == 0 && std::abs(k - own) >= least;
  }
  return false;
}

void refuse_unnamed_sums(const Frame& frame, const std::vector<Column>& occasions) {
  std::vector<TimesSeen> rows;
  for (const Index row : occasions.empty() ? std::vector<Index>() : frame.rows()) {
    rows.emplace_back();
    for (const Column& column : occasions) rows.back().push_back(times_seen(column.text(row)).value_or(0));
  }
  for (Index i = 0; i < std::ssize(rows); ++i) {
    if (sums_neighbours(rows, i, 1) || sums_neighbours(rows, i, -1))
      refuse(
          "{}, row {} holds the sums of the rows next to it, and is no animal. Delete it, and any other "
          "subtotal.",
          frame.name(), frame.table().row_number(frame.rows()[i]));
  }
}

// A pivot table ends with the sums of its columns.
Frame without_named_sums(const Frame& frame, const Column& names, const std::vector<Column>& occasions) {
  std::vector<Index> kept;
  std::copy_if(frame.rows().begin(), frame.rows().end(), std::back_inserter(kept),
               [&](Index row) { return !names_total(names.text(row)); });
  for (const Index row : frame.rows()) {
    if (std::binary_search(kept.begin(), kept.end(), row)) continue;
    const auto is_sum = [&](const Column& column) {
      double sum = 0;
      for (const Index other : kept) sum += times_seen(column.text(other)).value_or(0);
      return sum == times_seen(column.text(row)).value_or(0);
    };
    if (!std::all_of(occasions.begin(), occasions.end(), is_sum))
      names.reject(
          row, "{} looks like a sum of other rows, and not an animal. Delete the row, or rename the animal.",
          in_quotes(names.text(row)));
    frame.drop(row, "with the sums of the others");
  }
  return frame.only(std::move(kept));
}

}  // namespace

std::optional<Column> take_names(const Frame& frame) {
  if (frame.has("id")) return frame.find("id");
  const std::vector<Column> unused = frame.unused();
  const auto first =
      std::find_if(unused.begin(), unused.end(), [](const Column& column) { return !column.name().empty(); });
  if (first == unused.end() || first->index() > 1 || frame.usual_name(first->name()) == "freq" ||
      contains(Names{"count", "n"}, header_key(first->name())))
    return std::nullopt;
  const Contents cells(*first, frame.rows());
  // Numbers after the histories may be their frequencies.
  if (cells.distinct < cells.rows || (cells.numeric() && first->index() > 0)) return std::nullopt;
  frame.take(*first, "id");
  return *first;
}

Frame identified(const Frame& frame, const Column& id, bool needs_name, Record record) {
  std::vector<Index> kept;
  Names words;
  for (const Index row : frame.rows()) {
    if (id.missing(row) ? !needs_name : !names_nobody(id.text(row))) {
      kept.push_back(row);
      continue;
    }
    frame.drop(row, "of no identified animal");
    if (std::string word = id.missing(row) ? "no value" : in_quotes(id.text(row)); !contains(words, word))
      words.push_back(std::move(word));
  }
  if (kept.empty())
    refuse("{} has no identified animal in the column {}. Check that it is the right one.", frame.name(),
           in_quotes(id.name()));
  if (const Index count = std::ssize(frame.rows()) - std::ssize(kept); count > 0) {
    warn(record, "unidentified",
         "{} {} for {}, which is no animal, and so count for nothing. The figures are those of the animals "
         "that can be told apart.",
         count_of(count, "row has", "rows have"), list_in_words(words, "or"), in_quotes(id.name()));
  }
  return frame.only(std::move(kept));
}

Frame without_sums(const Frame& frame, const std::optional<Column>& names,
                   const std::vector<Column>& occasions) {
  Frame kept = names ? without_named_sums(frame, *names, occasions) : frame;
  refuse_unnamed_sums(kept, occasions);
  return kept;
}

void warn_of_placeholder(const Frame& frame, const Column& id, Record record) {
  std::map<std::string_view, Index> sightings;
  for (const Index row : frame.rows()) ++sightings[id.text(row)];
  const auto is_code = [](const auto& one) {
    return one.first != "0" && one.first.find_first_of("0123456789") != std::string_view::npos;
  };
  const auto most = std::max_element(sightings.begin(), sightings.end(),
                                     [](const auto& a, const auto& b) { return a.second < b.second; });
  if (most->second < 3 || is_code(*most) ||
      5 * std::count_if(sightings.begin(), sightings.end(), is_code) < 4 * std::ssize(sightings))
    return;
  warn(record, "repeated-id",
       "{0} has more sightings than any other animal, and is named unlike them. If it stands for several, "
       "survival is too high and abundance too low: give --where '{1}!={2}'.",
       in_quotes(most->first), id.name(), most->first);
}

void warn_of_repeats(const Frame& frame, const Column& names, Record record) {
  std::set<std::string> seen;
  for (const Index row : frame.rows()) {
    if (names.missing(row) || seen.insert(spelling_key(names.text(row))).second) continue;
    warn(record, "repeated-id",
         "{}: {} is in an earlier row too, but each row counts as an animal of its own. If they are one "
         "animal, survival is too low and abundance too high: merge its rows.",
         names.place(row), in_quotes(names.text(row)));
    return;
  }
}

}  // namespace iruka::internal
