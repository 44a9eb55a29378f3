#include "cylperm/lattice/running_square.hpp"

#include "cylperm/numeric/parallel.hpp"

namespace cylperm {

void RunningSquare::append(Disc coefficient) {
  coefficients_.push_back(std::move(coefficient));
  const long known = std::ssize(coefficients_);
  std::vector<long> blocks;
  for (long block = least_block; known % block == 0 && known >= 2 * block && known < length_;
       block *= 2) {
    blocks.insert(blocks.begin(), block);
  }

  const std::span<const Disc> all(coefficients_);
  auto products = parallel_map(std::ssize(blocks), threads_, [&](long which) {
    const long block = blocks[which];
    const long needed = std::min(block, length_ - known);
    return convolve(all.subspan(block, needed), all.subspan(known - block, needed),
                    working_bits<Interval>());
  });
  for (std::size_t which = 0; which < blocks.size(); ++which) {
    for (long offset = 0; offset < std::min(std::ssize(products[which]), length_ - known);
         ++offset) {
      // Off the diagonal, each product comes twice.
      if (known > 2 * blocks[which]) products[which][offset] *= 2;
      partial_[known + offset] += products[which][offset];
    }
  }
}

Disc RunningSquare::at(long power) const {
  const Bits bits = working_bits<Interval>();
  Disc sum;
  for (long m = 0; m < least_block && 2 * m < power; ++m) {
    sum += multiply(coefficients_[m], coefficients_[power - m], bits);
  }
  sum *= 2;
  if (power % 2 == 0 && power / 2 < least_block) {
    sum += multiply(coefficients_[power / 2], coefficients_[power / 2], bits);
  }
  sum += partial_[power];
  return sum;
}

}  // namespace cylperm
