// Times Boost.Math's Floater-Hormann interpolant, set-up included, on arrays of raw doubles.
// Usage: boost FOLDER DEGREE. Reads nodes, values and points; writes result; prints seconds.
#include <algorithm>
#include <boost/math/interpolators/barycentric_rational.hpp>
#include <boost/version.hpp>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

#if BOOST_VERSION >= 107700
using boost::math::interpolators::barycentric_rational;
#else
using boost::math::barycentric_rational;
#endif

static std::vector<double> read(const std::string& path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  std::vector<double> numbers(file.tellg() / sizeof(double));
  file.seekg(0).read(reinterpret_cast<char*>(numbers.data()), numbers.size() * sizeof(double));
  return numbers;
}

int main(int count, char** arguments) {
  if (count < 3) {
    std::printf("Boost %s\n", BOOST_LIB_VERSION);
    return 0;
  }
  const std::string folder = arguments[1];
  const auto nodes = read(folder + "/nodes");
  const auto values = read(folder + "/values");
  const auto points = read(folder + "/points");
  std::vector<double> result(points.size());

  // The same rule as bestSeconds in src/timing.ts.
  double best = 1e300;
  double total = 0;
  for (int run = 0; total < 1 || (run < 3 && total < 5); run++) {
    const auto start = std::chrono::steady_clock::now();
    const barycentric_rational<double> r(nodes.data(), values.data(), nodes.size(),
                                         std::stoul(arguments[2]));
    for (size_t index = 0; index < points.size(); index++) result[index] = r(points[index]);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    best = std::min(best, elapsed.count());
    total += elapsed.count();
  }
  std::ofstream(folder + "/result", std::ios::binary)
      .write(reinterpret_cast<char*>(result.data()), result.size() * sizeof(double));
  std::printf("%.9g\n", best);
}
