% Written by ./dev r-functions, from the program's help. Do not edit.
\name{iruka_bayes}
\alias{iruka_bayes}
\title{Abundance from few sightings, with priors from earlier surveys}
\description{Runs the stage \code{bayes}. \link{iruka} says how R's values become options.}
\usage{iruka_bayes(data, ..., prior = NULL, key = NULL, scale = NULL, truncation = NULL)}
\arguments{
\item{data}{A data frame, or the path of a file.}
\item{...}{The options below, by their full names.}
\item{prior}{A TOML prior, or an abundance or bayes result; repeat to compare.}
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
\item{\code{borrow} = PARTS}{What to take from the prior: all or detection (default all).}
\item{\code{size} = MODEL}{The model of school size, by default as in the prior: regression, constant or observed.}
\item{\code{block_sd} = PRIOR}{The prior of the SD between blocks: half-normal:S or uniform:S (default half-normal:2).}
\item{\code{counts} = MODEL}{The distribution of counts on lines; poisson is that of Kanaji et al. (2023): auto, poisson or negbin (default auto).}
\item{\code{g0} = X}{Divide by this g(0): a number, or a g0 result.}
\item{\code{g0_cv} = C}{The CV of g(0), as a fraction.}
\item{\code{platform} = WHOSE}{Whose g(0) applies: 1, 2 or either (default 1).}
\item{\code{r_max} = R}{The greatest yearly rate of increase, for PBR (default 0.04).}
\item{\code{recovery} = F}{The recovery factor, for PBR (default 0.5).}
\item{\code{removals} = [GROUP=]X}{A yearly catch limit or bycatch to set beside PBR.}
\item{\code{draws} = N}{Posterior draws in all (default 4000).}
\item{\code{chains} = N}{Markov chains (default 4).}
\item{\code{warmup} = N}{Warm-up iterations for each chain (default 400).}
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
  demo <- iruka_example("demo")
  old <- iruka_abundance(file.path(demo, "simulated-old-survey.csv"), truncation = 3)
  iruka_bayes(file.path(demo, "simulated-new-survey.csv"), prior = old, truncation = 3)
}
}
