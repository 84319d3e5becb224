// The coverage of `depletion`, on stocks of its own model and of others.
#pragma once

// Prints a table of docs/validation.md.
void print_depletion(int replicates);
