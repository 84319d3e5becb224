% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_segments}
\alias{iruka_segments}
\title{From a ship's log to segments of effort, and a map}
\description{Runs the stage \code{segments}. \link{iruka} says how R's values become options.}
\usage{iruka_segments(data, ...)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
}
\section{Options}{\describe{
\item{\code{sightings} = FILE}{The sightings, with their times or the ship's positions.}
\item{\code{sightings_sheet} = SHEET}{The workbook's sheet of sightings.}
\item{\code{strata} = FILE}{The strata's polygons, as GeoJSON.}
\item{\code{effort} = FILE}{The times on effort, for a track that lacks them.}
\item{\code{effort_sheet} = SHEET}{The workbook's sheet of those times.}
\item{\code{length} = L}{The length of a segment, in the unit of effort (default 10).}
\item{\code{split} = COLUMN}{Also cut where this condition changes.}
\item{\code{effort_unit} = UNIT}{The unit of length and of all output: m, km, nmi, mi, ft or cm (default km).}
\item{\code{distance_unit} = UNIT}{The unit of the sightings' distances, by default the same: m, km, nmi, mi, ft or cm.}
\item{\code{date_order} = ORDER}{The order in dates such as 03/04/2020: dmy, mdy or ymd.}
\item{\code{utc_offset} = HOURS}{How far ahead of UTC the times are that state no zone.}
\item{\code{land} = FILE}{GeoJSON polygons for maps to show as land (default Natural Earth's).}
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
  head(cut$data)
}
}
