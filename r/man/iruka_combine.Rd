% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_combine}
\alias{iruka_combine}
\title{One abundance from several years, with additional variance}
\description{Runs the stage \code{combine}. \link{iruka} says how R's values become options.}
\usage{iruka_combine(data, ...)}
\arguments{
\item{data}{A data frame, a path, an earlier result, or a list of these.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{covariance} = FILE}{The covariance of the log estimates, labelled by id.}
\item{\code{area} = NAME=A+B}{A sum of blocks to report.}
\item{\code{effect} = UNIT}{What has an additional error of its own: block-year or estimate (default block-year).}
\item{\code{trend} = TRUE}{Add a common trend, and report the last year too.}
\item{\code{method} = NAME}{paper has the sums and intervals of Kitakado et al. (2007): corrected or paper (default corrected).}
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
  iruka_combine(read.csv(file.path(iruka_example("brydes-whales"), "estimates.csv")))
}
}
