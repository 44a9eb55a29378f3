#include <cylperm/cylperm.hpp>

#include <iostream>

int main() {
  const cylperm::Composite composite{cylperm::Lattice::oblique(), cylperm::Fraction{"0.7"}, "10"};
  const cylperm::Tensor eps = cylperm::effective_tensor(composite, {.digits = 40});
  std::cout << eps.xx.re << " +- " << eps.xx.error << '\n';
}
