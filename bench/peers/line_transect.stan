// The model of `iruka bayes` with a hazard-rate key. It integrates once for each distinct covariate row,
// on 15 nodes. Block effects are non-centred, or centred where sightings are many.
data {
  int n; int U; int P; int J; int Q; int centred;
  vector[n] x; array[n] int extra; array[n] int u; matrix[U, P] Z; vector[Q] node; vector[Q] weight;
  array[J] int count; vector[J] effort; vector[J] area; matrix[J, U] share;
  vector[P + 1] m_det; cov_matrix[P + 1] V_det; vector[2] m_size; cov_matrix[2] V_size;
}
transformed data {
  vector[n] log_x = log(x);
  vector[Q] log_node = log(node);
  matrix[P + 1, P + 1] L_det = cholesky_decompose(V_det);
  matrix[2, 2] L_size = cholesky_decompose(V_size);
}
parameters {
  vector[P + 1] det; vector[2] a; real log_phi; real beta; real<lower=0> sd_b; vector[J] e;
}
transformed parameters {
  vector[J] b = centred ? e : beta + sd_b * e;
  vector[U] log_scale = Z * det[1:P];
  real shape = exp(det[P + 1]);
  vector[U] w;
  for (i in 1:U) w[i] = -dot_product(weight, expm1(-exp(shape * (log_scale[i] - log_node))));
}
model {
  vector[n] g = -expm1(-exp(shape * (log_scale[u] - log_x)));
  target += sum(log(g)) - sum(log(w)[u]);
  extra ~ neg_binomial_2_log(a[1] + a[2] * g, exp(log_phi));
  count ~ poisson_log(b + log(effort));
  det ~ multi_normal_cholesky(m_det, L_det);
  a ~ multi_normal_cholesky(m_size, L_size);
  log_phi ~ normal(0, 2);
  sd_b ~ normal(0, 2);
  if (centred) e ~ normal(beta, sd_b); else e ~ std_normal();
}
generated quantities {
  vector[J] N = area .* exp(b) .* (share * inv(w)) * (1 + exp(sum(a))) / 2;
  real total = sum(N);
}
