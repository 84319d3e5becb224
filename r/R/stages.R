# One function for each stage. Further options pass through `...`, so the program alone declares them.
# Those after `...` must be named in full, which keeps `p` apart from `phi`.

iruka_abundance <- function(data, ..., key = NULL, scale = NULL, truncation = NULL) {
  run_stage("abundance", data, list(key = key, scale = scale, truncation = truncation, ...))
}

iruka_bayes <- function(data, ..., prior = NULL, key = NULL, scale = NULL, truncation = NULL) {
  run_stage("bayes", data, list(prior = prior, key = key, scale = scale, truncation = truncation, ...))
}

iruka_g0 <- function(data, ..., mr = NULL, key = NULL, scale = NULL, truncation = NULL) {
  run_stage("g0", data, list(mr = mr, key = key, scale = scale, truncation = truncation, ...))
}

iruka_correct <- function(data, ...) run_stage("correct", data, list(...))

iruka_combine <- function(data, ...) run_stage("combine", data, list(...))

iruka_trend <- function(data, ...) run_stage("trend", data, list(...))

iruka_pbr <- function(abundance, ...) run_stage("pbr", abundance, list(...))

iruka_survival <- function(data, ..., phi = NULL, p = NULL) run_stage("survival", data, list(phi = phi, p = p, ...))

iruka_growth <- function(life, ...) run_stage("growth", life, list(...))

iruka_mortality <- function(data, ...) run_stage("mortality", data, list(...))

iruka_project <- function(life, ...) run_stage("project", life, list(...))

iruka_risk <- function(life, ...) run_stage("risk", life, list(...))

iruka_pva <- function(life, ...) run_stage("pva", life, list(...))

iruka_simulate <- function(design, ...) run_stage("simulate", design, list(...))

iruka_recapture <- function(data, ...) run_stage("recapture", data, list(...))

iruka_depletion <- function(data, ...) run_stage("depletion", data, list(...))

iruka_cla <- function(data, ...) run_stage("cla", data, list(...))

iruka_trials <- function(cv = NULL, ...) run_stage("trials", character(), list(cv = cv, ...))

iruka_segments <- function(data, ...) run_stage("segments", data, list(...))

iruka_surface <- function(data, ...) run_stage("surface", data, list(...))

iruka_run <- function(assessment, ...) run_stage("run", assessment, list(...))
