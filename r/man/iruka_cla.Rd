% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_cla}
\alias{iruka_cla}
\title{A catch limit by the IWC's Catch Limit Algorithm}
\description{Runs the stage \code{cla}. \link{iruka} says how R's values become options.}
\usage{iruka_cla(data, ...)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{catches} = FILE}{A table with year and catch, of all deaths that people caused.}
\item{\code{year} = YEAR}{The first year of the limit (default one after the last datum).}
\item{\code{tuning} = D}{The CLA's tuning: 0.72 (the IWC's, and the default), 0.66 or 0.60.}
\item{\code{percentile} = P}{The CLA's percentile, in place of that of a tuning.}
\item{\code{slope} = X}{The slope of the CLA's control law (default 3).}
\item{\code{protection} = D}{The depletion below which the CLA allows no catch (default 0.54).}
\item{\code{weight} = W}{The weight that the CLA gives the estimates (default 0.0625).}
\item{\code{productivity_max} = MU}{The upper end of the CLA's prior for the MSY rate (default 0.05).}
\item{\code{bias_range} = A,B}{The CLA's prior for the bias of the surveys (default 0,1.6667).}
\item{\code{phase_out_after} = YEARS}{The age of the last survey past which the CLA's limit falls (default 10).}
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
  corrected <- iruka_correct(file.path(whales, "estimates.csv"), g0 = 0.672, g0_cv = 0.25)
  iruka_cla(corrected, catches = file.path(whales, "invented-catches.csv"), where = "block!=2")
}
}
