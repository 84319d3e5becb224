% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_growth}
\alias{iruka_growth}
\title{Natural growth, from a life history with borrowed survival}
\description{Runs the stage \code{growth}. \link{iruka} says how R's values become options.}
\usage{iruka_growth(life, ...)}
\arguments{
\item{life}{The path of a life history.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{max_age} = AGE}{The greatest age, in place of the file's.}
\item{\code{first_reproduction} = AGE}{The age at first reproduction, in place of the file's.}
\item{\code{generation_time} = YEARS}{The generation time, in place of the file's.}
\item{\code{trials} = N}{Simulation trials (default 2000).}
\item{\code{calving_interval} = YEARS}{The years between calves, in place of the file's.}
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
  iruka_growth(file.path(iruka_example("finless-porpoise"), "porpoise.toml"))
}
}
