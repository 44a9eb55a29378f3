#pragma once

namespace cylperm::limits {

/// Along one side of an image.
inline constexpr long pixels = 4'096;
/// Of an image of area fractions: its pixels times its phases.
inline constexpr long image_values = 1L << 26;
/// A PNG tells so many apart by their grey.
inline constexpr long png_phases = 256;
inline constexpr long cylinder_copies = 10'000;

}  // namespace cylperm::limits
