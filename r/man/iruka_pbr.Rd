% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_pbr}
\alias{iruka_pbr}
\title{How many deaths a year the population can bear}
\description{Runs the stage \code{pbr}. \link{iruka} says how R's values become options.}
\usage{iruka_pbr(abundance, ...)}
\arguments{
\item{abundance}{A number, with the option cv, or an earlier result.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{cv} = C}{Its coefficient of variation, as a fraction.}
\item{\code{r_max} = R}{The greatest yearly rate of increase, for PBR (default 0.04).}
\item{\code{recovery} = F}{The recovery factor, for PBR (default 0.5).}
\item{\code{removals} = [GROUP=]X}{A yearly catch limit or bycatch to set beside PBR.}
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
  iruka_pbr(3093, cv = 0.157, removals = 250)
}
}
