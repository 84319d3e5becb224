% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_trials}
\alias{iruka_trials}
\title{Whether a rule for limits meets its objective, by simulation}
\description{Runs the stage \code{trials}. \link{iruka} says how R's values become options.}
\usage{iruka_trials(cv = NULL, ...)}
\arguments{
\item{cv}{The CV of a survey, or an earlier result to take it from.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{rule} = NAME}{What sets the limit: pbr, cla or constant (default pbr).}
\item{\code{interval} = YEARS}{The years between surveys (default 4).}
\item{\code{r_max} = R}{The greatest yearly rate of increase, for PBR (default 0.04).}
\item{\code{recovery} = F}{The recovery factor, for PBR (default 0.5).}
\item{\code{n_min_percentile} = P}{The percentile of the minimum abundance, for PBR (default 0.2).}
\item{\code{removals} = X}{The deaths each year, for rule constant.}
\item{\code{tuning} = D}{The CLA's tuning: 0.72 (the IWC's, and the default), 0.66 or 0.60.}
\item{\code{percentile} = P}{The CLA's percentile, in place of that of a tuning.}
\item{\code{slope} = X}{The slope of the CLA's control law (default 3).}
\item{\code{protection} = D}{The depletion below which the CLA allows no catch (default 0.54).}
\item{\code{weight} = W}{The weight that the CLA gives the estimates (default 0.0625).}
\item{\code{productivity_max} = MU}{The upper end of the CLA's prior for the MSY rate (default 0.05).}
\item{\code{bias_range} = A,B}{The CLA's prior for the bias of the surveys (default 0,1.6667).}
\item{\code{phase_out_after} = YEARS}{The age of the last survey past which the CLA's limit falls (default 10).}
\item{\code{start} = D}{The stock at the start, as a share of its carrying capacity (default 0.3).}
\item{\code{capacity} = K}{The carrying capacity (default 10000).}
\item{\code{shape} = Z}{The shape of density dependence; 1 puts MSY at half the capacity (default 1).}
\item{\code{true_r_max} = R}{The stock's real greatest rate of increase (default r_max).}
\item{\code{true_cv} = C}{A survey's real CV (default cv).}
\item{\code{survey_bias} = X}{The mean estimate over the true abundance (default 1).}
\item{\code{removal_cv} = C}{The CV of the reported kill about the limit (default 0.3).}
\item{\code{removal_bias} = X}{The true kill over the reported kill (default 1).}
\item{\code{years} = YEARS}{How long the rule is applied (default 100).}
\item{\code{objective} = D}{The share of the carrying capacity that the stock must end at (default 0.5).}
\item{\code{probability} = P}{The chance with which it must (default 0.95).}
\item{\code{tune} = OPTION}{Find the largest value of this option that meets the objective: recovery, n-min-percentile, percentile or removals.}
\item{\code{robustness} = TRUE}{Repeat the run under Wade's eight robustness trials.}
\item{\code{trials} = N}{Simulated stocks (default 2000).}
\item{\code{subject} = TEXT}{What the headline is about (default the species in the input).}
\item{\code{sweep} = KEY=A,B,C}{Repeat the run over an option's values.}
\item{\code{check} = TRUE}{Say how the input is read, and fit nothing.}
\item{\code{seed} = N}{Seed of the random numbers (default 1).}
\item{\code{threads} = N}{Threads to use (default all cores).}
\item{\code{out} = DIR}{Write the result, its tables, its figures and a report there.}
}}
\value{An \code{\link{iruka_result}}.}
\examples{
if (iruka_available()) {
  iruka_trials(cv = 0.4, interval = 8, removal_bias = 2, tune = "recovery")
}
}
