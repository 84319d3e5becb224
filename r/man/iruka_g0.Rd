% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_g0}
\alias{iruka_g0}
\title{The chance of detection on the track line, from two platforms}
\description{Runs the stage \code{g0}. \link{iruka} says how R's values become options.}
\usage{iruka_g0(data, ..., mr = NULL, key = NULL, scale = NULL, truncation = NULL)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
\item{mr}{Covariates of each platform's chance of detection; repeat to compare (default distance).}
\item{key}{The key function; without it hn and hr are compared: hn or hr.}
\item{scale}{Covariates of the scale; repeat to compare.}
\item{truncation}{Drop sightings beyond W, or the farthest share as in 5\% (default none).}
}
\section{Options}{\describe{
\item{\code{effort} = FILE}{A separate table of lines.}
\item{\code{effort_sheet} = SHEET}{The workbook's sheet of lines.}
\item{\code{regions} = FILE}{A separate table of the strata and their areas.}
\item{\code{regions_sheet} = SHEET}{The workbook's sheet of strata.}
\item{\code{visit} = COLUMN}{Tells the visits to a line apart, where Effort is one visit's.}
\item{\code{pool_years} = TRUE}{Effort covers all years, and year is an ordinary column.}
\item{\code{pool_detection} = TRUE}{One detection function for all groups of by.}
\item{\code{total} = HOW}{The total of the strata; mean is for repeats of one area (default sum): sum or mean.}
\item{\code{distance_unit} = UNIT}{The unit of distances: m, km, nmi, mi, ft or cm.}
\item{\code{effort_unit} = UNIT}{The unit of effort: m, km, nmi, mi, ft or cm.}
\item{\code{area_unit} = UNIT}{The unit of areas: m2, km2, nmi2, mi2, ft2, cm2 or ha.}
\item{\code{land} = FILE}{GeoJSON polygons for maps to show as land (default Natural Earth's).}
\item{\code{independence} = KIND}{Where the platforms are independent: point or full (default point).}
\item{\code{platform_columns} = A,B}{The two 0/1 columns of a file with one row a sighting.}
\item{\code{min_shape} = X}{The least shape that the hazard-rate may have (default 1).}
\item{\code{variance} = NAME}{The estimator of the encounter rate's variance: R2, R3, S2 or O2 (default R2).}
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
  iruka_g0(file.path(iruka_example("brydes-whales"), "simulated-double-platform.csv"), mr = ~ distance)
}
}
