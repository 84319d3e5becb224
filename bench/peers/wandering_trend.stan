// The default model of `iruka trend`. Precise estimates suit a centred walk, and rough ones a non-centred one.
data {
  int n; int Y; int J; int centred; array[n] int y; array[n] int j;
  vector[Y] t; vector[n] effective; vector[n] unit; real centre;
}
transformed data {
  vector[Y - 1] gap = t[2:] - t[:Y - 1];
  vector[n] log_unit = log(unit);
  int B = J > 1 ? J : 0;
}
parameters {
  real first; real r; real<lower=0> tau; real<lower=0> omega; vector[Y - 1] w; vector[Y] z;
  vector[B] delta; array[B > 0] real<lower=0> sd_xi; matrix[B, Y] e;
}
transformed parameters {
  vector[Y] level = centred ? append_row(first, w)
                            : cumulative_sum(append_row(first + r * t[1], r * gap + tau * sqrt(gap) .* w));
}
model {
  vector[n] eta = level[y] + omega * z[y] - log_unit;
  if (B > 0) {
    matrix[J, Y] log_share;
    for (k in 1:Y) log_share[, k] = log_softmax(delta + sd_xi[1] * e[, k]);
    for (i in 1:n) eta[i] += log_share[j[i], y[i]];
  }
  target += dot_product(effective, eta) - sum(exp(eta));
  target += normal_lupdf(level[1] - r * t[1] | centre, 2);
  if (centred) w ~ normal(level[:Y - 1] + r * gap, tau * sqrt(gap)); else w ~ std_normal();
  r ~ normal(0, 0.25);
  tau ~ exponential(1 / 0.05);
  omega ~ exponential(1 / 0.1);
  z ~ std_normal();
  delta ~ normal(0, 3);
  sd_xi ~ normal(0, 1);
  to_vector(e) ~ std_normal();
}
generated quantities {
  real growth = exp((level[Y] - level[1]) / (t[Y] - t[1]));
  real earliest = exp(level[1]);
  real last = exp(level[Y]);
}
