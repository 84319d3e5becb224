#include "models/management/removals/page.hpp"

#include "stage/rows/listing.hpp"

namespace iruka::internal {
namespace {

// It must not look like the removals that it differs from.
std::string pbr_text(const RemovalLimit& limit) {
  const bool close = limit.removals && limit_text(*limit.removals) == limit_text(limit.pbr);
  return close ? beside(*limit.removals, limit.pbr, 3) : limit_text(limit.pbr);
}

Listing pbr_listing(const RemovalLimit& limit, const RemovalOptions& options, const std::string& years) {
  Listing listing{"Potential biological removal",
                  {"Quantity", "Value"},
                  {{"Minimum abundance (20th percentile)", animals_text(limit.n_min)},
                   {"Greatest rate of increase", exact(options.r_max)},
                   {"Recovery factor", exact(options.recovery)},
                   {"PBR, each year", pbr_text(limit)}},
                  1,
                  true};
  if (!years.empty()) listing.rows.insert(listing.rows.begin(), {"Year of the abundance", years});
  if (limit.removals) listing.rows.push_back({"Removals, each year", as_set(*limit.removals)});
  return listing;
}

}  // namespace

void present_pbr(Result& result, const RemovalLimit& limit, const RemovalOptions& options) {
  Page& page = result.page;
  if (options.recovery > 0.1)
    note(result, "The recovery factor is {}. Endangered stocks usually take 0.1: give --recovery 0.1.",
         options.recovery);
  page.headline +=
      fmt::format(" Its potential biological removal, with a recovery factor of {}, is {} a year",
                  exact(options.recovery), pbr_text(limit));
  add_headline_highlight(result, "PBR", "pbr", limit.labels);
  if (limit.removals) {
    add_highlight(result, "Removals", "removals", limit.labels);
    add_headline_highlight(result, "Removals / PBR", "removals_to_pbr", limit.labels);
    page.headline += fmt::format("; removals of {} are {} times that", as_set(*limit.removals),
                                 beside(1, *limit.removals / limit.pbr, 2));
  }
  page.headline += ".";
  page.listings.push_back(pbr_listing(limit, options, page.period));
  page.methods += fmt::format(
      " Potential biological removal (Wade 1998) is the 20th percentile of abundance, times half a maximum "
      "growth rate of {}, times a recovery factor of {}.",
      options.r_max, options.recovery);
}

}  // namespace iruka::internal
