// The steady model of `iruka trend`: a line, with no walk and no survey error.
data {
  int n; int Y; int J; array[n] int y; array[n] int j;
  vector[Y] t; vector[n] effective; vector[n] unit; real centre;
}
parameters {
  real log_n; real<lower=0.95, upper=1.04> R; vector[J] delta; real<lower=0> sd_xi; matrix[J, Y] e;
}
model {
  matrix[J, Y] log_size;
  vector[n] eta;
  for (k in 1:Y) log_size[, k] = log_n + t[k] * log(R) + log_softmax(delta + sd_xi * e[, k]);
  for (i in 1:n) eta[i] = log_size[j[i], y[i]] - log(unit[i]);
  target += dot_product(effective, eta) - sum(exp(eta));
  log_n ~ normal(centre, 2);
  delta ~ normal(0, 3);
  sd_xi ~ normal(0, 1);
  to_vector(e) ~ std_normal();
}
generated quantities {
  real first = exp(log_n + t[1] * log(R));
  real last = exp(log_n + t[Y] * log(R));
}
