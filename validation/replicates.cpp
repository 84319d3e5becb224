#include "replicates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <future>
#include <thread>

Figures mean_figures(int replicates, const Replicate& run) {
  const int threads = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  std::vector<Figures> all(replicates);
  std::vector<std::future<void>> jobs(threads);
  for (int thread = 0; thread < threads; ++thread) {
    jobs[thread] = std::async(std::launch::async, [&, thread] {
      for (int r = thread; r < replicates; r += threads) {
        try {
          all[r] = run(r + 1);
        } catch (const iruka::Error&) {
          all[r].clear();
        }
      }
    });
  }
  for (std::future<void>& job : jobs) job.get();
  const auto failed = static_cast<double>(std::erase(all, Figures()));
  Figures means(all.at(0).size());
  for (const Figures& one : all) {
    for (std::size_t k = 0; k < means.size(); ++k) means[k] += one[k] / static_cast<double>(all.size());
  }
  means.push_back(failed / replicates);
  return means;
}

double covers(const iruka::Estimate& row, double truth) {
  return row.lower <= truth && truth <= row.upper ? 1 : 0;
}

Figures score_limit(iruka::Result last_step, double truth) {
  iruka::PbrOptions options;
  options.abundance = std::move(last_step);
  const iruka::Result limit = iruka::pbr(options);
  return {covers(limit.at("abundance"), truth), limit.at("n_min").estimate < truth ? 1.0 : 0.0};
}

double warned(const iruka::Result& result, std::string_view code) {
  const auto is_it = [&](const iruka::Warning& one) { return one.code == code; };
  return std::any_of(result.warnings.begin(), result.warnings.end(), is_it) ? 1 : 0;
}

void print_shares(const std::string& name, const Figures& shares, std::size_t coverages) {
  fmt::print("| {} |", name);
  for (std::size_t k = 0; k < shares.size(); ++k)
    fmt::print(" {0}{1:.1f}{0} |", k < coverages && std::abs(shares[k] - 0.95) > 0.0201 ? "**" : "",
               100 * shares[k]);
  fmt::print("\n");
  std::fflush(stdout);
}
