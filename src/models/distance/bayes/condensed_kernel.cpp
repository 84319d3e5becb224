#include "models/distance/bayes/condensed_kernel.hpp"

#include <algorithm>

#include "numerics/mcmc/sampler.hpp"
#include "numerics/special/pieces.hpp"

namespace iruka::internal::bayes {
namespace {

// Of the whole log density. The sightings' errors have either sign, so they add as a square root.
constexpr double wanted_error = 3e-4;
constexpr double largest_disagreement = 1e-3;
constexpr Index checked_draws = 100;
// With fewer sightings than this for each profile, most would be their own nodes.
constexpr Index least_for_each_profile = 64;

struct Nodes {
  std::vector<Index> profiles;
  // The weights are of all sightings, of the survey's own, and of their companions.
  std::vector<double> log_x, sightings, schools, companions;
};

// Of each profile, by ascending distance.
std::vector<std::vector<Index>> sightings_by_profile(const DetectionKernel& detection) {
  const Profiles& profiles = detection.data().profiles;
  const Vector& log_x = detection.log_distances();
  std::vector<std::vector<Index>> groups(profiles.first_row.size());
  for (Index i = 0; i < log_x.size(); ++i) groups[profiles.of_row[i]].push_back(i);
  for (std::vector<Index>& group : groups)
    std::sort(group.begin(), group.end(),
              [&](Index a, Index b) { return std::pair(log_x[a], a) < std::pair(log_x[b], b); });
  return groups;
}

// g and log g at each probe, by log distance.
Curves curves_of(const DetectionKernel& detection, Index profile, const std::vector<Vector>& probes) {
  std::vector<KeyCurve> keys;
  keys.reserve(probes.size());
  for (const Vector& probe : probes) keys.push_back(detection.key_curve(probe, profile));
  return [keys](double log_x) {
    const double x = std::exp(log_x);
    std::vector<double> values;
    for (const KeyCurve& key : keys) {
      const double g = key.at(x).value;
      values.insert(values.end(), {g, std::log(g)});
    }
    return values;
  };
}

// `sightings` are those at the piece's points, and `extra` has the companions of the survey's own.
void add_nodes(Nodes& nodes, const Piece& piece, const Index* sightings, const Vector& extra) {
  const std::size_t first = nodes.log_x.size();
  nodes.log_x.insert(nodes.log_x.end(), piece.nodes().begin(), piece.nodes().end());
  for (auto* list : {&nodes.sightings, &nodes.schools, &nodes.companions}) list->resize(nodes.log_x.size());
  for (const double log_x : piece.points()) {
    const Index i = *sightings++;
    const auto weights = piece.weights_at(log_x);
    for (std::size_t j = 0; j < piece.nodes().size(); ++j) {
      nodes.sightings[first + j] += weights[j];
      if (i >= extra.size()) continue;
      nodes.schools[first + j] += weights[j];
      nodes.companions[first + j] += weights[j] * extra[i];
    }
  }
}

Nodes nodes_for(const SightingsKernel& whole, const std::vector<Vector>& probes) {
  const DetectionKernel& detection = whole.detection();
  const std::optional<SizeKernel>& sizes = whole.sizes();
  const Vector extra = sizes ? sizes->extra() : Vector();
  const double tolerance = wanted_error / std::sqrt(detection.weights().sum());
  Nodes nodes;
  Index profile = 0;
  for (const std::vector<Index>& sightings : sightings_by_profile(detection)) {
    const Vector log_x = detection.log_distances()(sightings);
    for (const Piece& piece : pieces_for(span_of(log_x), curves_of(detection, profile, probes), tolerance))
      add_nodes(nodes, piece, &sightings[piece.points().data() - log_x.data()], extra);
    nodes.profiles.resize(nodes.log_x.size(), profile++);
  }
  return nodes;
}

}  // namespace

std::optional<SightingsKernel> condense(const SightingsKernel& whole, const std::vector<Vector>& probes) {
  const DetectionData& data = whole.detection().data();
  if (data.x.size() < least_for_each_profile * data.profile_rows.rows()) return std::nullopt;
  const Nodes nodes = nodes_for(whole, probes);
  if (2 * std::ssize(nodes.log_x) > data.x.size()) return std::nullopt;

  DetectionKernel detection(
      std::make_shared<const DetectionData>(data, nodes.profiles, to_vector(nodes.log_x)),
      whole.detection().form());
  detection.set_weights(to_vector(nodes.sightings));
  std::optional<SizeKernel> sizes = whole.sizes();
  if (sizes) sizes->merge_sightings(to_vector(nodes.schools), to_vector(nodes.companions));
  return whole.with(std::move(detection), std::move(sizes));
}

bool agree_at(const Matrix& draws, const LogDensity& first, const LogDensity& second) {
  std::vector<Index> rows = extreme_draws(draws);
  for (Index d = 0; d < draws.rows(); d += 1 + draws.rows() / checked_draws) rows.push_back(d);
  Vector gradient(draws.cols());
  Vector gaps(std::ssize(rows));
  for (Index k = 0; k < gaps.size(); ++k) {
    const Vector at = draws.row(rows[k]);
    gaps[k] = first(at, gradient) - second(at, gradient);
  }
  return gaps.allFinite() && gaps.maxCoeff() - gaps.minCoeff() < largest_disagreement;
}

}  // namespace iruka::internal::bayes
