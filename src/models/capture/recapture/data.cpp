#include "models/capture/recapture/data.hpp"

#include <numeric>

#include "models/capture/recapture/primaries.hpp"

namespace iruka::internal::recapture {
namespace {

constexpr Index most_primaries = 500;

// Without the occasions on which nobody looked.
Histories surveyed_occasions(const Histories& histories, bool is_catalogue, Record record) {
  const std::vector<double> caught = histories.caught();
  std::vector<Index> place;
  Index kept = 0;
  for (std::size_t t = 0; t < caught.size(); ++t) {
    const auto dots = std::count_if(histories.records.begin(), histories.records.end(),
                                    [&](const History& animal) { return animal.seen[t] == '.'; });
    if (dots > 0 && dots < std::ssize(histories.records))
      refuse(
          "On occasion {} some animals have a dot and others do not. To count those never seen, all must "
          "have been looked for alike: write 0 for the dots, or separate the animals with --by or --where.",
          histories.occasions[t]);
    place.push_back(dots > 0 || (is_catalogue && caught[t] == 0) ? -1 : kept++);
  }
  if (kept == std::ssize(place)) return histories;
  note(record, "{} no sighting of these animals, and {} left out.",
       count_of(std::ssize(place) - kept, "occasion has", "occasions have"),
       std::ssize(place) - kept == 1 ? "is" : "are");
  return pool_occasions(histories, place);
}

Primaries primaries_of(Kind kind, Histories& occasions, const RecaptureOptions& options, Record record) {
  if (kind == Kind::robust) return find_primaries(occasions, options, record);
  std::vector<Index> primary_of(occasions.occasions.size());
  if (kind == Kind::closed) return {pool_occasions(occasions, primary_of), primary_of};
  if (contains(occasions.intervals, 0)) {
    note(record,
         "Occasions with an interval of 0 are pooled. --model robust would also use the recaptures among "
         "them.");
    occasions = join_by_intervals(occasions).histories;
    primary_of.resize(occasions.occasions.size());
  }
  std::iota(primary_of.begin(), primary_of.end(), 0);
  return {occasions, primary_of};
}

Counts count_histories(const Data& data) {
  const Index primaries = std::ssize(data.primaries.occasions);
  const Index rows = data.kind == Kind::robust ? primaries : 0;
  Counts counts{data.occasions.animals(),
                to_vector(data.occasions.caught()),
                Vector::Zero(std::ssize(data.primary_of) + 1),
                to_vector(data.primaries.caught()),
                to_vector(data.primaries.marked()),
                Vector::Zero(primaries),
                Vector::Zero(primaries),
                Matrix::Zero(rows, rows),
                data.primaries.intervals};
  for (const History& animal : data.occasions.records)
    counts.frequencies[std::count(animal.seen.begin(), animal.seen.end(), '1')] += animal.count;
  for (const History& animal : data.primaries.records) {
    const Index last = animal.last();
    Index before = animal.first();
    counts.last[last] += animal.count;
    counts.known.segment(before, last - before + 1).array() += animal.count;
    for (Index j = before + 1; j <= last && rows > 0; ++j) {
      if (animal.seen[j] == '1') counts.next(std::exchange(before, j), j) += animal.count;
    }
  }
  return counts;
}

void check_design(const Data& data) {
  const Counts& counts = data.counts;
  if (data.kind == Kind::closed) return;
  if (counts.seen.size() < (data.kind == Kind::popan ? 3 : 2))
    give_up("There {}, which is too few for an open model. Give --model closed, or make more with {}.",
            data.kind == Kind::robust ? "is one primary"
            : counts.seen.size() == 1 ? "is one occasion"
                                      : "are two occasions",
            data.kind == Kind::popan ? "--occasion" : "--primary or --intervals");
  if (data.kind == Kind::robust && counts.caught.sum() == counts.seen.sum())
    give_up(
        "No animal was seen on two occasions of one primary, and the robust design needs such recaptures. "
        "Give --model popan, or check --occasion and --primary.");
  if (data.kind == Kind::popan && counts.recaptures() == 0)
    give_up("There are no recaptures but among the pooled occasions. Check --intervals.");
}

void warn_if_open(const Data& data, const RecaptureOptions& options, Record record) {
  const std::vector<double>& intervals = data.occasions.intervals;
  const bool stated = data.kind == Kind::closed && !options.intervals.empty();
  double longest = stated ? std::reduce(intervals.begin(), intervals.end()) : 0;
  for (const Period& period : data.primaries.periods) longest = std::max(longest, period.length());
  if (data.kind == Kind::popan || longest < 1 + 1e-6) return;
  warn(record, "not-closed",
       "{} {} years, so animals will have been born, died, come or gone. The estimate takes in all that were "
       "there at some time, and is too high for any one. {}",
       data.kind == Kind::closed ? "The occasions span" : "A primary spans", rounded(longest, 2),
       data.kind == Kind::closed ? "Shorten the time with --from and --to, or give --model popan or robust."
                                 : "Give a smaller --primary.");
}

}  // namespace

Kind kind_of(const RecaptureOptions& options) {
  return options.model == "popan" ? Kind::popan : options.model == "robust" ? Kind::robust : Kind::closed;
}

Labels Data::labels_of(Index primary) const {
  Labels labels{{"time", primaries.occasions[primary]}};
  if (!primaries.periods.empty())
    labels.emplace_back("year", std::to_string(primaries.periods[primary].season));
  return labels;
}

Data read_data(const Histories& histories, bool is_catalogue, const RecaptureOptions& options,
               Record record) {
  for (const History& animal : histories.records) {
    if (!animal.released)
      refuse(
          "The history {} has a negative frequency, for animals that were not released. These models of "
          "abundance do not allow for removals: leave those animals out, and add them to the estimate.",
          in_quotes(animal.seen));
  }
  Data data{kind_of(options), surveyed_occasions(histories, is_catalogue, record)};
  Primaries primaries = primaries_of(data.kind, data.occasions, options, record);
  data.primaries = std::move(primaries.histories);
  data.primary_of = std::move(primaries.of_occasion);
  if (std::ssize(data.primaries.occasions) > most_primaries)
    refuse("An open model takes at most {} primaries. Pool them with --occasion or --primary.",
           most_primaries);
  data.counts = count_histories(data);
  check_design(data);
  check_occasions(data.occasions, 0, record);
  warn_if_open(data, options, record);
  return data;
}

}  // namespace iruka::internal::recapture
