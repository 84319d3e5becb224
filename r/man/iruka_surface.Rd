% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_surface}
\alias{iruka_surface}
\title{A map of density, and abundance from it}
\description{Runs the stage \code{surface}. \link{iruka} says how R's values become options.}
\usage{iruka_surface(data, ...)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{effort} = FILE}{A separate table of lines.}
\item{\code{effort_sheet} = SHEET}{The workbook's sheet of lines.}
\item{\code{visit} = COLUMN}{Tells the visits to a line apart, where Effort is one visit's.}
\item{\code{pool_years} = TRUE}{Effort covers all years, and year is an ordinary column.}
\item{\code{pool_detection} = TRUE}{One detection function for all groups of by.}
\item{\code{distance_unit} = UNIT}{The unit of distances: m, km, nmi, mi, ft or cm.}
\item{\code{effort_unit} = UNIT}{The unit of effort: m, km, nmi, mi, ft or cm.}
\item{\code{area_unit} = UNIT}{The unit of areas: m2, km2, nmi2, mi2, ft2, cm2 or ha.}
\item{\code{key} = KEY}{The key function; without it hn and hr are compared: hn, hr or unif.}
\item{\code{scale} = FORMULA}{Covariates of the scale; repeat to compare.}
\item{\code{truncation} = W}{Drop sightings beyond W, or the farthest share as in 5\% (default none).}
\item{\code{land} = FILE}{GeoJSON polygons for maps to show as land (default Natural Earth's).}
\item{\code{grid} = FILE}{A row for each cell, with its area and covariates.}
\item{\code{grid_sheet} = SHEET}{The workbook's sheet of cells.}
\item{\code{strata} = FILE}{In place of grid, GeoJSON polygons to cut into cells (default those of a segments result).}
\item{\code{cell} = SIZE}{The side of those cells, in the unit of effort (default for some 2,000 cells).}
\item{\code{smooth} = A,B:RANK}{A smooth of one or two variables; repeat for more (default x,y, unless there is linear).}
\item{\code{linear} = FORMULA}{Terms that are not smoothed.}
\item{\code{counts} = MODEL}{The distribution of animals on a segment: tweedie, negbin or quasipoisson (default tweedie).}
\item{\code{propagate} = TRUE}{Refit with the detection function's error in the model.}
\item{\code{left} = X}{Drop sightings nearer than X.}
\item{\code{bins} = 0,A,B}{Fit to the intervals between these edges.}
\item{\code{adjust} = SERIES}{Adjustment terms: cos, herm or poly, chosen by AIC or given as in cos:2,3.}
\item{\code{min_shape} = X}{The least shape that the hazard-rate may have (default 1).}
\item{\code{model_choice} = HOW}{Whether, under 60 sightings, intervals allow for the choice of model: carry or ignore (default carry).}
\item{\code{g0} = X}{Divide by this g(0): a number, or a g0 result.}
\item{\code{g0_cv} = C}{The CV of g(0), as a fraction.}
\item{\code{platform} = WHOSE}{Whose g(0) applies: 1, 2 or either (default 1).}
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
  folder <- iruka_example("ship-log")
  cut <- iruka_segments(file.path(folder, "simulated-log.csv"), sightings = file.path(folder, "simulated-sightings.csv"),
                        strata = file.path(folder, "invented-strata.geojson"))
  density <- iruka_surface(cut, truncation = 4)
  iruka_pbr(density)
}
}
