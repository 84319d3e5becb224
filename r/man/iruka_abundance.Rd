% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_abundance}
\alias{iruka_abundance}
\title{Line-transect abundance by maximum likelihood}
\description{Runs the stage \code{abundance}. \link{iruka} says how R's values become options.}
\usage{iruka_abundance(data, ..., key = NULL, scale = NULL, truncation = NULL)}
\arguments{
\item{data}{A number, with the option cv, or an earlier result.}
\item{...}{The options below, by their full names.}
\item{key}{The key function; without it hn and hr are compared: hn, hr or unif.}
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
\item{\code{left} = X}{Drop sightings nearer than X.}
\item{\code{bins} = 0,A,B}{Fit to the intervals between these edges.}
\item{\code{adjust} = SERIES}{Adjustment terms: cos, herm or poly, chosen by AIC or given as in cos:2,3.}
\item{\code{min_shape} = X}{The least shape that the hazard-rate may have (default 1).}
\item{\code{variance} = NAME}{The estimator of the encounter rate's variance: R2, R3, S2 or O2 (default R2).}
\item{\code{model_choice} = HOW}{Whether, under 60 sightings, intervals allow for the choice of model: carry or ignore (default carry).}
\item{\code{bootstrap} = N}{Take intervals from N resamples of the lines.}
\item{\code{g0} = X}{Divide by this g(0): a number, or a g0 result.}
\item{\code{g0_cv} = C}{The CV of g(0), as a fraction.}
\item{\code{platform} = WHOSE}{Whose g(0) applies: 1, 2 or either (default 1).}
\item{\code{tally} = COLUMN}{Count each stratum's sightings by this column, for iruka correct.}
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
  sightings <- read.csv(file.path(iruka_example("first-survey"), "simulated-sightings.csv"))
  iruka_abundance(sightings, truncation = 2.5, distance_unit = "km", effort_unit = "km", area_unit = "km2")
}
}
