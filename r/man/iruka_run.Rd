% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_run}
\alias{iruka_run}
\title{A whole assessment, from a file of steps}
\description{Runs the stage \code{run}. \link{iruka} says how R's values become options.}
\usage{iruka_run(assessment, ...)}
\arguments{
\item{assessment}{The path of an assessment file.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{check} = TRUE}{Say how each step's input is read, and fit nothing.}
\item{\code{reuse} = FILE}{An earlier result.json, from which to take the steps that are unchanged.}
\item{\code{seed} = N}{Seed for the steps that give none (default 1).}
\item{\code{threads} = N}{Threads to use (default all cores).}
\item{\code{out} = DIR}{Write the result, its tables, its figures and a report there.}
}}
\value{An \code{\link{iruka_result}}.}
\examples{
if (iruka_available()) {
  summary(iruka_run(file.path(iruka_example("first-survey"), "assessment.toml")))
}
}
