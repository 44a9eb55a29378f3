#include <cylperm/checking.hpp>

#include <iomanip>
#include <iostream>
#include <sstream>

// It stands in for your solver: the multipole method, cut at n orders.
double my_solver(long n) {
  const cylperm::Composite composite{cylperm::Lattice::square(), cylperm::Radius{"0.45"}, 10};
  return cylperm::effective_tensor(composite, {}, {.truncation = n}).xx.to_complex().real();
}

int main() {
  std::ostringstream table;
  table << std::setprecision(17) << "lattice,radius,eps_in,n,eps_xx\n";
  for (const long n : {2, 4, 6, 8}) table << "square,0.45,10," << n << ',' << my_solver(n) << '\n';

  const cylperm::CheckOptions options{.study = cylperm::StudyOptions{"n"}};
  const cylperm::CheckReport report =
      cylperm::check(cylperm::read_table(table.str(), {.labels = {"n"}}), options);
  std::cout << cylperm::to_text(report);
  return report.passed() ? 0 : 1;
}
