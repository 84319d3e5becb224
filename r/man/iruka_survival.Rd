% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_survival}
\alias{iruka_survival}
\title{Survival from photo-ID or other capture histories}
\description{Runs the stage \code{survival}. \link{iruka} says how R's values become options.}
\usage{iruka_survival(data, ..., phi = NULL, p = NULL)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
\item{phi}{Covariates of survival; repeat to compare (default 1 and time, and tsm where there are transients).}
\item{p}{Covariates of recapture; repeat to compare (default 1 and time).}
}
\section{Options}{\describe{
\item{\code{groups} = A,B}{Names for the groups of a MARK file.}
\item{\code{covariates} = A,B}{Names for the individual covariates of a MARK file.}
\item{\code{intervals} = A,B}{Years between the occasions.}
\item{\code{months} = 7,8}{Use only a catalogue's sightings in these months.}
\item{\code{date_order} = ORDER}{The order in dates such as 03/04/2020: dmy, mdy or ymd.}
\item{\code{occasions} = FILE}{A table of the occasions, with covariates such as effort.}
\item{\code{occasions_sheet} = SHEET}{The workbook's sheet of occasions.}
\item{\code{c_hat} = X}{Multiply all variances by X, or by the c-hat of the fit tests with 'tests'.}
\item{\code{average} = TRUE}{Average the models by their weights, and do not take the best alone.}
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
  histories <- file.path(iruka_example("amakusa-dolphins"), "simulated-histories.csv")
  iruka_survival(histories, phi = ~ group, p = list(~ 1, ~ time))
}
}
