% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_mortality}
\alias{iruka_mortality}
\title{Human-caused mortality, from a decline and natural growth}
\description{Runs the stage \code{mortality}. \link{iruka} says how R's values become options.}
\usage{iruka_mortality(data, ...)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{growth_prior} = PRIOR}{Natural growth: weibull:SHAPE,SCALE, or a growth result.}
\item{\code{abundance_max} = N}{The most that the first year's abundance can be.}
\item{\code{shared_cv} = C}{The part of each CV in a table that all estimates share, as from g(0).}
\item{\code{draws} = N}{Posterior draws in all (default 4000).}
\item{\code{chains} = N}{Markov chains (default 4).}
\item{\code{warmup} = N}{Warm-up iterations for each chain (default 400).}
\item{\code{by} = COLUMN}{One analysis for each value of this column.}
\item{\code{where} = COLUMN=VALUE}{Use only the rows with this value; also != < <= > >=.}
\item{\code{columns} = A,B,C}{Names for the columns of a file with no header.}
\item{\code{column} = NAME=YOURS}{Your own name for a column.}
\item{\code{ignore} = A,B}{Columns to leave out, whatever their names.}
\item{\code{sheet} = SHEET}{The sheet of a workbook.}
\item{\code{encoding} = NAME}{The file's encoding, such as UTF-8, Shift-JIS or Windows-1252.}
\item{\code{decimal} = MARK}{The decimal mark, where the file does not show it: point or comma.}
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
  iruka_mortality(file.path(porpoise, "inland-sea.csv"), growth_prior = growth)
}
}
