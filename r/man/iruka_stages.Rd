\name{iruka_stages}
\alias{iruka}
\alias{iruka_stages}
\title{The stages of an assessment}
\description{
Each stage is a function, whose page lists its options. \code{vignette("iruka")} goes from a data frame to a PBR.
The program's manual gives the methods; a released package has it in \code{system.file("manual", package = "iruka")}.
\tabular{ll}{
\code{\link{iruka_segments}} \tab From a ship's log to segments of effort, and a map \cr
\code{\link{iruka_abundance}} \tab Line-transect abundance by maximum likelihood \cr
\code{\link{iruka_bayes}} \tab Abundance from few sightings, with priors from earlier surveys \cr
\code{\link{iruka_surface}} \tab A map of density, and abundance from it \cr
\code{\link{iruka_recapture}} \tab Abundance from photo-ID or other capture histories \cr
\code{\link{iruka_g0}} \tab The chance of detection on the track line, from two platforms \cr
\code{\link{iruka_correct}} \tab Correct earlier estimates for animals missed on the track line \cr
\code{\link{iruka_combine}} \tab One abundance from several years, with additional variance \cr
\code{\link{iruka_trend}} \tab Trend and PBR from surveys that each cover part of the range \cr
\code{\link{iruka_depletion}} \tab Carrying capacity, growth and depletion from a catch history \cr
\code{\link{iruka_pbr}} \tab How many deaths a year the population can bear \cr
\code{\link{iruka_cla}} \tab A catch limit by the IWC's Catch Limit Algorithm \cr
\code{\link{iruka_trials}} \tab Whether a rule for limits meets its objective, by simulation \cr
\code{\link{iruka_survival}} \tab Survival from photo-ID or other capture histories \cr
\code{\link{iruka_growth}} \tab Natural growth, from a life history with borrowed survival \cr
\code{\link{iruka_mortality}} \tab Human-caused mortality, from a decline and natural growth \cr
\code{\link{iruka_project}} \tab Decline and extinction under a given mortality \cr
\code{\link{iruka_risk}} \tab The mortality at which each Red List category is met \cr
\code{\link{iruka_pva}} \tab Extinction risk of a small population, animal by animal \cr
\code{\link{iruka_simulate}} \tab Data with known truth, and how well a design recovers it \cr
\code{\link{iruka_run}} \tab A whole assessment, from a file of steps \cr
}
}
\section{Options}{
An option of the program is an argument, with underscores for hyphens, and must be named in full.
\itemize{
\item \code{TRUE} sets a switch, a vector repeats an option, and names make pairs, as in
  \code{where = c(species = "minke")}. \code{where} also takes \code{c(calf = FALSE)},
  \code{list(species = c("minke", "sei"))} for either value, and \code{"size>=3"}.
\item A formula is one-sided, as in \code{scale = ~ log(size)}. A list of them is compared.
\item A data frame, a named matrix or a result may stand for a file, as in \code{effort}, \code{regions},
  \code{prior} and \code{covariance}, whose row names are its labels. A list gives several.
\item A number with a unit, or a \code{difftime}, is refused.
\item \code{check = TRUE} reads the input and fits nothing. \code{out} keeps the report and the other files in that
  folder.
}
}
\section{Columns of data frames}{
\describe{
\item{Factors}{A factor is a factor in formulas, also where its labels are numbers: \code{~ sea} is then fitted as
  \code{~ factor(sea)}. The baseline is the first label in sorted order, whatever the order of the levels. Elsewhere,
  as for a year or in \code{where} and \code{by}, it stands for its labels.}
\item{Numbers as text}{They get a slope, with the warning \code{text-covariate}.}
\item{\code{units} and \code{difftime}}{The unit joins the name, as in \code{Effort (km)}. A length or an area in a
  unit that the program does not know is refused.}
\item{Dates and times}{A time has the date of its own time zone.}
\item{Others}{\code{integer64} and matrices of one column, as from \code{scale}, are numbers. The geometry of an
  \code{sf} data frame is left out. Other lists and matrices are refused.}
}
}
\section{Results, warnings and errors}{
A stage returns an \code{\link{iruka_result}}. Each of the program's warnings becomes an R warning of class \code{iruka_warning},
with its \code{code}. Errors have the class \code{iruka_error}, and \code{iruka_refused} or \code{iruka_failed}.
In messages, the first row of a data frame is row 2, since the header is row 1.
}
\examples{
if (iruka_available()) {
  sightings <- read.csv(file.path(iruka_example("first-survey"), "simulated-sightings.csv"))
  fit <- iruka_abundance(sightings, scale = list(~ 1, ~ log(size)), truncation = 2.5)
  iruka_pbr(fit, removals = 60)
}
}
