% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_simulate}
\alias{iruka_simulate}
\title{Data with known truth, and how well a design recovers it}
\description{Runs the stage \code{simulate}. \link{iruka} says how R's values become options.}
\usage{iruka_simulate(design, ...)}
\arguments{
\item{design}{The path of a design, or a fit to take one from.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{replicates} = N}{Simulate and fit this many data sets, and score the fits.}
\item{\code{set} = KEY=VALUE}{Change a key of the design, as in sightings=12.}
\item{\code{growth} = R}{For blocks: the true yearly growth factor.}
\item{\code{surveys} = YEAR[:A+B],...}{For blocks: the schedule of surveys.}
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
  head(iruka_simulate(file.path(iruka_example("first-survey"), "design-sightings.toml"))$data)
}
}
