% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_correct}
\alias{iruka_correct}
\title{Correct earlier estimates for animals missed on the track line}
\description{Runs the stage \code{correct}. \link{iruka} says how R's values become options.}
\usage{iruka_correct(data, ...)}
\arguments{
\item{data}{A data frame, a path or an earlier result.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{model} = FILE}{A g0 result, or published coefficients in TOML.}
\item{\code{class} = NAME:X=V}{A class of conditions and its covariates, as in good:beaufort=2.}
\item{\code{g0} = X}{Divide by this g(0): a number, or a g0 result.}
\item{\code{g0_cv} = C}{The CV of g(0), as a fraction.}
\item{\code{platform} = WHOSE}{Whose g(0) applies: 1, 2 or either (default 1).}
\item{\code{offset} = X}{Subtract this from each g(0).}
\item{\code{additional_cv} = C}{A further CV for each estimate, as a fraction.}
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
  whales <- iruka_example("brydes-whales")
  g0 <- iruka_g0(file.path(whales, "simulated-double-platform.csv"), mr = ~ distance)
  iruka_correct(read.csv(file.path(whales, "estimates.csv")), g0 = g0)
}
}
