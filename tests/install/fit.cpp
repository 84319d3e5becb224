#include <iostream>
#include <iruka/iruka.hpp>

int main() {
  iruka::AbundanceOptions options;
  options.file = "first-survey/simulated-sightings.csv";
  options.truncation = "2.5";
  std::cout << iruka::abundance(options).page.headline << '\n';
}
