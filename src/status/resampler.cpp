#include "status/resampler.hpp"

#include <map>

namespace iruka {
namespace {

Vector normals(Index count, Random& random) {
  Vector values(count);
  for (double& value : values) value = random.normal();
  return values;
}

}  // namespace

Resampler::Resampler(const BlockEstimates& estimates, std::int64_t seed)
    : estimates_(estimates), errors_(log_errors(estimates)) {
  std::map<std::tuple<Index, std::string, std::size_t>, std::vector<Index>> members;
  for (Index i = 0; i < std::ssize(estimates); ++i) {
    const BlockEstimate& one = estimates[i];
    if (!one.draws.empty()) members[{one.input, one.analysis, one.draws.size()}].push_back(i);
  }
  for (const auto& [key, rows] : members) {
    Family family{rows, Matrix(std::get<2>(key), rows.size()), errors_.shared(rows, Eigen::all)};
    for (Index k = 0; k < std::ssize(rows); ++k) family.draws.col(k) = to_vector(estimates[rows[k]].draws);
    Matrix outside = errors_.shared;
    outside(rows, Eigen::all).setZero();
    for (Index k = 0; k < outside.cols(); ++k) {
      if (outside.col(k).isZero(0)) family.shared.col(k).setZero();
    }
    Random random(seed, Stream::shared_errors, std::ssize(families_));
    if (!family.shared.isZero(0)) take_out_shared(family, random);
    families_.push_back(std::move(family));
  }
}

// The errors z that a draw had are not stored, but given its log values x, with covariance S and loadings A,
// they are about Normal(A' S^-1 (x - mean), I - A' S^-1 A).
void Resampler::take_out_shared(Family& family, Random& random) const {
  const Eigen::RowVectorXd floors = family.draws.colwise().mean().array() / 1000 + 1e-9;
  Matrix logs = family.draws.cwiseMax(floors.replicate(family.draws.rows(), 1)).array().log();
  const Eigen::RowVectorXd means = logs.colwise().mean();
  logs.rowwise() -= means;
  const Matrix gain = product(family.shared.transpose(), generalised_inverse(covariance_of(logs)).matrix);
  const Matrix explained = product(gain, family.shared);
  // By chance a few draws can vary less than the loadings say. No more than all of that is taken out.
  const Matrix limit = map_eigenvalues(explained, [](double share) { return 1 / std::max(share, 1.0); });
  const Matrix rest =
      map_eigenvalues(explained, [](double share) { return std::sqrt(std::max(1 - share, 0.0)); });
  Matrix errors = product(logs, product(limit, gain).transpose());
  for (Index draw = 0; draw < errors.rows(); ++draw)
    errors.row(draw) += rest.lazyProduct(normals(errors_.shared.cols(), random));
  family.draws.array() *= (-product(errors, family.shared.transpose())).array().exp();
}

Vector Resampler::draw(Random& random) const {
  const Vector shared = normals(errors_.shared.cols(), random);
  Vector values(estimates_.size());
  // Tables take a position too, so that a seed gives the sets that it always has.
  std::vector<double> positions(std::max<std::size_t>(estimates_.back().input + 1, families_.size()));
  for (double& position : positions) position = random.uniform();
  auto position = positions.begin();
  for (const Family& family : families_) {
    const Vector factors = family.shared.lazyProduct(shared).array().exp();
    values(family.rows) = factors.cwiseProduct(
        family.draws.row(static_cast<Index>(*position++ * static_cast<double>(family.draws.rows())))
            .transpose());
  }
  for (Index i = 0; i < values.size(); ++i) {
    if (estimates_[i].draws.empty())
      values[i] = estimates_[i].estimate *
                  std::exp(errors_.shared.row(i).dot(shared) + errors_.own[i] * random.normal());
  }
  return values;
}

}  // namespace iruka
