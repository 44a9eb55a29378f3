#include "cylperm/geometry/image_formats.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <new>

#include "cylperm/geometry/limits.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"

// It is compiled in, so that the library needs nothing more to link.
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

namespace cylperm {
namespace {

template <class Number>
std::string_view bytes_of(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

void require_one_number_a_pixel(const CellImage& image) {
  if (image.phases.empty() && image.shares.size() > 2) {
    throw InputError("the area fractions of several materials need a .npy or a .vtk file");
  }
}

/// Its phase, or the share of it that is not the host.
double number_at(const CellImage& image, long i, long j) {
  const std::size_t pixel = i * image.side + j;
  if (!image.phases.empty()) return image.phases[pixel];
  return image.shares.size() == 1 ? 0 : image.area_fractions[2 * pixel + 1];
}

std::string vtk_grid(const CellDrawing& drawing, long side) {
  const auto steps = static_cast<double>(side);
  const PlanePoint first = drawing.period1;
  const PlanePoint second = drawing.period2;
  if (first.real() > 0 && first.imag() == 0 && second.real() == 0 && second.imag() > 0) {
    // A pixel is then a box, which voxel codes expect.
    return fmt::format(
        "DATASET STRUCTURED_POINTS\nDIMENSIONS {0} {0} 1\nORIGIN 0 0 0\nSPACING {1} {2} {1}\n",
        side + 1, first.real() / steps, second.imag() / steps);
  }
  std::string text =
      fmt::format("DATASET STRUCTURED_GRID\nDIMENSIONS {0} {0} 1\nPOINTS {1} double\n", side + 1,
                  (side + 1) * (side + 1));
  for (long j = 0; j <= side; ++j) {
    for (long i = 0; i <= side; ++i) {
      const PlanePoint corner =
          drawing.point(static_cast<double>(i) / steps, static_cast<double>(j) / steps);
      text += fmt::format("{} {} 0\n", corner.real(), corner.imag());
    }
  }
  return text;
}

/// A line for each `line` of the image.
template <class NumberAt>
std::string lines_of_numbers(long side, NumberAt number) {
  std::string text;
  for (long line = 0; line < side; ++line) {
    for (long at = 0; at < side; ++at) {
      fmt::format_to(std::back_inserter(text), "{}{}", number(line, at),
                     at + 1 < side ? ' ' : '\n');
    }
  }
  return text;
}

}  // namespace

// Version 1.0 of the format, as numpy.lib.format describes it.
std::string to_npy(const CellImage& image) {
  const bool phases = !image.phases.empty();
  std::string header =
      fmt::format("{{'descr': '{}{}', 'fortran_order': False, 'shape': ({}, {}{})}}",
                  std::endian::native == std::endian::little ? '<' : '>', phases ? "i4" : "f8",
                  image.side, image.side, phases ? "" : fmt::format(", {}", image.shares.size()));
  constexpr std::size_t header_length = 128 - 10;
  header.resize(header_length - 1, ' ');
  return fmt::format("\x93NUMPY{}{}{}{}{}\n{}", '\1', '\0', static_cast<char>(header_length), '\0',
                     header, phases ? bytes_of(image.phases) : bytes_of(image.area_fractions));
}

std::string to_png(const CellImage& image) {
  require_one_number_a_pixel(image);
  limits::require_within("the number of phases in a PNG", std::ssize(image.shares), 0,
                         limits::png_phases);
  const double white = std::max(static_cast<double>(image.shares.size() - 1), 1.0);
  std::vector<unsigned char> greys;
  for (long j = image.side - 1; j >= 0; --j) {
    for (long i = 0; i < image.side; ++i) {
      greys.push_back(
          static_cast<unsigned char>(std::lround(255 * number_at(image, i, j) / white)));
    }
  }
  std::string bytes;
  const auto append = [](void* target, void* data, int size) {
    static_cast<std::string*>(target)->append(static_cast<const char*>(data), size);
  };
  const int side = static_cast<int>(image.side);
  if (stbi_write_png_to_func(append, &bytes, side, side, 1, greys.data(), side) == 0) {
    throw std::bad_alloc();
  }
  return bytes;
}

std::string to_plain_text(const CellImage& image) {
  require_one_number_a_pixel(image);
  return lines_of_numbers(image.side, [&](long i, long j) { return number_at(image, i, j); });
}

std::string to_vtk(const CellImage& image, const CellDrawing& drawing) {
  std::string text =
      fmt::format("# vtk DataFile Version 3.0\nA unit cell, by cylperm\nASCII\n{}CELL_DATA {}\n",
                  vtk_grid(drawing, image.side), image.side * image.side);
  if (!image.phases.empty()) {
    return text + "SCALARS phase int 1\nLOOKUP_TABLE default\n" +
           lines_of_numbers(image.side,
                            [&](long j, long i) { return image.phases[i * image.side + j]; });
  }
  const long phases = std::ssize(image.shares);
  for (long phase = 0; phase < phases; ++phase) {
    text += fmt::format("SCALARS fraction_{} double 1\nLOOKUP_TABLE default\n", phase);
    text += lines_of_numbers(image.side, [&](long j, long i) {
      return image.area_fractions[(i * image.side + j) * phases + phase];
    });
  }
  return text;
}

}  // namespace cylperm
