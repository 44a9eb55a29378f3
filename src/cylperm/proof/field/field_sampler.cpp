#include "cylperm/proof/field/field_sampler.hpp"

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {

FieldSampler::FieldSampler(const EnclosedPotential& potential, const std::vector<Site>& sites,
                           Bits bits, int threads)
    : potential_(potential),
      sites_(sites),
      rough_basis_(from_enclosure<double>(potential.basis())),
      patch_of_(sites.size()) {
  std::vector<bool> entered(potential.layout().circles.size());
  Group in_host;
  for (std::size_t index = 0; index < sites.size(); ++index) {
    if (sites[index].region != Region::host) entered[sites[index].cylinder] = true;
    if (sites[index].region == Region::host && !sites[index].on_surface) in_host.push_back(index);
  }
  interiors_ = parallel_map(std::ssize(entered), threads, [&](long j) {
    return entered[j] ? std::optional(InteriorPotential(potential, j)) : std::nullopt;
  });

  std::vector<Group> groups;
  gather(std::move(in_host), groups);
  patches_ = parallel_map(std::ssize(groups), threads, [&](long which) {
    const auto [centre, reach] = circle_around(groups[which]);
    return HostPatch::around(potential, centre, reach, bits);
  });
  for (std::size_t which = 0; which < groups.size(); ++which) {
    for (const std::size_t index : groups[which]) {
      patch_of_[index] = patches_[which] ? &*patches_[which] : nullptr;
    }
  }
}

std::pair<Complex<double>, double> FieldSampler::circle_around(const Group& group) const {
  Complex<double> low = sites_[group.front()].position;
  Complex<double> high = low;
  for (const std::size_t index : group) {
    const Complex<double>& z = sites_[index].position;
    low = {std::min(low.re, z.re), std::min(low.im, z.im)};
    high = {std::max(high.re, z.re), std::max(high.im, z.im)};
  }
  const Complex<double> centre = (low + high) / 2.0;
  double reach = 0;
  for (const std::size_t index : group) {
    reach = std::max(reach, abs(sites_[index].position - centre));
  }
  return {centre, 1.001 * reach + 1e-9};
}

void FieldSampler::gather(Group group, std::vector<Group>& groups) const {
  // A patch costs about as much as this many points on their own.
  constexpr std::size_t fewest_sites = 8;
  if (group.size() < fewest_sites) return;
  const auto [centre, reach] = circle_around(group);
  double distance = 1;
  for (const Circle& circle : potential_.layout().circles) {
    distance = std::min(
        distance,
        nearest_candidates(rough_basis_, centre - to_double(circle.centre)).front().distance);
  }
  if (reach < HostPatch::widest * distance) return groups.push_back(std::move(group));

  const auto along = [&](std::size_t index, double Complex<double>::*axis) {
    return sites_[index].position.*axis;
  };
  const auto extent = [&](double Complex<double>::*axis) {
    const auto [low, high] =
        std::ranges::minmax(group, {}, [&](std::size_t index) { return along(index, axis); });
    return along(high, axis) - along(low, axis);
  };
  const auto axis = extent(&Complex<double>::re) > extent(&Complex<double>::im)
                        ? &Complex<double>::re
                        : &Complex<double>::im;
  std::array<Group, 2> halves;
  for (const std::size_t index : group) {
    halves[along(index, axis) < centre.*axis ? 0 : 1].push_back(index);
  }
  if (halves[0].empty() || halves[1].empty()) return;
  for (Group& half : halves) gather(std::move(half), groups);
}

HarmonicJet FieldSampler::at(std::size_t index, const Box& z) const {
  const Site& site = sites_[index];
  const bool free = site.region == Region::host && !site.on_surface;
  const Box own = free ? z : z - potential_.layout().circles[site.cylinder].centre;
  Box shift = nearest_image(potential_.basis(), rough_basis_, own);
  Box offset = own - shift;
  // Near the middle of a gap, doubles may choose an image that does not hold the point.
  if (!free && Bound(0.499) < magnitude(offset)) {
    const std::optional<Box> holder = lattice_point_within(
        potential_.basis(), own, potential_.layout().circles[site.cylinder].radius);
    if (!holder) {
      const Box unknown = widened(Box(), Bound::infinity());
      return {{unknown, unknown}, {unknown, unknown}};
    }
    shift = *holder;
    offset = own - shift;
  }

  std::optional<HarmonicJet> field;
  if (free) {
    if (patch_of_[index] != nullptr) field = (*patch_of_[index])(offset);
    if (!field) field = potential_.outside(offset);
  } else {
    const Circle& circle = potential_.layout().circles[site.cylinder];
    if (site.on_surface) {
      // So that the box holds a point of the surface, even if the point itself just misses it.
      const bool on_core = site.region == Region::core ||
                           (site.region == Region::shell && site.side == Side::outside);
      const Interval radius =
          circle.radius *
          (on_core ? potential_.series(site.cylinder).core_ratio.value_or(1) : Interval(1));
      offset = widened(offset, magnitude(Interval(abs(offset) - radius)));
    }
    const std::optional<InteriorPotential>& interior = interiors_[site.cylinder];
    field = site.region == Region::host    ? potential_.outside(offset + circle.centre)
            : site.region == Region::shell ? interior.value().in_shell(offset)
                                           : interior.value().in_core(offset);
  }
  if (!exactly_zero(shift)) field->analytic.value += potential_.gain(shift);
  return std::move(*field);
}

}  // namespace cylperm
