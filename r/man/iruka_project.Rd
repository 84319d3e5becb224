% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_project}
\alias{iruka_project}
\title{Decline and extinction under a given mortality}
\description{Runs the stage \code{project}. \link{iruka} says how R's values become options.}
\usage{iruka_project(life, ...)}
\arguments{
\item{life}{The path of a life history, or a result of iruka_mortality.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{max_age} = AGE}{The greatest age, in place of the file's.}
\item{\code{first_reproduction} = AGE}{The age at first reproduction, in place of the file's.}
\item{\code{generation_time} = YEARS}{The generation time, in place of the file's.}
\item{\code{trials} = N}{Simulation trials (default 2000).}
\item{\code{calving_interval} = YEARS}{The years between calves, in place of the file's.}
\item{\code{abundance} = N}{The starting size, as a number or an earlier result.}
\item{\code{abundance_cv} = C}{Its coefficient of variation, as a fraction.}
\item{\code{horizon} = YEARS}{The span of the reduction (default three generations).}
\item{\code{years} = YEARS}{How far to project (default 100).}
\item{\code{threshold} = A,B}{Report the chance of falling below these sizes (default 2,100).}
\item{\code{mortality} = M}{The share of animals killed each year, as a fraction.}
\item{\code{bycatch} = N}{The animals killed in the first year, which sets that share.}
\item{\code{bycatch_cv} = C}{Its coefficient of variation, as a fraction.}
\item{\code{target_age} = AGE}{An age that is killed at a rate of its own.}
\item{\code{target_ratio} = C}{That age's rate over the others' (default 1).}
\item{\code{vary} = WHEN}{For a mortality result: when growth is drawn anew (default trial): none, trial or year.}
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
  porpoise <- iruka_example("finless-porpoise")
  growth <- iruka_growth(file.path(porpoise, "porpoise.toml"))
  iruka_project(iruka_mortality(file.path(porpoise, "inland-sea.csv"), growth_prior = growth))
}
}
