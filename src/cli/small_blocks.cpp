#include "cli/small_blocks.hpp"

#include <gmp.h>

#include <array>
#include <cstdio>
#include <cstdlib>

namespace cylperm::cli {
namespace {

constexpr std::size_t block_step = 8;
constexpr std::size_t largest_kept_block = 128;

/// Every block comes from malloc and may go back to free, whichever thread or function has it.
class SpareBlocks {
 public:
  ~SpareBlocks() {
    for (std::size_t size = block_step; size <= largest_kept_block; size += block_step) {
      while (void* block = take(size)) std::free(block);
    }
  }

  void* take(std::size_t size) {
    Shelf& shelf = shelves_[size / block_step];
    void* block = shelf.top;
    if (block == nullptr) return nullptr;
    shelf.top = *static_cast<void**>(block);
    --shelf.count;
    return block;
  }

  bool keep(void* block, std::size_t size) {
    constexpr long most_blocks = 4'096;
    Shelf& shelf = shelves_[size / block_step];
    if (shelf.count == most_blocks) return false;
    *static_cast<void**>(block) = shelf.top;
    shelf.top = block;
    ++shelf.count;
    return true;
  }

 private:
  struct Shelf {
    void* top;
    long count;
  };
  std::array<Shelf, largest_kept_block / block_step + 1> shelves_{};
};

/// Null for a size that is not kept, and once the thread's shelves are gone.
SpareBlocks* spare_blocks_for(std::size_t size) {
  thread_local bool ended = false;
  struct Owner {
    SpareBlocks blocks;
    ~Owner() { ended = true; }
  };
  if (ended || size == 0 || size > largest_kept_block || size % block_step != 0) return nullptr;
  thread_local Owner owner;
  return &owner.blocks;
}

void* allocate_block(std::size_t size) {
  SpareBlocks* spare = spare_blocks_for(size);
  void* block = spare != nullptr ? spare->take(size) : nullptr;
  if (block == nullptr) block = std::malloc(size);
  if (block != nullptr) return block;
  // GMP's own function ends the program too: its callers cannot recover.
  std::fputs("cylperm: out of memory\n", stderr);
  std::abort();
}

void free_block(void* block, std::size_t size) {
  SpareBlocks* spare = spare_blocks_for(size);
  if (spare == nullptr || !spare->keep(block, size)) std::free(block);
}

}  // namespace

void reuse_small_blocks() { mp_set_memory_functions(allocate_block, nullptr, free_block); }

}  // namespace cylperm::cli
