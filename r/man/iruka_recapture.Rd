% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_recapture}
\alias{iruka_recapture}
\title{Abundance from photo-ID or other capture histories}
\description{Runs the stage \code{recapture}. \link{iruka} says how R's values become options.}
\usage{iruka_recapture(data, ...)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{model} = NAME}{closed for one season; popan for several; robust for several with repeated surveys in each: closed, popan or robust.}
\item{\code{marked} = SHARE}{The animals with distinctive marks, as in 114/200 or 0.57.}
\item{\code{marked_se} = SE}{The standard error of a share such as 0.57.}
\item{\code{from} = WHEN}{A catalogue's first year or date.}
\item{\code{to} = WHEN}{Its last year or date.}
\item{\code{occasion} = PERIOD}{Pool a catalogue's sightings by this (default day; for popan, year): day, month or year.}
\item{\code{primary} = year|DAYS}{For robust: a primary for each year (the default), or after each gap of more days.}
\item{\code{p} = FORMULA}{Covariates of recapture; repeat to compare (default 1, time and, for robust, primary).}
\item{\code{phi} = FORMULA}{Covariates of survival; repeat to compare (default 1).}
\item{\code{entry} = FORMULA}{For popan: covariates of entry; repeat to compare (default time).}
\item{\code{heterogeneity} = KIND}{For closed: how animals differ in being seen; repeat to compare (default none): none, mixture or chao.}
\item{\code{emigration} = KIND}{For robust: temporary emigration; repeat to compare (default all): none, random or markovian.}
\item{\code{likelihood} = KIND}{conditional (the default) is Huggins's; popan is always full: conditional or full.}
\item{\code{groups} = A,B}{Names for the groups of a MARK file.}
\item{\code{covariates} = A,B}{Names for the individual covariates of a MARK file.}
\item{\code{intervals} = A,B}{Years between the occasions; zeros join them into a primary.}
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
  catalogue <- file.path(iruka_example("amakusa-dolphins"), "simulated-catalogue.csv")
  count <- iruka_recapture(catalogue, model = "robust", marked = "180/200")
  iruka_pbr(count)
}
}
