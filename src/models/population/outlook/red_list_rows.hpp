// The Red List reading in a result.
#pragma once

#include "models/population/outlook/red_list.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal {

void add_verdict(Result& result, const Verdict& verdict);
// Adds their row, a note, and the verdict of criterion D.
void add_mature_animals(Result& result, const MatureAnimals& mature);
// Sentences that give the verdicts, and name the criteria that were not assessed.
std::string verdicts_in_words(const std::vector<Verdict>& verdicts, const Names& assessed);
// Notes on how to read the criteria.
void add_red_list_notes(Record record);

}  // namespace iruka::internal
