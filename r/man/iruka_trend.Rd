% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_trend}
\alias{iruka_trend}
\title{Trend and PBR from surveys that each cover part of the range}
\description{Runs the stage \code{trend}. \link{iruka} says how R's values become options.}
\usage{iruka_trend(data, ...)}
\arguments{
\item{data}{A data frame, a path, an earlier result, or a list of these.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{method} = NAME}{bootstrap is the method of Kanaji et al. (2023): bayes or bootstrap (default bayes).}
\item{\code{growth_range} = A,B}{Hold the line's yearly growth factor between these (default none; for bootstrap 0.95,1.04).}
\item{\code{process_sd} = SD}{The prior mean of the yearly SD of real change about the line; 0 for none (default 0.05).}
\item{\code{survey_sd} = SD}{The prior mean of the SD of a year's error beyond its CVs; 0 for none (default 0.1).}
\item{\code{from} = YEAR}{The first year compared (default the first surveyed).}
\item{\code{to} = YEAR}{The last year compared, and that of PBR (default the last surveyed).}
\item{\code{fractions} = A,B}{Report the chance that more than these fractions are left (default 0.95,0.6).}
\item{\code{reference_year} = YEAR}{For bootstrap: the year without effects (default that with most blocks).}
\item{\code{precision} = KIND}{For bayes: pool each block's CVs, take each as stated, or blend the two: blend, pooled or stated (default blend).}
\item{\code{r_max} = R}{The greatest yearly rate of increase, for PBR (default 0.04).}
\item{\code{recovery} = F}{The recovery factor, for PBR (default 0.5).}
\item{\code{removals} = [GROUP=]X}{A yearly catch limit or bycatch to set beside PBR.}
\item{\code{draws} = N}{Posterior draws in all (default 4000), or bootstrap sets (default 5000).}
\item{\code{chains} = N}{Markov chains (default 4).}
\item{\code{warmup} = N}{Warm-up iterations for each chain (default 400).}
\item{\code{shared_cv} = C}{The part of each CV in a table that all estimates share, as from g(0).}
\item{\code{from_bayes} = KIND}{What to take from a bayes result of several years: unshrunk or posterior (default unshrunk).}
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
  estimates <- read.csv(file.path(iruka_example("japan-dolphins"), "estimates.csv"))
  iruka_trend(estimates, where = c(species = "Pantropical spotted dolphin"), from = 2006, to = 2020)
}
}
