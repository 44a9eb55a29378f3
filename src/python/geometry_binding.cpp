#include "python/geometry_binding.hpp"

#include <pybind11/stl.h>

#include <mutex>

#include "cylperm/geometry/geometry_files.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/system/files.hpp"
#include "python/given.hpp"
#include "python/interruptible.hpp"

namespace cylperm::python {
namespace {

/// Python's threads may share one, and its image is made without the GIL.
class SharedGeometry {
 public:
  SharedGeometry(const Case& given, const GeometryOptions& options)
      : files_(given, options), warnings_(given.warnings()) {}

  template <class Use>
  auto use(Use action) {
    return run_interruptibly([&] {
      const std::lock_guard lock(mutex_);
      return action(files_);
    });
  }

  std::vector<std::pair<std::string, double>> phases() const {
    std::vector<std::pair<std::string, double>> all;
    for (const auto& [eps, fraction] : files_.drawing().phases) all.emplace_back(eps, fraction);
    return all;
  }

  std::vector<std::string> warnings() {
    std::vector<std::string> all = use([](GeometryFiles& files) { return files.warnings(); });
    all.insert(all.begin(), warnings_.begin(), warnings_.end());
    return all;
  }

 private:
  std::mutex mutex_;
  GeometryFiles files_;
  std::vector<std::string> warnings_;
};

std::unique_ptr<SharedGeometry> geometry_of(const GivenCases& cases, long pixels,
                                            bool area_fractions,
                                            const std::optional<std::string>& centre) {
  return run_interruptibly([&] {
    GeometryOptions options{pixels,
                            area_fractions ? PixelContent::area_fractions : PixelContent::phase};
    if (centre) options.centre = with_context("centre", [&] { return Expression(*centre); });
    return std::make_unique<SharedGeometry>(cases.read().at(0), options);
  });
}

void write_geometry(SharedGeometry& geometry, const std::string& path) {
  try {
    geometry.use([&](GeometryFiles& files) { write_files({{path, files.bytes_for(path)}}); });
  } catch (const OutputError& error) {
    PyErr_SetString(PyExc_OSError, error.what());
    throw pybind11::error_already_set();
  }
}

}  // namespace

void bind_geometry(pybind11::module_& module) {
  pybind11::class_<SharedGeometry>(module, "Geometry")
      .def(pybind11::init(&geometry_of))
      .def_property_readonly("phases", &SharedGeometry::phases)
      .def("warnings", &SharedGeometry::warnings)
      .def("image_fractions",
           [](SharedGeometry& geometry) {
             return geometry.use([](GeometryFiles& files) { return files.image().shares; });
           })
      .def("joined",
           [](SharedGeometry& geometry) {
             return geometry.use([](GeometryFiles& files) { return files.image().joined; });
           })
      .def("npy",
           [](SharedGeometry& geometry) {
             return pybind11::bytes(
                 geometry.use([](GeometryFiles& files) { return files.bytes_for("image.npy"); }));
           })
      .def("write", &write_geometry);
}

}  // namespace cylperm::python
