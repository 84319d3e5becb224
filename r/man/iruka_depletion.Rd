% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_depletion}
\alias{iruka_depletion}
\title{Carrying capacity, growth and depletion from a catch history}
\description{Runs the stage \code{depletion}. \link{iruka} says how R's values become options.}
\usage{iruka_depletion(data, ...)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{catches} = FILE}{A table with year and catch, of all deaths that people caused.}
\item{\code{r_range} = A,B}{The uniform prior of the greatest yearly rate of increase (default 0,0.118).}
\item{\code{shape} = Z}{The shape of density dependence; the default puts MSY at 0.6 K (default 2.39).}
\item{\code{prior_year} = YEAR}{The year whose abundance has the prior (default that of the last abundance).}
\item{\code{abundance_range} = A,B}{That uniform prior (default 0 to ten times the last abundance).}
\item{\code{loss_factor} = [PERIOD=]MEAN,SD}{A normal multiplier of the catches, for animals struck and lost.}
\item{\code{to} = YEAR}{Project to this year (default the end of the data).}
\item{\code{future_catch} = X}{The yearly catch after the data end (default 0).}
\item{\code{draws} = N}{Effective posterior draws (default 4000).}
\item{\code{covariance} = FILE}{The covariance of the log estimates, labelled by id.}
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
\item{\code{catches_sheet} = SHEET}{The sheet of the catches' workbook.}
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
  whales <- iruka_example("brydes-whales")
  catches <- read.csv(file.path(whales, "invented-catches.csv"))
  iruka_depletion(file.path(whales, "estimates.csv"), catches = catches, where = "block!=2", r_range = c(0, 0.07))
}
}
